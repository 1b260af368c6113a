package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.internal.graph.Graphs;
import org.densevo.paper.Paper;
import org.junit.jupiter.api.Test;

/** Channels that erase, and make very few errors besides. */
class RareErrorsTest {
  @Test
  void theThresholdTendsToThatOfErasuresAlone() {
    for (Ensemble ensemble :
        List.of(
            Ensemble.regular(5, 100),
            Ensemble.regular(3, 6),
            Ensemble.regular(3, 1000),
            Paper.CODE_12A)) {
      DensityEvolution de = DensityEvolution.of(ensemble);
      double erasures = de.threshold(ChannelFamily.bec()).value();
      for (int exponent = 7; exponent <= 30; exponent++) {
        double flips = Math.pow(10, -exponent);
        ChannelFamily family =
            ChannelFamily.of(
                "ε", 0, 1, e -> Channel.mixture(e, Channel.bec(1), Channel.bsc(flips)));
        assertEquals(
            erasures,
            de.threshold(family).value(),
            20 * flips + 1e-6 * erasures,
            ensemble + " with " + flips);
      }
    }
  }

  @Test
  void aRunNextToTheThresholdEndsAsOnErasuresAlone() {
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(5, 100));
    for (double erased : new double[] {0.035015, 0.03504}) {
      assertEquals(
          de.run(Channel.bec(erased)).summary(),
          de.run(Channel.mixture(erased, Channel.bec(1), Channel.bsc(1e-12))).summary());
    }
  }

  @Test
  void theMarginsTellWhetherDecodingWorks() {
    Random random = new Random(1);
    for (int trial = 0; trial < Effort.trials(15, 200); trial++) {
      Protograph graph =
          trial == 0 ? Protograph.of("3 3 2 0; 3 0 3 0; 1 1 1 3") : Samples.protograph(random);
      DensityEvolution de = DensityEvolution.of(graph);
      Channel flips = Channel.bsc(random.nextBoolean() ? 0.1 : 0.001);
      Channel channel =
          Channel.mixture(
              Math.pow(10, -2 - random.nextInt(4)),
              flips,
              Channel.bec((1 - graph.designRate()) * (0.7 + 0.3 * random.nextDouble())));
      double least = Arrays.stream(de.fixedPoints(channel, 96).margin()).min().orElseThrow();
      boolean hasThreshold = Graphs.of(graph).erasures().canCorrectAll(false);
      assertTrue(
          least >= 0 && (least < 1.01 || de.run(channel).converged() == hasThreshold),
          graph + " on " + channel);
    }
  }

  @Test
  void theMarginsOfOneGraphExistOnEveryChannel() {
    DensityEvolution de = DensityEvolution.of(Protograph.of("3 3 2 0; 3 0 3 0; 1 1 1 3"));
    for (int percent = 46; percent <= 58; percent += 2) {
      Channel erasures = Channel.bec(percent / 100.0);
      assertEquals(
          Arrays.stream(de.fixedPoints(erasures, 50).margin()).min().orElseThrow(),
          Arrays.stream(
                  de.fixedPoints(Channel.mixture(0.001, Channel.bsc(0.1), erasures), 50).margin())
              .min()
              .orElseThrow(),
          5e-3);
    }
  }
}
