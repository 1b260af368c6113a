package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Transforms;
import org.densevo.density.internal.quantized.RowSums.Rows;
import org.densevo.support.Checks;

/**
 * The paper's formula, applied literally to a decoder that rounds its messages.
 *
 * <p>A message holds both densities as {@link Centered} rows, from level −K to K. A check node
 * rounds after every pair of inputs. A variable node adds all its inputs exactly and saturates
 * once.
 *
 * <p>Any such decoder sees a degraded version of what belief propagation sees. With relabelling,
 * each value is moved to the level nearest its true LLR after every node, and ⟨CBP⟩ is the true
 * Bhattacharyya parameter of the levels, which makes it an upper bound on that of exact decoding.
 */
public final class QuantizedArithmetic implements Arithmetic<double[][]> {
  private static final int MAX_SUM_LEVELS = 1 << 20;

  /**
   * Direct sums are faster than an FFT while the top level times the number of terms is below this.
   */
  private static final int FEW_LEVELS = 256;

  private final Levels levels;

  /** The channel's LLRs have the same step as the messages, but may have another range. */
  private final Levels channelLevels;

  private final int top;
  private final boolean relabel;
  private final double[] chernoff;
  private final UnaryOperator<double[][]> afterSums;
  private final Node<double[][], double[][]> check;

  /** A variable node may add one input more than these, to make its decision. */
  QuantizedArithmetic(CheckRule rule, Levels levels, int inputs, boolean relabel) {
    this(rule, levels, levels.top(), inputs, relabel);
  }

  private QuantizedArithmetic(
      CheckRule rule, Levels levels, int channelTop, int inputs, boolean relabel) {
    this.levels = levels;
    channelLevels = new Levels(channelTop, levels.step(), levels.unbounded());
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
    return of(rule, quantizer, quantizer.maxLevel(), inputs);
  }

  /** A decoder whose bits add channel LLRs of up to so many of the quantizer's steps. */
  public static QuantizedArithmetic of(
      CheckRule rule, Quantizer quantizer, int channelTop, int inputs) {
    return new QuantizedArithmetic(rule, Levels.of(quantizer), channelTop, inputs, false);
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
    List<Mass> cells = densities.masses(Masses.cellWidth(levels.step()));
    return Centered.sharedIfSymmetric(round(cells, channelLevels));
  }

  @Override
  public double[][] alone(double[][] observed) {
    return channelLevels.equals(levels)
        ? observed
        : new Rows<>(observed[0], observed[1])
            .asMessage(row -> saturated(new IntegerDensity(-channelLevels.top(), row)));
  }

  private static double[][] round(List<Mass> masses, Levels levels) {
    DensityBuilder given0 = new DensityBuilder(levels.top());
    DensityBuilder given1 = new DensityBuilder(levels.top());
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
    return round(masses, levels);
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
    return Centered.bhattacharyya(message);
  }

  @Override
  public double errorProbability(double[][] message) {
    return Centered.errorProbability(message);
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
    Function<Rows<IntegerDensity>, double[][]> finish =
        sums -> afterSums.apply(sums.asMessage(this::saturated));
    return top * Arrays.stream(times).sum() < FEW_LEVELS
        ? new RowSums<>(this::finite, DirectSum.INSTANCE, finish)
        : RowSums.byTransforms(inputs, times, this::finite, finish);
  }

  /** A message without its certainty, which makes any sum certain and is restored at the end. */
  private Rows<IntegerDensity> finite(double[][] message) {
    int length = message[0].length - (levels.unbounded() ? 1 : 0);
    boolean symmetric = Arrays.equals(message[0], message[1]);
    return new Rows<>(message[0], message[symmetric ? 0 : 1])
        .map(row -> IntegerDensity.trimmed(-(row.length / 2), row, length));
  }

  /** A sum as a row of the levels, whose ends also take what lies beyond them. */
  private double[] saturated(IntegerDensity sum) {
    double[] density = new double[2 * top + 1];
    double[] probabilities = sum.probabilities();
    int from = Math.max(0, Math.min(probabilities.length, -top - sum.first()));
    int to = Math.max(0, Math.min(probabilities.length, top - sum.first()));
    double below = IntegerDensity.total(probabilities, 0, from);
    density[0] = below;
    density[2 * top] = IntegerDensity.total(probabilities, to, probabilities.length);
    for (int i = from; i < to; i++) {
      density[top + sum.first() + i] += probabilities[i];
    }
    double total = below + density[2 * top] + IntegerDensity.total(probabilities, from, to);
    if (levels.unbounded() && total < 1) {
      density[2 * top] += 1 - total;
    } else { // every node multiplies an error in the total, so round-off must not stay in it
      for (int i = 0; i < density.length; i++) {
        density[i] /= total;
      }
    }
    return density;
  }

  @Override
  public Node<double[][], ?> check() {
    return check;
  }

  /** Such a check sends the top level, less any scale or offset. */
  @Override
  public double[][] fromLoneCheck(double[][] like) {
    return check.leave(check.enter(certain(like)));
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
