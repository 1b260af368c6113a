package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Sampling;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.ensemble.Ensemble;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain min-sum on a channel with one LLR, where the least round-off would change the outcome. */
class RoundOffTest {
  private static final Simulation LONG_CODE =
      Simulation.of(Code.sample(Ensemble.regular(3, 6), 30_000, 1, Sampling.NO_PARALLEL_EDGES))
          .withCheckRule(CheckRule.minSum())
          .withMaxIterations(100)
          .withFrames(16);

  private static DensityEvolution minSum(int bits, int checks) {
    return DensityEvolution.of(Ensemble.regular(bits, checks)).withCheckRule(CheckRule.minSum());
  }

  private static Map<Integer, Double> joined(
      Map<Integer, Double> a, Map<Integer, Double> b, IntBinaryOperator node) {
    Map<Integer, Double> out = new TreeMap<>();
    a.forEach((x, p) -> b.forEach((y, q) -> out.merge(node.applyAsInt(x, y), p * q, Double::sum)));
    out.values().removeIf(p -> p < 1e-40);
    double total = out.values().stream().mapToDouble(p -> p).sum();
    out.replaceAll((m, p) -> p / total);
    return out;
  }

  /** The error probabilities of min-sum on the BSC, on whole multiples of its LLR. */
  private static double[] inIntegers(int bits, int checks, double p, int iterations) {
    Map<Integer, Double> channel = Map.of(1, 1 - p, -1, p);
    Map<Integer, Double> message = channel;
    double[] errors = new double[iterations + 1];
    for (int l = 0; l <= iterations; l++) {
      for (Map.Entry<Integer, Double> level : message.entrySet()) {
        errors[l] += level.getValue() * (1 - Integer.signum(level.getKey())) / 2;
      }
      Map<Integer, Double> fromCheck = message;
      for (int k = 2; k < checks; k++) {
        fromCheck =
            joined(
                fromCheck,
                message,
                (x, y) -> Integer.signum(x * y) * Math.min(Math.abs(x), Math.abs(y)));
      }
      message = channel;
      for (int k = 1; k < bits; k++) {
        message = joined(message, fromCheck, (x, y) -> Math.min(201, x + y));
      }
    }
    return errors;
  }

  @ParameterizedTest
  @CsvSource({"3, 6, 0.055", "3, 6, 0.03905", "4, 8, 0.06", "3, 100, 0.0008"})
  void followsAnEvolutionInIntegers(int bits, int checks, double p) {
    assertArrayEquals(
        inIntegers(bits, checks, p, 60),
        minSum(bits, checks).trace(Channel.bsc(p), 60).errorProbability(),
        1e-9);
  }

  @Test
  void theThresholdIsThatOfIntegers() {
    assertTrue(inIntegers(3, 6, 0.03903, 400)[400] < 1e-9);
    assertTrue(inIntegers(3, 6, 0.03905, 400)[400] > 0.01);
    for (DensityEvolution de : List.of(minSum(3, 6), minSum(3, 6).withQuantizer(5, 15))) {
      assertEquals(0.03904, de.threshold(ChannelFamily.bsc()).value(), 1e-5);
      assertFalse(de.run(Channel.bsc(0.055)).converged());
    }
  }

  @Test
  void levelsThatNoMessageCanReachStayEmpty() {
    for (Channel channel : List.of(Channel.bsc(0.055), Channel.z(0.2))) {
      double unit = channel.densities().atoms().get(1).llr();
      DensityPair late = minSum(3, 6).trace(channel, 80).densities(80);
      assertTrue(
          late.atoms().stream()
              .filter(mass -> Double.isFinite(mass.llr()))
              .allMatch(mass -> Math.round(mass.llr() / unit) % 2 != 0));
    }
  }

  @Test
  @Thorough
  void theSimulationHasOneWaterfall() {
    double[] failed =
        Arrays.stream(new double[] {0.033, 0.045, 0.055, 0.06})
            .map(p -> LONG_CODE.run(Channel.bsc(p)).frameErrorRate())
            .toArray();
    assertArrayEquals(new double[] {0, 1, 1, 1}, failed);
    double threshold = minSum(3, 6).threshold(ChannelFamily.z()).value();
    assertEquals(0, LONG_CODE.run(Channel.z(0.9 * threshold)).frameErrors());
    assertEquals(16, LONG_CODE.run(Channel.z(1.2 * threshold)).frameErrors());
  }

  /** Here the top level is no odd multiple of the channel's, but hardly a message gets there. */
  @Test
  void messagesTooRareForAnyCodeDoNotFreeARun() {
    Channel channel = Channel.bsc(0.0635);
    assertEquals(16, LONG_CODE.withQuantizer(6, 10).run(channel).frameErrors());
    assertFalse(minSum(3, 6).withQuantizer(6, 10).run(channel).converged());
  }

  @Test
  void onlyARunThatStandsStillIsAFixedPoint() {
    int oscillations = 0;
    for (int checks : new int[] {8, 32, 100}) {
      for (int k = 1; k <= 12; k++) {
        DensityEvolution de = minSum(4, checks).withQuantizer(5, 15);
        Channel channel = Channel.bsc(0.04 * k / checks);
        Run run = de.run(channel);
        int last = run.iterations();
        double[] errors = de.trace(channel, last + 100).errorProbability();
        double swing =
            IntStream.range(last, errors.length)
                .mapToDouble(l -> Math.abs(errors[l] - errors[last]))
                .max()
                .orElseThrow();
        assertEquals(
            run.stop() == Stop.OSCILLATION, swing > 1e-3 * errors[last] + 1e-12, run::toString);
        oscillations += run.stop() == Stop.OSCILLATION ? 1 : 0;
      }
    }
    assertTrue(oscillations > 0);
  }

  /** Through bits of degree 2, heavy atoms wander past the end of the fine grid. */
  @Test
  void theFineGridKeepsItsWeightWhenAtomsLeaveIt() {
    Run run =
        DensityEvolution.of(Ensemble.of("0.5x + 0.5x^2", "x^5"))
            .trace(Channel.z(0.144), 40, Channel.bec(1e-6));
    assertEquals(1, run.densities(40).bhattacharyya() / run.cbp()[40], 0.02);
  }
}
