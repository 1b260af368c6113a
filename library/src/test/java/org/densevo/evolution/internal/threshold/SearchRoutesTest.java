package org.densevo.evolution.internal.threshold;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.Threshold.Limit;
import org.densevo.evolution.internal.graph.Graphs;
import org.densevo.evolution.internal.iteration.Goal;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Selection;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.threshold.SearchResult.Route;
import org.densevo.evolution.internal.verdict.ErrorFloor;
import org.densevo.evolution.internal.verdict.JudgedRun;
import org.junit.jupiter.api.Test;

/** Each strategy and fallback of the threshold search, on a problem that is shown to reach it. */
class SearchRoutesTest {
  /** The least of x / λ(1 − ρ(1 − x)) for the (3,6) ensemble, which is its threshold on the BEC. */
  private static final double ERASURE_THRESHOLD =
      IntStream.range(1, 100_000)
          .mapToDouble(i -> i / 1e5)
          .map(x -> x / Math.pow(1 - Math.pow(1 - x, 5), 2))
          .min()
          .orElseThrow();

  /**
   * Its second half is a (3,6) code that the first half helps, and so is no obstacle in the end.
   */
  private static final Settings TWO_PARTS =
      Settings.of(Graphs.of(Protograph.of("3 3 0 0; 0 1 3 3")));

  private static Settings regular(int bits, int checks) {
    return Settings.of(Graphs.of(Ensemble.regular(bits, checks)));
  }

  private static Settings quantized(Settings code, CheckRule rule, int bits, double range) {
    return code.with(new DecoderSettings(rule, new Quantizer(bits, range)));
  }

  private static SearchResult found(Route route, Settings settings, ChannelFamily family) {
    SearchResult result = ThresholdSearch.find(settings, family);
    assertEquals(route, result.route());
    return result;
  }

  private static boolean decodes(Settings settings, Channel channel) {
    return new JudgedRun(new Scenario(settings, channel), ErrorFloor.USUAL, false)
        .judge()
        .succeeded();
  }

  private static void assertRunsAgree(
      Settings settings, ChannelFamily family, double value, double share) {
    assertTrue(decodes(settings, family.at(value * (1 - share))));
    assertFalse(decodes(settings, family.at(value * (1 + share))));
  }

  /** The bit error rate after 300 plain iterations, as a share of the channel's. */
  private static double shareLeft(Settings settings, Channel channel) {
    MessageState<?> end = new Scenario(settings, channel).start().through(300);
    return Selection.BITS.in(end).errorProbability() / channel.densities().errorProbability();
  }

  @Test
  void exactDecodingFollowsOneMinimumOfTheMargin() {
    SearchResult result = found(Route.FIRST_MINIMUM, regular(3, 6), ChannelFamily.bec());
    assertEquals(ERASURE_THRESHOLD, result.value(), 2e-8);
    assertEquals(Limit.FIXED_POINT, result.limit());
  }

  @Test
  void theMarginAtZeroGivesTheStabilityLimit() {
    SearchResult result = found(Route.FIRST_MINIMUM, regular(2, 4), ChannelFamily.z());
    assertEquals(1.0 / 9, result.value(), 2e-8);
    assertEquals(Limit.STABILITY, result.limit());
  }

  @Test
  void aLowerMinimumTakesOverFromTheFirst() {
    SearchResult result = found(Route.LOWER_MINIMUM, TWO_PARTS, ChannelFamily.bec());
    assertRunsAgree(TWO_PARTS, ChannelFamily.bec(), result.value(), 1e-5);
  }

  /** On this short range the first minimum never comes down to 1. */
  @Test
  void aLostMinimumFallsBackOnRepeatedScans() {
    ChannelFamily erasures = ChannelFamily.of("ε", 0, 0.431, Channel::bec);
    SearchResult result = found(Route.REPEATED_SCANS, TWO_PARTS, erasures);
    assertRunsAgree(TWO_PARTS, erasures, result.value(), 1e-5);
  }

  private static ChannelFamily erasuresAndRareFlips(double share) {
    return ChannelFamily.of(
        "ε", 0, 1 - share, e -> Channel.mixture(share, Channel.bsc(0.001), Channel.bec(e)));
  }

  @Test
  void aPinnedRunThatBreaksDownFallsBackOnWholeRuns() {
    Settings settings = Settings.of(Graphs.of(Protograph.of("2 3 1 1; 1 2 2 1")));
    ChannelFamily family = erasuresAndRareFlips(0.01);
    assertRunsAgree(settings, family, found(Route.PACED_BISECTION, settings, family).value(), 1e-4);
  }

  /** Here the last digits decide whether a run breaks down, and on which of the channels tried. */
  @Test
  void theThresholdIsTheSameWhereverABreakdownComes() {
    Settings settings = Settings.of(Graphs.of(Protograph.of("3 3 2")));
    for (int k = 0; k < 6; k++) {
      ChannelFamily family = erasuresAndRareFlips(1e-4 * (1 + k * 1e-13));
      assertRunsAgree(settings, family, ThresholdSearch.find(settings, family).value(), 1e-4);
    }
  }

