package org.densevo.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.densevo.simulation.ProjectionStatistics;
import org.densevo.simulation.RankStatistics;
import org.junit.jupiter.api.Test;

class NeighborhoodTest {
  @Test
  void thePapersExample() {
    Neighborhood tree = Paper.figure1().neighborhood(0, 0, 2);
    assertEquals(List.of(0, 4, 5), tree.bits());
    assertEquals(List.of("000", "011", "101", "110"), tree.satisfyingStrings());
    assertEquals(List.of("000", "110"), tree.projections());
    assertTrue(tree.isCycleFree());
    assertFalse(tree.isPerfectlyProjected());
    assertEquals(0.5 - 2, tree.mapLlr(0.5, -2, -1), 1e-12);
  }

  @Test
  @Thorough
  void theRankTestAgreesWithListingAllCodewords() {
    Random random = new Random(9);
    Set<List<Boolean>> kinds = new HashSet<>();
    for (int trial = 0; trial < 400; trial++) {
      Code code =
          Code.sample(
              Ensemble.regular(2 + trial % 2, 3 + trial % 2 + trial / 2 % 2),
              trial % 4 == 3 ? 10 : 12,
              trial);
      int bit = random.nextInt(code.length());
      if (code.column(bit).length == 0) {
        continue;
      }
      Neighborhood tree = code.neighborhood(bit, code.column(bit)[0], 1 + random.nextInt(3));
      List<Integer> bits = tree.bits();
      Set<String> seen = new TreeSet<>();
      CodeTest.codewords(code)
          .forEach(
              word -> seen.add(bits.stream().map(j -> "" + word[j]).collect(Collectors.joining())));
      long satisfying =
          IntStream.range(0, 1 << bits.size())
              .filter(
                  s ->
                      tree.checks().stream()
                          .allMatch(
                              c ->
                                  Arrays.stream(code.row(c)).map(j -> s >> bits.indexOf(j)).sum()
                                          % 2
                                      == 0))
              .count();
      assertEquals(seen.size() == satisfying, tree.isPerfectlyProjected());
      assertEquals(List.copyOf(seen), tree.projections());
      kinds.add(List.of(tree.isCycleFree(), tree.isPerfectlyProjected()));
      if (tree.isCycleFree() && tree.isPerfectlyProjected()) {
        double[] llrs = random.doubles(bits.size(), -4, 4).toArray();
        assertEquals(tree.mapLlr(llrs), tree.beliefPropagationLlr(llrs), 1e-9);
      }
    }
    assertEquals(4, kinds.size());
  }

  @Test
  void statisticsMatchFirstOrderTheory() {
    // A (3,6) neighborhood with l = 2 has 100/(3n) cycles on average, parallel edges included.
    ProjectionStatistics statistics =
        ProjectionStatistics.of(Ensemble.regular(3, 6), 300, 2, 3000, 1);
    assertTrue(statistics.cycles().contains(1 - Math.exp(-100.0 / 900)), statistics::toString);
    assertEquals(0, statistics.imperfect().value());
    assertEquals(1 - Math.pow(0.025, 1 / 3000.0), statistics.imperfect().upper(), 1e-9);
    // With even degrees all rows sum to zero, and long codes have no other dependence.
    assertEquals(2.0 / 600, RankStatistics.of(4, 6, 600, 6, 50, 1).redundancy().value(), 1e-15);
  }
}
