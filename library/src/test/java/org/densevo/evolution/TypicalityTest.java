package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;

class TypicalityTest {
  private static final List<Channel> CHANNELS =
      List.of(
          Channel.z(0.3).punctured(0.1),
          Channel.poisson(0.5, 3),
          Channel.onOffKeying(0.15, 0.75),
          Channel.mixture(0.5, Channel.bec(0.3), Channel.onOffKeying(0.3, 0.6)));

  private static double signDifference(DensityPair output) {
    return Typicality.characteristic(output, 0, 1, 0)
        .subtract(Typicality.characteristic(output, 1, 1, 0))
        .getReal();
  }

  @Test
  void checkOutputsDifferAsTheAppendixSays() {
    for (int inputs = 2; inputs < 12; inputs++) {
      DensityPair q = Typicality.checkOutput(Channel.basc(0.02, 0.3), inputs);
      assertEquals(2 * Math.pow(0.28, inputs), signDifference(q), 1e-12);
      assertEquals(inputs + 1, q.points().size());
    }
  }

  @Test
  void theSignsOfTinyLlrsAreKept() {
    for (Channel channel : CHANNELS) {
      double c = channel.densities().errorProbability(1) - channel.densities().errorProbability(0);
      assertEquals(
          2 * Math.pow(c, 6),
          signDifference(Typicality.checkOutput(channel, 6)),
          1e-11,
          "" + channel);
    }
    assertEquals(
        2 * Math.pow(0.59, 32),
        signDifference(Typicality.checkOutput(Channel.basc(0.01, 0.6), 32)),
        1e-14);
  }

  @Test
  void theirMagnitudesAreKeptToo() {
    // γ₂ adds at a check, so its mean does.
    Channel channel = Channel.poisson(0.5, 3);
    DensityPair output = Typicality.checkOutput(channel, 32);
    assertEquals(
        0,
        Typicality.limit(output, 1 / 32.0)
            .subtract(Typicality.limit(channel.densities(), 1))
            .norm(),
        1e-4);
  }

  @Test
  void theOutputIsThatOfDensityEvolution() {
    for (Channel channel : CHANNELS) {
      DensityPair output = Typicality.checkOutput(channel, 3);
      DensityPair evolved =
          DensityEvolution.of(Ensemble.regular(2, 4)).trace(channel, 1).checkDensities(1);
      assertEquals(1, output.points().stream().mapToDouble(Mass::given1).sum(), 1e-9);
      assertEquals(evolved.errorProbability(), output.errorProbability(), 2e-5, "" + channel);
      assertEquals(evolved.cbp(0), output.cbp(1), 2e-5, "" + channel);
    }
  }
}
