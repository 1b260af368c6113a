package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.densevo.Jvm;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Sampling;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.paper.Paper;
import org.densevo.simulation.ErrorCurve;
import org.densevo.simulation.Estimate;
import org.densevo.simulation.Simulation;
import org.densevo.view.Plots;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The threshold of a decoder that rounds is its waterfall, and its floor is a second number. */
class WaterfallTest {
  private static final ChannelFamily GAUSSIAN = ChannelFamily.biAwgn();
  private static final CheckRule THREE_QUARTERS = CheckRule.normalizedMinSum(0.75);

  private static DensityEvolution regular(int bits, int checks) {
    return DensityEvolution.of(Ensemble.regular(bits, checks));
  }

  @Test
  @Thorough
  void saturationDoesNotHideThatErrorsVanish() {
    DensityEvolution de = regular(4, 40).withQuantizer(6, 8);
    Threshold threshold = de.threshold(ChannelFamily.z());
    assertEquals(0.0209, threshold.value(), 5e-5);
    assertEquals(0, threshold.floor());
    assertEquals(Stop.CONVERGED, de.run(Channel.z(0.015)).stop());
  }

  @Test
  void aDecoderThatKeepsItsErrorsHasNoWaterfall() {
    DensityEvolution de = regular(2, 4).withQuantizer(3, 2);
    Run run = de.run(Channel.biAwgn(0.6));
    assertFalse(run.converged());
    assertEquals(0.036, run.errorProbability()[run.iterations()], 5e-4);
    assertRefused(() -> de.threshold(GAUSSIAN), "no waterfall", "withTargetBitErrorRate");
    assertThrows(
        NoWaterfallException.class, () -> de.withMaxIterations(20).threshold(ChannelFamily.bsc()));
  }

  @Test
  @EnabledIfSystemProperty(named = "densevo.matrices", matches = ".+")
  void aStandardsDecoderHasItsThresholdInItsWaterfall() {
    Protograph graph =
        Protograph.read(System.getProperty("densevo.matrices") + "/sionna_5G_bg2.csv")
            .topLeft(12, 22);
    double sigma =
        DensityEvolution.of(graph)
            .withCheckRule(THREE_QUARTERS)
            .withQuantizer(6, 15.5)
            .withMaxIterations(50)
            .threshold(GAUSSIAN)
            .value();
    assertTrue(0.84 < sigma && sigma < 0.88, "σ = " + sigma);
    Simulation lifted =
        Simulation.of(Code.lift(graph, 384))
            .withCheckRule(THREE_QUARTERS)
            .withQuantizer(6, 15.5)
            .withFrames(64);
    assertTrue(lifted.run(Channel.biAwgn(sigma - 0.04)).frameErrorRate() < 0.1);
    assertTrue(lifted.run(Channel.biAwgn(sigma + 0.02)).frameErrorRate() > 0.9);
  }

  @Test
  @Thorough
  void noHiddenRangeSetsTheThresholdOfUnquantizedMinSum() {
    DensityEvolution de = DensityEvolution.of(Paper.CODE_12A).withCheckRule(THREE_QUARTERS);
    Threshold threshold = de.threshold(GAUSSIAN);
    assertEquals(0.926, threshold.value(), 1e-3);
    assertEquals(threshold.value(), de.withQuantizer(10, 64).threshold(GAUSSIAN).value(), 1e-3);
    Estimate counted =
        Simulation.of(Code.sample(Paper.CODE_12A, 50_000, 1, Sampling.NO_PARALLEL_EDGES))
            .withCheckRule(THREE_QUARTERS)
            .withMaxIterations(120)
            .withMessageErrors(120)
            .withFrames(16)
            .run(Channel.biAwgn(0.9))
            .messageErrorEstimates()
            .get(120);
    assertEquals(
        1, counted.value() / de.trace(Channel.biAwgn(0.9), 120).errorProbability()[120], 0.1);
    assertTrue(threshold.floor() > counted.value() && threshold.floor() < 0.04);
  }

