package org.densevo.density.internal.rule;

import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * Lists and numbers the multisets of the values 0 to n − 1, each as an increasing array.
 *
 * <p>Those of one size are ordered by their largest value, then by the next, and so on. A
 * multiset's rank in that order is a sum over its places i = 0, 1, …: of the number of multisets of
 * size i + 1 whose values are all below the one in that place.
 */
public final class Multisets {
  private final int values;

  /** Entry [k][n] is the number of multisets of size k from n values. */
  private final int[][] ways;

  Multisets(int values, int largestSize) {
    this.values = values;
    ways = new int[largestSize + 1][values + 1];
    Arrays.fill(ways[0], 1);
    for (int size = 1; size <= largestSize; size++) {
      for (int n = 1; n <= values; n++) {
        ways[size][n] = ways[size][n - 1] + ways[size - 1][n];
      }
    }
  }

  /** The number of multisets of a size, which may be huge. */
  public static double count(int values, int size) {
    double count = 1;
    for (int k = 1; k <= size; k++) {
      count = count * (values + k - 1) / k;
    }
    return count;
  }

  /** A function of each multiset of a size, by rank. It must not change or keep its argument. */
  int[] map(int size, ToIntFunction<int[]> function) {
    int[] results = new int[ways[size][values]];
    int[] multiset = new int[size];
    for (int rank = 0; rank < results.length; rank++) {
      if (rank > 0) {
        int place = 0;
        while (place + 1 < size && multiset[place] == multiset[place + 1]) {
          multiset[place++] = 0;
        }
        multiset[place]++;
      }
      results[rank] = function.applyAsInt(multiset);
    }
    return results;
  }

  /** The rank of a multiset with one more value. */
  int rankWith(int[] multiset, int value) {
    int place = 0;
    int rank = 0;
    for (; place < multiset.length && multiset[place] < value; place++) {
      rank += ways[place + 1][multiset[place]];
    }
    rank += ways[place + 1][value];
    for (; place < multiset.length; place++) {
      rank += ways[place + 2][multiset[place]];
    }
    return rank;
  }
}
