package org.densevo.density.internal.quantized;

import org.densevo.density.internal.Node;
import org.densevo.density.internal.Transforms;

/**
 * A {@link FourierSum} of terms that are not all known at the start, as under a layered schedule.
 * Each operand carries what Chernoff's bound needs to tell how far it reaches. When a sum would
 * wrap around, the transforms become longer.
 */
final class GrowingSum implements Node<IntegerDensity, GrowingSum.Operand> {
  private final FourierSum first;
  private final double theta;
  private int length;

  /** One side of a sum X: the most that X can be, and ln E[e<sup>θX</sup>]. */
  private record Tail(int extreme, double logMoment) {
    Tail plus(Tail other) {
      return new Tail(extreme + other.extreme, logMoment + other.logMoment);
    }

    Tail or(Tail other) {
      return new Tail(Math.max(extreme, other.extreme), Math.max(logMoment, other.logMoment));
    }
  }

  /** A spectrum, with the tails of −X and of X. */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Operand(double[] spectrum, Tail below, Tail above) {}

  /** Starts with the length and the θ of a sum whose terms are like those to come. */
  GrowingSum(FourierSum first, double theta, int length) {
    this.first = first;
    this.theta = theta;
    this.length = length;
  }

  private int reach(Tail tail) {
    double bound = Math.ceil((tail.logMoment - FourierSum.LOG_TAIL) / theta);
    return (int) Math.max(0, Math.min(tail.extreme, bound));
  }

  /** The transforms for a sum with these tails, which are no shorter than any before. */
  private FourierSum holding(Tail below, Tail above) {
    length = Math.max(length, Transforms.paddedLength(reach(below) + reach(above) + 1));
    return first.resized(-reach(below), reach(above), length);
  }

  /** An operand's spectrum at the present length. */
  private double[] spectrum(Operand operand) {
    return operand.spectrum.length == length
        ? operand.spectrum
        : first.resized(0, 0, length).enter(leave(operand));
  }

  @Override
  public Operand enter(IntegerDensity term) {
    Tail below = new Tail(-term.first(), term.logMoment(-theta));
    Tail above = new Tail(term.last(), term.logMoment(theta));
    return new Operand(holding(below, above).enter(term), below, above);
  }

  @Override
  public Operand combine(Operand a, Operand b) {
    Tail below = a.below.plus(b.below);
    Tail above = a.above.plus(b.above);
    return new Operand(holding(below, above).combine(spectrum(a), spectrum(b)), below, above);
  }

  @Override
  public Operand mix(double p, Operand a, double q, Operand b) {
    Tail below = a.below.or(b.below);
    Tail above = a.above.or(b.above);
    return new Operand(holding(below, above).mix(p, spectrum(a), q, spectrum(b)), below, above);
  }

  @Override
  public IntegerDensity leave(Operand sum) {
    return first
        .resized(-reach(sum.below), reach(sum.above), sum.spectrum.length)
        .leave(sum.spectrum);
  }
}
