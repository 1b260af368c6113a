package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.junit.jupiter.api.Test;

class MinSumTest {
  private static final DensityEvolution NORMALIZED =
      DensityEvolution.of(Ensemble.regular(3, 6)).withCheckRule(CheckRule.normalizedMinSum(0.8));

  /**
   * Chen and Fossorier give 1.20 dB for this decoder. Without an iteration limit the threshold is
   * below 1.18 dB, as a population of real-valued messages, which shares no code with the library,
   * confirms.
   */
  @Test
  @Thorough
  void normalizedMinSumDecodesBelowItsPublishedThreshold() {
    assertTrue(NORMALIZED.run(Channel.biAwgnEbN0(1.179, 0.5)).converged());
    assertFalse(NORMALIZED.run(Channel.biAwgnEbN0(1.17, 0.5)).converged());
    double sigma = Math.pow(10, -1.179 / 20);
    SplittableRandom random = new SplittableRandom(1);
    float[] toChecks = new float[400_000];
    float[] toBits = new float[toChecks.length];
    int errors = 1;
    for (int l = 0; l < 600 && errors > 0; l++) {
      errors = 0;
      for (int i = 0; i < toChecks.length; i++) {
        double llr = 2 * (1 + sigma * random.nextGaussian()) / (sigma * sigma);
        toChecks[i] =
            (float) llr
                + toBits[random.nextInt(toBits.length)]
                + toBits[random.nextInt(toBits.length)];
        errors += toChecks[i] < 0 ? 1 : 0;
      }
      for (int i = 0; i < toBits.length; i++) {
        float out = Float.MAX_VALUE;
        for (int k = 0; k < 5; k++) {
          float in = toChecks[random.nextInt(toChecks.length)];
          out = Math.signum(out * in) * Math.min(Math.abs(out), Math.abs(in));
        }
        toBits[i] = 0.8f * out;
      }
    }
    assertEquals(0, errors);
  }

  @Test
  void aSaturationFloorIsReportedAsSuch() {
    DensityEvolution narrow =
        DensityEvolution.of(Paper.CODE_12A)
            .withCheckRule(CheckRule.normalizedMinSum(0.8))
            .withQuantizer(5, 3);
    assertEquals(Stop.SATURATION_FLOOR, narrow.run(Channel.biAwgn(0.6)).stop());
    assertTrue(narrow.run(Channel.biAwgn(0.6)).converged());
    assertEquals(
        Threshold.Limit.SATURATION_FLOOR,
        narrow.withTargetErrorProbability(1e-3).threshold(ChannelFamily.biAwgn()).limit());
    assertFalse(narrow.withTargetErrorProbability(1e-4).run(Channel.biAwgn(0.6)).converged());
    assertTrue(narrow.withTargetErrorProbability(0.01).run(Channel.biAwgn(0.6)).converged());
    assertEquals(Stop.FIXED_POINT, narrow.run(Channel.biAwgn(1.1)).stop());
    assertTrue(narrow.toString().contains("success is the collapse of bit errors"));
  }

  @Test
  void badRulesAndGridsAreRefused() {
    assertRefused(() -> CheckRule.normalizedMinSum(1.25), "0.8");
    assertRefused(() -> NORMALIZED.withQuantizer(40, 15), "bits", "40");
    assertRefused(
        () ->
            DensityEvolution.of(Ensemble.regular(9000, 18_000))
                .withQuantizer(14, 15)
                .run(Channel.z(0.1)),
        "levels");
  }
}
