package org.densevo.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.MessageRule;
import org.densevo.density.Quantizer;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One iteration of a random rule on the (3,4) ensemble against the definition: every codeword of
 * its tree of seven bits, and every received word, decoded one by one.
 */
class MessageRuleTreeTest {
  private static final double[][] LAW = {{0.7, 0.2, 0.1, 0}, {0.05, 0.25, 0.3, 0.4}};
  private static final Channel CHANNEL = Channel.discrete(LAW[0], LAW[1]);
  private static final DensityEvolution DE = DensityEvolution.of(Ensemble.regular(3, 4));

  /** What a bit sends, given its channel's output and some labels. */
  private interface Bit {
    int send(int output, int[] labels);
  }

  private static double llr(int output) {
    return Math.log(LAW[0][output] / LAW[1][output]);
  }

  private static int minSum(int[] labels) {
    int sign = Arrays.stream(labels).map(Integer::signum).reduce(1, (a, b) -> a * b);
    return sign * Arrays.stream(labels).map(Math::abs).min().orElseThrow();
  }

  /** The probability of each label from the root, given each value of its bit. */
  private static Map<Integer, double[]> enumerate(Bit bit, ToIntFunction<int[]> check) {
    int[] first = IntStream.range(0, 4).map(y -> bit.send(y, new int[0])).toArray();
    IntUnaryOperator fromCheck =
        three ->
            check.applyAsInt(
                IntStream.range(0, 3).map(i -> first[three >> 2 * i & 3]).sorted().toArray());
    Map<Integer, double[]> probabilities = new HashMap<>();
    for (int received = 0; received < 1 << 14; received++) {
      int[] labels = {fromCheck.applyAsInt(received >> 2), fromCheck.applyAsInt(received >> 8)};
      Arrays.sort(labels);
      double[] given =
          probabilities.computeIfAbsent(bit.send(received & 3, labels), it -> new double[2]);
      for (int word = 0; word < 128; word++) {
        if (Integer.bitCount(word & 0b0001111) % 2 + Integer.bitCount(word & 0b1110001) % 2 == 0) {
          double probability = 1.0 / 16;
          for (int i = 0; i < 7; i++) {
            probability *= LAW[word >> i & 1][received >> 2 * i & 3];
          }
          given[word & 1] += probability;
        }
      }
    }
    return probabilities;
  }

  private static void assertSame(Map<Integer, double[]> expected, DensityEvolution de) {
    DensityPair actual = de.trace(CHANNEL, 1).densities(1);
    expected.forEach(
        (label, given) -> {
          assertEquals(given[0], actual.mean(0, m -> m == label ? 1 : 0), 1e-12);
          assertEquals(given[1], actual.mean(1, m -> m == label ? 1 : 0), 1e-12);
        });
  }

  /** The tables have no symmetry at all. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7})
  void randomLambdas(int count) {
    Random random = new Random(count);
    int[] labels = MessageRule.bestCuts(count).labels();
    Map<Object, Integer> table = new HashMap<>();
    MessageRule.Check check =
        in -> table.computeIfAbsent(Arrays.toString(in), it -> labels[random.nextInt(count)]);
    MessageRule.Bit bit =
        (received, in) ->
            in.length == 0 && received == 15
                ? labels[count - 1]
                : table.computeIfAbsent(
                    List.of(received, Arrays.toString(in)), it -> labels[random.nextInt(count)]);
    Quantizer quantizer = new Quantizer(5, 3);
    Bit onOutputs = (output, in) -> bit.send(quantizer.level(llr(output)), in);
    DensityEvolution de = DE.withChannelQuantizer(5, 3);
    assertSame(
        enumerate(onOutputs, check::send), de.withMessages(MessageRule.of(count, bit, check)));
    assertSame(
        enumerate(onOutputs, MessageRuleTreeTest::minSum),
        de.withMessages(MessageRule.of(count, bit)));
  }

  /** With 40 labels the sums are counted in cells, and with fewer they are listed. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6, 40})
  void randomWeightsAndCuts(int count) {
    Random random = new Random(count);
    double[] cuts =
        random
            .ints(-300, 300)
            .distinct()
            .limit(count - 1)
            .sorted()
            .mapToDouble(it -> it / 100.0)
            .toArray();
    double[] weights = random.ints(count, -200, 200).mapToDouble(it -> it / 100.0).toArray();
    MessageRule rule = MessageRule.cutAt(cuts).withWeights(weights);
    int[] labels = rule.labels();
    Bit bit =
        (output, in) -> {
          double sum =
              llr(output)
                  + Arrays.stream(in)
                      .mapToDouble(it -> weights[Arrays.binarySearch(labels, it)])
                      .sum();
          return labels[(int) Arrays.stream(cuts).filter(cut -> cut < sum).count()];
        };
    assertSame(enumerate(bit, MessageRuleTreeTest::minSum), DE.withMessages(rule));
  }
}