  @Test
  void aBudgetIsSearchedByTheIterationsToSpare() {
    Settings settings = regular(3, 6).with(Goal.NONE.withBudget(20).withTarget(1e-6, false));
    SearchResult result = found(Route.SPARE_ITERATIONS, settings, ChannelFamily.bec());
    double erased = result.value();
    for (int l = 0; l < 20; l++) {
      erased = result.value() * Math.pow(1 - Math.pow(1 - erased, 5), 2);
    }
    assertEquals(1e-6, erased / 2, 1e-11);
    assertEquals(Limit.ITERATIONS, result.limit());
  }

  @Test
  void aTargetBelowTheErrorsOfTheFixedPointHasItsThreshold() {
    Settings settings = regular(3, 6).with(Goal.NONE.withTarget(1e-6, true));
    assertEquals(
        ERASURE_THRESHOLD, found(Route.FIRST_MINIMUM, settings, ChannelFamily.bec()).value(), 2e-8);
  }

  /**
   * The fixed point has an erasure probability x with ε = x / (1 − (1 − x)⁵)², and x / 2 of errors.
   */
  @Test
  void anyOtherTargetIsSearchedByPacedBisection() {
    for (double target : new double[] {0.15, 0.2}) {
      Settings settings = regular(3, 6).with(Goal.NONE.withTarget(target, false));
      SearchResult result = found(Route.PACED_BISECTION, settings, ChannelFamily.bec());
      assertEquals(2 * target / Math.pow(1 - Math.pow(1 - 2 * target, 5), 2), result.value(), 2e-6);
    }
    Settings unstable = regular(2, 4).with(Goal.NONE.withTarget(1e-3, false));
    assertEquals(
        2e-3 / (1 - Math.pow(1 - 2e-3, 3)),
        found(Route.PACED_BISECTION, unstable, ChannelFamily.bec()).value(),
        2e-5);
  }

  @Test
  void aSuddenCollapseIsTheWaterfallAsItIsFound() {
    Settings settings = quantized(regular(3, 6), CheckRule.offsetMinSum(0.5), 5, 7.5);
    SearchResult result = found(Route.PACED_BISECTION, settings, ChannelFamily.biAwgn());
    assertRunsAgree(settings, ChannelFamily.biAwgn(), result.value(), 1e-4);
  }

  @Test
  void aHighFloorIsFollowedToItsJump() {
    Settings code = Settings.of(Graphs.of(Ensemble.of("0.4x + 0.6x^4", "x^7")));
    Settings settings = quantized(code, CheckRule.offsetMinSum(0.5), 3, 3);
    double value = found(Route.HIGH_FLOOR, settings, ChannelFamily.z()).value();
    double inside = shareLeft(settings, Channel.z(0.9 * value));
    assertTrue(inside > 0.1 && inside < 0.3, "inside: " + inside);
    assertTrue(shareLeft(settings, Channel.z(1.1 * value)) > 3 * inside);
  }

  @Test
  void aFloorThatRisesSteeplyCountsAsTheWaterfall() {
    Settings settings = quantized(regular(3, 9), CheckRule.offsetMinSum(0.5), 3, 3);
    SearchResult result = found(Route.RISING_FLOOR, settings, ChannelFamily.bsc());
    assertEquals(Limit.SATURATION_FLOOR, result.limit());
    assertEquals(0.1, shareLeft(settings, result.channel()), 1e-3);
    double cleaner = shareLeft(settings, Channel.bsc(result.value() / 1.7));
    assertTrue(shareLeft(settings, Channel.bsc(result.value() * 1.7)) > 10 * cleaner);
  }

  @Test
  void theThresholdMovesToBeforeAGap() {
    Settings settings =
        quantized(regular(3, 9), CheckRule.minSum(), 6, 4).with(Goal.NONE.withBudget(100));
    double value = found(Route.BEFORE_A_GAP, settings, ChannelFamily.bsc()).value();
    assertRunsAgree(settings, ChannelFamily.bsc(), value, 1e-3);
    assertTrue(value < 0.03 && decodes(settings, Channel.bsc(0.03)));
  }

  @Test
  void noDecoderGetsPastTheStabilityLimit() {
    Settings settings = quantized(regular(2, 5), CheckRule.sumProduct(), 5, 6);
    SearchResult result = found(Route.RISING_FLOOR, settings, ChannelFamily.z());
    assertEquals(1.0 / 16, result.value(), 1e-5); // where λ₂ρ′(1)r = 4 √ε₁ is 1
    assertEquals(Limit.STABILITY, result.limit());
    assertRunsAgree(settings, ChannelFamily.z(), result.value(), 1e-2);
  }

  @Test
  void whenEveryRouteFailsTheReasonIsGiven() {
    Settings poor = quantized(regular(2, 4), CheckRule.sumProduct(), 3, 2);
    assertRefused(() -> ThresholdSearch.find(poor, ChannelFamily.biAwgn()), "no waterfall");
    for (Settings settings :
        List.of(
            regular(3, 6),
            regular(3, 6).with(Goal.NONE.withBudget(50)),
            quantized(regular(3, 6), CheckRule.minSum(), 5, 7))) {
      assertRefused(
          () -> ThresholdSearch.find(settings, ChannelFamily.of("p", 0, 0.01, Channel::bsc)),
          "still succeeds",
          "p = 0.01");
      assertRefused(
          () -> ThresholdSearch.find(settings, ChannelFamily.of("p", 0.2, 0.4, Channel::bsc)),
          "fails even",
          "p = 0.2");
    }
  }
}
