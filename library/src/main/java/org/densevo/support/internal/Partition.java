package org.densevo.support.internal;

import java.util.function.IntFunction;
import org.densevo.support.Progress;

/**
 * Divides a row of items into consecutive groups at the least total cost, as a quantizer that keeps
 * the most information does with a channel's outputs or a decoder's sums.
 *
 * <p>It is dynamic programming: the least cost of the items up to j with k cuts is the minimum,
 * over i, of that of the items before i with k − 1 cuts plus the cost of the group from i to j.
 */
public final class Partition {
  private Partition() {}

  /**
   * The last item before each cut, in increasing order. There must be fewer cuts than items.
   *
   * @param costs given an item, the cost of each group that ends with it, by the group's first item
   */
  public static int[] cheapest(int items, int cuts, IntFunction<double[]> costs) {
    double[][] least = new double[cuts + 1][items];
    int[][] lastCut = new int[cuts + 1][items];
    for (int last = 0; last < items && cuts > 0; last++) {
      Progress.poll();
      double[] groups = costs.apply(last);
      least[0][last] = groups[0];
      for (int k = 1; k <= cuts; k++) {
        double best = Double.POSITIVE_INFINITY;
        for (int first = last; first > 0; first--) {
          if (least[k - 1][first - 1] + groups[first] < best) {
            best = least[k - 1][first - 1] + groups[first];
            lastCut[k][last] = first - 1;
          }
        }
        least[k][last] = best;
      }
    }
    int[] chosen = new int[cuts];
    for (int k = cuts; k > 0; k--) {
      chosen[k - 1] = lastCut[k][k == cuts ? items - 1 : chosen[k]];
    }
    return chosen;
  }

  /**
   * The usual cost, which is the equivocation in nats that one output adds: a ln((a + b)/a) + b
   * ln((a + b)/b), where a and b are its probabilities or counts under the two bits.
   */
  public static double equivocation(double given0, double given1) {
    if (given0 == 0 || given1 == 0) {
      return 0;
    }
    double whole = Math.log(given0 + given1);
    return given0 * (whole - Math.log(given0)) + given1 * (whole - Math.log(given1));
  }
}
