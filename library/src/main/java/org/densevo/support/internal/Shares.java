package org.densevo.support.internal;

import java.util.Arrays;
import org.densevo.support.Checks;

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

  /** Refuses a number of channels that is neither one for all classes nor one for each. */
  public static void requireOneOrEach(int channels, int classes) {
    Checks.require(
        channels == 1 || channels == classes,
        "the number of channels",
        classes + ", one for each class of bits",
        channels);
  }
}
