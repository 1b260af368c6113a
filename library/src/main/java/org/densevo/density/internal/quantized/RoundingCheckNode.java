package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.UnaryOperator;
import org.densevo.density.CheckRule;
import org.densevo.density.internal.quantized.InputPairs.Signed;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The check node of {@link QuantizedArithmetic}: Q(x) = ρ(half-sum) ± ρ(half-difference) of the two
 * aligned densities, two inputs at a time by {@link InputPairs}.
 *
 * <p>An operand has four rows by magnitude: the right-signed and wrong-signed parts of the
 * half-sum, then those of the half-difference. Each sign takes half of the mass at 0.
 */
final class RoundingCheckNode implements QuantizedArithmetic.RowsNode {
  /**
   * Where all of a check's roundings together span less than this LLR, their order moves a
   * threshold by about 1e-6, and repeated squaring is much the faster.
   */
  private static final double NEGLIGIBLE_ROUNDING = 0.4;

  private final Levels levels;
  private final int top;
  private final boolean inOrder;

  private final InputPairs pairs;

  /** The row of a symmetric pair's half-difference. It is never written. */
  private final double[] zeros;

  /** For each magnitude, the one that is sent, in steps. */
  private final double[] sent;

  private final UnaryOperator<double[][]> finish;

  /** With inOrder, inputs are paired as the finite decoder pairs them. */
  RoundingCheckNode(
      CheckRule rule, Levels levels, boolean inOrder, UnaryOperator<double[][]> finish) {
    this.levels = levels;
    this.finish = finish;
    top = levels.top();
    this.inOrder = inOrder;
    double step = levels.step();
    pairs = new InputPairs(rule, levels);
    zeros = new double[top + 1];
    sent = new double[top + 1];
    Arrays.setAll(
        sent,
        i -> i == top && levels.unbounded() ? top : levels.position(rule.corrected(i * step)));
  }

  @Override
  public double[][] enter(double[][] message) {
    boolean symmetric = Arrays.equals(message[0], message[1]);
    return new double[][] {
      half(message, 1, 1),
      half(message, -1, 1),
      symmetric ? zeros : half(message, 1, -1),
      symmetric ? zeros : half(message, -1, -1)
    };
  }

  /** The half-sum or the half-difference, on the levels of one sign. */
  private double[] half(double[][] message, int side, double sign) {
    double[] row = new double[top + 1];
    for (int i = 0; i <= top; i++) {
      row[i] = 0.5 * (message[0][top + side * i] + sign * message[1][top + side * i]);
    }
    row[0] /= 2;
    return row;
  }

  private boolean isSymmetric(double[][] rows) {
    return Arrays.equals(rows[2], zeros) && Arrays.equals(rows[3], zeros);
  }

  @Override
  public double[][] combine(double[][] a, double[][] b) {
    Progress.poll();
    Signed sumsA = new Signed(a[0], a[1]);
    Signed sumsB = new Signed(b[0], b[1]);
    int tabled = pairs.tabled(sumsA, sumsB);
    Signed sums = pairs.combine(sumsA, sumsB, tabled);
    Signed differences =
        isSymmetric(a)
            ? new Signed(zeros, zeros)
            : pairs.combine(new Signed(a[2], a[3]), new Signed(b[2], b[3]), tabled);
    return new double[][] {sums.right(), sums.wrong(), differences.right(), differences.wrong()};
  }

  /**
   * Where each pair is rounded, the order of the inputs matters. The finite decoder takes those
   * before an edge in a row, then those after it, and joins the two; every place is equally likely.
   */
  @Override
  public double[][] polynomial(
      double[][] base, double[][] x, NavigableMap<Integer, Double> fractions, int used) {
    if (!inOrder || fractions.lastKey() * levels.step() < NEGLIGIBLE_ROUNDING) {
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
    if (!inOrder || degree == degrees.length || degree * levels.step() < NEGLIGIBLE_ROUNDING) {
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
    double[] first = density(rows, 1);
    return finish.apply(new double[][] {first, isSymmetric(rows) ? first : density(rows, -1)});
  }

  private double[] density(double[][] rows, double sign) {
    DensityBuilder density = new DensityBuilder(top);
    for (int i = 0; i <= top; i++) {
      density.add(sent[i], Centered.unlessCancelled(rows[0][i], sign * rows[2][i]));
      density.add(-sent[i], Centered.unlessCancelled(rows[1][i], sign * rows[3][i]));
    }
    return density.build();
  }
}
