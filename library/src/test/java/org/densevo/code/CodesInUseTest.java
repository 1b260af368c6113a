package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Systematic encoding, decoding towards a syndrome, and what a failure tells. */
class CodesInUseTest {
  private static final String MATRICES = "densevo.matrices";

  private final Random random = new Random(28);

  private static int[] bits(int number, int length) {
    return IntStream.range(0, length).map(j -> number >> j & 1).toArray();
  }

  @Test
  void aStaircase() {
    Code code = Code.read("src/test/resources/org/densevo/files/staircase.txt");
    assertArrayEquals(
        new int[] {1, 0, 0, 0, 1, 1, 0, 1}, code.systematic().encode(new int[] {1, 0, 0, 0}));
    assertRefused(() -> code.systematic().encode(new int[3]), "must be 4");
  }

  /** There is a systematic encoder exactly if no two codewords begin alike. */
  @Test
  void smallCodesAgainstEnumeration() {
    int systematic = 0;
    for (int trial = 0; trial < 300; trial++) {
      int length = 3 + random.nextInt(7);
      Code code =
          Code.of(
              Stream.generate(() -> random.ints(length, 0, 2).toArray())
                  .limit(1 + random.nextInt(6))
                  .toArray(int[][]::new));
      int dimension = code.dimension();
      List<int[]> words =
          IntStream.range(0, 1 << length)
              .mapToObj(it -> bits(it, length))
              .filter(code::contains)
              .toList();
      if (words.stream()
              .map(word -> Arrays.toString(Arrays.copyOf(word, dimension)))
              .distinct()
              .count()
          == words.size()) {
        words.forEach(
            word ->
                assertArrayEquals(word, code.systematic().encode(Arrays.copyOf(word, dimension))));
        systematic++;
      } else {
        assertRefused(code::systematic, "cannot begin with the message", "informationPositions");
      }
    }
    assertTrue(systematic > 50 && systematic < 250, "" + systematic);
  }

  @Test
  @EnabledIfSystemProperty(named = MATRICES, matches = ".+")
  void theStandardsPutTheMessageFirst() {
    Path folder = Path.of(System.getProperty(MATRICES));
    for (Code code :
        List.of(
            Code.lift(Protograph.read(folder.resolve("sionna_5G_bg1.csv").toString()), 384),
            Code.read(folder.resolve("yairmz_80211n_N648_R12.qc").toString()),
            Code.read(folder.resolve("sionna_wimax_576_0.5.alist").toString()))) {
      int[] message = random.ints(code.dimension(), 0, 2).toArray();
      int[] word = code.systematic().encode(message);
      assertArrayEquals(message, Arrays.copyOf(word, message.length));
      assertTrue(code.contains(word));
    }
  }

  private static List<Decoder> decoders(Code code) {
    Decoder plain = Decoder.of(code);
    return Stream.of(
            plain,
            plain.withQuantizer(6, 12),
            plain.withCheckRule(CheckRule.minSum()),
            plain.withCheckRule(CheckRule.minSum()).withChannelQuantizer(6, 12),
            plain.withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(5, 7.5),
            plain.withMessages(MessageRule.bestCuts(8)),
            plain.withMessages(MessageRule.gallagerA()))
        .flatMap(it -> Stream.of(it, it.withSchedule(Schedule.LAYERED)))
        .toList();
  }

  /** A key with noise is decoded towards its syndrome just as the noise alone is towards 0. */
  @Test
  void aSyndromeOnlyReversesSigns() {
    Code code = Code.sample(Ensemble.regular(3, 6), 600, 1, Sampling.NO_FOUR_CYCLES);
    int[] key = random.ints(code.length(), 0, 2).toArray();
    for (double sigma : new double[] {0.45, 1.1}) {
      double[] noise =
          random
              .doubles(code.length())
              .map(it -> 2 * (1 + sigma * random.nextGaussian()) / sigma / sigma)
              .toArray();
      double[] llrs =
          IntStream.range(0, key.length).mapToDouble(j -> noise[j] * (1 - 2 * key[j])).toArray();
      for (Decoder decoder : decoders(code)) {
        Decoding plain = decoder.withMaxIterations(10).run(noise);
        Decoding keyed = decoder.withMaxIterations(10).run(llrs, code.syndrome(key));
        assertEquals(sigma < 1, keyed.isSuccess(), decoder::toString);
        assertEquals(plain.iterations(), keyed.iterations());
        assertArrayEquals(plain.unsatisfiedChecks(), keyed.unsatisfiedChecks());
        double[] aligned = keyed.llrs();
        Arrays.setAll(aligned, j -> aligned[j] * (1 - 2 * key[j]));
        assertArrayEquals(plain.llrs(), aligned, 1e-3, decoder::toString);
        assertEquals(
            sigma < 1,
            decoder
                .decode(llrs, code.syndrome(key))
                .filter(word -> Arrays.equals(word, key))
                .isPresent());
      }
    }
    assertRefused(() -> Decoder.of(code).decode(new double[600], new int[600]), "syndrome", "300");
  }

  /** On one check, an iteration gives the closed forms of the check rule, in true LLRs. */
  @Test
  void aFailureTellsWhereItStopped() {
    Decoder decoder =
        Decoder.of(Code.of(new int[][] {{1, 1, 1, 0}, {0, 0, 0, 1}})).withMaxIterations(3);
    double[] llrs = {-1.5, 1.5, 3, 1};
    double sumProduct = -1.5 + Math.log((1 + Math.exp(4.5)) / (Math.exp(1.5) + Math.exp(3)));
    Decoding exact = decoder.run(llrs);
    assertEquals(sumProduct, exact.llrs()[0], 1e-5);
    assertArrayEquals(new int[] {1, 0, 0, 0}, exact.word());
    assertArrayEquals(new int[] {0}, exact.unsatisfiedChecks());
    assertEquals("failed, with 1 check unsatisfied after 3 iterations", exact.toString());
    Decoder minSum = decoder.withCheckRule(CheckRule.minSum());
    for (Decoder each :
        List.of(minSum, minSum.withQuantizer(5, 7.5), minSum.withChannelQuantizer(5, 7.5))) {
      Decoding tied = each.run(llrs);
      assertArrayEquals(new double[] {0, 0, 1.5}, Arrays.copyOf(tied.llrs(), 3), 1e-12);
      assertArrayEquals(new int[] {0}, tied.unsatisfiedChecks());
    }
    Decoding atOnce = decoder.run(llrs, new int[] {1, 0});
    assertEquals(0, atOnce.iterations());
    assertArrayEquals(llrs, atOnce.llrs(), 1e-6);
  }
}
