package org.densevo.density.internal.quantized;

import org.densevo.density.Quantizer;
import org.densevo.support.internal.Lattice;

/**
 * The values −top · step to top · step that the messages of {@link QuantizedArithmetic} take.
 *
 * @param unbounded false for a quantizer's levels. True if they stand in for the real line: a value
 *     between two levels is then shared between them, and the top level means certainty.
 */
record Levels(int top, double step, boolean unbounded) {
  static Levels of(Quantizer quantizer) {
    return new Levels(quantizer.maxLevel(), quantizer.step(), false);
  }

  double range() {
    return top * step;
  }

  /** The signed number of the nearest level; a tie goes to the even one. */
  int nearest(double llr) {
    return (int) Math.max(-top, Math.min(top, Math.rint(llr / step)));
  }

  /** Where an LLR goes: to a level's signed number, or between two that share it. */
  double position(double llr) {
    double position = llr / step;
    return !unbounded || Math.abs(position) >= top || Lattice.isWhole(position)
        ? nearest(llr)
        : position;
  }
}
