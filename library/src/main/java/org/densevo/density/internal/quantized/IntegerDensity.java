package org.densevo.density.internal.quantized;

import java.util.Arrays;

/**
 * The probabilities of consecutive whole numbers, such as the levels of a message or of a sum of
 * messages. They may add up to less than 1.
 *
 * @param first the number that the first probability belongs to
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record IntegerDensity(int first, double[] probabilities) {
  /**
   * Smaller probabilities are cut off the upper end, which lets a sum of n terms grow only as √n.
   * This is the least error probability that a run reports.
   */
  private static final double UPPER_TAIL = 1e-14;

  /**
   * The lower end holds the wrong messages, which do more harm than their number suggests, so it is
   * kept further.
   */
  private static final double LOWER_TAIL = 1e-18;

  /** The first entries of an array, of which entry 0 belongs to the given number. */
  static IntegerDensity trimmed(int first, double[] probabilities, int length) {
    int from = 0;
    int to = length;
    while (to > 1 && probabilities[to - 1] < UPPER_TAIL) {
      to--;
    }
    while (from < to - 1 && probabilities[from] < LOWER_TAIL) {
      from++;
    }
    return new IntegerDensity(first + from, Arrays.copyOfRange(probabilities, from, to));
  }

  /** The sum of the entries from one index up to another. */
  static double total(double[] values, int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += values[i];
    }
    return total;
  }

  /** The variance, with the probabilities scaled to a total of 1. */
  double variance() {
    double total = Double.MIN_NORMAL;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < probabilities.length; i++) {
      total += probabilities[i];
      sum += probabilities[i] * i;
      squares += probabilities[i] * i * i;
    }
    return Math.max(0, squares / total - sum / total * (sum / total));
  }

  /** The logarithm of the mean of e<sup>θx</sup>, with the probabilities scaled to a total of 1. */
  double logMoment(double theta) {
    double decay = Math.exp(-Math.abs(theta));
    double total = Double.MIN_NORMAL;
    double moment = Double.MIN_NORMAL;
    for (int i = 0; i < probabilities.length; i++) { // Horner's rule, towards the heavier end
      double probability = probabilities[theta > 0 ? i : probabilities.length - 1 - i];
      total += probability;
      moment = moment * decay + probability;
    }
    return theta * (theta > 0 ? last() : first) + Math.log(moment / total);
  }

  /** The number that the last probability belongs to. */
  int last() {
    return first + probabilities.length - 1;
  }
}
