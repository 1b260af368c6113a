package org.densevo.code.internal.matrix;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings most of a sparse matrix to triangular form by reordering alone, after Richardson and
 * Urbanke (2001).
 *
 * <p>It proceeds as the peeling decoder does on a word in which every bit is erased. A check with
 * one unknown bit determines that bit, and becomes the next row of the triangle with that bit as
 * its pivot. When there is no such check, one bit is declared known: the unknown bit of highest
 * degree in a check with the fewest unknowns. A check whose bits all become known through other
 * checks or by declaration is left over, and the number of those checks is the gap.
 */
final class Peeling {
  private final int[][] rows;
  private final int[] pivotRows;
  private final int[] pivotColumns;
  private final int[] leftover;

  /** This many first bits are known from the start, and so never become pivots. */
  Peeling(int[][] rows, int[][] columns, int reserved) {
    this.rows = rows;
    int[] unknowns =
        Arrays.stream(rows)
            .mapToInt(row -> (int) Arrays.stream(row).filter(bit -> bit >= reserved).count())
            .toArray();
    List<Deque<Integer>> byUnknowns = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      while (byUnknowns.size() <= unknowns[i]) {
        byUnknowns.add(new ArrayDeque<>());
      }
      byUnknowns.get(unknowns[i]).push(i);
    }
    boolean[] known = new boolean[columns.length];
    Arrays.fill(known, 0, reserved, true);
    boolean[] used = new boolean[rows.length];
    IntStream.Builder order = IntStream.builder();
    IntStream.Builder solved = IntStream.builder();
    for (int fewest = 1; fewest < byUnknowns.size(); ) {
      Integer row = byUnknowns.get(fewest).poll();
      if (row == null) {
        fewest++;
      } else if (unknowns[row] == fewest) { // else the entry is stale
        int column = unknownOfHighestDegree(rows[row], known, columns);
        if (fewest == 1) {
          used[row] = true;
          order.add(row);
          solved.add(column);
        }
        known[column] = true;
        for (int touched : columns[column]) {
          byUnknowns.get(--unknowns[touched]).push(touched);
        }
        fewest = Math.max(1, fewest - 1);
      }
    }
    pivotRows = order.build().toArray();
    pivotColumns = solved.build().toArray();
    leftover = IntStream.range(0, rows.length).filter(i -> !used[i]).toArray();
  }

  private static int unknownOfHighestDegree(int[] row, boolean[] known, int[][] columns) {
    int best = -1;
    for (int column : row) {
      if (!known[column] && (best < 0 || columns[column].length > columns[best].length)) {
        best = column;
      }
    }
    return best;
  }

  /** The bits that the triangular part determines. */
  int[] pivotColumns() {
    return pivotColumns;
  }

  /** The number of checks left over. */
  int gap() {
    return leftover.length;
  }

  /** Sets the pivot bits of 64 words at once so that the triangular checks hold. */
  void solve(long[] words) {
    for (int i = 0; i < pivotRows.length; i++) {
      words[pivotColumns[i]] ^= parity(rows[pivotRows[i]], words);
    }
  }

  /** The parity of a leftover check in 64 words. */
  long violation(int check, long[] words) {
    return parity(rows[leftover[check]], words);
  }

  private static long parity(int[] row, long[] words) {
    long parity = 0;
    for (int column : row) {
      parity ^= words[column];
    }
    return parity;
  }

  /** Leftover checks 64 · block onwards with the pivots eliminated, as a word for each column. */
  long[] reducedChecks(int block, int length) {
    long[] words = new long[length];
    for (int check = 64 * block; check < Math.min(gap(), 64 * block + 64); check++) {
      add(rows[leftover[check]], 1L << check, words);
    }
    for (int i = pivotRows.length - 1; i >= 0; i--) {
      add(rows[pivotRows[i]], words[pivotColumns[i]], words);
    }
    return words;
  }

  private static void add(int[] row, long mask, long[] words) {
    for (int column : row) {
      words[column] ^= mask;
    }
  }
}
