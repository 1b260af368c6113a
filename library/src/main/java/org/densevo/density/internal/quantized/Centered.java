package org.densevo.density.internal.quantized;

import java.util.Arrays;
import org.densevo.density.internal.Node;

/**
 * Density pairs on values that lie symmetrically around 0. Row 0 is P(0)(m) and row 1 is P(1)(−m),
 * so that in both rows the right sign is the positive one. A row of odd length has the value 0 in
 * its middle, and one of even length has 0 between its halves.
 */
final class Centered {
  /** Two terms that cancel to this share of the first leave only round-off. */
  private static final double CANCELLED = 1e-12;

  private Centered() {}

  /** The rows, as one object if only round-off tells them apart. That halves all later work. */
  static double[][] sharedIfSymmetric(double[][] rows) {
    for (int i = 0; i < rows[0].length; i++) {
      if (!(Math.abs(rows[0][i] - rows[1][i]) < 1e-9 * rows[0][i] + 1e-17)) {
        return rows;
      }
    }
    return new double[][] {rows[0], rows[0]};
  }

  /** A row from its other end: P(1)(m) for row 1, and row 1 for P(1)(m). */
  static double[] reversed(double[] row) {
    double[] reversed = new double[row.length];
    Arrays.setAll(reversed, i -> row[row.length - 1 - i]);
    return reversed;
  }

  /** A row scaled to a total of 1. */
  static double[] normalized(double[] row) {
    double total = IntegerDensity.total(row, 0, row.length);
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, i -> row[i] / total);
    return scaled;
  }

  /**
   * The probability a + b, where b may be negative. It is 0 if the two cancel so nearly that only
   * round-off is left.
   */
  static double unlessCancelled(double a, double b) {
    double probability = a + b;
    return probability > CANCELLED * Math.abs(a) ? probability : 0;
  }

  /** p·a + q·b. */
  static double[][] mix(double p, double[][] a, double q, double[][] b) {
    return new double[][] {Node.mixArrays(p, a[0], q, b[0]), Node.mixArrays(p, a[1], q, b[1])};
  }

  /** Σ √(P(0) P(1)). */
  static double bhattacharyya(double[][] rows) {
    int last = rows[0].length - 1;
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      double product = rows[0][i] * rows[1][last - i];
      sum += product > 0 ? Math.sqrt(product) : 0;
    }
    return sum;
  }

  /** The probability of the wrong sign, with the value 0 counted as half an error. */
  static double errorProbability(double[][] rows) {
    int middle = rows[0].length / 2;
    double sum = rows[0].length % 2 == 0 ? 0 : (rows[0][middle] + rows[1][middle]) / 2;
    for (int i = 0; i < middle; i++) {
      sum += rows[0][i] + rows[1][i];
    }
    return sum / 2;
  }
}
