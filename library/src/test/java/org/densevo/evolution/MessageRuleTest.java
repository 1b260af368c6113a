package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.paper.Paper;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MessageRuleTest {
  private static final MessageRule BINARY = MessageRule.cutAt(0);
  private static final MessageRule TERNARY = MessageRule.cutAt(-1.3, 1.3);
  private static final ChannelFamily GAUSSIAN = ChannelFamily.biAwgn();
  private static final Channel OPTICAL = Channel.onOffKeying(0.25, 0.5);

  private static DensityEvolution regular(int bits, int checks) {
    return DensityEvolution.of(Ensemble.regular(bits, checks));
  }

  /** The values are from a separate evolution in NumPy. */
  static Stream<Arguments> references() {
    MessageRule twoBits =
        MessageRule.cutAt(-4, 0, 4)
            .thenFrom(1, MessageRule.cutAt(-2.5, 0, 2.5).withWeights(-3, -1, 1, 3));
    DensityEvolution irregular =
        DensityEvolution.of(
            Ensemble.ofEdgeFractions(
                Map.of(2, 0.138045, 3, 0.401038, 9, 0.026586, 17, 0.434331),
                Map.of(8, 0.323376, 9, 0.676624)));
    ChannelFamily bsc = ChannelFamily.bsc();
    return Stream.of(
        Arguments.of(regular(4, 8), MessageRule.gallagerA(), bsc, 0.0475, 2e-4),
        Arguments.of(regular(4, 8), BINARY, bsc, 0.05165, 1e-4),
        Arguments.of(regular(4, 8).withChannelQuantizer(2, 3), twoBits, bsc, 0.0657, 3e-4),
        Arguments.of(regular(3, 6), BINARY, bsc, 0.03946, 1e-4),
        Arguments.of(regular(3, 6), BINARY, GAUSSIAN, 0.7197, 5e-4),
        Arguments.of(regular(3, 6), TERNARY, GAUSSIAN, 0.8085, 5e-4),
        Arguments.of(regular(3, 6), MessageRule.cutAt(-1.7, 0, 1.7), GAUSSIAN, 0.8333, 5e-4),
        Arguments.of(regular(3, 6), TERNARY, ChannelFamily.onOffKeying(2), 0.2726, 3e-4),
        Arguments.of(regular(3, 4), TERNARY, ChannelFamily.basc(0.01), 0.273, 8e-4),
        Arguments.of(regular(3, 4).coset(), TERNARY, ChannelFamily.basc(0.01), 0.2698, 8e-4),
        // This is 1.311 ± 0.015 dB.
        Arguments.of(
            regular(3, 6),
            MessageRule.cutAt(-3, -1.8, -0.6, 0.6, 1.8, 3),
            GAUSSIAN,
            0.8599,
            1.4e-3),
        Arguments.of(regular(3, 6), MessageRule.bestCuts(4), GAUSSIAN, 0.8252, 2e-3),
        Arguments.of(regular(3, 6), MessageRule.bestCuts(16), GAUSSIAN, 0.8705, 2e-3),
        Arguments.of(
            irregular,
            MessageRule.bestCuts(16),
            GAUSSIAN.map("4 bits", it -> it.quantized(16)),
            0.9337,
            2e-3));
  }

  @ParameterizedTest(name = "{1} on {2}")
  @MethodSource("references")
  void thresholdsAgreeWithASeparateImplementation(
      DensityEvolution graph,
      MessageRule rule,
      ChannelFamily family,
      double expected,
      double tolerance) {
    assertEquals(expected, graph.withMessages(rule).threshold(family).value(), tolerance);
  }

  @Test
  void gallagerAFollowsItsRecursion() {
    double p = 0.04;
    double[] errors =
        regular(4, 8)
            .withMessages(MessageRule.gallagerA())
            .trace(Channel.bsc(p), 20)
            .errorProbability();
    double x = p;
    for (double error : errors) {
      assertEquals(x, error, 1e-14);
      double wrong = (1 - Math.pow(1 - 2 * x, 7)) / 2;
      x = p * (1 - Math.pow(1 - wrong, 3)) + (1 - p) * Math.pow(wrong, 3);
    }
  }

  /** Few errors x become p (dv − 1)(dc − 1) x, so they vanish only below p = 1/21. */
  @Test
  void aRuleThatKeepsFewErrorsHasFailedIfItCouldHaveNone() {
    DensityEvolution gallagerA = regular(4, 8).withMessages(MessageRule.gallagerA());
    Threshold threshold = gallagerA.threshold(ChannelFamily.bsc());
    assertEquals(1.0 / 21, threshold.value(), 1e-5);
    assertEquals(Threshold.Limit.STABILITY, threshold.limit());
    assertEquals(0, threshold.floor());
    assertTrue(gallagerA.run(Channel.bsc(0.0476)).converged());
    assertFalse(gallagerA.run(Channel.bsc(0.0477)).converged());
    // Algorithm B gets stuck with few errors too, but it is stable.
    assertEquals(
        Threshold.Limit.FIXED_POINT,
        regular(4, 8).withMessages(BINARY).threshold(ChannelFamily.bsc()).limit());
  }

  /** Even if both checks are right, an LLR below −2.7 is erased, and one below −5.3 is wrong. */
  @Test
  void fixedWeightsLeaveAFloor() {
    double sigma = 0.55;
    Run run = regular(3, 6).withMessages(TERNARY.withWeights(-2, 0, 2)).run(Channel.biAwgn(sigma));
    NormalDistribution llr = new NormalDistribution(2 / (sigma * sigma), 2 / sigma);
    double least = (llr.cumulativeProbability(-2.7) + llr.cumulativeProbability(-5.3)) / 2;
    double floor = run.errorProbability()[run.iterations()];
    assertEquals(Stop.SATURATION_FLOOR, run.stop());
    assertTrue(floor > least && floor < 1.5 * least, floor + " against " + least);
  }

  /** The messages lose their errors, but a decision that repeats the channel keeps them all. */
  @Test
  void theDecisionsAreJudgedToo() {
    DensityEvolution deaf =
        regular(3, 6)
            .withMessages(MessageRule.gallagerA().withDecision((received, in) -> received));
    assertFalse(deaf.run(Channel.bsc(0.03)).converged());
    assertRefused(() -> deaf.threshold(ChannelFamily.bsc()), "no waterfall");
  }

  /** This rule's floor rises and falls as the BSC's LLR passes its cuts, but never collapses. */
  @Test
  void aStepInAFloorIsNoThreshold() {
    DensityEvolution de = regular(3, 6).withMessages(TERNARY.withWeights(-2, 0, 2));
    assertFalse(de.run(Channel.bsc(0.055)).converged());
    assertRefused(() -> de.threshold(ChannelFamily.bsc()), "no waterfall", "another rule");
  }

  /** The default breaks ties in favour of the channel, and otherwise follows the sum. */
  @Test
  void aDecisionWeighsTheChannelsLevel() {
    DensityEvolution de = regular(3, 6).withChannelQuantizer(4, 7);
    MessageRule rule =
        MessageRule.of(7, (received, in) -> clamp(received + Arrays.stream(in).sum()));
    MessageRule spelledOut =
        rule.withDecision((received, in) -> 100 * (received + Arrays.stream(in).sum()) + received);
    assertArrayEquals(
        de.withMessages(spelledOut).trace(OPTICAL, 3).bitErrorRate(),
        de.withMessages(rule).trace(OPTICAL, 3).bitErrorRate());
  }

  @Test
  void onTheErasureChannelThreeLabelsAreBeliefPropagation() {
    for (DensityEvolution de : List.of(regular(3, 6), DensityEvolution.of(Samples.ar4ja()))) {
      double exact = de.threshold(ChannelFamily.bec()).value();
      assertEquals(exact, de.withMessages(TERNARY).threshold(ChannelFamily.bec()).value(), 1e-4);
      assertEquals(
          exact,
          de.withMessages(MessageRule.bestCuts(3)).threshold(ChannelFamily.bec()).value(),
          1e-4);
    }
  }

  private static int clamp(int sum) {
    return Math.max(-3, Math.min(3, sum));
  }

  /** The three share no variable node: they use levels, listed or counted sums, and tables. */
  @Test
  void quantizedMinSumIsBothKindsOfRule() {
    MessageRule weighted =
        MessageRule.cutAt(-2.5, -1.5, -0.5, 0.5, 1.5, 2.5).withWeights(-3, -2, -1, 0, 1, 2, 3);
    MessageRule.Bit bit = (received, labels) -> clamp(received + Arrays.stream(labels).sum());
    for (DensityEvolution graph :
        List.of(
            regular(3, 6).coset(),
            DensityEvolution.of(Paper.CODE_12A),
            DensityEvolution.of(Samples.ar4ja()),
            DensityEvolution.of(Samples.multiEdgeHalf()))) {
      DensityEvolution de = graph.withChannelQuantizer(4, 7);
      Run minSum = de.withCheckRule(CheckRule.minSum()).withQuantizer(3, 3).trace(OPTICAL, 6);
      Run tabled = de.withMessages(MessageRule.of(7, bit).withDecision(bit)).trace(OPTICAL, 6);
      assertArrayEquals(minSum.bitErrorRate(), tabled.bitErrorRate(), 1e-12);
      // At a tie a rule with cuts decides for the channel's sign, so only the messages are the
      // same.
      Run cut = de.withMessages(weighted).trace(OPTICAL, 6);
      assertEquals(
          minSum.checkDensities(6).errorProbability(1),
          cut.checkDensities(6).errorProbability(1),
          1e-12);
    }
  }

  @Test
  void aDesignRepeatsItsRunAndLosesLittleElsewhere() {
    for (DensityEvolution graph : List.of(regular(3, 6), DensityEvolution.of(Samples.ar4ja()))) {
      for (Channel channel : List.of(OPTICAL, Channel.basc(0.01, 0.12))) {
        DensityEvolution matched = graph.withMessages(MessageRule.bestCuts(5));
        Run fixed = graph.withMessages(matched.messagesFor(channel)).trace(channel, 8);
        assertArrayEquals(matched.trace(channel, 8).bitErrorRate(), fixed.bitErrorRate(), 1e-6);
      }
    }
    DensityEvolution matched = regular(3, 6).withMessages(MessageRule.bestCuts(8));
    DensityEvolution fixed = regular(3, 6).withMessages(matched.messagesFor(Channel.biAwgn(0.85)));
    assertEquals(0.8525, fixed.threshold(GAUSSIAN).value(), 0.0025);
    assertTrue(fixed.run(Channel.biAwgn(0.7)).converged());
    assertTrue(fixed.run(OPTICAL).converged());
  }

  @Test
  @Thorough
  void moreLabelsDoBetterButNeverBeatBeliefPropagation() {
    DensityEvolution de = regular(4, 8);
    ChannelFamily family = ChannelFamily.onOffKeying(3);
    double before = 0;
    for (int labels : new int[] {2, 3, 8, 64}) {
      double threshold = de.withMessages(MessageRule.bestCuts(labels)).threshold(family).value();
      assertTrue(
          threshold > before && threshold < de.threshold(family).value(), labels + " labels");
      before = threshold;
    }
  }

  /** A run that has settled under one stage must go on to the next. */
  @Test
  void aLateChangeOfTheRuleIsWaitedFor() {
    MessageRule idle = TERNARY.withWeights(0, 0, 0);
    Channel channel = Channel.biAwgn(0.75);
    assertFalse(regular(3, 6).withMessages(idle).run(channel).converged());
    Run late = regular(3, 6).withMessages(idle.thenFrom(100, TERNARY)).run(channel);
    assertEquals(
        regular(3, 6).withMessages(TERNARY).run(channel).hittingTime() + 99,
        late.hittingTime(),
        1e-6);
  }

  /** Equal columns share a density, unless their weights differ. */
  @Test
  void weightsCanDifferByEdge() {
    MessageRule rule = TERNARY.withWeights(-2, 0, 2).withWeights(0, 1, new double[] {0, 0, 0});
    Run run = DensityEvolution.of(Protograph.of("3 3")).withMessages(rule).trace(OPTICAL, 3);
    double[] deaf = run.edges(0, 1).errorProbability();
    assertEquals(deaf[0], deaf[3], 1e-15);
    assertTrue(run.edges(0, 0).errorProbability()[3] < deaf[3] - 0.01);
  }

  @Test
  void lambdasThatCannotWorkAreRefusedAtOnce() {
    DensityEvolution de = regular(3, 6);
    assertRefused(
        () ->
            de.withMessages(
                MessageRule.of(2, (received, in) -> received + Arrays.stream(in).sum())),
        "given -1 and [-1, -1], returns -3, which is none of the labels [-1, 1]");
    assertRefused(
        () -> de.withMessages(MessageRule.of(2, (received, in) -> in[0])),
        "first message",
        "throws");
    assertRefused(
        () -> de.withMessages(MessageRule.of(4, (received, in) -> received, in -> 0)),
        "check's lambda",
        "returns 0");
    MessageRule.Bit careless =
        (received, in) -> Arrays.stream(in).allMatch(it -> it == -received) ? -received : received;
    assertRefused(
        () -> de.withMessages(MessageRule.of(2, careless)), "the array of labels is empty");
    MessageRule echo = MessageRule.of(16, (received, in) -> received);
    assertRefused(() -> regular(20, 40).withMessages(echo), "would take too long", "combinations");
    assertRefused(() -> de.withMessages(echo).withChannelQuantizer(5, 7), "returns -15");
  }

  @Test
  void rulesThatDoNotFitAreRefused() {
    DensityEvolution de = regular(3, 6);
    assertRefused(MessageRule::cutAt, "number of cuts");
    assertRefused(() -> MessageRule.cutAt(1, -1), "increasing");
    assertRefused(() -> MessageRule.cutAt(Double.NaN), "a cut");
    assertRefused(() -> MessageRule.bestCuts(65), "number of labels");
    assertRefused(() -> TERNARY.withWeights(1, 2), "one for each of the labels [-1, 0, 1]");
    assertRefused(() -> TERNARY.thenFrom(3, BINARY), "3 labels");
    assertRefused(() -> MessageRule.gallagerA().withWeights(-1, 1), "cutAt");
    assertRefused(() -> de.withQuantizer(5, 7).withMessages(TERNARY), "withChannelQuantizer");
    assertRefused(
        () -> de.withMessages(TERNARY).withCheckRule(CheckRule.offsetMinSum(1)), "own checks");
    assertRefused(() -> regular(300, 600).withMessages(BINARY), "degree");
    assertRefused(() -> de.messagesFor(OPTICAL), "withMessages");
    assertRefused(() -> de.withMessages(TERNARY).messagesFor(Channel.bsc(0.1)), "decoding works");
    assertRefused(() -> de.withMessages(TERNARY).bracket(GAUSSIAN), "sum-product");
    MessageRule oneEdge = BINARY.withWeights(0, 1, new double[] {-1, 1});
    assertRefused(() -> de.withMessages(oneEdge), "(0, 1)", "no such edges");
    assertRefused(
        () -> DensityEvolution.of(Protograph.of("3 3")).withMessages(oneEdge),
        "none for",
        "(0, 0)");
  }
}
