package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Sampling;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.paper.Paper;
import org.densevo.simulation.EnsembleErrorRates;
import org.densevo.simulation.Estimate;
import org.densevo.simulation.Simulation;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class BlockErrorFloorTest {
  /** μ = 3, and it decodes right up to its stability limit. */
  private static final Ensemble TWOS = Ensemble.regular(2, 4);

  private static final Ensemble WITH_REPEATS = Ensemble.of("0.7x + 0.3x^3", "0.45x + 0.55x^7");

  /** The floor of (2,4) from the series itself, given the probability that k LLRs fail. */
  private static double series(int first, int last, IntToDoubleFunction fails) {
    return -Math.expm1(
        -IntStream.rangeClosed(first, last)
            .mapToDouble(k -> Math.pow(3, k) * fails.applyAsDouble(k) / (2 * k))
            .sum());
  }

  private static void assertFloor(double expected, Channel channel, int girth, double relative) {
    assertEquals(
        expected,
        Stability.of(TWOS, channel).blockErrorFloor(girth),
        relative * expected,
        "" + channel);
  }

  private static double atLeastHalf(int k, double p) {
    BinomialDistribution flips = new BinomialDistribution(k, p);
    return IntStream.rangeClosed((k + 1) / 2, k).mapToDouble(flips::probability).sum();
  }

  @Test
  void theErasureChannelHasAClosedForm() {
    for (double erased : new double[] {1e-9, 0.1, 0.3, 0.333}) {
      assertFloor(-Math.expm1(Math.log1p(-3 * erased) / 2), Channel.bec(erased), 2, 1e-9);
    }
  }

  @Test
  void tiesLoseTheBlockOnChannelsWithTwoOutputs() {
    for (int first = 1; first <= 3; first++) {
      assertFloor(
          series(first, 500, k -> atLeastHalf(k, 0.025)), Channel.bsc(0.025), 2 * first, 1e-6);
    }
    assertFloor(series(1, 20, k -> atLeastHalf(k, 1e-12)), Channel.bsc(1e-12), 2, 1e-4);
    // On Z, no 1 may get through, and at least half of the bits must be ones that were flipped.
    assertFloor(
        series(1, 500, k -> Math.pow(1.1 / 2, k) * atLeastHalf(k, 0.1 / 1.1)),
        Channel.z(0.1),
        2,
        1e-6);
  }

  @Test
  void gaussianNoiseGivesTailsOfTheNormalDistribution() {
    for (double sigma : new double[] {0.3, 0.5, 0.66}) {
      assertFloor(
          series(1, 500, k -> Erf.erfc(Math.sqrt(k / 2.0) / sigma) / 2),
          Channel.biAwgn(sigma),
          2,
          1e-4);
    }
  }

  @Test
  void tiesAmongDifferentOutputsAreFoundByDirectConvolution() {
    // The LLRs ln 4 and ln 2 make the tie 2 ln 2 − ln 4, and an erasure is one by itself.
    Channel channel =
        Channel.discrete(
            new double[] {0.93, 0.04, 0.01, 0.01, 0.01, 0},
            new double[] {0, 0.01, 0.005, 0.01, 0.04, 0.935});
    List<Mass> signed =
        channel.densities().symmetrized().atoms().stream()
            .filter(it -> Double.isFinite(it.llr()))
            .toList();
    double[] fails = new double[21];
    List<Mass> sums = List.of(new Mass(0, 1, 0));
    for (int k = 1; k <= 20; k++) {
      sums =
          DensityPair.of(
                  sums.stream()
                      .flatMap(
                          sum ->
                              signed.stream()
                                  .map(
                                      it ->
                                          new Mass(
                                              sum.llr() + it.llr(), sum.given0() * it.given0(), 0)))
                      .toList())
              .atoms();
      fails[k] = sums.stream().filter(it -> it.llr() < 1e-9).mapToDouble(Mass::given0).sum();
    }
    assertFloor(series(1, 20, k -> fails[k]), channel, 2, 1e-6);
  }

  @Test
  void checksOfDegreeTwoMakeTheirBitsEqual() {
    // Each check on a cycle has degree 2, or joins independent bits. On Z, a cycle with j ones
    // fails with the probability ε^j if j is at least half of its length.
    double flipped = 0.002;
    double[] weights = {0.7 * 0.45, 0.7 * 0.55 * 7};
    double mean = 0;
    for (int k = 1; k <= 9; k++) {
      for (int bits = 0; bits < 1 << k; bits++) {
        int changes = bits ^ (bits >> 1 | (bits & 1) << k - 1);
        for (int others = 0; others < 1 << k; others++) {
          int free = Integer.bitCount(others);
          if ((changes & ~others) == 0 && 2 * Integer.bitCount(bits) >= k) {
            mean +=
                Math.pow(weights[0], k - free)
                    * Math.pow(weights[1], free)
                    * Math.pow(0.5, Math.max(1, free))
                    * Math.pow(flipped, Integer.bitCount(bits))
                    / (2 * k);
          }
        }
      }
    }
    assertEquals(
        -Math.expm1(-mean), Stability.of(WITH_REPEATS, Channel.z(flipped)).blockErrorFloor(), 1e-8);
  }

  @Test
  void itIsZeroWithoutDegreeTwoAndOnePastTheThreshold() {
    assertEquals(0, Stability.of(Paper.CODE_12C, Channel.z(0.2)).blockErrorFloor());
    assertEquals(0, Stability.of(Paper.CODE_12A, Channel.z(0)).blockErrorFloor());
    assertEquals(1, Stability.of(Paper.CODE_12C, Channel.z(0.25)).blockErrorFloor());
    assertEquals(1, Stability.of(Paper.CODE_12A, Channel.z(0.3)).blockErrorFloor()); // yet stable
    assertEquals(1, Stability.of(TWOS, Channel.z(0.12)).blockErrorFloor());
    assertEquals(
        1, Stability.of(Ensemble.of("0.1 + 0.9x^2", "x^5"), Channel.z(0.01)).blockErrorFloor());
  }

  @Test
  void otherGraphsAndOddGirthsAreRefused() {
    Channel channel = Channel.z(0.1);
    assertRefused(
        () -> Stability.of(Protograph.of("2 2"), channel).blockErrorFloor(), "an Ensemble");
    assertRefused(() -> Stability.of(TWOS, channel).blockErrorFloor(3), "girth", "even");
  }

  private static void assertSimulated(
      Ensemble ensemble, Channel channel, Sampling sampling, int girth) {
    Estimate simulated =
        EnsembleErrorRates.of(
                seed ->
                    Simulation.of(Code.sample(ensemble, 2000, seed, sampling))
                        .withMaxIterations(100)
                        .withFrames(32),
                channel,
                300)
            .frameErrorEstimate();
    assertEquals(
        Stability.of(ensemble, channel).blockErrorFloor(girth),
        simulated.value(),
        0.8 * (simulated.upper() - simulated.lower()), // about three standard errors
        ensemble + " on " + channel);
  }

  @Test
  @Thorough
  void randomCodesShowItWhereFeaturesMeet() {
    assertEquals(0.180, Stability.of(Paper.CODE_12A, Channel.z(0.2)).blockErrorFloor(), 5e-4);
    assertSimulated(Paper.CODE_12A, Channel.z(0.1).punctured(0.1), Sampling.SOCKETS, 2);
    assertSimulated(Paper.CODE_12A, Channel.z(0.2).withPrior(0.3), Sampling.NO_PARALLEL_EDGES, 4);
    assertSimulated(Paper.CODE_12B, Channel.poisson(0.5, 3.5), Sampling.NO_FOUR_CYCLES, 6);
    assertSimulated(WITH_REPEATS, Channel.z(0.04), Sampling.SOCKETS, 2);
  }
}
