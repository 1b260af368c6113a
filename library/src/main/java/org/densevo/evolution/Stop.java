package org.densevo.evolution;

import java.util.Locale;

/** Why a run ended. */
public enum Stop {
  /** The success rule was met. */
  CONVERGED,
  /** The densities stopped improving, with errors left. */
  FIXED_POINT,
  /** Most messages reached the quantizer's largest level, and the errors left are due to that. */
  SATURATION_FLOOR,
  /** The iterations ran out while the densities were still improving. */
  ITERATION_LIMIT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
