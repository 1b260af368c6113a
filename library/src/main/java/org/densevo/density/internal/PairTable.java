package org.densevo.density.internal;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.densevo.support.Progress;

/**
 * Where a check node sends each pair of grid magnitudes i ≤ j. The output grows with j and never
 * falls more than ln 2 below magnitude i, so a row has few distinct entries. It is stored as runs,
 * and a run is summed by one subtraction of suffix sums.
 */
public final class PairTable {
  private final int[][] starts;
  private final int[][] outputs;

  /** Tabulates a function on 0 ≤ i ≤ j &lt; size that does not decrease with j. */
  public PairTable(int size, IntBinaryOperator output) {
    starts = new int[size][];
    outputs = new int[size][];
    for (int i = 0; i < size; i++) {
      Progress.poll();
      IntStream.Builder rowStarts = IntStream.builder();
      IntStream.Builder rowOutputs = IntStream.builder();
      for (int j = i; j < size; ) {
        int value = output.applyAsInt(i, j);
        rowStarts.add(j);
        rowOutputs.add(value);
        int stride = 1;
        while (stride > 0) {
          boolean same = j + stride < size && output.applyAsInt(i, j + stride) == value;
          j += same ? stride : 0;
          stride = same ? 2 * stride : stride / 2;
        }
        j++;
      }
      starts[i] = rowStarts.add(size).build().toArray();
      outputs[i] = rowOutputs.build().toArray();
    }
  }

  /** Run r of row i covers starts[r] ≤ j &lt; starts[r + 1]. */
  public int[] starts(int row) {
    return starts[row];
  }

  /** The output of each run of a row. */
  public int[] outputs(int row) {
    return outputs[row];
  }

  /** Entry j is the sum of the values from j on; one more entry holds 0. */
  public static double[] suffixSums(double[] values) {
    double[] sums = new double[values.length + 1];
    double sum = 0;
    for (int j = values.length - 1; j >= 0; j--) {
      sum += values[j];
      sums[j] = sum;
    }
    return sums;
  }
}
