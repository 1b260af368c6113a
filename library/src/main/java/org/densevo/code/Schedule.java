package org.densevo.code;

import java.util.Locale;

/** The order in which a finite decoder updates its nodes. */
public enum Schedule {
  /** All checks, then all bits. Density evolution follows this by default. */
  FLOODING,
  /**
   * One check at a time, in the order of the rows, each seeing what those before it have just sent.
   * It needs about half as many iterations. {@code DensityEvolution.layered()} predicts it.
   */
  LAYERED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
