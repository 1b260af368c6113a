package org.densevo.density.internal.erasure;

import java.util.List;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.Node;

/**
 * Belief propagation on an erasure channel, where a message is its probability of erasure. That is
 * more than a shortcut: nothing there draws a finite LLR back to 0, so the spectral arithmetic
 * would let round-off grow wherever a run is held on an unstable fixed point.
 */
public final class ErasureArithmetic implements Arithmetic<Bound> {
  public static final ErasureArithmetic INSTANCE = new ErasureArithmetic();

  private ErasureArithmetic() {}

  /** Whether a channel erases, and makes no more than this many errors for each erasure. */
  public static boolean suits(DensityPair densities, double errorsPerErasure) {
    double errors = 0;
    for (Mass mass : densities.points()) {
      errors += isErasure(mass) ? 0 : Math.min(mass.given0(), mass.given1()) / 2;
    }
    return errors <= errorsPerErasure * erased(densities);
  }

  private static boolean isErasure(Mass mass) {
    return Math.abs(mass.llr()) < Masses.SAME_LLR;
  }

  private static double erased(DensityPair densities) {
    return Math.min(
        1,
        densities.points().stream()
            .filter(ErasureArithmetic::isErasure)
            .mapToDouble(Masses::weight)
            .sum());
  }

  /** Any output that is no erasure is taken as certain. */
  @Override
  public Bound load(DensityPair densities) {
    return Bound.of(erased(densities));
  }

  @Override
  public DensityPair densities(Bound message) {
    double erased = message.value();
    return DensityPair.of(
        List.of(Mass.of(1 - erased, 0), Mass.of(erased, erased), Mass.of(0, 1 - erased)));
  }

  @Override
  public double cbp(Bound message) {
    return message.value();
  }

  @Override
  public double errorProbability(Bound message) {
    return message.value() / 2;
  }

  @Override
  public double entropy(Bound message) {
    return message.value();
  }

  @Override
  public Bound mix(double p, Bound a, double q, Bound b) {
    return Bound.ERASURE.mix(p, a, q, b);
  }

  @Override
  public Node<Bound, ?> variable(List<Bound> inputs, int[] times) {
    return Bound.ERASURE.variable(inputs, times);
  }

  @Override
  public Node<Bound, ?> check() {
    return Bound.ERASURE.check();
  }
}
