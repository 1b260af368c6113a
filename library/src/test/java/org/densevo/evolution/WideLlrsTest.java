package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.simulation.Simulation;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/**
 * Decoders without a quantizer whose messages are not true LLRs, on channels whose LLRs spread
 * widely.
 */
class WideLlrsTest {
  private static final ChannelFamily FADING = ChannelFamily.rayleigh();

  private static DensityEvolution regular(int bits, int checks) {
    return DensityEvolution.of(Ensemble.regular(bits, checks));
  }

  private static ChannelFamily bySigma(DoubleFunction<Channel> member) {
    return ChannelFamily.of("σ", 0.1, 2, member);
  }

  @Test
  void minSumOnFadingHasTheThresholdOfAFineQuantizer() {
    assertEquals(
        0.2084, regular(4, 40).withCheckRule(CheckRule.minSum()).threshold(FADING).value(), 1e-4);
    assertEquals(
        0.158,
        regular(4, 80).withCheckRule(CheckRule.normalizedMinSum(0.75)).threshold(FADING).value(),
        1e-4);
  }

  @Test
  @Thorough
  void aSlightlyWrongNoiseLevelCostsNothing() {
    ChannelFamily told = bySigma(s -> Channel.rayleigh(s).decodedAs(Channel.rayleigh(1.001 * s)));
    assertEquals(
        regular(4, 80).threshold(FADING).value(), regular(4, 80).threshold(told).value(), 4e-5);
  }

  /** The value is from a separate evolution with steps of 0.02. */
  @Test
  @Thorough
  void doubledLlrsAreResolvedAsFinelyAsTrueOnes() {
    ChannelFamily doubled =
        bySigma(s -> Channel.biAwgn(s).decodedAs(Channel.biAwgn(s / Math.sqrt(2))));
    assertEquals(0.8465, regular(3, 6).threshold(doubled).value(), 2e-4);
  }

  /** The density of a + noise, where a is Rayleigh distributed with E[a²] = 1. */
  private static double faded(double y, double sigma) {
    double a = 1 + 1 / (2 * sigma * sigma);
    double mean = y / (2 * sigma * sigma * a);
    double inner =
        Math.exp(-a * mean * mean) / a
            + mean * Math.sqrt(Math.PI / a) * Erf.erfc(-mean * Math.sqrt(a));
    return Math.max(0, inner)
        * Math.exp(a * mean * mean - y * y / (2 * sigma * sigma))
        / sigma
        / Math.sqrt(2 * Math.PI);
  }

  /** A separate evolution gives 0.3372, and Yazdani and Ardakani (2009) print 0.3369. */
  @Test
  @Thorough
  void aLinearLlrServesWhereTheFadingIsUnknown() {
    ChannelFamily unknown =
        ChannelFamily.of(
            "σ",
            0.2,
            0.6,
            s ->
                Channel.continuous(y -> faded(y, s), y -> faded(-y, s), -9, 9)
                    .decodedAs(Channel.biAwgn(s * Math.sqrt(2 / 1.772))));
    assertEquals(0.3372, regular(4, 16).threshold(unknown).value(), 4e-4);
  }

  /** Cauchy noise has no variance, so the typical size of a linear LLR says nothing. */
  @Test
  @Thorough
  void heavyTailsLeaveTheGridFineWhereErrorsAreDecided() {
    DoubleUnaryOperator noise = x -> 0.1 / (Math.PI * (0.01 + x * x));
    Channel channel =
        Channel.continuous(
                y -> noise.applyAsDouble(y - 1),
                y -> noise.applyAsDouble(y + 1),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY)
            .decodedAs(Channel.biAwgn(1));
    CheckRule rule = CheckRule.normalizedMinSum(0.8);
    double counted =
        Simulation.of(Code.sample(Ensemble.regular(3, 6), 100_000, 1))
            .withCheckRule(rule)
            .withMessageErrors(3)
            .withMaxIterations(3)
            .withFrames(16)
            .run(channel)
            .messageErrorEstimates()
            .get(3)
            .value();
    assertEquals(
        1,
        regular(3, 6).withCheckRule(rule).trace(channel, 3).errorProbability()[3] / counted,
        0.03);
  }

  @Test
  void minSumDoesNotCareHowItsLlrsAreScaled() {
    DensityEvolution de = regular(3, 6).withCheckRule(CheckRule.minSum());
    for (double assumed : new double[] {0.1, 20}) {
      assertEquals(
          0.8222,
          de.threshold(bySigma(s -> Channel.biAwgn(s).decodedAs(Channel.biAwgn(assumed)))).value(),
          2e-4);
    }
    ChannelFamily timid =
        ChannelFamily.of("p", 0.001, 0.2, p -> Channel.bsc(p).decodedAs(Channel.bsc(0.499)));
    assertEquals(0.03904, de.threshold(timid).value(), 1e-5);
  }

  /** Here much of the probability passes the top level on its way to certainty. */
  @Test
  void anAlmostMatchedRunFollowsTheExactOneToItsEnd() {
    DensityEvolution de = DensityEvolution.of(Ensemble.of("0.15x + 0.5x^2 + 0.35x^7", "x^5"));
    DoubleFunction<Channel> mixed =
        s -> Channel.mixture(0.3, Channel.biAwgn(s), Channel.biAwgn(s / 3));
    double[] exact = de.trace(mixed.apply(1.8), 12).errorProbability();
    double[] almost =
        de.trace(mixed.apply(1.8).decodedAs(mixed.apply(1.8001)), 12).errorProbability();
    IntStream.range(0, exact.length)
        .forEach(l -> assertEquals(exact[l], almost[l], 0.02 * exact[l] + 1e-11));
  }
}
