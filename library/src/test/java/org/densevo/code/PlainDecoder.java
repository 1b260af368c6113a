package org.densevo.code;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sum-product written the obvious way, on LLRs in double precision, to compare the fast one with.
 */
final class PlainDecoder {
  private final int[][] rows;
  private final int maxIterations;

  PlainDecoder(Code code, int maxIterations) {
    rows = code.rows();
    this.maxIterations = maxIterations;
  }

  /** −ln tanh(x/2), which is its own inverse; precise for large x too. */
  private static double phi(double x) {
    return Math.log1p(2 / Math.expm1(x));
  }

  /** Whether the decisions reach a codeword, and it is the one sent. */
  boolean recovers(double[] llrs, int[] sent) {
    double[][] toBits =
        Arrays.stream(rows).map(row -> new double[row.length]).toArray(double[][]::new);
    double[] totals = llrs.clone();
    for (int iteration = 0; !isCodeword(totals); iteration++) {
      if (iteration == maxIterations) {
        return false;
      }
      double[] next = llrs.clone();
      for (int c = 0; c < rows.length; c++) {
        update(rows[c], toBits[c], totals, next);
      }
      totals = next;
    }
    double[] decided = totals;
    return IntStream.range(0, sent.length).allMatch(j -> (decided[j] < 0) == (sent[j] == 1));
  }

  private static void update(int[] row, double[] toBits, double[] totals, double[] next) {
    double[] in = new double[row.length];
    Arrays.setAll(in, k -> totals[row[k]] - toBits[k]);
    double[] doubts = Arrays.stream(in).map(m -> phi(Math.abs(m))).toArray();
    for (int k = 0; k < row.length; k++) {
      double sum = 0;
      double sign = 1;
      for (int other = 0; other < row.length; other++) {
        sum += other == k ? 0 : doubts[other];
        sign *= other != k && in[other] < 0 ? -1 : 1;
      }
      toBits[k] = sign * Math.min(600, phi(sum));
      next[row[k]] += toBits[k];
    }
  }

  private boolean isCodeword(double[] totals) {
    return Arrays.stream(rows)
        .allMatch(
            row ->
                Arrays.stream(row)
                        .mapToDouble(j -> Math.signum(totals[j]))
                        .reduce(1, (a, b) -> a * b)
                    > 0);
  }
}
