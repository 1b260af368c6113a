package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Transforms;
import org.densevo.support.Checks;

/**
 * The paper's formula, applied literally to a decoder that rounds its messages.
 *
 * <p>A message holds both densities with aligned parity: row 0 is P(0)(m) and row 1 is P(1)(−m),
 * each from level −K to K. A check node rounds after every pair of inputs. A variable node adds all
 * its inputs exactly and saturates once.
 *
 * <p>Any such decoder sees a degraded version of what belief propagation sees. With relabelling,
 * each value is moved to the level nearest its true LLR after every node, and ⟨CBP⟩ is the true
 * Bhattacharyya parameter of the levels, which makes it an upper bound on that of exact decoding.
 */
public final class QuantizedArithmetic implements Arithmetic<double[][]> {
  private static final int MAX_SUM_LEVELS = 1 << 20;

  private final Levels levels;
  private final int top;
  private final boolean relabel;
  private final double[] chernoff;
  private final UnaryOperator<double[][]> afterSums;
  private final Node<double[][], double[][]> check;

  /** A variable node may add one input more than these, to make its decision. */
  QuantizedArithmetic(CheckRule rule, Levels levels, int inputs, boolean relabel) {
    this.levels = levels;
    this.relabel = relabel;
    top = levels.top();
    Checks.require(
        top <= maxTop(inputs),
        "the number of levels times the largest variable degree",
        "at most " + MAX_SUM_LEVELS,
        2L * top * inputs + 1);
    // A variable node keeps two padded spectra for each squaring, and a few more to work on.
    int squarings = Integer.SIZE - Integer.numberOfLeadingZeros(inputs);
    Checks.fitsInHeap(
        "this quantizer at this degree",
        16L * Transforms.paddedLength(2 * top * (inputs + 1) + 1) * (squarings + 7));
    chernoff = new double[2 * top + 1];
    Arrays.setAll(chernoff, i -> Math.exp(Math.min(700, (top - i) * levels.step() / 2)));
    chernoff[2 * top] = levels.unbounded() ? 0 : chernoff[2 * top];
    afterSums = !relabel && Strays.matterTo(rule, levels) ? Strays::dropped : this::finish;
    check =
        new RoundingCheckNode(
            rule, levels, rule.isSumProduct() && !relabel && !levels.unbounded(), this::finish);
  }

  /** A decoder that rounds its messages, with at most this many inputs to a variable node. */
  public static QuantizedArithmetic of(CheckRule rule, Quantizer quantizer, int inputs) {
    return new QuantizedArithmetic(rule, Levels.of(quantizer), inputs, false);
  }

  /** Belief propagation that merges nearby messages, so is never better than the true one. */
  public static QuantizedArithmetic degraded(Quantizer grid, int inputs) {
    return new QuantizedArithmetic(CheckRule.sumProduct(), Levels.of(grid), inputs, true);
  }

  /** The highest top level that variable nodes with this many inputs allow. */
  static int maxTop(int inputs) {
    return (MAX_SUM_LEVELS - 1) / 2 / Checks.inRange("inputs", inputs, 1, MAX_SUM_LEVELS / 4);
  }

  /** The number of the top level. */
  public int top() {
    return top;
  }

  @Override
  public double[][] load(DensityPair densities) {
    // Cells of half a step have every rounding boundary among their edges.
    double[][] rows = round(densities.masses(Math.max(1e-4, Math.min(1e3, levels.step() / 2))));
    boolean symmetric =
        IntStream.rangeClosed(0, 2 * top)
            .allMatch(i -> Math.abs(rows[0][i] - rows[1][i]) < 1e-9 * rows[0][i] + 1e-17);
    return symmetric ? new double[][] {rows[0], rows[0]} : rows;
  }

  private double[][] round(List<Mass> masses) {
    DensityBuilder given0 = new DensityBuilder(top);
    DensityBuilder given1 = new DensityBuilder(top);
    for (Mass mass : masses) {
      given0.add(levels.position(mass.llr()), mass.given0());
      given1.add(levels.position(-mass.llr()), mass.given1());
    }
    return new double[][] {given0.build(), given1.build()};
  }

  private double[][] finish(double[][] message) {
    if (!relabel) {
      return message;
    }
    List<Mass> masses = new ArrayList<>();
    for (int i = 0; i <= 2 * top; i++) {
      masses.add(Mass.of(message[0][i], message[1][2 * top - i]));
    }
    return round(masses);
  }

  @Override
  public DensityPair densities(double[][] message) {
    List<Mass> masses = new ArrayList<>();
    for (int i = 0; i <= 2 * top; i++) {
      boolean certain = levels.unbounded() && Math.abs(i - top) == top;
      double llr = (i - top) * (certain ? Double.POSITIVE_INFINITY : levels.step());
      masses.add(new Mass(llr, message[0][i], message[1][2 * top - i]));
    }
    return DensityPair.of(masses);
  }

  @Override
  public double cbp(double[][] message) {
    if (relabel) {
      return bhattacharyya(message);
    }
    double sum = 0;
    for (int i = 0; i <= 2 * top; i++) {
      sum += chernoff[i] * (message[0][i] + message[1][i]) / 2;
    }
    return sum;
  }

  @Override
  public double bhattacharyya(double[][] message) {
    double sum = 0;
    for (int i = 0; i <= 2 * top; i++) {
      double product = message[0][i] * message[1][2 * top - i];
      sum += product > 0 ? Math.sqrt(product) : 0;
    }
    return sum;
  }

  @Override
  public double errorProbability(double[][] message) {
    double sum = (message[0][top] + message[1][top]) / 2;
    for (int i = 0; i < top; i++) {
      sum += message[0][i] + message[1][i];
    }
    return sum / 2;
  }

  @Override
  public double[][] mix(double p, double[][] a, double q, double[][] b) {
    double[][] rows = check.mix(p, a, q, b);
    rows[0][2 * top] += 1 - p - q;
    rows[1][2 * top] += 1 - p - q;
    return rows;
  }

  @Override
  public Node<double[][], ?> variable(List<double[][]> inputs, int[] times) {
    return SaturatingSums.of(levels, inputs, times, afterSums);
  }

  @Override
  public Node<double[][], ?> check() {
    return check;
  }

  /** A node whose operands, like its messages, are rows that mix one by one. */
  interface RowsNode extends Node<double[][], double[][]> {
    @Override
    default double[][] mix(double p, double[][] a, double q, double[][] b) {
      double[][] rows = new double[a.length][];
      Arrays.setAll(rows, row -> Node.mixArrays(p, a[row], q, b[row]));
      return rows;
    }
  }
}
