package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Threshold;
import org.junit.jupiter.api.Test;

/** Long codes of structured graphs do what density evolution predicts. */
class GraphSimulationTest {
  private static void assertFollows(
      DensityEvolution de, Code code, Channel channel, int iterations) {
    double predicted = de.trace(channel, iterations).errorProbability()[iterations];
    Estimate counted =
        Simulation.of(code)
            .withMaxIterations(iterations)
            .withFrames(32)
            .run(channel)
            .bitErrorEstimate();
    assertEquals(predicted, counted.value(), counted.upper() - counted.lower());
    assertTrue(counted.upper() - counted.lower() < 0.1 * predicted, counted::toString);
  }

  private static ErrorRates simulated(Code code, Channel channel, int iterations) {
    return Simulation.of(code).withMaxIterations(iterations).withFrames(16).run(channel);
  }

  @Test
  @Thorough
  void aMultiEdgeEnsembleOnTheZChannel() {
    DensityEvolution de = DensityEvolution.of(Samples.multiEdgeHalf());
    Code code = Code.sample(Samples.multiEdgeHalf(), 60_000, 1);
    assertFollows(de, code, Channel.z(0.26), 8);
    double threshold = de.threshold(ChannelFamily.z()).value();
    assertTrue(simulated(code, Channel.z(0.95 * threshold), 200).bitErrorRate() < 1e-4);
    assertTrue(simulated(code, Channel.z(1.05 * threshold), 200).bitErrorRate() > 0.05);
  }

  @Test
  @Thorough
  void aChainOnTheZChannel() {
    Protograph chain = Protograph.coupled(3, 6, 12);
    DensityEvolution de = DensityEvolution.of(chain);
    Code code = Code.lift(chain, 4000, 1);
    assertFollows(de, code, Channel.z(0.27), 8);
    double threshold = de.threshold(ChannelFamily.z()).value();
    assertEquals(0, simulated(code, Channel.z(0.93 * threshold), 200).frameErrors());
    assertEquals(16, simulated(code, Channel.z(1.05 * threshold), 200).frameErrors());
  }

  @Test
  @Thorough
  void theEnsembleOfRateOneFiftieth() {
    double threshold =
        DensityEvolution.of(Samples.multiEdgeFiftieth()).threshold(ChannelFamily.biAwgn()).value();
    assertEquals(5.9, threshold, 0.05);
    Code code = Code.sample(Samples.multiEdgeFiftieth(), 200_000, 1);
    assertTrue(simulated(code, Channel.biAwgn(0.95 * threshold), 200).bitErrorRate() < 1e-3);
    assertTrue(simulated(code, Channel.biAwgn(1.05 * threshold), 200).bitErrorRate() > 0.2);
  }

  @Test
  @Thorough
  void aMappingOntoTheBitsOfPam() {
    List<ChannelFamily> bits = List.of(ChannelFamily.pam(4, 0), ChannelFamily.pam(4, 1));
    for (int[] mapping : new int[][] {{1, 1, 2, 2, 0}, {2, 1, 1, 2, 0}}) { // 0.496 and 0.516
      Protograph graph = Samples.ar4ja().withChannels(mapping);
      Code code = Code.lift(graph, 12_000, 1);
      Threshold threshold = DensityEvolution.of(graph).threshold(bits);
      assertFollows(DensityEvolution.of(graph), code, threshold.channel(), 8);
      Simulation simulation = Simulation.of(code).withMaxIterations(200).withFrames(16);
      assertEquals(
          threshold.value() > 0.506 ? 0 : 16,
          simulation.sweep(bits, 0.506).points().get(0).frameErrors());
    }
  }

  @Test
  @Thorough
  void wrongLlrsAPriorAndPuncturing() {
    DensityEvolution de = DensityEvolution.of(Protograph.of("3 3"));
    Code code = Code.sample(Ensemble.regular(3, 6), 60_000, 1);
    Channel wrong = Channel.z(0.18).decodedAs(Channel.bsc(0.083));
    assertFollows(de, code, wrong, 6);
    assertFollows(
        de, code, Channel.onOffKeying(0.2, 0.6).decodedAs(Channel.onOffKeying(0.45, 0.45)), 6);
    assertFollows(de, code, Channel.z(0.3).withPrior(0.3).punctured(0.1).shortened(0.1), 6);
    assertEquals(16, simulated(code, wrong, 100).frameErrors());
    assertEquals(0, simulated(code, wrong.matched(), 100).frameErrors());
    assertEquals(
        0, simulated(code, Channel.z(0.158).decodedAs(Channel.bsc(0.083)), 100).frameErrors());
  }
}
