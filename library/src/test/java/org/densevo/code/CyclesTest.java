package org.densevo.code;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;

class CyclesTest {
  /** Follows every path from the start through later bits. Each cycle is found in both senses. */
  private static void walk(
      Code code, int start, int bit, int length, boolean[] used, Map<Integer, Long> counts) {
    for (int check : code.column(bit)) {
      if (!used[code.length() + check]) {
        used[code.length() + check] = true;
        for (int next : code.row(check)) {
          if (next == start && length > 0) {
            counts.merge(length + 2, 1L, Long::sum);
          } else if (next > start && !used[next]) {
            used[next] = true;
            walk(code, start, next, length + 2, used, counts);
            used[next] = false;
          }
        }
        used[code.length() + check] = false;
      }
    }
  }

  private static void assertAsBruteForce(Code code) {
    SortedMap<Integer, Long> all = new TreeMap<>();
    for (int bit = 0; bit < code.length(); bit++) {
      walk(code, bit, bit, 0, new boolean[code.length() + code.checks()], all);
    }
    int girth = all.isEmpty() ? Integer.MAX_VALUE : all.firstKey();
    assertEquals(girth, code.girth());
    assertEquals(
        all.isEmpty()
            ? Map.of()
            : Map.of(girth, all.get(girth) / 2, girth + 2, all.getOrDefault(girth + 2, 0L) / 2),
        code.shortestCycles());
  }

  @Test
  void countsAgreeWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      int[][] matrix = new int[1 + random.nextInt(7)][1 + random.nextInt(9)];
      double density = 0.15 + 0.4 * random.nextDouble();
      for (int[] row : matrix) {
        for (int j = 0; j < row.length; j++) {
          row[j] = random.nextDouble() < density ? 1 : 0;
        }
      }
      assertAsBruteForce(Code.of(matrix));
      assertAsBruteForce(Code.grow(Ensemble.regular(2, 3), 3 * (1 + trial % 9), trial));
    }
  }

  @Test
  void aRingIsOneLongCycle() {
    int[][] ring = new int[1000][1000];
    for (int i = 0; i < ring.length; i++) {
      ring[i][i] = 1;
      ring[i][(i + 1) % ring.length] = 1;
    }
    assertEquals(Map.of(2000, 1L, 2002, 0L), Code.of(ring).shortestCycles());
  }
}
