package org.densevo.design;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final Design PAPER = Design.forRate(0.5).withMaxDegrees(12, 9);

  private static void assertReaches(double target, Design design, ChannelFamily family) {
    Optimum optimum = design.optimize(family);
    Ensemble found = optimum.ensemble();
    assertTrue(optimum.threshold().value() > target, optimum::toString);
    assertTrue(optimum.confirmation().converged());
    assertTrue(found.designRate() >= 0.5 - 1e-12);
    assertTrue(
        found.lambda().edgeFractions().lastKey() <= 12
            && found.rho().edgeFractions().lastKey() <= 9);
    assertEquals(found, Ensemble.of(found.lambda().toString(), found.rho().toString()));
  }

  @Test
  void beatsThePapersCodes() {
    assertReaches(0.27385, PAPER.withMaxIterations(100), ChannelFamily.basc(1e-5));
    assertReaches(0.2425, PAPER.withMaxIterations(100).withMaxLambda2(0), ChannelFamily.basc(1e-5));
    assertReaches(0.279310, PAPER, ChannelFamily.z());
    assertReaches(0.9580, PAPER, ChannelFamily.biAwgn());
  }

  @Test
  void matchesAScanWhenOneFractionIsFree() {
    // At rate 1/2 with check degree 6, λ₂/2 + λ₃/3 + λ₆/6 = 1/3 forces λ₆ = λ₂.
    double best = 0;
    for (double share = 0; share < 0.5; share += 0.002) {
      Ensemble ensemble =
          Ensemble.ofEdgeFractions(Map.of(2, share, 3, 1 - 2 * share, 6, share), Map.of(6, 1.0));
      best = Math.max(best, DensityEvolution.of(ensemble).threshold(ChannelFamily.bsc()).value());
    }
    Design design = Design.forRate(0.5).withDegrees(List.of(2, 3, 6), List.of(6));
    Optimum optimum = design.optimize(ChannelFamily.bsc());
    assertEquals(best, optimum.threshold().value(), 1e-4);
    assertEquals(optimum.ensemble(), design.optimize(ChannelFamily.bsc()).ensemble());
    assertEquals(
        0.1,
        design
            .withMaxLambda2(0.1)
            .optimize(ChannelFamily.bsc())
            .ensemble()
            .lambda()
            .edgeFraction(2),
        1e-6);
  }

  @Test
  void highestRateInvertsTheBestThreshold() {
    Channel channel =
        PAPER
            .withMaxDegrees(5, 9)
            .withMaxIterations(30)
            .optimize(ChannelFamily.z())
            .threshold()
            .channel();
    Optimum optimum =
        Design.forHighestRate().withMaxDegrees(5, 9).withMaxIterations(30).optimize(channel);
    assertEquals(0.5, optimum.ensemble().designRate(), 3e-4);
    assertTrue(
        DensityEvolution.of(optimum.ensemble()).withMaxIterations(30).run(channel).converged());
  }

  @Test
  void worksWhereTheStartDoesNotDecode() {
    assertTrue(
        PAPER.withMaxDegrees(6, 9).optimize(ChannelFamily.basc(0.24)).threshold().value() > 0);
  }

  @Test
  void aCleanChannelGetsTheHighestRateAllowed() {
    assertEquals(
        0.7,
        Design.forHighestRate()
            .withMaxDegrees(6, 10)
            .withMaxLambda2(0)
            .optimize(Channel.z(0.001))
            .ensemble()
            .designRate(),
        1e-9);
  }

  @Test
  void impossibleRequestsNameTheCause() {
    assertRefused(
        () -> Design.forRate(0.9).withMaxDegrees(12, 9).optimize(ChannelFamily.z()),
        "0.777778",
        "check degree 9");
    assertRefused(
        () -> PAPER.withMaxDegrees(2, 9).withMaxLambda2(0.5).optimize(ChannelFamily.z()), "λ₂");
    assertRefused(
        () -> PAPER.withMaxDegrees(4, 7).optimize(ChannelFamily.basc(0.4)), "no ensemble");
    assertRefused(() -> Design.forHighestRate().optimize(Channel.bsc(0.5)), "information rate");
    assertRefused(() -> PAPER.optimize(Channel.z(0.2)), "family");
  }
}
