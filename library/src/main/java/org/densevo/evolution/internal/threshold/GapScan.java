package org.densevo.evolution.internal.threshold;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.density.internal.rule.WeightedRule;

/**
 * Looks for a gap inside a threshold: a band of cleaner channels on which decoding fails.
 *
 * <p>On a discrete channel, a quantized decoder does not get steadily worse with the noise. When an
 * LLR of the channel moves to the next level, or a sum across a cut, a decoder that had begun to
 * fail can work again. Users count on every cleaner channel, so the threshold must be the edge
 * before such a gap.
 */
final class GapScan {
  /** The scan tries this many channels. */
  private static final int PROBES = 24;

  /** Each channel tried is cleaner than the next by this factor of the odds r / (1 − r). */
  private static final double STEP = 1.03;

  /** Sum-product on levels closer than this is too near exact decoding to have gaps. */
  private static final double FINE_LEVELS = 0.125;

  /** Without a target, a run in a gap keeps at least this share of the channel's errors. */
  private static final double STUCK = 0.1;

  /** A run in a gap also keeps this many times the share that is left at the threshold. */
  private static final double ABOVE_THE_FLOOR = 10;

  private GapScan() {}

  /**
   * The threshold before any gap inside one. The search finds the edge before a value at which
   * decoding fails. It is empty if the gap reaches the best end of the family's range.
   */
  static Optional<SearchResult> beforeAnyGap(
      RunTrials runs, SearchResult outer, SearchStrategy search) {
    Optional<Double> failure = cleanestFailure(runs, outer);
    return failure.isEmpty()
        ? Optional.of(outer)
        : search
            .searchFrom(failure.get())
            .flatMap(
                it ->
                    beforeAnyGap(runs, it.by(SearchResult.Route.BEFORE_A_GAP, it.limit()), search));
  }

  /**
   * The cleanest of the channels tried on which decoding misses its target or is stuck, if there is
   * one.
   */
  private static Optional<Double> cleanestFailure(RunTrials runs, SearchResult outer) {
    DecoderSettings decoder = runs.settings().decoder();
    boolean smooth =
        Stream.of(decoder.quantizer(), decoder.channelQuantizer())
            .allMatch(
                it -> it == null || (decoder.rule().isSumProduct() && it.step() < FINE_LEVELS));
    boolean hasCuts = decoder.messages() instanceof WeightedRule rule && !rule.choosesCuts();
    if ((smooth && !hasCuts) || outer.channel().densities().atoms().isEmpty()) {
      return Optional.empty();
    }
    double stuck =
        runs.settings().target().isPresent()
            ? 0
            : Math.max(STUCK, ABOVE_THE_FLOOR * runs.shareLeft(outer.value()));
    IntToDoubleFunction byOdds =
        steps -> runs.roots().withOddsTimes(Math.pow(STEP, steps), outer.channel());
    // The runs of a rule with cuts can cost less than solving for a channel, so it is done only
    // once.
    double cleanest = byOdds.applyAsDouble(-PROBES);
    double stride = (outer.value() - cleanest) / PROBES;
    return IntStream.range(-PROBES, 0)
        .mapToObj(
            steps -> hasCuts ? cleanest + (PROBES + steps) * stride : byOdds.applyAsDouble(steps))
        .filter(value -> !runs.decodes(value) && runs.shareLeft(value) > stuck)
        .findFirst();
  }
}
