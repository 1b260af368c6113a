package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.simulation.Estimate;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;

class ProtographEvolutionTest {
  @Test
  void aRegularProtographHasItsEnsemblesThreshold() {
    DensityEvolution ensemble = DensityEvolution.of(Ensemble.regular(3, 4));
    DensityEvolution protograph = DensityEvolution.of(Protograph.of("2 1 1 0; 1 1 0 2; 0 1 2 1"));
    assertEquals(
        ensemble.threshold(ChannelFamily.z()).value(),
        protograph.threshold(ChannelFamily.z()).value(),
        3e-6);
    assertEquals(
        ensemble.coset().threshold(ChannelFamily.z()).value(),
        protograph.coset().threshold(ChannelFamily.z()).value(),
        3e-6);
  }

  @Test
  void publishedThresholdsHold() {
    DensityEvolution ar4ja = DensityEvolution.of(Samples.ar4ja());
    assertEquals(0.4387, ar4ja.threshold(ChannelFamily.bec()).value(), 5e-5);
    assertEquals(0.628, ar4ja.threshold(ChannelFamily.biAwgn()).ebN0().orElseThrow(), 0.02);
    assertEquals(
        0.5046,
        DensityEvolution.of(Protograph.coupled(3, 6, 10)).threshold(ChannelFamily.bec()).value(),
        1e-4);
  }

  @Test
  void aLiftedCodeFollowsThePrediction() {
    Channel channel = Channel.z(0.24);
    double predicted = DensityEvolution.of(Samples.ar4ja()).trace(channel, 6).errorProbability()[6];
    Estimate counted =
        Simulation.of(Code.lift(Samples.ar4ja(), 10_000, 1))
            .withMaxIterations(6)
            .withFrames(32)
            .run(channel)
            .bitErrorEstimate();
    assertEquals(predicted, counted.value(), counted.upper() - counted.lower());
  }

  @Test
  void uselessNodesAreRefused() {
    assertRefused(() -> DensityEvolution.of(Protograph.of("0 0 0 0; 1 1 1 1")), "row 0");
    assertRefused(() -> DensityEvolution.of(Protograph.of("3 3 0 1")), "column 2");
  }
}
