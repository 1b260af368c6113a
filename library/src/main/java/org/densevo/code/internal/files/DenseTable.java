package org.densevo.code.internal.files;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.MatrixRows;
import org.densevo.files.internal.Row;

/** A line of zeros and ones for each row of H, with or without separators. */
public final class DenseTable {
  private final Attempt in;
  private final CheckRows rows = new CheckRows();
  private int length;

  private DenseTable(Attempt in) {
    this.in = in;
  }

  /** Reads rows of 0 and 1. */
  public static SparseMatrix read(Attempt in) {
    DenseTable table = new DenseTable(in);
    new MatrixRows(in, true).forEach(table::add);
    return table.rows.code(table.length);
  }

  private void add(Row row) {
    boolean joined = row.size() == 1 && row.cell(0).matches("[01]{2,}+");
    int[] entries = joined ? row.cell(0).chars().map(c -> c - '0').toArray() : in.integers(row);
    if (Arrays.stream(entries).anyMatch(v -> v != 0 && v != 1)) {
      throw in.misfit(
          row,
          "a dense parity-check matrix holds only 0 and 1, and a base matrix is read by Protograph.read");
    }
    if (!rows.list().isEmpty() && entries.length != length) {
      throw in.misfit(
          row, "expected " + length + " entries, as in the first row, but found " + entries.length);
    }
    length = entries.length;
    rows.add(IntStream.range(0, length).filter(j -> entries[j] == 1).toArray());
  }
}
