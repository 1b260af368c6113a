package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.junit.jupiter.api.Test;

class StabilityTest {
  @Test
  void radiusSolvesItsEquation() {
    assertEquals(
        1 / (25 * 0.5), Stability.of(Ensemble.regular(3, 6), Channel.z(0.25)).radius(), 1e-14);
    // r (0.3 · 5ε + 0.7 · 25ε²) = ε, where the closed form is exact.
    Stability mixed = Stability.of(Ensemble.of("0.3x + 0.7x^2", "x^5"), Channel.bec(0.4));
    assertEquals(0.4 / 7, mixed.radius(), 1e-14);
    assertEquals(0.4 / 7, mixed.radiusLowerBound(), 1e-14);
    assertEquals(
        Double.POSITIVE_INFINITY, Stability.of(Ensemble.regular(2, 4), Channel.bec(0.3)).radius());
    assertEquals(0, Stability.of(Ensemble.regular(2, 4), Channel.bec(0.34)).radius());
    assertFalse(Stability.of(Ensemble.regular(2, 5), Channel.z(1.0 / 16)).isStable());
  }

  @Test
  void boundsHoldOnRandomProblems() {
    Random random = new Random(5);
    for (int trial = 0; trial < 50; trial++) {
      Ensemble ensemble = Samples.ensemble(random);
      ChannelFamily family = Samples.family(random);
      Channel channel = family.at(family.whereBhattacharyya(0.02 + 0.5 * random.nextDouble()));
      Stability stability = Stability.of(ensemble, channel);
      assertTrue(stability.radiusLowerBound() <= stability.radius());
      double[] run = DensityEvolution.of(ensemble).trace(channel, 12).cbp();
      double[] tight = stability.erasureBound(run[0], 12);
      double[] loose = stability.unionBound(run[0], 12);
      for (int l = 1; l <= 12; l++) {
        assertTrue(
            run[l] <= run[l - 1] + 1e-8
                && run[l] <= tight[l] * 1.000001
                && tight[l] <= loose[l] * 1.000001,
            stability::toString);
      }
      assertEquals(run[0] < Stability.innerBound(ensemble), run[0] < stability.radius());
    }
  }

  @Test
  void ratesShowNoFloor() {
    double[] slow = DensityEvolution.of(Paper.CODE_12A).trace(Channel.z(0.2), 200).cbp();
    assertEquals(
        Stability.of(Paper.CODE_12A, Channel.z(0.2)).contraction(), slow[200] / slow[199], 1e-7);
    double[] fast = DensityEvolution.of(Ensemble.regular(3, 6)).trace(Channel.z(0.1), 9).cbp();
    assertTrue(fast[9] < 1e-20);
    assertEquals(25 * Math.sqrt(0.1), fast[9] / fast[8] / fast[8], 1e-3);
  }

  @Test
  void stabilityCanBeTheLimit() {
    Threshold threshold =
        DensityEvolution.of(Ensemble.of("0.6x + 0.4x^3", "x^4")).threshold(ChannelFamily.z());
    assertEquals(1 / 2.4 / 2.4, threshold.value(), 1e-7);
    assertTrue(threshold.isStabilityLimited());
    assertFalse(
        DensityEvolution.of(Paper.CODE_12A).threshold(ChannelFamily.z()).isStabilityLimited());
  }

  @Test
  void marginsOnTheErasureChannelHaveAClosedForm() {
    FixedPoints curve =
        DensityEvolution.of(Ensemble.regular(3, 6)).fixedPoints(Channel.bec(0.4), 30);
    for (int i = 1; i < 30; i++) {
      double b = curve.cbp()[i];
      assertEquals(
          Math.min(2, b / 0.4 / Math.pow(1 - Math.pow(1 - b, 5), 2)), curve.margin()[i], 1e-8);
    }
  }
}
