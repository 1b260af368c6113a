package org.densevo.evolution.internal.threshold;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.evolution.NoWaterfallException;
import org.densevo.evolution.Threshold.Limit;
import org.densevo.evolution.internal.threshold.SearchResult.Route;

/**
 * The strategy for a decoder that rounds or approximates, when there is no target.
 *
 * <p>Its threshold is where runs turn from success to failure, which is where their errors cross a
 * tenth of the channel's. Nearly always they jump there, from a floor to about those of the
 * channel, and that is the waterfall. But the errors may also be a floor that merely rises across
 * the line. The crossing is then still the threshold, provided that the errors do collapse, there
 * or at a little more noise. Otherwise the decoder has no waterfall.
 *
 * <p>Steps in noise are factors of the odds r / (1 − r), which suit high and low rates alike.
 *
 * @param byRuns finds a crossing
 */
record WaterfallSearch(RunTrials runs, SearchStrategy byRuns) implements SearchStrategy {
  /** In a collapse, the share of the channel's errors that is left changes by this factor. */
  private static final double COLLAPSE = 10;

  /** The errors are compared on channels that are this step apart. */
  private static final double STEP = 1.12;

  /** A collapse may be spread over this many steps on either side, about 1 dB at rate 1/2. */
  private static final int WIDTH = 3;

  /**
   * A high floor has less far to go. It collapses if it changes by this factor within a step on
   * either side.
   */
  private static final double JUMP = 3;

  /** A decoder that leaves this share of the channel's errors is past any collapse. */
  private static final double STUCK = 0.3;

  /** A collapse is looked for up to this many steps beyond the crossing. */
  private static final int MAX_STEPS = 24;

  /** Errors that change by less than this factor across the threshold are one rising floor. */
  private static final double NO_JUMP = 1.1;

  /**
   * A decoder that only lacks iterations has collapsed if this share of the errors is left inside.
   */
  private static final double COLLAPSED = 0.05;

  /** On a channel with fewer errors than this, a decoder has none left without doing anything. */
  private static final double ALL_BUT_NOISELESS = 1e-7;

  @Override
  public Optional<SearchResult> searchFrom(double start) {
    // The edge before a gap counts even without a collapse, since decoding fails just past it.
    SearchStrategy edge = from -> byRuns.searchFrom(from).map(this::labelled);
    return edge.searchFrom(start)
        .map(this::requireCollapse)
        .flatMap(it -> GapScan.beforeAnyGap(runs, it, edge));
  }

  /** Marks a crossing at which the errors do not collapse at once. */
  private SearchResult labelled(SearchResult found) {
    double inside = runs.shareLeft(found.value());
    double outside = runs.shareLeft(found.beyond());
    if ((found.limit() == Limit.ITERATIONS && inside < COLLAPSED) || outside > COLLAPSE * inside) {
      return found;
    }
    boolean oneFloor = outside <= NO_JUMP * inside && found.limit() != Limit.STABILITY;
    return found.by(Route.RISING_FLOOR, oneFloor ? Limit.SATURATION_FLOOR : found.limit());
  }

  private SearchResult requireCollapse(SearchResult found) {
    boolean noisy = found.channel().densities().errorProbability() >= ALL_BUT_NOISELESS;
    if (noisy && (found.route() != Route.RISING_FLOOR || collapsesFrom(found.channel()))) {
      return found;
    }
    throw new NoWaterfallException(
        ("this decoder has no waterfall on %s: its errors never collapse, but stay on a floor that"
                + " falls slowly with the noise. Try a wider range, more bits or iterations, or find"
                + " where that floor crosses a target with withTargetBitErrorRate (%s)")
            .formatted(runs.roots().family(), runs.settings()));
  }

  /** Whether the errors collapse around a channel, or around a noisier one. */
  private boolean collapsesFrom(Channel crossing) {
    IntToDoubleFunction left =
        steps -> runs.shareLeft(runs.roots().withOddsTimes(Math.pow(STEP, steps), crossing));
    return IntStream.range(0, MAX_STEPS)
        .takeWhile(k -> k == 0 || left.applyAsDouble(k - 1) < STUCK)
        .anyMatch(
            k ->
                left.applyAsDouble(k + 1) > JUMP * left.applyAsDouble(k - 1)
                    || left.applyAsDouble(k + WIDTH) > COLLAPSE * left.applyAsDouble(k - WIDTH));
  }
}
