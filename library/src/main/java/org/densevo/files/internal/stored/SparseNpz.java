package org.densevo.files.internal.stored;

import org.densevo.support.Checks;

/**
 * The five sparse formats of SciPy's save_npz. The entry "format" names the format:
 *
 * <ul>
 *   <li>coo lists the row, the column and the value of each entry.
 *   <li>csr lists columns and values row by row, and "indptr" says where each row starts.
 *   <li>csc does that column by column.
 *   <li>bsr is csr with a dense block in place of each value.
 *   <li>dia lists whole diagonals, each with its offset from the main one.
 * </ul>
 */
final class SparseNpz {
  private final Archive archive;

  private SparseNpz(Archive archive) {
    this.archive = archive;
  }

  /** The matrix, whose entries are read when they are asked for. */
  static NumberArray read(Archive archive) {
    SparseNpz file = new SparseNpz(archive);
    int[] shape = file.vector("shape", 2);
    return new NumberArray.Sparse(shape[0], shape[1], entries -> file.forEach(entries, shape));
  }

  private NumpyArray array(String name, int dimensions) {
    NumpyArray array = NumpyArray.read(archive, name);
    Checks.require(
        array.shape().length == dimensions,
        "the dimensions of " + name,
        "" + dimensions,
        array.shape().length);
    return array;
  }

  private int[] vector(String name, int length) {
    int[] values = array(name, 1).integers();
    Checks.require(values.length == length, "the length of " + name, "" + length, values.length);
    return values;
  }

  private void forEach(NumberArray.Entry entries, int[] shape) {
    int[] letters = array("format", 0).integers();
    String format =
        letters.length == 3
            ? new String(new char[] {(char) letters[0], (char) letters[1], (char) letters[2]})
            : "";

    switch (format) {
      case "coo" -> coordinates(entries);
      case "csr" ->
          compressed(
              shape[0], array("data", 1), (i, j, data, k) -> entries.accept(i, j, data.at(k)));
      case "csc" ->
          compressed(
              shape[1], array("data", 1), (j, i, data, k) -> entries.accept(i, j, data.at(k)));
      case "bsr" -> blocks(entries, shape[0]);
      case "dia" -> diagonals(entries, shape);
      default ->
          throw new IllegalArgumentException("the sparse format must be csr, csc, coo, bsr or dia");
    }
  }

  private void coordinates(NumberArray.Entry entries) {
    NumpyArray data = array("data", 1);
    int[] rows = vector("row", data.shape()[0]);
    int[] columns = vector("col", data.shape()[0]);
    for (int k = 0; k < data.shape()[0]; k++) {
      entries.accept(rows[k], columns[k], data.at(k));
    }
  }

  private interface Stored {
    void add(long major, long minor, NumpyArray data, int index);
  }

  private void compressed(int count, NumpyArray data, Stored entry) {
    int[] starts = vector("indptr", Math.max(0, count) + 1);
    int[] indices = vector("indices", data.shape()[0]);
    for (int major = 0; major < count; major++) {
      if (starts[0] != 0
          || starts[major] > starts[major + 1]
          || starts[major + 1] > indices.length) {
        throw new IllegalArgumentException("indptr must rise from 0 to the number of entries");
      }
      for (int k = starts[major]; k < starts[major + 1]; k++) {
        entry.add(major, indices[k], data, k);
      }
    }
  }

  private void blocks(NumberArray.Entry entries, int rows) {
    NumpyArray blocks = array("data", 3);
    int height = Checks.inRange("the height of a block", blocks.shape()[1], 1, rows);
    int width = blocks.shape()[2];
    compressed(
        rows / height,
        blocks,
        (i, j, data, k) -> {
          for (int cell = 0; cell < height * width; cell++) {
            entries.accept(
                i * height + cell / width,
                j * width + cell % width,
                data.at(k, cell / width, cell % width));
          }
        });
  }

  /** What a diagonal holds outside the matrix means nothing. */
  private void diagonals(NumberArray.Entry entries, int[] shape) {
    NumpyArray data = array("data", 2);
    int[] offsets = vector("offsets", data.shape()[0]);
    for (int k = 0; k < offsets.length; k++) {
      for (int j = 0; j < Math.min(shape[1], data.shape()[1]); j++) {
        long i = (long) j - offsets[k];
        if (i >= 0 && i < shape[0]) {
          entries.accept(i, j, data.at(k, j));
        }
      }
    }
  }
}
