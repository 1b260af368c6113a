package org.densevo.density.internal;

import org.densevo.density.Mass;

/** What the representations need to know of a {@link Mass}. */
public final class Masses {
  /** LLRs closer than this are one value reached by different roundings. */
  public static final double SAME_LLR = 1e-10;

  private Masses() {}

  /** The width of the cells that have every boundary of rounding to a step among their edges. */
  public static double cellWidth(double step) {
    return Math.max(1e-4, Math.min(1e3, step / 2));
  }

  /** √(given0 · given1), its share of the Bhattacharyya parameter. */
  public static double weight(Mass mass) {
    return Math.sqrt(mass.given0()) * Math.sqrt(mass.given1());
  }

  /** The mass with this weight at a true LLR. */
  public static Mass ofWeight(double llr, double weight) {
    return new Mass(llr, weight * Math.exp(llr / 2), weight * Math.exp(-llr / 2));
  }

  /** Its share of the entropy of a uniform bit given the message, in bits. */
  public static double entropy(Mass mass) {
    double zero = mass.given0();
    double one = mass.given1();
    return zero == 0 || one == 0
        ? 0
        : (zero * Math.log1p(one / zero) + one * Math.log1p(zero / one)) / (2 * Math.log(2));
  }
}
