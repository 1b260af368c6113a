package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One iteration of the (3,4) ensemble against the definition: every codeword of its tree of seven
 * bits, and every received word, decoded one by one.
 */
class SmallTreeTest {
  private static final double[][] LAW = {{0.7, 0.2, 0.1, 0}, {0.05, 0.25, 0.3, 0.4}};
  private static final Channel CHANNEL = Channel.discrete(LAW[0], LAW[1]);
  private static final DensityEvolution DE = DensityEvolution.of(Ensemble.regular(3, 4));

  private static double sumProduct(double a, double b) {
    double product = Math.tanh(a / 2) * Math.tanh(b / 2);
    return Math.log((1 + product) / (1 - product));
  }

  private static double rounded(double llr) {
    return Math.max(-7, Math.min(7, Math.rint(llr / 0.5))) * 0.5;
  }

  /** The root's message and its probability under each root bit. */
  private static List<Mass> enumerate(
      DoubleUnaryOperator round,
      DoubleBinaryOperator pair,
      DoubleUnaryOperator correct,
      boolean coset) {
    List<Mass> masses = new ArrayList<>();
    for (int word = 0; word < 128; word++) {
      int[] parities = {
        Integer.bitCount(word & 0b0001111) % 2, Integer.bitCount(word & 0b1110001) % 2
      };
      for (int received = 0;
          received < 1 << 14 && (coset || parities[0] + parities[1] == 0);
          received++) {
        double probability = coset ? 1.0 / 64 : 1.0 / 16;
        double[] llrs = new double[7];
        for (int i = 0; i < 7 && probability > 0; i++) {
          int y = received >> 2 * i & 3;
          probability *= LAW[word >> i & 1][y];
          llrs[i] = round.applyAsDouble(Math.log(LAW[0][y] / LAW[1][y]));
        }
        double sum = llrs[0];
        for (int check = 0; check < 2 && probability > 0; check++) {
          double two =
              round.applyAsDouble(pair.applyAsDouble(llrs[3 * check + 1], llrs[3 * check + 2]));
          double three = round.applyAsDouble(pair.applyAsDouble(two, llrs[3 * check + 3]));
          sum += (1 - 2 * parities[check]) * round.applyAsDouble(correct.applyAsDouble(three));
        }
        if (probability > 0) {
          masses.add(
              new Mass(
                  round.applyAsDouble(sum),
                  word % 2 == 0 ? probability : 0,
                  word % 2 == 1 ? probability : 0));
        }
      }
    }
    return masses;
  }

  private static void assertSameLevels(List<Mass> expected, DensityEvolution de) {
    DensityPair actual = de.withQuantizer(4, 3.5).trace(CHANNEL, 1).densities(1);
    DensityPair truth = DensityPair.of(expected);
    for (int level = -7; level <= 7; level++) {
      double at = level * 0.5;
      DoubleUnaryOperator indicator = m -> m == at ? 1 : 0;
      assertEquals(truth.mean(0, indicator), actual.mean(0, indicator), 1e-12);
      assertEquals(truth.mean(1, indicator), actual.mean(1, indicator), 1e-12);
    }
  }

  @Test
  void quantizedSumProduct() {
    assertSameLevels(
        enumerate(SmallTreeTest::rounded, SmallTreeTest::sumProduct, m -> m, false), DE);
  }

  @Test
  void quantizedMinSum() {
    DoubleBinaryOperator least = (a, b) -> Math.signum(a * b) * Math.min(Math.abs(a), Math.abs(b));
    assertSameLevels(
        enumerate(SmallTreeTest::rounded, least, m -> 0.75 * m, false),
        DE.withCheckRule(CheckRule.normalizedMinSum(0.75)));
    assertSameLevels(
        enumerate(
            SmallTreeTest::rounded,
            least,
            m -> Math.signum(m) * Math.max(0, Math.abs(m) - 0.5),
            false),
        DE.withCheckRule(CheckRule.offsetMinSum(0.5)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unquantized(boolean coset) {
    DensityPair truth = DensityPair.of(enumerate(m -> m, SmallTreeTest::sumProduct, m -> m, coset));
    Run run = (coset ? DE.coset() : DE).trace(CHANNEL, 1);
    assertEquals(truth.cbp(0), run.cbp()[1], 1e-7);
    assertEquals(truth.errorProbability(), run.errorProbability()[1], 2e-6);
  }
}
