package org.densevo.evolution.internal.graph;

import org.densevo.support.Checks;

/**
 * The part of a coupled chain that a window decoder works on at one time.
 *
 * <p>It holds so many positions of bits, and as many of checks. The bits to its left are decoded,
 * so they are certain, but random. The checks to its right have not been reached, and say nothing.
 * Only its first position has to be decoded before it moves on. All windows that touch neither end
 * of the chain are alike, so one of them stands for the whole chain.
 *
 * @param size the number of positions
 * @param start the first position, which is also the number of positions that are decoded
 */
record Window(int size, int start) {
  /**
   * The first window that does not touch the chain's start, or else the last that fits the chain.
   *
   * @param memory the greatest distance between a bit and its checks, in positions
   */
  static Window inside(int positions, int memory, int size) {
    Checks.require(
        size > memory,
        "the window",
        "at least " + (memory + 1) + " positions, to hold all checks of its first bits",
        size);
    return new Window(size, Math.max(0, Math.min(memory, positions - size)));
  }

  /** The window from which nothing is missing. */
  static Window whole() {
    return new Window(Integer.MAX_VALUE, 0);
  }

  boolean isWhole() {
    return equals(whole());
  }

  /** The window in words, to follow the name of its chain. */
  @Override
  public String toString() {
    return isWhole() ? "" : " in a window of " + size + " positions";
  }

  /** Whether a position of the chain lies inside. */
  boolean holds(int position) {
    return position >= start && position - start < size;
  }

  /** How many of these positions of the chain lie inside. */
  int holdsOf(int positions) {
    return Math.min(size, positions - start);
  }
}
