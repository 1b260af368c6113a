package org.densevo.density.internal.quantized;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.densevo.density.internal.Node;
import org.junit.jupiter.api.Test;

/** The two ways to add messages, against the definition and against each other. */
class SumsTest {
  /** A bell or a peak with long tails, on every level or only on every few. */
  private static IntegerDensity drawn(Random random) {
    double[] probabilities = new double[1 + random.nextInt(400)];
    int middle = random.nextInt(probabilities.length);
    double width = Math.exp(4 * random.nextDouble());
    int power = 1 + random.nextInt(2);
    int spacing = 1 + random.nextInt(3);
    Arrays.setAll(
        probabilities,
        i ->
            (i - middle) % spacing == 0
                ? Math.exp(-Math.pow(Math.abs(i - middle) / width, power))
                : 0);
    double total = Arrays.stream(probabilities).sum();
    Arrays.setAll(probabilities, i -> probabilities[i] / total);
    return IntegerDensity.trimmed(random.nextInt(400) - 400, probabilities, probabilities.length);
  }

  private static double at(IntegerDensity density, int value) {
    return value < density.first() || value > density.last()
        ? 0
        : density.probabilities()[value - density.first()];
  }

  private static <S> IntegerDensity sum(
      Node<IntegerDensity, S> node, IntegerDensity a, IntegerDensity b, int times) {
    return node.leave(node.timesPower(node.enter(a), node.enter(b), times));
  }

  @Test
  void aDirectSumIsRightEvenInItsTails() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      IntegerDensity a = drawn(random);
      IntegerDensity b = drawn(random);
      IntegerDensity sum = sum(DirectSum.INSTANCE, a, b, 1);
      for (int value = a.first() + b.first(); value <= a.last() + b.last(); value++) {
        int total = value;
        double expected =
            IntStream.rangeClosed(a.first(), a.last())
                .mapToDouble(x -> at(a, x) * at(b, total - x))
                .sum();
        double cutOff = value < sum.first() ? 1e-18 : value > sum.last() ? 1e-14 : 0;
        assertEquals(expected, at(sum, value), 1e-13 * expected + cutOff);
      }
    }
  }

  @Test
  void aFourierSumNeitherWrapsAroundNorFillsEmptyLevels() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      IntegerDensity a = drawn(random);
      IntegerDensity b = drawn(random);
      int most = 1 + random.nextInt(30);
      int times = random.nextBoolean() ? most : random.nextInt(most);
      IntegerDensity direct = sum(DirectSum.INSTANCE, a, b, times);
      IntegerDensity fourier =
          sum(new FourierSum(List.of(List.of(a, b)), new int[] {1, most}), a, b, times);
      for (int value = Math.min(direct.first(), fourier.first());
          value <= Math.max(direct.last(), fourier.last());
          value++) {
        assertEquals(at(direct, value), at(fourier, value), 1e-13);
        boolean unreachable =
            value < direct.first() || (value < direct.last() && at(direct, value) == 0);
        assertTrue(!unreachable || at(fourier, value) == 0, "trial " + trial + ", level " + value);
      }
    }
  }

  @Test
  void sharingBetweenLevelsKeepsTheMeanAndTheVariance() {
    DensityBuilder builder = new DensityBuilder(100);
    double[] expected = new double[3];
    for (int k = -100; k <= 100; k++) {
      double position = 0.8 * k + 0.1;
      double probability = Math.exp(-Math.pow((k - 5) / 6.0, 2));
      builder.add(position, probability);
      Arrays.setAll(expected, n -> expected[n] + probability * Math.pow(position, n));
    }
    double[] density = builder.build();
    for (int n = 0; n < expected.length; n++) {
      int power = n;
      assertEquals(
          expected[n],
          IntStream.rangeClosed(0, 200)
              .mapToDouble(i -> density[i] * Math.pow(i - 100, power))
              .sum(),
          1e-6); // the far tails have too little to give
    }
    assertTrue(Arrays.stream(density).allMatch(it -> it >= 0));
  }
}
