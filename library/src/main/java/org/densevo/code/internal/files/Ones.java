package org.densevo.code.internal.files;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.support.Numbers;

/** Collects the entries of a matrix of known size, in any order. */
final class Ones {
  private final int checks;
  private final int length;
  private final LongStream.Builder ones = LongStream.builder();
  private int count;

  Ones(int checks, int length) {
    SparseMatrix.checkSize(length, checks, 0);
    this.checks = checks;
    this.length = length;
  }

  /** An entry, with its row and column counted from 0. */
  void add(long row, long column, double value) {
    if (value != 0 && value != 1) {
      throw new IllegalArgumentException(
          "an entry must be 0 or 1, but is " + Numbers.format(value));
    }
    if (row < 0 || row >= checks || column < 0 || column >= length) {
      throw new IllegalArgumentException(
          "an entry is outside the " + checks + " × " + length + " matrix");
    }
    if (value == 1) {
      ones.add(row * length + column);
      if (++count % (1 << 20) == 0) {
        SparseMatrix.checkSize(length, checks, count);
      }
    }
  }

  SparseMatrix code() {
    SparseMatrix.checkSize(length, checks, count);
    long[] sorted = ones.build().sorted().toArray();
    int[][] rows = new int[checks][];
    int end = 0;
    for (int row = 0; row < checks; row++) {
      int start = end;
      for (; end < sorted.length && sorted[end] / length == row; end++) {
        if (end > start && sorted[end] == sorted[end - 1]) {
          throw new IllegalArgumentException(
              "entry (" + (row + 1) + ", " + (sorted[end] % length + 1) + ") is listed twice");
        }
      }
      rows[row] = Arrays.stream(sorted, start, end).mapToInt(one -> (int) (one % length)).toArray();
    }
    return SparseMatrix.of(length, rows);
  }
}
