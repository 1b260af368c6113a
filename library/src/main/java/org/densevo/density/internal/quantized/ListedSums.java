package org.densevo.density.internal.quantized;

import java.util.Arrays;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.rule.Stage;

/**
 * The variable node of a {@link WeightedArithmetic} whose weighted labels have few sums. It lists
 * them all, exactly. With the sum w, a bit's total is below a cut c if the channel's LLR is below c
 * − w, so the channel enters only at the end, through its distribution function.
 *
 * @param channel the one input that is no label, from {@link #withDistribution}
 * @param cuts what leaves is the probability of each interval among these
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record ListedSums(double[][] channel, int[] cuts) implements Node<double[][], ListedSums.Sums> {
  private static final Sums NO_TERMS =
      new Sums(new double[] {0}, new double[] {1}, new double[] {1});

  /** Some values, and their probabilities under each bit. */
  record Sums(double[] values, double[] given0, double[] given1) {
    private Sums(int size) {
      this(new double[size], new double[size], new double[size]);
    }

    private void set(int index, double value, double zero, double one) {
      values[index] = value;
      given0[index] = zero;
      given1[index] = one;
    }

    /** The same with each value once. They are whole numbers, and are sorted with their places. */
    private Sums merged() {
      long[] order = new long[values.length];
      Arrays.setAll(order, i -> (long) values[i] << Integer.SIZE | i);
      Arrays.sort(order);
      Sums merged = new Sums(values.length);
      int last = -1;
      for (long key : order) {
        int i = (int) key;
        last += last < 0 || merged.values[last] != values[i] ? 1 : 0;
        merged.set(
            last, values[i], merged.given0[last] + given0[i], merged.given1[last] + given1[i]);
      }
      return new Sums(Arrays.copyOf(merged.values, last + 1), merged.given0, merged.given1);
    }
  }

  @Override
  public Sums enter(double[][] term) {
    return term == channel ? NO_TERMS : listed(term);
  }

  @Override
  public Sums combine(Sums a, Sums b) {
    Sums pairs = new Sums(a.values.length * b.values.length);
    for (int i = 0, at = 0; i < a.values.length; i++) {
      for (int j = 0; j < b.values.length; j++) {
        pairs.set(
            at++, a.values[i] + b.values[j], a.given0[i] * b.given0[j], a.given1[i] * b.given1[j]);
      }
    }
    return pairs.merged();
  }

  @Override
  public Sums mix(double p, Sums a, double q, Sums b) {
    return mixed(p, a, q, b);
  }

  /** The mixture of two terms of labels, whose weights may differ. */
  static double[][] mixTerms(double p, double[][] a, double q, double[][] b) {
    Sums both = mixed(p, listed(a), q, listed(b));
    int size = both.values.length;
    return new double[][] {
      Arrays.copyOf(both.given0, size),
      Centered.reversed(Arrays.copyOf(both.given1, size)),
      both.values
    };
  }

  private static Sums listed(double[][] term) {
    return new Sums(term[2], term[0], Centered.reversed(term[1]));
  }

  private static Sums mixed(double p, Sums a, double q, Sums b) {
    Sums both = new Sums(a.values.length + b.values.length);
    for (int i = 0; i < a.values.length; i++) {
      both.set(i, a.values[i], p * a.given0[i], p * a.given1[i]);
    }
    for (int j = 0; j < b.values.length; j++) {
      both.set(a.values.length + j, b.values[j], q * b.given0[j], q * b.given1[j]);
    }
    return both.merged();
  }

  @Override
  public double[][] leave(Sums sums) {
    return new double[][] {
      intervals(channel[3], sums.values, 1, sums.given0, cuts),
      intervals(channel[4], sums.values, -1, sums.given1, Stage.mirrored(cuts))
    };
  }

  /**
   * A channel's term with two more rows, which hold the distribution functions of the first two.
   */
  static double[][] withDistribution(double[][] term) {
    return new double[][] {term[0], term[1], term[2], cumulative(term[0]), cumulative(term[1])};
  }

  /** The sums of the entries before each place. The wrong sign comes first, and stays accurate. */
  private static double[] cumulative(double[] row) {
    double[] below = new double[row.length + 1];
    for (int i = 0; i < row.length; i++) {
      below[i + 1] = below[i] + row[i];
    }
    return below;
  }

  private double[] intervals(
      double[] below, double[] sums, int sign, double[] probabilities, int[] edges) {
    double[] llrs = channel[2];
    double[] row = new double[edges.length + 1];
    for (int i = 0; i < sums.length; i++) {
      int from = 0;
      for (int k = 0; k < edges.length; k++) {
        // No LLR of the channel is a whole number of units, so the search never finds one.
        int to = -1 - Arrays.binarySearch(llrs, from, llrs.length, edges[k] - sign * sums[i]);
        row[k] += probabilities[i] * (below[to] - below[from]);
        from = to;
      }
      row[edges.length] += probabilities[i] * (below[llrs.length] - below[from]);
    }
    return row;
  }
}
