package org.densevo.density.internal.quantized;

import java.util.Arrays;
import org.densevo.density.internal.Node;

/**
 * Adds independent whole numbers by the definition of a convolution. Nothing is subtracted, so a
 * small probability is as accurate as a large one, until it nears where the tails are cut off. One
 * that should be 0 is 0. The time grows as the square of the number of levels.
 */
final class DirectSum implements Node<IntegerDensity, IntegerDensity> {
  static final DirectSum INSTANCE = new DirectSum();

  /**
   * One pass over the longer operand takes this many entries of the shorter, which is twice as
   * fast.
   */
  private static final int BLOCK = 4;

  private DirectSum() {}

  @Override
  public IntegerDensity enter(IntegerDensity message) {
    return message;
  }

  @Override
  public IntegerDensity combine(IntegerDensity a, IntegerDensity b) {
    if (a.probabilities().length < b.probabilities().length) {
      return combine(b, a);
    }
    double[] longer = Arrays.copyOf(a.probabilities(), a.probabilities().length + BLOCK - 1);
    double[] shorter = Arrays.copyOf(b.probabilities(), b.probabilities().length + BLOCK - 1);
    double[] sum = new double[longer.length + shorter.length];
    for (int j = 0; j < b.probabilities().length; j += BLOCK) {
      addBlock(sum, longer, shorter, j);
    }
    return IntegerDensity.trimmed(a.first() + b.first(), sum, sum.length);
  }

  /** Adds the terms of the four entries from j on. */
  private static void addBlock(double[] sum, double[] longer, double[] shorter, int j) {
    double b0 = shorter[j];
    double b1 = shorter[j + 1];
    double b2 = shorter[j + 2];
    double b3 = shorter[j + 3];
    double a1 = 0; // the entries of the longer operand that lie 1, 2 and 3 places back
    double a2 = 0;
    double a3 = 0;
    for (int i = 0; i < longer.length; i++) {
      double a0 = longer[i];
      sum[i + j] += (a0 * b0 + a1 * b1) + (a2 * b2 + a3 * b3);
      a3 = a2;
      a2 = a1;
      a1 = a0;
    }
  }

  @Override
  public IntegerDensity mix(double p, IntegerDensity a, double q, IntegerDensity b) {
    int first = Math.min(a.first(), b.first());
    double[] mixture = new double[Math.max(a.last(), b.last()) - first + 1];
    for (int i = 0; i < a.probabilities().length; i++) {
      mixture[a.first() - first + i] = p * a.probabilities()[i];
    }
    for (int i = 0; i < b.probabilities().length; i++) {
      mixture[b.first() - first + i] += q * b.probabilities()[i];
    }
    return new IntegerDensity(first, mixture);
  }

  @Override
  public IntegerDensity leave(IntegerDensity operand) {
    return operand;
  }
}