  /** Its floor passes a tenth of the channel's errors near σ₀ = 0.30, where nothing collapses. */
  @Test
  @Thorough
  void aHighFloorIsFollowedToWhereItBreaks() {
    CheckRule rule = CheckRule.normalizedMinSum(0.8);
    ChannelFamily flash = ChannelFamily.flash(1.6, 3);
    double sigma =
        DensityEvolution.of(Paper.CODE_12A)
            .withCheckRule(rule)
            .withQuantizer(5, 3)
            .threshold(flash)
            .value();
    Simulation simulation =
        Simulation.of(Code.sample(Paper.CODE_12A, 50_000, 1, Sampling.NO_PARALLEL_EDGES))
            .withCheckRule(rule)
            .withQuantizer(5, 3)
            .withMaxIterations(100)
            .withFrames(16);
    assertTrue(
        simulation.run(flash.at(1.02 * sigma)).bitErrorRate()
            > 4 * simulation.run(flash.at(0.98 * sigma)).bitErrorRate());
  }

  @Test
  @Thorough
  void runsAgreeWithTheJumpFromAHighFloor() {
    DensityEvolution irregular = DensityEvolution.of(Paper.CODE_12A);
    for (Map.Entry<DensityEvolution, ChannelFamily> problem :
        List.of(
            Map.entry(
                irregular.withCheckRule(CheckRule.normalizedMinSum(0.8)).withQuantizer(5, 3),
                ChannelFamily.flash(1.6, 3)),
            Map.entry(
                irregular
                    .withCheckRule(THREE_QUARTERS)
                    .withQuantizer(6, 15.5)
                    .withMaxIterations(200),
                GAUSSIAN),
            Map.entry(irregular.withCheckRule(THREE_QUARTERS), GAUSSIAN))) {
      double value = problem.getKey().threshold(problem.getValue()).value();
      for (double factor : new double[] {0.94, 0.97, 0.99, 0.999, 1.001, 1.03}) {
        Run run = problem.getKey().run(problem.getValue().at(factor * value));
        assertEquals(factor < 1, run.converged(), run::settings);
      }
    }
  }

  @Test
  @Thorough
  @EnabledIfSystemProperty(named = "densevo.matrices", matches = ".+")
  void theDecodersOfAStandardKeepTheirThresholds() {
    Protograph wifi =
        Protograph.read(System.getProperty("densevo.matrices") + "/yairmz_80211n_N648_R12.qc");
    DensityEvolution de =
        DensityEvolution.of(wifi).withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(6, 15.5);
    assertEquals(0.91885, de.threshold(GAUSSIAN).value(), 1e-4); // a separate, plain evolution
    Threshold poor =
        DensityEvolution.of(Code.lift(wifi, 27).ensemble())
            .withCheckRule(THREE_QUARTERS)
            .withQuantizer(6, 15.5)
            .threshold(GAUSSIAN);
    assertEquals(0.9255, poor.value(), 2e-3);
    assertTrue(poor.toString().contains("loses frames"), poor::toString);
  }

  @Test
  void theFloorStandsBesideTheThreshold() {
    DensityEvolution de =
        DensityEvolution.of(Paper.CODE_12A).withCheckRule(CheckRule.minSum()).withQuantizer(5, 3);
    Threshold threshold = de.threshold(GAUSSIAN);
    Run inside = de.run(Channel.biAwgn(0.999 * threshold.value()));
    assertTrue(inside.converged() && inside.toString().contains("to a floor of"));
    assertFalse(de.run(Channel.biAwgn(1.001 * threshold.value())).converged());
    assertEquals(1, inside.errorProbability()[inside.iterations()] / threshold.floor(), 0.03);
    assertTrue(threshold.toString().contains(", floor 0.0"), threshold::toString);
    assertEquals(threshold.floor(), Tables.of(threshold).doubleColumn("floor").get(0));
    assertEquals(0, regular(3, 6).threshold(GAUSSIAN).floor());
  }

  @Test
  @Thorough
  void aFineQuantizerNearsExactDecodingFromBelow() {
    DensityEvolution ar4ja = DensityEvolution.of(Samples.ar4ja());
    for (DensityEvolution exact :
        List.of(regular(2, 4), regular(3, 6).withMaxIterations(100), ar4ja.withMaxIterations(20))) {
      double loss =
          exact.threshold(GAUSSIAN).value()
              - exact.withQuantizer(8, 20).threshold(GAUSSIAN).value();
      assertTrue(loss >= 0 && loss < 2e-3, loss + " for " + exact);
    }
  }

  /** With the inputs paired by repeated squaring, this threshold would be 0.379. */
  @Test
  @Thorough
  void aCheckRoundsInTheOrderOfTheFiniteDecoder() {
    Channel channel = Channel.biAwgn(0.48);
    Simulation simulation =
        Simulation.of(Code.sample(Ensemble.regular(3, 30), 50_000, 1, Sampling.NO_PARALLEL_EDGES))
            .withQuantizer(4, 7)
            .withMessageErrors(3)
            .withFrames(32);
    assertEquals(
        1,
        simulation.run(channel).messageErrorEstimates().get(3).value()
            / regular(3, 30).withQuantizer(4, 7).trace(channel, 3).errorProbability()[3],
        0.03);
    assertEquals(0.486, regular(3, 30).withQuantizer(4, 7).threshold(GAUSSIAN).value(), 1e-3);
  }

