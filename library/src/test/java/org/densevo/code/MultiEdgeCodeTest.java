package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.junit.jupiter.api.Test;

class MultiEdgeCodeTest {
  private static Map<Integer, Integer> degrees(int count, IntUnaryOperator degree) {
    Map<Integer, Integer> counts = new TreeMap<>();
    IntStream.range(0, count).forEach(i -> counts.merge(degree.applyAsInt(i), 1, Integer::sum));
    return counts;
  }

  @Test
  void aSampleHasTheNodesAndThePuncturingOfItsEnsemble() {
    Code code = Code.sample(Samples.multiEdgeHalf(), 1200, 1);
    assertEquals(Map.of(1, 200, 2, 500, 3, 300, 6, 200), degrees(1200, j -> code.column(j).length));
    assertEquals(Map.of(4, 200, 5, 500), degrees(code.checks(), i -> code.row(i).length));
    assertArrayEquals(IntStream.range(800, 1000).toArray(), code.punctured());
    assertEquals(0.5, code.rate(), 0.005);
    for (int check = 500;
        check < 700;
        check++) { // x3³ x4: three punctured bits, and one of degree 1
      assertArrayEquals(
          new int[] {4, 4, 4, 5},
          Arrays.stream(code.row(check)).map(j -> j / 200).sorted().toArray());
    }
  }

  @Test
  void anyLengthWorksAndASeedFixesTheCode() {
    for (MultiEdgeEnsemble ensemble :
        List.of(Samples.multiEdgeHalf(), Samples.multiEdgeTenth(), Samples.multiEdgeFiftieth())) {
      for (int length : new int[] {3001, 4444, 9973}) {
        Code code = Code.sample(ensemble, length, 7);
        assertEquals(length, code.length());
        assertEquals(ensemble.designRate(), code.rate(), 0.003);
        assertEquals(code, Code.sample(ensemble, length, 7));
        assertNotEquals(code, Code.sample(ensemble, length, 8));
      }
    }
    assertRefused(() -> Code.sample(Samples.multiEdgeFiftieth(), 20, 1), "long");
  }
}
