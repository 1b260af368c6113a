package org.densevo.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.densevo.simulation.ErrorRates;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayeredTest {
  private static final Code CODE = Code.sample(Paper.CODE_12B, 200, 1, Sampling.NO_PARALLEL_EDGES);

  static Stream<Decoder> decoders() {
    return Stream.of(
            CheckRule.sumProduct(),
            CheckRule.minSum(),
            CheckRule.normalizedMinSum(0.8),
            CheckRule.offsetMinSum(0.4))
        .map(Decoder.of(CODE).withSchedule(Schedule.LAYERED).withMaxIterations(4)::withCheckRule)
        .flatMap(
            it ->
                it.checkRule().isSumProduct()
                    ? Stream.of(it)
                    : Stream.of(it, it.withQuantizer(4, 6), it.withQuantizer(8, 12)));
  }

  /** The textbook form: a total for each bit, from which a check takes its own last message. */
  private static double[] totals(Decoder decoder, double[] llrs, int iterations) {
    double[] totals = Arrays.stream(llrs).map(m -> rounded(decoder, m)).toArray();
    double[][] sent = new double[CODE.checks()][CODE.length()];
    CheckRule rule = decoder.checkRule();
    double step = decoder.quantizer().map(it -> it.step()).orElse(1.0);
    double most = decoder.quantizer().map(it -> (double) it.maxLevel()).orElse(1e300);
    for (int c = 0; c < iterations * CODE.checks(); c++) {
      int[] row = CODE.row(c % CODE.checks());
      double[] own = sent[c % CODE.checks()];
      Arrays.stream(row).forEach(bit -> totals[bit] -= own[bit]);
      for (int bit : row) {
        double[] others =
            Arrays.stream(row).filter(j -> j != bit).mapToDouble(j -> totals[j]).toArray();
        double size = Arrays.stream(others).map(Math::abs).reduce(most, rule::combine);
        double sign = Arrays.stream(others).map(Math::signum).reduce(1, (a, b) -> a * b);
        own[bit] = sign * rounded(decoder, rule.corrected(size * step));
      }
      Arrays.stream(row).forEach(bit -> totals[bit] += own[bit]);
    }
    return totals;
  }

  private static double rounded(Decoder decoder, double llr) {
    return decoder.quantizer().map(it -> (double) it.level(llr)).orElse(llr);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void decidesAsTheTextbookFormDoes(Decoder decoder) {
    Random random = new Random(22);
    double[][] llrs = new double[Frames.LANES][CODE.length()];
    Frames frames = decoder.newFrames();
    for (int bit = 0; bit < CODE.length(); bit++) {
      float[] messages = new float[Frames.LANES];
      for (int f = 0; f < Frames.LANES; f++) {
        llrs[f][bit] = 2 * (1 + 0.76 * random.nextGaussian()) / (0.76 * 0.76);
        messages[f] = frames.message(llrs[f][bit]);
      }
      frames.set(bit, messages);
    }
    frames.start();
    boolean[] decoded = new boolean[Frames.LANES];
    for (int iteration = 0; iteration <= 4; iteration++, frames.iterate()) {
      for (int f = 0; f < Frames.LANES; f++) {
        double[] totals = totals(decoder, llrs[f], iteration);
        for (int bit = 0; bit < totals.length; bit++) {
          // Without a quantizer, round-off settles a tie.
          if (decoder.quantizer().isPresent() || Math.abs(totals[bit]) > 1e-4) {
            assertEquals((int) Math.signum(totals[bit]), frames.sign(f, bit));
          }
        }
        decoded[f] |= frames.isCodeword(f);
      }
    }
    IntStream.range(0, Frames.LANES)
        .forEach(f -> assertEquals(decoded[f], decoder.decode(llrs[f]).isPresent()));
  }

  @Test
  @Thorough
  void needsAboutHalfTheIterations() {
    Simulation plain =
        Simulation.of(Code.sample(Ensemble.regular(3, 6), 2000, 1, Sampling.NO_FOUR_CYCLES))
            .withFrames(64);
    for (Simulation flooding :
        new Simulation[] {
          plain, plain.withQuantizer(6, 12), plain.withCheckRule(CheckRule.offsetMinSum(0.5))
        }) {
      ErrorRates layered = flooding.withSchedule(Schedule.LAYERED).run(Channel.z(0.17));
      double ratio = layered.meanIterations() / flooding.run(Channel.z(0.17)).meanIterations();
      assertTrue(ratio > 0.45 && ratio < 0.65, ratio + " for " + flooding);
      assertTrue(layered.settings().contains("layered"));
    }
  }
}
