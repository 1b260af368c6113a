package org.densevo.evolution.internal.threshold;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.evolution.NoWaterfallException;
import org.densevo.evolution.Threshold.Limit;
import org.densevo.evolution.internal.threshold.SearchResult.Route;
import org.densevo.evolution.internal.verdict.ErrorFloor;

/**
 * The strategy for a decoder that rounds or approximates, when there is no target.
 *
 * <p>Its threshold is where runs turn from success to failure, which is where their errors cross a
 * tenth of the channel's. Nearly always they jump there, from a floor to about those of the
 * channel, and that is the waterfall. But the errors may also be a floor that merely rises across
 * the line. There are then three cases:
 *
 * <ol>
 *   <li>The errors jump further out, from a floor of up to {@link ErrorFloor#HIGH}. That jump is
 *       the threshold.
 *   <li>They collapse in some other way, at the crossing or at some more noise. The crossing is the
 *       threshold.
 *   <li>They never collapse, and the decoder has no waterfall.
 * </ol>
 *
 * <p>Steps in noise are factors of the odds r / (1 − r), which suit high and low rates alike.
 *
 * @param byRuns makes the strategy that finds a crossing
 */
record WaterfallSearch(RunTrials runs, Function<RunTrials, SearchStrategy> byRuns)
    implements SearchStrategy {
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

  /** The jump from a high floor may also be spread over this step on either side. */
  private static final double NEARBY = 1.1;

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
    return crossingFrom(start)
        .flatMap(
            first -> {
              WaterfallSearch lenient = withHighFloors();
              Optional<SearchResult> jump =
                  jumpBeyond(first, lenient, start).filter(this::suitsARun);
              return jump.isPresent()
                  ? lenient.beforeAnyGap(jump.get())
                  : beforeAnyGap(requireCollapse(first));
            });
  }

  /**
   * On a discrete channel, a message rule's floor goes up and down in steps that can pass for a
   * jump. It counts only if a single run, which looks for the jump in its own way, would succeed
   * there too.
   */
  private boolean suitsARun(SearchResult jump) {
    return runs.settings().rule().isEmpty()
        || jump.channel().densities().atoms().isEmpty()
        || ThresholdSearch.jumpsFromAHighFloor(runs.settings(), jump.channel());
  }

  /** Whether the threshold near a start is a jump from a high floor. */
  boolean hasAHighFloor(double start) {
    return crossingFrom(start)
        .flatMap(first -> jumpBeyond(first, withHighFloors(), start))
        .isPresent();
  }

  private WaterfallSearch withHighFloors() {
    return new WaterfallSearch(
        new RunTrials(runs.settings(), runs.roots(), ErrorFloor.HIGH), byRuns);
  }

  private Optional<SearchResult> crossingFrom(double start) {
    return byRuns.apply(runs).searchFrom(start).map(this::labelled);
  }

  /** The edge before a gap counts even without a collapse, since decoding fails just past it. */
  private Optional<SearchResult> beforeAnyGap(SearchResult outer) {
    return GapScan.beforeAnyGap(runs, outer, this::crossingFrom);
  }

  /** A jump beyond a first crossing that was none, or a steeper rise than there. */
  private Optional<SearchResult> jumpBeyond(
      SearchResult first, WaterfallSearch lenient, double start) {
    if (first.route() != Route.RISING_FLOOR || jumps(first)) {
      return Optional.empty();
    }
    return byRuns
        .apply(lenient.runs)
        .searchFrom(start)
        .filter(it -> isNoisy(it) && it.limit() != Limit.STABILITY)
        .filter(it -> lenient.jumps(it) || lenient.rise(it) > Math.max(JUMP, rise(first)))
        .map(it -> it.by(Route.HIGH_FLOOR, it.limit()));
  }

  private boolean jumps(SearchResult found) {
    return runs.shareLeft(found.beyond()) > JUMP * runs.shareLeft(found.value());
  }

  /** The factor by which the errors rise, from a little inside a crossing to a little outside. */
  private double rise(SearchResult found) {
    double outside = runs.shareLeft(runs.roots().withOddsTimes(NEARBY, found.channel()));
    return outside / runs.shareLeft(runs.roots().withOddsTimes(1 / NEARBY, found.channel()));
  }

  private static boolean isNoisy(SearchResult found) {
    return found.channel().densities().errorProbability() >= ALL_BUT_NOISELESS;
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
    if (isNoisy(found) && (found.route() != Route.RISING_FLOOR || collapsesFrom(found.channel()))) {
      return found;
    }
    throw new NoWaterfallException(
        ("this decoder has no waterfall on %s: its errors never collapse, but stay on a floor that"
                + " falls slowly with the noise. Try %s, or find"
                + " where that floor crosses a target with withTargetBitErrorRate (%s)")
            .formatted(
                runs.roots().family(),
                runs.settings().rule().isPresent()
                    ? "another rule or more labels"
                    : "a wider range, more bits or iterations",
                runs.settings()));
  }

  /** Whether the errors collapse around a channel, or around a noisier one. */
  private boolean collapsesFrom(Channel crossing) {
    IntToDoubleFunction left =
        steps -> runs.shareLeft(runs.roots().withOddsTimes(Math.pow(STEP, steps), crossing));
    return IntStream.range(0, MAX_STEPS)
        .takeWhile(k -> k == 0 || left.applyAsDouble(k - 1) < ErrorFloor.HIGH)
        .anyMatch(
            k ->
                left.applyAsDouble(k + 1) > JUMP * left.applyAsDouble(k - 1)
                    || left.applyAsDouble(k + WIDTH) > COLLAPSE * left.applyAsDouble(k - WIDTH));
  }
}
