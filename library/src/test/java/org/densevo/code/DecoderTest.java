package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
  private static final double SURE = Double.POSITIVE_INFINITY;

  /** In the waterfall and in the floor of a code with many bits of degree 2. */
  @ParameterizedTest
  @CsvSource({"true, 0.21, 600", "true, 0.09, 3000", "false, 0.84, 600", "false, 0.62, 3000"})
  @Thorough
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

  @ParameterizedTest
  @ValueSource(doubles = {5, 40, 42, 86, 1e3, 1e31, 1e39, 1e300, Double.MAX_VALUE})
  void mendsAFlippedBitAtAnyFiniteSize(double size) {
    Code code = Code.sample(Paper.CODE_12A, 500, 1, Sampling.NO_FOUR_CYCLES);
    int[] sent = code.encode(new Random(14).ints(code.dimension(), 0, 2).toArray());
    for (CheckRule rule :
        List.of(CheckRule.sumProduct(), CheckRule.minSum(), CheckRule.offsetMinSum(0.5))) {
      for (int flipped : new int[] {0, 499}) { // of degree 2, and of degree 12
        double[] llrs = Arrays.stream(sent).mapToDouble(x -> (1 - 2 * x) * size).toArray();
        llrs[flipped] = -llrs[flipped];
        Decoder decoder = Decoder.of(code).withCheckRule(rule);
        assertArrayEquals(sent, decoder.decode(llrs).orElseThrow());
        Frames frames = decoder.newFrames();
        float[] lanes = new float[Frames.LANES];
        for (int bit = 0; bit < llrs.length; bit++) {
          Arrays.fill(lanes, frames.message(llrs[bit]));
          frames.set(bit, lanes);
        }
        frames.start();
        IntStream.range(0, 10).forEach(iteration -> frames.iterate());
        assertEquals(1 - 2 * sent[flipped], frames.sign(0, flipped));
      }
    }
  }

  /** Huge LLRs turn sum-product into min-sum, and a few beside ordinary ones are known bits. */
  @Test
  void largeLlrsKeepTheirSoftInformation() {
    Code code = Code.sample(Ensemble.regular(3, 6), 1000, 1, Sampling.NO_FOUR_CYCLES);
    Random random = new Random(15);
    double[] llrs =
        IntStream.range(0, 1000)
            .mapToDouble(i -> 2 * (1 + 0.78 * random.nextGaussian()) / 0.6)
            .toArray();
    Decoder decoder = Decoder.of(code);
    assertTrue(
        decoder.decode(Arrays.stream(llrs).map(m -> 30 * Math.signum(m)).toArray()).isEmpty());
    assertArrayEquals(
        new int[1000],
        decoder.decode(Arrays.stream(llrs).map(m -> 1e200 * m).toArray()).orElseThrow());
    Arrays.fill(llrs, 0, 10, Double.MAX_VALUE);
    assertArrayEquals(new int[1000], decoder.decode(llrs).orElseThrow());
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
