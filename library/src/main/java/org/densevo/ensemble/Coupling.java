package org.densevo.ensemble;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.densevo.files.internal.Shifts;
import org.densevo.support.Checks;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Builds the base matrix of a terminated, spatially coupled chain. With components B₀, B₁, … of
 * equal size, block (p + k, p) of the matrix is B<sub>k</sub> for each position p, and all other
 * blocks are zero. Rows that get no edge are dropped. The checks at both ends have fewer edges than
 * the rest, which starts the decoding wave there and costs some rate.
 */
final class Coupling {
  private static final int MAX_DEGREE = 200;

  private Coupling() {}

  /**
   * The components of a regular chain, after Mitchell, Lentmaier and Costello (2015). If the
   * degrees have a greatest common divisor g above 1, they are g equal matrices of ones. Otherwise
   * they are two complementary matrices of zeros and ones: each row of the first has ones in half
   * of the columns (rounded down), cyclically from a start that moves along with the row.
   */
  static List<Protograph> regular(int bitDegree, int checkDegree) {
    Checks.inRange("the bit degree", bitDegree, 2, MAX_DEGREE - 1);
    Checks.inRange("the check degree", checkDegree, Math.max(4, bitDegree + 1), MAX_DEGREE);
    int common = ArithmeticUtils.gcd(bitDegree, checkDegree);
    if (common > 1) {
      return Collections.nCopies(
          common, matrix(bitDegree / common, checkDegree / common, (i, j) -> 1));
    }
    IntBinaryOperator stays =
        (i, j) ->
            Math.floorMod(j - i * checkDegree / bitDegree, checkDegree) < checkDegree / 2 ? 1 : 0;
    return List.of(
        matrix(bitDegree, checkDegree, stays),
        matrix(bitDegree, checkDegree, (i, j) -> 1 - stays.applyAsInt(i, j)));
  }

  private static Protograph matrix(int rows, int columns, IntBinaryOperator entry) {
    int[][] base = new int[rows][columns];
    for (int i = 0; i < rows; i++) {
      int row = i;
      Arrays.setAll(base[i], j -> entry.applyAsInt(row, j));
    }
    return Protograph.of(base);
  }

  static Protograph chain(List<Protograph> components, int positions) {
    Checks.inRange("the number of components", components.size(), 1, MAX_DEGREE);
    int rows = components.get(0).rows();
    int columns = components.get(0).columns();
    Checks.inRange("positions", positions, 1, Shifts.MAX_ENTRIES);
    double entries = (positions + components.size() - 1.0) * rows * positions * columns;
    Checks.inRange("the number of entries of the chain's matrix", entries, 1, Shifts.MAX_ENTRIES);
    int[][] band = new int[(positions + components.size() - 1) * rows][positions * columns];
    int[] channels = components.get(0).channels();
    Set<Integer> shortened = new HashSet<>();
    for (int k = 0; k < components.size(); k++) {
      Protograph component = components.get(k);
      Checks.require(
          component.rows() == rows && component.columns() == columns,
          "the size of component " + k,
          rows + " × " + columns,
          component.rows() + " × " + component.columns());
      for (int j = 0; j < positions * columns; j++) {
        for (int i = 0; i < rows; i++) {
          band[(j / columns + k) * rows + i][j] = component.edges(i, j % columns);
        }
      }
      component.punctured().forEach(j -> channels[j] = 0);
      shortened.addAll(component.shortened());
    }
    int[][] used =
        Arrays.stream(band).filter(row -> Arrays.stream(row).sum() > 0).toArray(int[][]::new);
    return Protograph.of(used)
        .withShortened(
            IntStream.range(0, positions * columns)
                .filter(j -> shortened.contains(j % columns))
                .toArray())
        .withChannels(
            IntStream.range(0, positions * columns).map(j -> channels[j % columns]).toArray());
  }
}
