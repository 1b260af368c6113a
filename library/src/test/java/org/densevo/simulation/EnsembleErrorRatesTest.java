package org.densevo.simulation;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.junit.jupiter.api.Test;

class EnsembleErrorRatesTest {
  private static final Code REPETITION = Code.of(new int[][] {{1, 1}});

  @Test
  void eachCodeGetsNoiseOfItsOwn() {
    // Both copies of a bit are erased with the probability 1/4, and each is then half an error.
    EnsembleErrorRates rates =
        EnsembleErrorRates.of(
            seed -> Simulation.of(REPETITION).withFrames(1), Channel.bec(0.5), 2001);
    assertEquals(0.25, rates.frameErrorEstimate().value(), 0.05);
    assertEquals(rates.frameErrorEstimate().value() / 2, rates.bitErrorEstimate().value(), 1e-12);
    long failed = Math.round(Arrays.stream(rates.frameErrorRates()).sum());
    assertEquals(
        Estimate.ofProportion(failed, 2001).upper(), rates.frameErrorEstimate().upper(), 1e-9);
  }

  @Test
  void theIntervalReflectsHowMuchTheCodesDiffer() {
    Code unprotected = Code.of(new int[][] {{1, 1, 0}});
    Estimate mean =
        EnsembleErrorRates.of(
                seed -> Simulation.of(seed % 2 == 0 ? REPETITION : unprotected).withFrames(2000),
                Channel.bec(0.5),
                20)
            .frameErrorEstimate();
    // The rates are 0.25 and 0.625, so the standard error over 20 codes is 0.043.
    assertEquals(0.4375, mean.value(), 0.01);
    assertEquals(2 * 2.093 * 0.043, mean.upper() - mean.lower(), 0.02);
  }

  @Test
  void wrongMessagesFollowDensityEvolution() {
    Ensemble ensemble = Ensemble.regular(3, 6);
    Channel channel = Channel.basc(0.02, 0.15);
    EnsembleErrorRates rates =
        EnsembleErrorRates.of(
            seed ->
                Simulation.of(Code.sample(ensemble, 3000, seed))
                    .withFrames(8)
                    .withMaxIterations(3)
                    .withMessageErrors(3),
            channel,
            30);
    double[] predicted = DensityEvolution.of(ensemble).trace(channel, 3).errorProbability();
    List<Estimate> measured = rates.messageErrorEstimates();
    assertEquals(4, measured.size());
    for (int l = 0; l <= 3; l++) {
      Estimate one = measured.get(l);
      assertEquals(predicted[l], one.value(), one.upper() - one.lower());
    }
    double decisions = DensityEvolution.of(ensemble).trace(channel, 3).bitErrorRate()[3];
    Estimate bits = rates.bitErrorEstimate();
    assertEquals(decisions, bits.value(), bits.upper() - bits.lower());
    assertTrue(bits.upper() < predicted[3]);
    assertRefused(() -> rates.messageErrorRates(4), "withMessageErrors");
  }

  @Test
  void whatWouldBiasOrMixUpTheMeanIsRefused() {
    Simulation base = Simulation.of(REPETITION);
    Channel channel = Channel.bec(0.5);
    assertRefused(
        () -> EnsembleErrorRates.of(seed -> base.withMaxFrameErrors(5), channel, 3), "bias");
    assertRefused(
        () -> EnsembleErrorRates.of(seed -> base.withMessageErrors((int) seed), channel, 3),
        "the same for all codes");
    assertRefused(() -> EnsembleErrorRates.of(seed -> base, channel, 0), "codes");
    assertRefused(
        () -> EnsembleErrorRates.of(seed -> base.withMessageErrors(1000), channel, 5000),
        "2000000");
  }
}
