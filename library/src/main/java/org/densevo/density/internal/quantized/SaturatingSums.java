package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.densevo.density.internal.Node;

/**
 * The variable node of {@link QuantizedArithmetic}: it adds its inputs exactly, and then limits the
 * sum to the levels. An operand holds one sum for each of the two densities.
 *
 * @param adder works out one sum
 * @param finish is applied to each message that leaves
 */
record SaturatingSums<S>(
    Levels levels, Node<IntegerDensity, S> adder, UnaryOperator<double[][]> finish)
    implements Node<double[][], SaturatingSums.Rows<S>> {
  /**
   * Direct sums are faster than an FFT while the top level times the number of terms is below this.
   */
  private static final int FEW_LEVELS = 256;

  /** An operand given 0 and given 1. On a symmetric channel they are one object. */
  record Rows<S>(S given0, S given1) {
    @SuppressWarnings("ReferenceEquality") // it only saves work
    boolean isSymmetric() {
      return given0 == given1;
    }
  }

  /** The node for inputs that are added up to so many times each. */
  static SaturatingSums<?> of(
      Levels levels, List<double[][]> inputs, int[] times, UnaryOperator<double[][]> finish) {
    if (levels.top() * Arrays.stream(times).sum() < FEW_LEVELS) {
      return new SaturatingSums<>(levels, DirectSum.INSTANCE, finish);
    }
    List<Rows<IntegerDensity>> terms = inputs.stream().map(it -> finite(levels, it)).toList();
    List<IntegerDensity> given0 = terms.stream().map(Rows::given0).toList();
    List<IntegerDensity> given1 = terms.stream().map(Rows::given1).toList();
    boolean symmetric = terms.stream().allMatch(Rows::isSymmetric);
    FourierSum adder = new FourierSum(symmetric ? List.of(given0) : List.of(given0, given1), times);
    return new SaturatingSums<>(levels, adder, finish);
  }

  /** A message without its certainty, which makes any sum certain and is restored at the end. */
  private static Rows<IntegerDensity> finite(Levels levels, double[][] message) {
    int lowest = -(message[0].length / 2);
    int length = message[0].length - (levels.unbounded() ? 1 : 0);
    IntegerDensity first = IntegerDensity.trimmed(lowest, message[0], length);
    boolean symmetric = Arrays.equals(message[0], message[1]);
    return new Rows<>(
        first, symmetric ? first : IntegerDensity.trimmed(lowest, message[1], length));
  }

  @Override
  public Rows<S> enter(double[][] message) {
    Rows<IntegerDensity> rows = finite(levels, message);
    S first = adder.enter(rows.given0);
    return new Rows<>(first, rows.isSymmetric() ? first : adder.enter(rows.given1));
  }

  @Override
  public Rows<S> combine(Rows<S> a, Rows<S> b) {
    return byRow(a, b, adder::combine);
  }

  @Override
  public Rows<S> mix(double p, Rows<S> a, double q, Rows<S> b) {
    return byRow(a, b, (x, y) -> adder.mix(p, x, q, y));
  }

  private Rows<S> byRow(Rows<S> a, Rows<S> b, BinaryOperator<S> operation) {
    S first = operation.apply(a.given0, b.given0);
    boolean symmetric = a.isSymmetric() && b.isSymmetric();
    return new Rows<>(first, symmetric ? first : operation.apply(a.given1, b.given1));
  }

  @Override
  public double[][] leave(Rows<S> sums) {
    double[] first = saturated(adder.leave(sums.given0));
    return finish.apply(
        new double[][] {first, sums.isSymmetric() ? first : saturated(adder.leave(sums.given1))});
  }

  private double[] saturated(IntegerDensity sum) {
    int top = levels.top();
    double[] density = new double[2 * top + 1];
    double[] probabilities = sum.probabilities();
    int from = Math.max(0, Math.min(probabilities.length, -top - sum.first()));
    int to = Math.max(0, Math.min(probabilities.length, top - sum.first()));
    double below = total(probabilities, 0, from);
    density[0] = below;
    density[2 * top] = total(probabilities, to, probabilities.length);
    for (int i = from; i < to; i++) {
      density[top + sum.first() + i] += probabilities[i];
    }
    double total = below + density[2 * top] + total(probabilities, from, to);
    if (levels.unbounded() && total < 1) {
      density[2 * top] += 1 - total;
    } else { // every node multiplies an error in the total, so round-off must not stay in it
      for (int i = 0; i < density.length; i++) {
        density[i] /= total;
      }
    }
    return density;
  }

  private static double total(double[] values, int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += values[i];
    }
    return total;
  }
}
