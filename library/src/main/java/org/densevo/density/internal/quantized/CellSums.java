package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.quantized.RowSums.Rows;
import org.densevo.density.internal.rule.Stage;

/**
 * The variable node of a {@link WeightedArithmetic} whose weighted labels have many sums. It counts
 * in the cells of a {@link Grid}, and adds them by Fourier transforms, as a quantized decoder's
 * node adds its levels. A weight is the nearest whole number of cells, and the channel's cell c,
 * like that of a sum, lies between c and c + 1.
 */
final class CellSums {
  private CellSums() {}

  /**
   * The node for terms that are added up to so many times each, of which the last is the channel's.
   *
   * @param cuts what leaves is the probability of each interval among these
   */
  static Node<double[][], ?> of(List<double[][]> terms, int[] times, int cell, int[] cuts) {
    double[][] channel = terms.get(terms.size() - 1);
    Function<double[][], Rows<IntegerDensity>> counted =
        term -> counted(term, cell, term == channel);
    return RowSums.byTransforms(
        terms,
        times,
        counted,
        sums ->
            new double[][] {
              intervals(sums.given0(), cell, cuts),
              intervals(sums.given1(), cell, Stage.mirrored(cuts))
            });
  }

  private static Rows<IntegerDensity> counted(double[][] term, int cell, boolean isChannel) {
    int[] places = new int[term[2].length];
    Arrays.setAll(
        places,
        i -> (int) (isChannel ? Math.floor(term[2][i] / cell) : Math.rint(term[2][i] / cell)));
    int[] mirrored = isChannel ? places : Stage.mirrored(places);
    IntegerDensity first = placed(term[0], places);
    boolean symmetric = Arrays.equals(term[0], term[1]) && Arrays.equals(places, mirrored);
    return new Rows<>(first, symmetric ? first : placed(term[1], mirrored));
  }

  private static IntegerDensity placed(double[] probabilities, int[] places) {
    int lowest = Arrays.stream(places).min().orElseThrow();
    double[] row = new double[Arrays.stream(places).max().orElseThrow() - lowest + 1];
    for (int i = 0; i < places.length; i++) {
      row[places[i] - lowest] += probabilities[i];
    }
    return IntegerDensity.trimmed(lowest, row, row.length);
  }

  private static double[] intervals(IntegerDensity sum, int cell, int[] cuts) {
    double[] cells = sum.probabilities();
    double[] row = new double[cuts.length + 1];
    int from = 0;
    for (int k = 0; k <= cuts.length; k++) {
      int to =
          k == cuts.length ? cells.length : (int) Math.rint((double) cuts[k] / cell) - sum.first();
      to = Math.max(0, Math.min(cells.length, to));
      row[k] = IntegerDensity.total(cells, from, to);
      from = to;
    }
    return row;
  }
}
