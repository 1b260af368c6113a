package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.densevo.Samples;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.junit.jupiter.api.Test;

class CodeTest {
  private static final Ensemble REGULAR = Ensemble.regular(3, 6);

  /** Every codeword of a short code, by trying every word. */
  static List<int[]> codewords(Code code) {
    return IntStream.range(0, 1 << code.length())
        .mapToObj(w -> IntStream.range(0, code.length()).map(j -> w >> j & 1).toArray())
        .filter(code::contains)
        .toList();
  }

  private static int plainRank(Code code) {
    Map<Integer, BitSet> basis = new HashMap<>();
    for (int check = 0; check < code.checks(); check++) {
      BitSet row = new BitSet();
      Arrays.stream(code.row(check)).forEach(row::set);
      while (!row.isEmpty() && basis.putIfAbsent(row.nextSetBit(0), row) != null) {
        row.xor(basis.get(row.nextSetBit(0)));
      }
    }
    return basis.size();
  }

  @Test
  void ranksAndEncodersAreRightOnAnyMatrix() {
    Random random = new Random(8);
    for (int trial = 0; trial < 300; trial++) {
      int[][] matrix =
          new int[1 + random.nextInt(150)][1 + random.nextInt(trial % 10 == 0 ? 1500 : 150)];
      double density = Math.pow(random.nextDouble(), 3) * 0.6;
      Arrays.stream(matrix)
          .forEach(row -> Arrays.setAll(row, j -> random.nextDouble() < density ? 1 : 0));
      matrix[0] = matrix[matrix.length / 2];
      Code code = Code.of(matrix);
      assertEquals(plainRank(code), code.rank());
      int[] information = random.ints(code.dimension(), 0, 2).toArray();
      int[] word = code.encode(information);
      assertTrue(code.contains(word));
      assertArrayEquals(
          information, Arrays.stream(code.informationPositions()).map(j -> word[j]).toArray());
    }
  }

  @Test
  void randomCodewordsAreUniformOnARankDeficientCode() {
    Code code = Paper.figure1();
    assertEquals(3, code.dimension()); // not n − m = 2
    Map<String, Integer> counts = new HashMap<>();
    for (long seed = 0; seed < 250; seed++) {
      long[] words = code.randomCodewords(seed);
      IntStream.range(0, 64)
          .forEach(
              f ->
                  counts.merge(
                      Arrays.toString(Arrays.stream(words).map(w -> w >>> f & 1).toArray()),
                      1,
                      Integer::sum));
    }
    assertEquals(
        codewords(code).stream().map(Arrays::toString).collect(Collectors.toSet()),
        counts.keySet());
    counts.values().forEach(count -> assertEquals(2000, count, 170));
  }

  @Test
  void sampledCodesHaveTheDegreesAskedFor() {
    assertEquals(REGULAR, Code.sample(REGULAR, 60, 1, Sampling.NO_PARALLEL_EDGES).ensemble());
    Ensemble sampled = Code.sample(Paper.CODE_12A, 10_000, 1, Sampling.NO_FOUR_CYCLES).ensemble();
    for (int degree = 1; degree <= 13; degree++) {
      assertEquals(
          Paper.CODE_12A.lambda().edgeFraction(degree),
          sampled.lambda().edgeFraction(degree),
          4e-4);
      assertEquals(
          Paper.CODE_12A.rho().edgeFraction(degree), sampled.rho().edgeFraction(degree), 2e-3);
    }
    assertEquals(Code.sample(REGULAR, 60, 1), Code.sample(REGULAR, 60, 1));
    assertNotEquals(Code.sample(REGULAR, 60, 1), Code.sample(REGULAR, 60, 2));
  }

  @Test
  void parallelEdgesCancelAsOftenAsTheoryHasThem() {
    // A long code has (dv − 1)(dc − 1)/2 double edges on average.
    double pairs =
        LongStream.range(0, 400)
            .map(seed -> (1800 - Code.sample(REGULAR, 600, seed).edges()) / 2)
            .average()
            .orElseThrow();
    assertEquals(5, pairs, 0.4);
  }

  @Test
  void fourCyclesCanBeExcluded() {
    Code code = Code.sample(REGULAR, 120, 3, Sampling.NO_FOUR_CYCLES);
    Set<List<Integer>> pairs = new HashSet<>();
    for (int bit = 0; bit < code.length(); bit++) {
      int[] checks = code.column(bit);
      assertTrue(
          pairs.add(List.of(checks[0], checks[1]))
              && pairs.add(List.of(checks[0], checks[2]))
              && pairs.add(List.of(checks[1], checks[2])));
    }
    assertTrue(code.toString().contains("4-cycles"));
  }

  @Test
  void semiRegularAndLiftedCodesHaveTheirShapes() {
    Code semi = Code.sampleSemiRegular(3, 6, 600, 12, 1);
    assertEquals(302, semi.checks());
    IntStream.range(0, 302).forEach(i -> assertEquals(i < 12 ? 1 : 0, semi.row(i).length % 2));
    Code lifted = Code.lift(Samples.ar4ja(), 7, 1);
    assertArrayEquals(IntStream.range(28, 35).toArray(), lifted.punctured());
    for (int check = 0; check < lifted.checks(); check++) {
      int[] edges = new int[5];
      Arrays.stream(lifted.row(check)).forEach(bit -> edges[bit / 7]++);
      int row = check / 7;
      assertArrayEquals(
          IntStream.range(0, 5).map(j -> Samples.ar4ja().edges(row, j)).toArray(), edges);
    }
  }

  @Test
  void impossibleSamplesAreRefused() {
    assertRefused(() -> Code.sample(REGULAR, 101, 1), "multiple of 6", "101");
    assertRefused(() -> Code.sample(REGULAR, 12, 1, Sampling.NO_FOUR_CYCLES), "greater length");
    assertRefused(() -> Code.sample(REGULAR, Integer.MAX_VALUE, 1), "1000000");
    assertRefused(() -> Code.sample(Ensemble.regular(100, 200), 1_000_000, 1), "edges");
    assertRefused(() -> Code.lift(Samples.ar4ja(), 999_999, 1), "length");
    assertRefused(() -> Code.lift(Samples.ar4ja(), 8), "shifts");
  }
}
