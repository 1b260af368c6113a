package org.densevo.support.internal;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * LLRs that are all whole multiples of one unit, as on the BSC and the Z-channel.
 *
 * <p>Plain min-sum only adds and compares, so its messages then stay multiples of that unit, and it
 * can get stuck where any other numbers would lead it on. Each variable node multiplies an error in
 * such a message, so the least round-off soon frees the decoder. Both density evolution and the
 * finite decoder therefore count in units, exactly.
 */
public final class Lattice {
  /** Finer lattices behave like the real line. */
  private static final int MAX_MULTIPLE = 32;

  private Lattice() {}

  /** The largest unit of which every finite LLR is a small multiple, if there is one. */
  public static OptionalDouble unit(double[] llrs) {
    double largest = Arrays.stream(llrs).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    for (int multiple = 1; largest > 0 && multiple <= MAX_MULTIPLE; multiple++) {
      double unit = largest / multiple;
      if (Arrays.stream(llrs).allMatch(llr -> Double.isInfinite(llr) || isWhole(llr / unit))) {
        return OptionalDouble.of(unit);
      }
    }
    return OptionalDouble.empty();
  }

  /** The LLRs as whole numbers of their unit, or as they are if they have none. */
  public static double[] inUnits(double[] llrs) {
    OptionalDouble unit = unit(llrs);
    return unit.isEmpty()
        ? llrs
        : Arrays.stream(llrs).map(m -> Math.rint(m / unit.getAsDouble())).toArray();
  }

  /** Whether a number of units is whole but for round-off. */
  public static boolean isWhole(double units) {
    return Math.abs(units - Math.rint(units)) < 1e-9;
  }
}
