package org.densevo.evolution;

import java.util.Locale;

/** How a run ends. */
public enum Stop {
  /** The success rule was met. */
  CONVERGED,
  /** The densities stopped improving, with errors left. */
  FIXED_POINT,
  /**
   * The errors collapsed, but to a floor, since the decoder limits or scales its messages. That is
   * success, unless a target asks for less.
   */
  SATURATION_FLOOR,
  /** The iterations ran out while the densities were still improving. */
  ITERATION_LIMIT,
  /** The error probability keeps going up and down, and gets no lower. */
  OSCILLATION;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
