package org.densevo.density.internal.quantized;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.densevo.density.internal.Node;

/**
 * A variable node that adds whole numbers exactly. An operand holds one sum for each of the two
 * densities.
 *
 * @param terms gives the two densities of the whole number that a message stands for
 * @param adder works out one sum
 * @param finish makes a message of the two sums
 */
record RowSums<S>(
    Function<double[][], RowSums.Rows<IntegerDensity>> terms,
    Node<IntegerDensity, S> adder,
    Function<RowSums.Rows<IntegerDensity>, double[][]> finish)
    implements Node<double[][], RowSums.Rows<S>> {
  /** An operand given 0 and given 1. On a symmetric channel they are one object. */
  record Rows<S>(S given0, S given1) {
    @SuppressWarnings("ReferenceEquality") // it only saves work
    boolean isSymmetric() {
      return given0 == given1;
    }

    <T> Rows<T> map(Function<S, T> function) {
      T first = function.apply(given0);
      return new Rows<>(first, isSymmetric() ? first : function.apply(given1));
    }

    double[][] asMessage(Function<S, double[]> row) {
      Rows<double[]> rows = map(row);
      return new double[][] {rows.given0, rows.given1};
    }
  }

  /** The node that uses Fourier transforms, for inputs that are added up to so many times each. */
  static RowSums<double[]> byTransforms(
      List<double[][]> inputs,
      int[] times,
      Function<double[][], Rows<IntegerDensity>> terms,
      Function<Rows<IntegerDensity>, double[][]> finish) {
    List<Rows<IntegerDensity>> all = inputs.stream().map(terms).toList();
    List<IntegerDensity> given0 = all.stream().map(Rows::given0).toList();
    List<IntegerDensity> given1 = all.stream().map(Rows::given1).toList();
    boolean symmetric = all.stream().allMatch(Rows::isSymmetric);
    FourierSum adder = new FourierSum(symmetric ? List.of(given0) : List.of(given0, given1), times);
    return new RowSums<>(terms, adder, finish);
  }

  @Override
  public Node<double[][], ?> forOtherInputs() {
    return new RowSums<>(terms, adder.forOtherInputs(), finish);
  }

  @Override
  public Rows<S> enter(double[][] message) {
    return terms.apply(message).map(adder::enter);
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
    return finish.apply(sums.map(adder::leave));
  }
}
