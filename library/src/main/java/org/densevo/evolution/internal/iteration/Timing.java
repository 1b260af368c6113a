package org.densevo.evolution.internal.iteration;

import java.util.OptionalInt;

/**
 * The schedule of a decoder: which nodes it updates, and when.
 *
 * @param window the number of positions of a chain that it works on at a time, if not all
 */
public record Timing(OptionalInt window) {
  /** All checks, and then all bits. */
  public static final Timing FLOODING = new Timing(OptionalInt.empty());

  /** The schedule as a part of a list of settings, with its separator; nothing for flooding. */
  String describe() {
    return window.isPresent() ? ", window of " + window.getAsInt() + " positions" : "";
  }
}
