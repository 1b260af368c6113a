package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.rule.Labels;

/**
 * What the two kinds of message rule share. A message is a pair of {@link Centered} rows with an
 * entry for each whole number from the lowest label to the highest, and the check node is that of
 * quantized min-sum. A decision is 1 or −1, or 0 for a tie.
 *
 * <p>A label is no LLR, so the Bhattacharyya parameter stands in for ⟨CBP⟩. It is the Chernoff
 * bound of a receiver that knows what each label is worth.
 */
abstract class LabelArithmetic implements Arithmetic<double[][]> {
  final Labels labels;
  private final boolean matched;

  LabelArithmetic(Labels labels, boolean matched) {
    this.labels = labels;
    this.matched = matched;
  }

  /**
   * A bit's labels, ready to be sent. Every node multiplies an error in their total, so round-off
   * must not stay in it. A fixed rule can get stuck on a few labels, as min-sum does.
   */
  final double[][] finished(double[][] message) {
    double[][] rows =
        Centered.sharedIfSymmetric(
            new double[][] {Centered.normalized(message[0]), Centered.normalized(message[1])});
    return matched ? rows : Strays.dropped(rows);
  }

  @Override
  public Node<double[][], ?> check() {
    Levels levels = new Levels(labels.top(), 1, false);
    return new RoundingCheckNode(CheckRule.minSum(), levels, false, UnaryOperator.identity());
  }

  /** The top label stands for certainty. */
  @Override
  public final double[][] mix(double p, double[][] a, double q, double[][] b) {
    double[][] rows = Centered.mix(p, a, q, b);
    for (double[] row : rows) {
      row[row.length - 1] += p + q < 1 - 1e-12 ? 1 - p - q : 0;
    }
    return rows;
  }

  @Override
  public final boolean keepsSilence() {
    return false;
  }

  @Override
  public final DensityPair densities(double[][] message) {
    int length = message[0].length;
    List<Mass> masses = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      int value = length % 2 == 0 && i >= length / 2 ? i - length / 2 + 1 : i - length / 2;
      masses.add(new Mass(value, message[0][i], message[1][length - 1 - i]));
    }
    return DensityPair.of(masses);
  }

  @Override
  public final double cbp(double[][] message) {
    return Centered.bhattacharyya(message);
  }

  @Override
  public final double errorProbability(double[][] message) {
    return Centered.errorProbability(message);
  }
}
