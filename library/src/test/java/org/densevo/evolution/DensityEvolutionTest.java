package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.densevo.support.Parallel;
import org.junit.jupiter.api.Test;

class DensityEvolutionTest {
  private static final DensityEvolution REGULAR = DensityEvolution.of(Ensemble.regular(3, 6));

  @Test
  void erasuresFollowTheScalarRecursion() {
    Ensemble ensemble = Paper.CODE_12A;
    Run run = DensityEvolution.of(ensemble).trace(Channel.bec(0.44), 40);
    double erased = 0.44;
    for (int l = 0; l <= 40; l++) {
      assertEquals(1, run.cbp()[l] / erased, 1e-7);
      assertEquals(0.5, run.errorProbability()[l] / erased, 1e-7);
      erased = 0.44 * ensemble.lambda().at(1 - ensemble.rho().at(1 - erased));
    }
  }

  @Test
  void linearEqualsCosetOnSymmetricChannels() {
    for (Channel channel : List.of(Channel.bsc(0.08), Channel.biAwgn(0.87), Channel.laplace(0.6))) {
      for (DensityEvolution de : List.of(REGULAR, REGULAR.withQuantizer(6, 12))) {
        assertArrayEquals(de.trace(channel, 15).cbp(), de.coset().trace(channel, 15).cbp(), 1e-9);
      }
    }
  }

  @Test
  void plainRunsConfirmThresholdsOfRandomProblems() {
    Random random = new Random(4);
    for (int trial = 0; trial < Effort.trials(30, 150); trial++) {
      DensityEvolution de = DensityEvolution.of(Samples.ensemble(random));
      de =
          trial % 3 == 0
              ? de.withMaxIterations(1 + random.nextInt(200))
              : trial % 5 == 0 ? de.coset() : de;
      ChannelFamily family = Samples.family(random);
      Threshold threshold = de.threshold(family);
      double step =
          Math.signum(family.worst() - family.best())
              * threshold.value()
              * (threshold.isStabilityLimited() ? 1e-3 : 1e-5);
      assertTrue(de.run(family.at(threshold.value() - step)).converged(), threshold::toString);
      assertFalse(de.run(family.at(threshold.value() + step)).converged(), threshold::toString);
      assertTrue(threshold.gapToSymmetricInformationRate() > 0);
    }
  }

  @Test
  void errorProbabilitiesAgreeWithAFineQuantizer() {
    for (Channel channel : List.of(Channel.z(0.22), Channel.compositeBiAwgn(0.38))) {
      Run run = REGULAR.trace(channel, 10);
      assertArrayEquals(
          REGULAR.withQuantizer(13, 25).trace(channel, 10).errorProbability(),
          run.errorProbability(),
          2e-5);
      DensityPair last = run.densities(10);
      assertEquals(1, last.mean(0, m -> 1), 1e-9);
      assertEquals(1, last.mean(1, m -> 1), 1e-9);
      assertEquals(run.cbp()[10], last.cbp(1), 1e-6);
    }
  }

  @Test
  void runsSayWhyTheyStopped() {
    assertEquals(Stop.CONVERGED, REGULAR.run(Channel.z(0.22)).stop());
    assertEquals(Stop.FIXED_POINT, REGULAR.run(Channel.z(0.24)).stop());
    Run cut = REGULAR.withMaxIterations(3).run(Channel.z(0.22));
    assertEquals(Stop.ITERATION_LIMIT, cut.stop());
    assertEquals(3, cut.iterations());
    assertEquals(
        Threshold.Limit.ITERATIONS,
        REGULAR.withMaxIterations(50).threshold(ChannelFamily.z()).limit());
    assertTrue(
        cut.provenance().matches("Densevo \\d.*at most 3 iterations.*Z\\(ε₁ = 0.22\\)"),
        cut.provenance());
  }

