package org.densevo.code.internal.files;

import java.util.ArrayList;
import java.util.List;
import org.densevo.code.internal.matrix.SparseMatrix;

/** Collects the rows of a matrix of unknown size, and refuses it as soon as it is too large. */
final class CheckRows {
  private final List<int[]> rows = new ArrayList<>();
  private long edges;

  void add(int[] row) {
    rows.add(row);
    boolean sizeCheckDue = (edges + row.length) >> 20 != edges >> 20;
    edges += row.length;
    if (sizeCheckDue || rows.size() > SparseMatrix.MAX_LENGTH) {
      SparseMatrix.checkSize(1, rows.size(), edges);
    }
  }

  /** The rows so far, which the caller may change. */
  List<int[]> list() {
    return rows;
  }

  SparseMatrix code(int length) {
    SparseMatrix.checkSize(length, rows.size(), rows.stream().mapToLong(row -> row.length).sum());
    return SparseMatrix.of(length, rows.toArray(int[][]::new));
  }
}
