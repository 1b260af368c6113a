package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.paper.Paper;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
  private static final double SURE = Double.POSITIVE_INFINITY;

  /** In the waterfall and in the floor of a code with many bits of degree 2. */
  @ParameterizedTest
  @CsvSource({"true, 0.21, 600", "true, 0.09, 3000", "false, 0.84, 600", "false, 0.62, 3000"})
  void agreesWithDoublePrecisionFrameByFrame(boolean z, double noise, int frames) {
    Code code = Code.sample(Paper.CODE_12B, 300, 1, Sampling.NO_PARALLEL_EDGES);
    PlainDecoder plain = new PlainDecoder(code, 40);
    Decoder fast = Decoder.of(code).withMaxIterations(40);
    Random random = new Random(12);
    int errors = 0;
    int disagreements = 0;
    for (int frame = 0; frame < frames; frame++) {
      int[] sent = code.encode(random.ints(code.dimension(), 0, 2).toArray());
      IntToDoubleFunction channel =
          z
              ? x -> x == 1 && random.nextDouble() > noise ? -SURE : -Math.log(noise)
              : x -> 2 * (1 - 2 * x + noise * random.nextGaussian()) / (noise * noise);
      double[] llrs = Arrays.stream(sent).mapToDouble(channel).toArray();
      boolean recovered = plain.recovers(llrs, sent);
      errors += recovered ? 0 : 1;
      disagreements +=
          recovered == fast.decode(llrs).filter(word -> Arrays.equals(word, sent)).isPresent()
              ? 0
              : 1;
    }
    assertTrue(errors >= 10 && disagreements <= 1 + errors / 20, disagreements + " of " + errors);
    double simulated =
        Simulation.of(code)
            .withMaxIterations(40)
            .withFrames(10L * frames)
            .run(z ? Channel.z(noise) : Channel.biAwgn(noise))
            .frameErrorRate();
    assertEquals(errors, simulated * frames, 3.5 * Math.sqrt(errors));
  }

  @Test
  void infiniteAndHugeLlrsNeverGiveNaN() {
    Code code = Code.sample(Paper.CODE_12A, 500, 1, Sampling.NO_FOUR_CYCLES);
    Random random = new Random(13);
    int[] sent = code.encode(random.ints(code.dimension(), 0, 2).toArray());
    for (double size : new double[] {SURE, 1e300, 80}) {
      double[] llrs =
          Arrays.stream(sent)
              .mapToDouble(x -> random.nextInt(4) == 0 ? 0 : (1 - 2 * x) * size)
              .toArray();
      assertArrayEquals(sent, Decoder.of(code).decode(llrs).orElseThrow());
      assertArrayEquals(
          sent, Decoder.of(code).withCheckRule(CheckRule.minSum()).decode(llrs).orElseThrow());
    }
    assertTrue(
        Decoder.of(Code.of(new int[][] {{1, 1}})).decode(new double[] {SURE, -SURE}).isEmpty());
    assertRefused(
        () -> Decoder.of(Paper.figure1()).decode(new double[] {0, 0, 0, 0, 0, Double.NaN}), "NaN");
  }

  @Test
  void nodesOfDegreeZeroAndOneWork() {
    // Bit 3 is in no check, and check 1 has the one bit 5.
    assertArrayEquals(
        new int[] {0, 1, 1, 1, 0, 0},
        Decoder.of(Paper.figure1()).decode(new double[] {2, -2, -2, -1, 2, -3}).orElseThrow());
    Code uncoded = Code.of(new int[][] {{0, 0, 0, 0}});
    assertTrue(
        Simulation.of(uncoded)
            .withFrames(5000)
            .run(Channel.bsc(0.1))
            .bitErrorEstimate()
            .contains(0.1));
  }
}