  @Test
  void extremeChannelsGiveTheRightAnswer() {
    for (DensityEvolution de :
        List.of(
            REGULAR,
            DensityEvolution.of(Paper.CODE_12A).withQuantizer(8, 15),
            REGULAR.withCheckRule(CheckRule.minSum()))) {
      for (Channel clean :
          List.of(Channel.bec(0), Channel.z(0), Channel.biAwgn(1e-3), Channel.basc(1, 1))) {
        assertTrue(de.run(clean).converged());
        assertEquals(0, de.trace(clean, 2).errorProbability()[2], 1e-12);
      }
      for (Channel useless :
          List.of(
              Channel.bec(1),
              Channel.z(1),
              Channel.bsc(0.5),
              Channel.basc(0.3, 0.7),
              Channel.biAwgn(100))) {
        Run run = de.run(useless);
        assertEquals(Stop.FIXED_POINT, run.stop());
        assertEquals(0.5, run.errorProbability()[run.iterations()], 0.005);
      }
    }
  }

  @Test
  void familiesMayImproveWithTheirParameter() {
    double decibels =
        REGULAR
            .threshold(ChannelFamily.of("Eb/N0", -2, 8, d -> Channel.biAwgnEbN0(d, 0.5)))
            .value();
    assertEquals(REGULAR.threshold(ChannelFamily.biAwgn()).ebN0().orElseThrow(), decibels, 1e-5);
  }

  @Test
  void theEndOfARangeIsNeverAThreshold() {
    assertRefused(
        () -> REGULAR.threshold(ChannelFamily.of("e", 0, 0.2, Channel::z)),
        "does not contain",
        "succeeds");
    assertRefused(
        () -> REGULAR.withMaxIterations(9).threshold(ChannelFamily.basc(0.3)),
        "does not contain",
        "fails");
  }

  @Test
  void nodesOfDegreeOneAreExplained() {
    DensityEvolution de = DensityEvolution.of(Ensemble.of("0.1 + 0.9x^2", "x^5"));
    assertEquals(Stop.FIXED_POINT, de.run(Channel.z(0.01)).stop());
    assertRefused(() -> de.threshold(ChannelFamily.z()), "degree 1", "Protograph");
  }

  @Test
  void highCheckDegreesWork() {
    double exact =
        IntStream.range(1, 100_000)
            .mapToDouble(i -> i * 1e-6)
            .map(x -> x / Math.pow(1 - Math.pow(1 - x, 99), 3))
            .min()
            .orElseThrow();
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(4, 100));
    assertEquals(exact, de.threshold(ChannelFamily.bec()).value(), 1e-8);
    assertTrue(de.bracket(ChannelFamily.z()).isAsNarrowAsAsked());
  }

  @Test
  void anInterruptStopsTheWork() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> REGULAR.threshold(ChannelFamily.z()));
    assertTrue(Thread.interrupted());
  }

  @Test
  void valuesCanBeSharedBetweenThreads() {
    DensityEvolution de = REGULAR.withMaxIterations(20);
    Channel channel = Channel.compositeBiAwgn(0.38);
    List<Double> results =
        Parallel.map(
            "",
            8,
            i -> de.run(channel).errorProbability()[5] + de.threshold(ChannelFamily.z()).value());
    assertEquals(1, Set.copyOf(results).size());
  }

  @Test
  void theBitErrorRateOnTheErasureChannelHasAClosedForm() {
    Ensemble ensemble = Ensemble.of("0.4x + 0.6x^2", "x^4"); // half of the bits have each degree
    Run run = DensityEvolution.of(ensemble).trace(Channel.bec(0.4), 5);
    double erased = 1 - Math.pow(1 - run.cbp()[4], 4);
    assertEquals(0.2, run.bitErrorRate()[0], 1e-9);
    assertEquals(0.1 * (Math.pow(erased, 2) + Math.pow(erased, 3)), run.bitErrorRate()[5], 1e-8);
    assertEquals(0.2 * Math.pow(erased, 3), run.bits(1).bitErrorRate()[5], 1e-8);
  }

  @Test
  void aRunThatIsStuckEndsAtAFixedPointWhateverItsLength() {
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(3, 6));
    for (int length = 119; length <= 122; length++) {
      assertEquals(Stop.FIXED_POINT, de.trace(Channel.z(0.3), length).stop());
    }
  }
}
