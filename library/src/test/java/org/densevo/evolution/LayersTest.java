package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final ChannelFamily Z = ChannelFamily.z();
  private static final DensityEvolution REGULAR = DensityEvolution.of(Ensemble.regular(3, 6));
  private static final Protograph ONES = Protograph.of("1 1 1 1 1 1; 1 1 1 1 1 1; 1 1 1 1 1 1");

  private static List<DensityEvolution> graphs() {
    return List.of(
        REGULAR,
        DensityEvolution.of(ONES),
        DensityEvolution.of(Ensemble.of("0.2x + 0.8x^3", "0.3x^3 + 0.7x^7")),
        DensityEvolution.of(Samples.ar4ja()),
        DensityEvolution.of(Samples.multiEdgeHalf()),
        DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 6, 2)));
  }

  @Test
  void rowsFollowTheScalarRecursion() {
    double[] toBits = {1, 1, 1};
    double[] found = DensityEvolution.of(ONES).layered().trace(Channel.bec(0.4), 8).cbp();
    for (int l = 1; l <= 8; l++) {
      for (int row = 0; row < 3; row++) {
        toBits[row] = 1 - Math.pow(1 - 0.4 * toBits[(row + 1) % 3] * toBits[(row + 2) % 3], 5);
      }
      assertEquals(0.4 * toBits[0] * toBits[1] * toBits[2], found[l], 1e-13);
    }
  }

  /** Here the checks come in so many groups that each hears almost all those before it. */
  @Test
  void slicesApproachTheSerialDecoder() {
    int groups = 200_000;
    double[] toBits = new double[groups];
    Arrays.fill(toBits, 1);
    double mean = 1;
    double[] found = REGULAR.layered().trace(Channel.bec(0.38), 6).bitErrorRate();
    for (int l = 1; l <= 6; l++) {
      for (int k = 0; k < groups; k++) {
        double sent = 1 - Math.pow(1 - 0.38 * mean * mean, 5);
        mean += (sent - toBits[k]) / groups;
        toBits[k] = sent;
      }
      double expected = 0.38 * Math.pow(mean, 3) / 2;
      assertEquals(expected, found[l], (l < 6 ? 0.005 : 0.015) * expected);
    }
    assertTrue(found[6] < 1e-4);
  }

  /** The search uses flooding here, so it is layered runs on either side that are the test. */
  @Test
  void withoutABudgetExactDecodingHasTheThresholdOfFlooding() {
    for (DensityEvolution de : graphs()) {
      double threshold = de.threshold(Z).value();
      assertEquals(threshold, de.layered().threshold(Z).value());
      Run inside = de.layered().run(Z.at(0.9999 * threshold));
      assertTrue(inside.converged(), inside.toString());
      assertEquals(0.5, inside.hittingTime() / de.run(inside.channel()).hittingTime(), 0.1);
      assertFalse(de.layered().run(Z.at(1.0001 * threshold)).converged(), de.toString());
    }
  }

  @Test
  void aThresholdWithABudgetIsWhereRunsStopMeetingIt() {
    List<UnaryOperator<DensityEvolution>> decoders =
        List.of(
            de -> de,
            de -> de.coset().withTargetBitErrorRate(1e-4),
            de -> de.withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(6, 15.5),
            de -> de.withMessages(MessageRule.bestCuts(8)).withTargetBitErrorRate(1e-3));
    for (DensityEvolution graph : graphs().subList(0, Effort.trials(2, 6))) {
      for (UnaryOperator<DensityEvolution> decoder : decoders) {
        DensityEvolution de = decoder.apply(graph).withMaxIterations(8);
        Threshold found = de.layered().threshold(Z);
        assertTrue(de.layered().run(found.channel()).converged(), found.toString());
        assertFalse(de.layered().run(Z.at(1.002 * found.value())).converged(), found.toString());
        assertFalse(de.run(found.channel()).converged(), found.toString());
      }
    }
  }

  @Test
  void layersSpeedUpAWindow() {
    DensityEvolution window = DensityEvolution.of(Protograph.coupled(3, 6, 30)).windowed(8);
    Channel channel = Channel.z(0.22);
    double ratio = window.layered().run(channel).hittingTime() / window.run(channel).hittingTime();
    assertEquals(0.55, ratio, 0.1);
    assertTrue(window.layered().toString().contains("8 positions of 2 columns, linear; layered"));
  }

  /** A rule that is fixed from a layered run must repeat that run. */
  @Test
  void aDesignKeepsTheWeightsOfItsSchedule() {
    Channel channel = Channel.onOffKeying(0.25, 0.5);
    for (DensityEvolution graph : List.of(REGULAR, DensityEvolution.of(ONES))) {
      DensityEvolution de =
          graph.layered().withMaxIterations(4).withMessages(MessageRule.bestCuts(6));
      assertArrayEquals(
          de.trace(channel, 4).bitErrorRate(),
          de.withMessages(de.messagesFor(channel)).trace(channel, 4).bitErrorRate(),
          1e-9);
    }
  }

  /** The errors come from a second run on a fine grid, which must pass the bottleneck in step. */
  @Test
  @Thorough
  void theDensitiesKeepPaceWithTheRun() {
    Run run = REGULAR.layered().run(Z.at(0.998 * REGULAR.threshold(Z).value()));
    int late = run.iterations() - 1;
    assertEquals(run.cbp()[late], run.densities(late).bhattacharyya(), 1e-3 * run.cbp()[late]);
    assertTrue(
        run.checkDensities(late).bhattacharyya() < run.checkDensities(late - 1).bhattacharyya());
  }

  @Test
  @Thorough
  void aBracketHoldsWhereTheEvolutionIsExact() {
    DensityEvolution de = DensityEvolution.of(ONES).layered().withMaxIterations(6);
    Bracket bracket = de.bracket(Z, 1e-3);
    assertTrue(bracket.isAsNarrowAsAsked());
    double threshold = de.threshold(Z).value();
    assertTrue(bracket.lower() <= threshold && threshold <= bracket.upper());
  }

  @Test
  void whatBelongsToFloodingIsRefused() {
    DensityEvolution de = REGULAR.layered();
    assertRefused(() -> de.exitChart(Channel.z(0.2)), "EXIT chart", "flooding");
    assertRefused(() -> de.trace(Channel.z(0.2), 3, Channel.z(0.1)), "another channel", "flooding");
    assertRefused(() -> de.withMaxIterations(5).bracket(Z), "without parallel edges");
    assertEquals(REGULAR.mapThreshold(Z).value(), de.mapThreshold(Z).value());
  }
}
