package org.densevo.support.internal;

import java.util.Arrays;

/** Counts the classes of a code's bits. */
public final class Shares {
  private Shares() {}

  /** The share of the bits sent that each class from 1 on has. Class 0 is not sent. */
  public static double[] of(int[] classes) {
    int[] sent = Arrays.stream(classes).filter(it -> it > 0).toArray();
    double[] counts = new double[Arrays.stream(sent).max().orElseThrow()];
    Arrays.stream(sent).forEach(it -> counts[it - 1]++);
    return Arrays.stream(counts).map(count -> count / sent.length).toArray();
  }
}
