package org.densevo.channel;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Collects millions of numbers. It grows by small pieces, where doubling would exhaust the heap.
 */
final class Values {
  private static final int PIECE = 1 << 12;

  private final Deque<double[]> pieces = new ArrayDeque<>();
  private int size;

  void add(double value) {
    if (size % PIECE == 0) {
      pieces.add(new double[PIECE]);
    }
    pieces.getLast()[size++ % PIECE] = value;
  }

  int size() {
    return size;
  }

  /** The numbers, which this then no longer holds. */
  double[] drain() {
    double[] all = new double[size];
    for (int at = 0; at < size; at += PIECE) {
      System.arraycopy(pieces.remove(), 0, all, at, Math.min(PIECE, size - at));
    }
    size = 0;
    return all;
  }
}
