package org.densevo.channel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a discrete channel's outputs lie, in increasing order, and the read levels between them.
 */
final class Axis {
  private final double[] centres;
  private final double[] cuts;

  /** Cut i lies between centres i and i + 1. */
  Axis(double[] centres, double[] cuts) {
    this.centres = centres;
    this.cuts = cuts;
  }

  /** Outputs at these places, parted halfway. */
  static Axis at(double[] centres) {
    return new Axis(
        centres,
        IntStream.range(1, centres.length)
            .mapToDouble(i -> centres[i - 1] / 2 + centres[i] / 2)
            .toArray());
  }

  /** Outputs numbered from 0. */
  static Axis numbered(int count) {
    return at(IntStream.range(0, count).asDoubleStream().toArray());
  }

  double centre(int output) {
    return centres[output];
  }

  double cutAfter(int output) {
    return cuts[output];
  }

  /** The width of an output's bin; the outer ones reach as far outward as inward. */
  double width(int output) {
    if (cuts.length == 0) {
      return 1;
    }
    double from = output > 0 ? cuts[output - 1] : 2 * centres[0] - cuts[0];
    double to = output < cuts.length ? cuts[output] : 2 * centres[output] - cuts[output - 1];
    return to - from;
  }

  /** The number of outputs at or below a level. */
  int countUpTo(double level) {
    int found = Arrays.binarySearch(centres, level + 0.0); // which turns −0 into 0
    return found >= 0 ? found + 1 : -found - 1;
  }
}
