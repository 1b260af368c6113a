package org.densevo.density;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.densevo.support.Progress;

/**
 * The check node of {@link QuantizedArithmetic}: Q(x) = ρ(half-sum) ± ρ(half-difference) of the two
 * aligned densities, through a pair table.
 *
 * <p>An operand has four rows by magnitude: the right-signed and wrong-signed parts of the
 * half-sum, then those of the half-difference. Each sign takes half of the mass at 0.
 */
final class RoundingCheckNode implements QuantizedArithmetic.RowsNode {
  private final int top;
  private final PairTable table;
  private final int[] corrected;
  private final UnaryOperator<double[][]> finish;

  RoundingCheckNode(CheckRule rule, Quantizer quantizer, UnaryOperator<double[][]> finish) {
    this.finish = finish;
    top = quantizer.maxLevel();
    double step = quantizer.step();
    table = new PairTable(top + 1, (i, j) -> quantizer.level(rule.combine(i * step, j * step)));
    corrected = new int[top + 1];
    Arrays.setAll(corrected, i -> quantizer.level(rule.corrected(i * step)));
  }

  @Override
  public double[][] enter(double[][] message) {
    double[][] rows = new double[4][top + 1];
    for (int i = 0; i <= top; i++) {
      double half = i == 0 ? 0.25 : 0.5;
      rows[0][i] = half * (message[0][top + i] + message[1][top + i]);
      rows[1][i] = half * (message[0][top - i] + message[1][top - i]);
      rows[2][i] = half * (message[0][top + i] - message[1][top + i]);
      rows[3][i] = half * (message[0][top - i] - message[1][top - i]);
    }
    return rows;
  }

  @Override
  public double[][] combine(double[][] a, double[][] b) {
    Progress.poll();
    double[][] out = new double[4][top + 1];
    addPairs(a[0], a[1], b[0], b[1], out[0], out[1]);
    if (!Arrays.equals(a[2], out[2]) || !Arrays.equals(a[3], out[3])) { // else it is symmetric
      addPairs(a[2], a[3], b[2], b[3], out[2], out[3]);
    }
    return out;
  }

  private void addPairs(
      double[] rightA,
      double[] wrongA,
      double[] rightB,
      double[] wrongB,
      double[] right,
      double[] wrong) {
    double[] rightSumsA = PairTable.suffixSums(rightA);
    double[] wrongSumsA = PairTable.suffixSums(wrongA);
    double[] rightSumsB = PairTable.suffixSums(rightB);
    double[] wrongSumsB = PairTable.suffixSums(wrongB);
    for (int i = 0; i <= top; i++) {
      int[] starts = table.starts(i);
      int[] outputs = table.outputs(i);
      for (int run = 0; run < outputs.length; run++) {
        int from = starts[run];
        int to = starts[run + 1];
        int past = Math.max(from, i + 1); // the pair (i, i) is counted once
        double rb = rightSumsB[from] - rightSumsB[to];
        double wb = wrongSumsB[from] - wrongSumsB[to];
        double ra = rightSumsA[past] - rightSumsA[to];
        double wa = wrongSumsA[past] - wrongSumsA[to];
        right[outputs[run]] += rightA[i] * rb + wrongA[i] * wb + rightB[i] * ra + wrongB[i] * wa;
        wrong[outputs[run]] += rightA[i] * wb + wrongA[i] * rb + rightB[i] * wa + wrongB[i] * ra;
      }
    }
  }

  @Override
  public double[][] leave(double[][] rows) {
    double[][] message = new double[2][2 * top + 1];
    for (int x = 0; x < 2; x++) {
      int sign = 1 - 2 * x;
      for (int i = 0; i <= top; i++) {
        message[x][top + corrected[i]] += Math.max(0, rows[0][i] + sign * rows[2][i]);
        message[x][top - corrected[i]] += Math.max(0, rows[1][i] + sign * rows[3][i]);
      }
    }
    return finish.apply(message);
  }
}
