package org.densevo.support.internal;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.densevo.support.Seeds;

/**
 * Random choices made from a generator's raw 64-bit output alone.
 *
 * <p>A seed must keep giving the same code, whichever Commons RNG is on the class path. That
 * library fixes its generators' output, but is free to change how it shuffles and samples, and has
 * done so. Which bits each method here uses is therefore part of every stored result.
 */
public final class Draws {
  private final UniformRandomProvider generator;
  private int spareHalf;
  private boolean hasSpareHalf;

  /** Draws from {@link Seeds#stream}. */
  public Draws(long seed, long number) {
    generator = Seeds.stream(seed, number);
  }

  /** 64 random bits. */
  public long nextLong() {
    return generator.nextLong();
  }

  /** 32 random bits: the low half of a word, and the next time its high half. */
  int nextInt() {
    hasSpareHalf = !hasSpareHalf;
    if (!hasSpareHalf) {
      return spareHalf;
    }
    long word = nextLong();
    spareHalf = (int) (word >>> 32);
    return (int) word;
  }

  /** A uniform number from 0 to bound − 1, by Lemire's multiplication with rejection. */
  public int below(int bound) {
    while (true) {
      long product = Integer.toUnsignedLong(nextInt()) * bound;
      long fraction = product & 0xffffffffL;
      if (fraction >= bound || fraction >= (1L << 32) % bound) {
        return (int) (product >>> 32);
      }
    }
  }

  /** The numbers from 0 to size − 1 in random order, by Fisher and Yates from the far end. */
  public int[] permutation(int size) {
    int[] order = IntStream.range(0, size).toArray();
    for (int last = size - 1; last > 0; last--) {
      int chosen = below(last + 1);
      int value = order[chosen];
      order[chosen] = order[last];
      order[last] = value;
    }
    return order;
  }
}
