package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;

/** Ensembles, protographs and multi-edge ensembles are one thing to the engine. */
class OneGraphTest {
  private static final List<DensityEvolution> THREE_SIX =
      List.of(
          DensityEvolution.of(Ensemble.regular(3, 6)),
          DensityEvolution.of(Protograph.of("3 3")),
          DensityEvolution.of(Protograph.of("2 1 1 2; 1 2 2 1")),
          DensityEvolution.of(MultiEdgeEnsemble.of("r1 x1^3", "0.5 x1^6")),
          DensityEvolution.of(MultiEdgeEnsemble.of("r1 x1^2 x2", "0.5 x1^4 x2^2")));

  private static void assertOneThreshold(
      UnaryOperator<DensityEvolution> decoder, ChannelFamily family, double tolerance) {
    double expected = decoder.apply(THREE_SIX.get(0)).threshold(family).value();
    THREE_SIX.forEach(
        de ->
            assertEquals(
                expected, decoder.apply(de).threshold(family).value(), tolerance, de::toString));
  }

  @Test
  @Thorough
  void aRegularEnsembleHasOneThresholdInEveryForm() {
    assertOneThreshold(de -> de, ChannelFamily.biAwgn(), 1e-7);
    assertOneThreshold(de -> de, ChannelFamily.z(), 1e-7);
    assertOneThreshold(DensityEvolution::coset, ChannelFamily.z(), 1e-7);
    assertOneThreshold(de -> de.withMaxIterations(20), ChannelFamily.z(), 1e-7);
    assertOneThreshold(
        de -> de.withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(5, 7.5),
        ChannelFamily.z(),
        1e-5);
    double map = THREE_SIX.get(0).mapThreshold(ChannelFamily.z()).value();
    THREE_SIX.forEach(de -> assertEquals(map, de.mapThreshold(ChannelFamily.z()).value(), 1e-6));
  }

  @Test
  void soHasAnIrregularOne() {
    Ensemble ensemble = Ensemble.ofEdgeFractions(Map.of(2, 0.25, 6, 0.75), Map.of(8, 1.0));
    MultiEdgeEnsemble typed = MultiEdgeEnsemble.of("0.5 r1 x1^2 + 0.5 r1 x1^6", "0.5 x1^8");
    assertEquals(
        DensityEvolution.of(ensemble).threshold(ChannelFamily.z()).value(),
        DensityEvolution.of(typed).threshold(ChannelFamily.z()).value(),
        1e-7);
    assertEquals(
        Stability.of(ensemble, Channel.z(0.1)).radius(),
        Stability.of(typed, Channel.z(0.1)).radius(),
        1e-9);
  }

  @Test
  void andOneCurveOfFixedPoints() {
    double[] expected = THREE_SIX.get(0).fixedPoints(Channel.z(0.23), 9).margin();
    THREE_SIX.forEach(
        de -> assertArrayEquals(expected, de.fixedPoints(Channel.z(0.23), 9).margin(), 1e-4));
  }

  /** The textbook recursion: an erasure probability for each entry, then for each column. */
  private static double[] erasures(Protograph graph, double epsilon, int iterations) {
    double[][] toBits = new double[graph.rows()][graph.columns()];
    Arrays.stream(toBits).forEach(row -> Arrays.fill(row, 1));
    double[] bits = new double[graph.columns()];
    for (int l = 0; l < iterations; l++) {
      double[][] toChecks = new double[graph.rows()][graph.columns()];
      for (int i = 0; i < graph.rows(); i++) {
        int row = i;
        Arrays.setAll(toChecks[i], j -> erased(graph, epsilon, toBits, j, row));
      }
      for (int i = 0; i < graph.rows(); i++) {
        for (int j = 0; j < graph.columns(); j++) {
          double logKnown = 0;
          for (int k = 0; k < graph.columns(); k++) {
            int others = graph.edges(i, k) - (k == j ? 1 : 0);
            logKnown += others > 0 ? others * Math.log1p(-toChecks[i][k]) : 0;
          }
          toBits[i][j] = -Math.expm1(logKnown);
        }
      }
    }
    Arrays.setAll(bits, j -> erased(graph, epsilon, toBits, j, -1));
    return bits;
  }

  private static double erased(
      Protograph graph, double epsilon, double[][] toBits, int column, int except) {
    double erased = graph.punctured().contains(column) ? 1 : epsilon;
    for (int i = 0; i < graph.rows(); i++) {
      erased *=
          Math.pow(toBits[i][column], Math.max(0, graph.edges(i, column) - (i == except ? 1 : 0)));
    }
    return erased;
  }

  @Test
  void randomProtographsFollowTheErasureRecursion() {
    Random random = new Random(3);
    int refused = 0;
    for (int i = 0; i < 60; i++) {
      Protograph graph = Samples.protograph(random);
      DensityEvolution de = DensityEvolution.of(graph);
      assertArrayEquals(erasures(graph, 0.3, 4), de.trace(Channel.bec(0.3), 4).profile(4), 1e-12);
      if (Arrays.stream(erasures(graph, 0.01, 3000)).sum() > 0) {
        assertRefused(() -> de.threshold(ChannelFamily.bec()), "no threshold");
        assertFalse(de.run(Channel.bec(0.01)).converged(), graph::toString);
        refused++;
      } else {
        double threshold = de.threshold(ChannelFamily.bec()).value();
        assertTrue(
            Arrays.stream(erasures(graph, 0.99 * threshold, 6000)).sum() < 1e-10, graph::toString);
        assertTrue(
            Arrays.stream(erasures(graph, 1.01 * threshold, 6000)).sum() > 1e-8, graph::toString);
      }
    }
    assertTrue(refused > 5 && refused < 40);
  }

