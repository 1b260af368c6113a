package org.densevo.code.internal.decoding;

import java.util.Arrays;
import org.densevo.density.internal.rule.Labels;
import org.densevo.support.Checks;

/**
 * Min-sum on labels, for a batch of checks of one degree. The inner loops run across the checks and
 * have no branch, so that the compiler can vectorize them. For that a magnitude is written as so
 * many ones, which makes the least of several their AND.
 */
final class LabelMinSum {
  /**
   * By a label's unsigned byte: a one for each smaller magnitude, and the sign in the highest bit.
   */
  private final int[] unary = new int[256];

  /** The least magnitude among the labels, and the top label in unary. */
  private final int weakest;

  private final int strongest;

  // For each check of a batch; page k has the labels on their edges k.
  private final int[] least;
  private final int[] second;
  private final int[] parity;
  private final int[][] pages;

  /** For batches of up to so many checks, of up to this degree. */
  LabelMinSum(Labels labels, int checks, int degree) {
    Checks.fitsInHeap("a decoder", 4L * checks * degree);
    weakest = labels.hasZero() ? 0 : 1;
    for (int index = 0; index < labels.count(); index++) {
      int label = labels.at(index);
      unary[label & 0xff] = ((1 << (Math.abs(label) - weakest)) - 1) | (label & Integer.MIN_VALUE);
    }
    strongest = unary[labels.top()];
    least = new int[checks];
    second = new int[checks];
    parity = new int[checks];
    pages = new int[degree][checks];
  }

  /** Updates the checks that have these first edges. */
  void update(int[] firsts, int degree, byte[] toChecks, byte[] toBits) {
    int count = firsts.length;
    Arrays.fill(least, 0, count, strongest);
    Arrays.fill(second, 0, count, strongest);
    Arrays.fill(parity, 0, count, 0);
    for (int k = 0; k < degree; k++) {
      gather(toChecks, firsts, k, pages[k]);
      takeIn(pages[k], least, second, parity, count);
    }
    for (int k = 0; k < degree; k++) {
      answer(pages[k], least, second, parity, count);
      scatter(pages[k], firsts, k, toBits);
    }
  }

  private void gather(byte[] labels, int[] firsts, int k, int[] page) {
    for (int i = 0; i < firsts.length; i++) {
      page[i] = unary[labels[firsts[i] + k] & 0xff];
    }
  }

  private static void takeIn(int[] page, int[] least, int[] second, int[] parity, int count) {
    for (int i = 0; i < count; i++) {
      second[i] &= least[i] | page[i];
      least[i] &= page[i];
      parity[i] ^= page[i];
    }
  }

  /** An edge gets the least magnitude, or the second least if it brought the least itself. */
  private static void answer(int[] page, int[] least, int[] second, int[] parity, int count) {
    for (int i = 0; i < count; i++) {
      page[i] = least[i] | (second[i] & ~page[i]) | ((parity[i] ^ page[i]) & Integer.MIN_VALUE);
    }
  }

  private void scatter(int[] page, int[] firsts, int k, byte[] labels) {
    for (int i = 0; i < firsts.length; i++) {
      int negative = page[i] >> 31;
      labels[firsts[i] + k] =
          (byte) (((weakest + Integer.bitCount(page[i] << 1)) ^ negative) - negative);
    }
  }
}
