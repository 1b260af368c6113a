package org.densevo.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.UnaryOperator;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The check node of {@link QuantizedArithmetic}: Q(x) = ρ(half-sum) ± ρ(half-difference) of the two
 * aligned densities, through a pair table.
 *
 * <p>An operand has four rows by magnitude: the right-signed and wrong-signed parts of the
 * half-sum, then those of the half-difference. Each sign takes half of the mass at 0.
 */
final class RoundingCheckNode implements QuantizedArithmetic.RowsNode {
  /** A sum and a difference that cancel to this share of the sum leave only round-off. */
  private static final double CANCELLED = 1e-12;

  /**
   * Where all of a check's roundings together span less than this LLR, their order moves a
   * threshold by about 1e-6, and repeated squaring is much the faster.
   */
  private static final double NO_MATTER = 0.4;

  private final Levels levels;
  private final int top;
  private final boolean inOrder;
  private final PairTable table;
  private final double[] corrected;
  private final UnaryOperator<double[][]> finish;

  /** With inOrder, inputs are paired as the finite decoder pairs them. */
  RoundingCheckNode(
      CheckRule rule, Levels levels, boolean inOrder, UnaryOperator<double[][]> finish) {
    this.levels = levels;
    this.finish = finish;
    top = levels.top();
    this.inOrder = inOrder;
    double step = levels.step();
    table = new PairTable(top + 1, (i, j) -> levels.nearest(rule.combine(i * step, j * step)));
    corrected = new double[top + 1];
    Arrays.setAll(corrected, i -> rule.corrected(i * step));
    corrected[top] = levels.unbounded() ? Double.POSITIVE_INFINITY : corrected[top];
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

  /**
   * Where each pair is rounded, the order of the inputs matters. The finite decoder takes those
   * before an edge in a row, then those after it, and joins the two; every place is equally likely.
   */
  @Override
  public double[][] polynomial(
      double[][] base, double[][] x, NavigableMap<Integer, Double> fractions, int used) {
    if (!inOrder || fractions.lastKey() * levels.step() < NO_MATTER) {
      return QuantizedArithmetic.RowsNode.super.polynomial(base, x, fractions, used);
    }
    List<double[][]> chains = new ArrayList<>(List.<double[][]>of(x)); // entry k has k + 1 inputs
    while (chains.size() < fractions.lastKey() - 1) {
      chains.add(combine(chains.get(chains.size() - 1), x));
    }
    double[][] sum = new double[4][top + 1];
    for (Map.Entry<Integer, Double> term : fractions.entrySet()) {
      int inputs = term.getKey() - 1;
      for (int before = 0; 2 * before <= inputs; before++) {
        double[][] output =
            before <= 1
                ? chains.get(inputs - 1)
                : combine(chains.get(before - 1), chains.get(inputs - before - 1));
        int places = 2 * before == inputs ? 1 : 2;
        sum = mix(1, sum, term.getValue() * places / term.getKey(), output);
      }
    }
    return leave(sum);
  }

  /** Parallel edges likewise take each of their places equally often. */
  @Override
  public List<double[][]> extrinsic(
      double @Nullable [][] base, List<double[][]> operands, int[] degrees) {
    int degree = Arrays.stream(degrees).sum();
    if (!inOrder || degree == degrees.length || degree * levels.step() < NO_MATTER) {
      return QuantizedArithmetic.RowsNode.super.extrinsic(base, operands, degrees);
    }
    List<double[][]> inRow = new ArrayList<>();
    for (int i = 0; i < degrees.length; i++) {
      inRow.addAll(Collections.nCopies(degrees[i], operands.get(i)));
    }
    int[] once = inRow.stream().mapToInt(operand -> 1).toArray();
    Iterator<double[][]> places = extrinsic(base, inRow, once).iterator();
    List<double[][]> outputs = new ArrayList<>();
    for (int count : degrees) {
      double[][] mean = new double[4][top + 1];
      for (int copy = 0; copy < count; copy++) {
        mean = mix(1, mean, 1.0 / count, places.next());
      }
      outputs.add(mean);
    }
    return outputs;
  }

  @Override
  public double[][] leave(double[][] rows) {
    double[][] message = new double[2][2 * top + 1];
    for (int x = 0; x < 2; x++) {
      int sign = 1 - 2 * x;
      for (int i = 0; i <= top; i++) {
        levels.add(message[x], corrected[i], unlessCancelled(rows[0][i], sign * rows[2][i]));
        levels.add(message[x], -corrected[i], unlessCancelled(rows[1][i], sign * rows[3][i]));
      }
    }
    return finish.apply(message);
  }

  private static double unlessCancelled(double halfSum, double halfDifference) {
    double probability = halfSum + halfDifference;
    return probability > CANCELLED * Math.abs(halfSum) ? probability : 0;
  }
}