  @Test
  void everyCleanerChannelNearbyDecodesToo() {
    for (int bits = 4; bits <= 7; bits++) {
      DensityEvolution de =
          regular(4, 9)
              .withCheckRule(CheckRule.minSum())
              .withQuantizer(bits, 6)
              .withMaxIterations(100);
      double p = de.threshold(ChannelFamily.bsc()).value();
      assertTrue(
          IntStream.range(10, 20).allMatch(k -> de.run(Channel.bsc(p * k / 20)).converged()),
          de::toString);
    }
  }

  /** Tries a graph of the size of 5G's larger one with 14 bits. */
  public static void main(String[] arguments) {
    int[][] base = new int[46][68];
    IntStream.range(0, 316).forEach(k -> base[k % 46][k % 68] = 1);
    assertRefused(
        () -> DensityEvolution.of(Protograph.of(base)).withQuantizer(14, 25).run(Channel.z(0.3)),
        "heap");
    System.out.println("refused");
  }

  @Test
  void aDecoderThatTheHeapCannotHoldIsRefused() throws IOException, InterruptedException {
    assertTrue(Jvm.inSmallHeap(getClass()).contains("refused"));
  }

  @Test
  void aTargetStopsBeforeAGapToo() {
    DensityEvolution de =
        regular(3, 9).withCheckRule(CheckRule.minSum()).withQuantizer(6, 4).withMaxIterations(100);
    for (DensityEvolution strict :
        List.of(de.withTargetErrorProbability(1e-6), de.withTargetBitErrorRate(1e-6))) {
      assertFalse(strict.run(Channel.bsc(0.017)).converged());
      assertEquals(0.0155, strict.threshold(ChannelFamily.bsc()).value(), 1e-4);
    }
    ChannelFamily fromTheGapOn = ChannelFamily.of("p", 0.017, 0.05, Channel::bsc);
    assertRefused(() -> de.threshold(fromTheGapOn), "fails even at its best end");
    assertRefused(() -> de.withTargetBitErrorRate(1e-6).threshold(fromTheGapOn), "fails even");
  }

  @Test
  void aFloorThatLosesFramesIsNamedWhereverTheThresholdShows() {
    DensityEvolution de =
        DensityEvolution.of(Paper.CODE_12A).withCheckRule(THREE_QUARTERS).withQuantizer(5, 7.5);
    Threshold poor = de.threshold(GAUSSIAN);
    for (String shown : List.of(poor.toString(), Tables.of(poor).toString())) {
      assertTrue(shown.contains("loses frames") && shown.contains("withTargetBitErrorRate"), shown);
    }
    Simulation simulation =
        Simulation.of(Code.sample(Paper.CODE_12A, 10_000, 1, Sampling.NO_FOUR_CYCLES))
            .withCheckRule(THREE_QUARTERS)
            .withQuantizer(5, 7.5)
            .withFrames(16);
    ErrorCurve curve = simulation.sweep(GAUSSIAN, 0.95 * poor.value());
    assertTrue(curve.points().get(0).frameErrorRate() > 0.9);
    assertTrue(Plots.compare(curve).toString().matches(".*loses frames.*withTargetBitErrorRate"));
    assertTrue(de.withTargetBitErrorRate(1e-3).threshold(GAUSSIAN).warning().isEmpty());
    assertTrue(regular(3, 6).withQuantizer(5, 7.5).threshold(GAUSSIAN).warning().isEmpty());
  }

  @Test
  void aCodeGetsTheSameWarningHoweverItIsDescribed() {
    Set<Boolean> seen = new HashSet<>();
    for (double range = 4; range <= 5; range += 0.5) {
      boolean warns =
          regular(3, 6).withQuantizer(5, range).threshold(GAUSSIAN).warning().isPresent();
      assertEquals(
          warns,
          DensityEvolution.of(Protograph.of("3 3"))
              .withQuantizer(5, range)
              .threshold(GAUSSIAN)
              .warning()
              .isPresent());
      seen.add(warns);
    }
    assertEquals(Set.of(true, false), seen);
  }
}
