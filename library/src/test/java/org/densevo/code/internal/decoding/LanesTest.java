package org.densevo.code.internal.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LanesTest {
  private static final int LENGTH = 300;

  static Stream<Arguments> decoders() {
    List<CheckRule> rules =
        List.of(
            CheckRule.sumProduct(),
            CheckRule.minSum(),
            CheckRule.normalizedMinSum(0.75),
            CheckRule.offsetMinSum(0.5),
            CheckRule.offsetMinSum(0.75)); // one and a half steps of 5 bits: ties round both ways
    List<Quantizer> quantizers =
        Arrays.asList(
            null,
            new Quantizer(2, 2),
            new Quantizer(5, 7.5),
            new Quantizer(6, 8),
            new Quantizer(7, 16),
            new Quantizer(14, 20));
    return rules.stream()
        .flatMap(
            rule ->
                quantizers.stream()
                    .flatMap(
                        quantizer ->
                            Stream.of(false, true)
                                .flatMap(
                                    layered ->
                                        maxDegrees(rule, quantizer)
                                            .map(
                                                degree ->
                                                    Arguments.of(
                                                        rule, quantizer, layered, degree)))));
  }

  /** Bits of high degree have lanes of their own under min-sum with up to 6 bits. */
  private static Stream<Integer> maxDegrees(CheckRule rule, Quantizer quantizer) {
    boolean narrow = quantizer != null && quantizer.bits() <= 6 && !rule.isSumProduct();
    return narrow && quantizer.bits() == 5
        ? Stream.of(7, 40)
        : Stream.of(narrow || quantizer == null ? 40 : 7);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0, RatioLanes",
    "true, 5, PagedLanes",
    "false, 0, MinSumLanes",
    "false, 5, ByteLanes",
    "false, 6, HighDegreeLanes",
    "false, 7, ShortLanes",
    "false, 14, MinSumLanes"
  })
  void theNarrowestExactLanesAreChosen(boolean sumProduct, int bits, String expected) {
    CheckRule rule = sumProduct ? CheckRule.sumProduct() : CheckRule.minSum();
    LlrPlan plan =
        new LlrPlan(
            matrix(new Random(21), 7),
            new DecoderSettings(rule, bits == 0 ? null : new Quantizer(bits, 8)),
            false);
    assertEquals(expected, plan.newLanes().getClass().getSimpleName());
  }

  /** Bits and checks of degree 0 upwards, in no order. Few bits have a degree above 7. */
  private static SparseMatrix matrix(Random random, int maxDegree) {
    int checks = 160;
    int[][] dense = new int[checks][LENGTH];
    for (int bit = 0; bit < LENGTH; bit++) {
      int column = bit;
      int degree = random.nextBoolean() ? 3 : random.nextInt(bit % 8 == 0 ? maxDegree + 1 : 8);
      random.ints(4, checks).distinct().limit(degree).forEach(check -> dense[check][column] = 1);
    }
    for (int check = 1; check < 4; check++) {
      Arrays.fill(dense[check], 10 * check, 11 * check, 1);
    }
    return SparseMatrix.ofDense(dense);
  }

  /** Noisy zeros with some erased and some certain. */
  private static float[] frame(LlrPlan plan, Random random) {
    double sigma = 0.4 + 0.6 * random.nextDouble();
    float[] frame = new float[LENGTH];
    for (int bit = 0; bit < LENGTH; bit++) {
      double llr = 2 * (1 + sigma * random.nextGaussian()) / (sigma * sigma);
      int kind = random.nextInt(20);
      frame[bit] = plan.message(kind == 0 ? 0 : kind == 1 ? Double.POSITIVE_INFINITY : llr);
    }
    return frame;
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void everyKindOfLanesGivesWhatOneFrameDoes(
      CheckRule rule, Quantizer quantizer, boolean layered, int maxDegree) {
    Random random = new Random(21);
    SparseMatrix matrix = matrix(random, maxDegree);
    LlrPlan plan = new LlrPlan(matrix, new DecoderSettings(rule, quantizer), layered);
    int codewords = 0;
    for (Lanes lanes : List.of(plan.newLanes(), plan.plainLanes())) {
      Lanes[] alone = new Lanes[lanes.width()];
      Arrays.setAll(alone, lane -> new OneFrame(plan.wiring(), plan.arithmetic(), layered));
      for (int step = 0; step < 16 + 200 / alone.length; step++) {
        for (int lane = 0; lane < alone.length; lane++) {
          int event = step == 0 ? 0 : random.nextInt(30);
          if (event < 2) {
            float[] frame = frame(plan, random);
            lanes.load(lane, frame);
            alone[lane].load(0, frame);
          } else if (event == 2 && !layered) {
            float[] frame = frame(plan, random);
            lanes.observe(lane, frame);
            alone[lane].observe(0, frame);
          }
          if (lanes.iterations(lane) >= 0) {
            codewords += assertSame(matrix, alone[lane], lanes, lane) ? 1 : 0;
          }
          alone[lane].iterate();
        }
        lanes.iterate();
      }
    }
    assertTrue(codewords > 0);
  }

  /**
   * The messages themselves agree, also where ratios or totals pass their limits in both
   * directions.
   */
  @ParameterizedTest
  @CsvSource({"0, false, 0", "0, true, 0", "4, true, 0", "5, true, 0", "5, true, 8", "6, true, 0"})
  void messagesAgreeToTheLastBit(int bits, boolean layered, int channelBits) {
    Random random = new Random(22);
    DecoderSettings nodes =
        bits == 0
            ? DecoderSettings.EXACT
            : new DecoderSettings(CheckRule.minSum(), new Quantizer(bits, 7.5));
    LlrPlan plan =
        new LlrPlan(
            matrix(random, 40),
            channelBits == 0 ? nodes : nodes.withChannelQuantizer(channelBits, 63.5),
            layered);
    Lanes lanes = plan.newLanes();
    for (double amplitude : new double[] {0.5, 3, 60, 0.5}) {
      Lanes[] alone = new Lanes[lanes.width()];
      for (int lane = 0; lane < alone.length; lane++) {
        float[] frame = new float[LENGTH];
        double mean = random.nextGaussian();
        IntStream.range(0, LENGTH)
            .forEach(bit -> frame[bit] = plan.message(amplitude * (mean + random.nextGaussian())));
        alone[lane] = new OneFrame(plan.wiring(), plan.arithmetic(), layered);
        alone[lane].load(0, frame);
        lanes.load(lane, frame);
      }
      for (int step = 0; step < 12; step++) {
        lanes.iterate();
        Arrays.stream(alone).forEach(Lanes::iterate);
      }
      for (int at = 0; at < alone.length * plan.wiring().edges(); at++) {
        int lane = at % alone.length;
        assertEquals(
            alone[lane].message(0, at / alone.length), lanes.message(lane, at / alone.length), 0);
      }
    }
  }

  /** Flooding sum-product relies on this for every mantissa. */
  @Test
  void oneStepOfNewtonsMethodIsTheReciprocalOfAReciprocal() {
    assertTrue(
        IntStream.range(Float.floatToIntBits(1), Float.floatToIntBits(2))
            .allMatch(
                bits -> {
                  float x = Float.intBitsToFloat(bits);
                  return Math.fma(Math.fma(-1 / x, x, 1), x, x) == 1 / (1 / x);
                }));
  }

  /** Also tests the stopping rule against its definition, and returns its verdict. */
  private static boolean assertSame(SparseMatrix matrix, Lanes expected, Lanes lanes, int lane) {
    int[] signs = IntStream.range(0, LENGTH).map(bit -> expected.sign(0, bit)).toArray();
    for (int bit = 0; bit < LENGTH; bit++) {
      assertEquals(signs[bit], lanes.sign(lane, bit));
    }
    assertEquals(expected.iterations(0), lanes.iterations(lane));
    assertEquals(expected.halfOnesSent(0), lanes.halfOnesSent(lane));
    assertEquals(
        Arrays.stream(signs).map(s -> 1 - s).sum(), lanes.halfOnesDecided(lane, bit -> true));
    boolean codeword =
        Arrays.stream(matrix.rows())
            .allMatch(row -> Arrays.stream(row).reduce(1, (product, j) -> product * signs[j]) == 1);
    assertEquals(codeword, lanes.isCodeword(lane));
    return codeword;
  }
}
