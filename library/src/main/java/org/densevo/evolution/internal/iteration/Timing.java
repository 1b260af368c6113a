package org.densevo.evolution.internal.iteration;

import java.util.OptionalInt;

/**
 * The schedule of a decoder: which nodes it updates, and when.
 *
 * @param layered whether it takes the checks one after another, and not all at once
 * @param window the number of positions of a chain that it works on at a time, if not all
 */
public record Timing(boolean layered, OptionalInt window) {
  /** All checks, and then all bits. */
  static final Timing FLOODING = new Timing(false, OptionalInt.empty());

  /** A decoder's nodes with this schedule, in words. */
  String describe(String nodes) {
    return (layered ? "layered " : "")
        + nodes
        + (window.isPresent() ? ", window of " + window.getAsInt() + " positions" : "");
  }
}
