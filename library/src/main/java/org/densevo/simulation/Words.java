package org.densevo.simulation;

import java.util.Locale;

/** What a simulation sends. */
public enum Words {
  /** Uniformly random codewords, which is what density evolution averages over. */
  RANDOM_CODEWORDS,
  /** The all-zero word. On an asymmetric channel it is not typical of the code. */
  ALL_ZERO,
  /** A uniformly random word whose syndrome the decoder knows: a new coset for each frame. */
  RANDOM_COSET;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
