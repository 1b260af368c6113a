package org.densevo.support.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Draws from a discrete law in constant time, by the alias method of Walker and Vose: equally
 * likely slots, each shared between its own outcome and one other. As in {@link Draws}, the order
 * of the pairing and the bits that a draw uses are part of every stored result.
 */
public final class AliasTable {
  private static final int COIN_BITS = 53;

  /** With this many slots at most, one 64-bit draw holds both the slot and the coin. */
  private static final int SMALL = 1 << (Long.SIZE - COIN_BITS);

  /** A slot keeps its own outcome when the coin is below this. Slots past the end never do. */
  private final long[] keeps;

  private final int[] aliases;

  /** A table for probabilities that are not negative and not all 0. */
  public AliasTable(double[] probabilities) {
    int slots = Math.max(1, Integer.highestOneBit(probabilities.length - 1) << 1);
    double total = 0;
    int possible = 0;
    for (int i = 0; i < probabilities.length; i++) {
      total += probabilities[i];
      possible = probabilities[i] > 0 ? i + 1 : possible;
    }
    double perSlot = total / slots;
    double[] left = Arrays.copyOf(probabilities, slots);
    keeps = new long[possible];
    Arrays.fill(keeps, 1L << COIN_BITS);
    aliases = new int[slots];
    Deque<Integer> light = new ArrayDeque<>();
    Deque<Integer> heavy = new ArrayDeque<>();
    for (int i = 0; i < slots; i++) {
      (left[i] < perSlot ? light : heavy).push(i);
    }
    while (!light.isEmpty() && !heavy.isEmpty()) {
      int slot = light.pop();
      int donor = heavy.pop();
      if (slot < possible) {
        keeps[slot] = (long) Math.ceil(Math.scalb(left[slot] / perSlot, COIN_BITS));
      }
      aliases[slot] = donor;
      left[donor] += left[slot] - perSlot;
      (left[donor] < perSlot ? light : heavy).push(donor);
    }
  }

  /** The number of an outcome. */
  public int draw(Draws random) {
    boolean small = aliases.length <= SMALL;
    int low = small ? random.nextInt() : 0;
    int slot = small ? low & (aliases.length - 1) : random.below(aliases.length);
    if (slot >= keeps.length) {
      return aliases[slot];
    }
    long bits =
        small ? (long) random.nextInt() << 32 | Integer.toUnsignedLong(low) : random.nextLong();
    return bits >>> (Long.SIZE - COIN_BITS) < keeps[slot] ? slot : aliases[slot];
  }
}