  @Test
  @Thorough
  void aThresholdSeparatesTheRunsThatConvergeOnAnyChannel() {
    Random random = new Random(4);
    for (int checked = 0; checked < 20; ) {
      DensityEvolution de = DensityEvolution.of(Samples.protograph(random));
      ChannelFamily family = Samples.family(random);
      if (de.run(Channel.bec(0.01)).converged()) {
        double r = de.threshold(family).bhattacharyya();
        assertTrue(
            de.run(family.at(family.whereBhattacharyya(r * 0.999))).converged(), de::toString);
        assertFalse(
            de.run(family.at(family.whereBhattacharyya(r * 1.001))).converged(), de::toString);
        checked++;
      }
    }
  }

  /** Once the rest is known, columns 2 and 4 are left as [2 3] with checks of random parity. */
  @Test
  void aPartThatGetsStuckAfterTheRestHasDecodedSetsTheThreshold() {
    Protograph whole =
        Protograph.of("2 1 0 0 0 1 1; 0 2 2 1 3 1 0; 0 0 0 1 0 2 2; 0 1 0 1 0 0 1")
            .withPunctured(1);
    for (ChannelFamily family :
        List.of(ChannelFamily.bec(), ChannelFamily.biAwgn(), ChannelFamily.z())) {
      assertEquals(
          DensityEvolution.of(Protograph.of("2 3")).coset().threshold(family).value(),
          DensityEvolution.of(whole).threshold(family).value(),
          1e-6);
    }
  }

  @Test
  void aChainOfCyclesEndsAtItsStabilityLimit() {
    Protograph chain = Protograph.coupled(2, 4, 5);
    Threshold threshold = DensityEvolution.of(chain).threshold(ChannelFamily.biAwgn());
    assertEquals(1, Stability.of(chain, threshold.channel()).contraction(), 1e-7);
  }

  @Test
  void aPuncturedBitThatLearnsNothingIsNoSuccess() {
    DensityEvolution de =
        DensityEvolution.of(Protograph.of("2 1 1 0 0; 0 1 1 3 3; 0 2 2 1 1").withPunctured(0));
    assertFalse(de.run(Channel.z(0.01)).converged());
    assertRefused(() -> de.threshold(ChannelFamily.z()), "learn nothing", "kind 0");
    Protograph tipsOver = Protograph.of("2 2 2 1; 2 2 3 0; 0 0 3 0").withPunctured(0);
    for (Channel channel : List.of(Channel.bec(0.01), Channel.biAwgn(0.4))) {
      assertEquals(1, DensityEvolution.of(tipsOver).trace(channel, 300).profile(300)[0], 1e-5);
    }
  }

  @Test
  void stabilityIsASpectralRadius() {
    // Near zero error the column of degree 2 feeds itself through one check, by 1 · r.
    assertEquals(0.3, Stability.of(Protograph.of("2 3"), Channel.bec(0.3)).contraction(), 1e-9);
    // Two such columns on two checks make a ring, in which each edge has one successor.
    assertEquals(
        0.3, Stability.of(Protograph.of("1 1 2 2; 1 1 2 2"), Channel.bec(0.3)).contraction(), 1e-9);
    assertEquals(0.9, Stability.of(Protograph.of("2 2 3"), Channel.bec(0.3)).contraction(), 1e-9);
    assertEquals(0, Stability.of(Protograph.coupled(3, 6, 5), Channel.bec(0.3)).contraction());
  }

  @Test
  void aRunShowsItsParts() {
    Run run = DensityEvolution.of(Samples.ar4ja()).trace(Channel.z(0.2), 5);
    double[] columns =
        IntStream.range(0, 5).mapToDouble(j -> run.bits(j).errorProbability()[5]).toArray();
    assertEquals(run.errorProbability()[5], Arrays.stream(columns).average().orElseThrow(), 1e-12);
    assertEquals(0.5, run.bits(4).errorProbability()[0], 1e-12);
    assertEquals(run.bits(2).cbp()[5], run.profile(5)[2], 1e-12);
    assertEquals(Math.sqrt(0.2), run.edges(0, 2).cbp()[5], 1e-6, "degree 1 repeats the channel");
    assertRefused(() -> run.edges(0, 0), "edge type");
    assertRefused(() -> run.bits(5), "kind");
    Run typed = DensityEvolution.of(Samples.multiEdgeHalf()).trace(Channel.z(0.2), 3);
    assertEquals(1, typed.edges(2).cbp()[0], 1e-6);
    assertEquals(Math.sqrt(0.2), typed.edges(4).cbp()[3], 1e-6);
  }

  @Test
  @Thorough
  void budgetsTargetsAndRoundingWorkOnAMultiEdgeEnsemble() {
    DensityEvolution de = DensityEvolution.of(Samples.multiEdgeHalf());
    double exact = de.threshold(ChannelFamily.z()).value();
    DensityEvolution aimed = de.withMaxIterations(30).withTargetErrorProbability(1e-3);
    Threshold met = aimed.threshold(ChannelFamily.z());
    assertEquals(1e-3, de.trace(met.channel(), 30).errorProbability()[30], 3e-5);
    double rounded =
        de.withQuantizer(6, 12).withMaxIterations(100).threshold(ChannelFamily.z()).value();
    assertTrue(
        met.value() < exact && 0.85 * exact < rounded && rounded < exact, () -> "" + rounded);
  }
}
