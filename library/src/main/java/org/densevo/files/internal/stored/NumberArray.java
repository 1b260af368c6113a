package org.densevo.files.internal.stored;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.densevo.support.Checks;
import org.densevo.support.Progress;

/** A matrix of real numbers from a binary file. Rows and columns count from 0. */
public sealed interface NumberArray {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();

  /** Goes through all entries that are not 0, and perhaps some that are, in any order. */
  void forEach(Entry consumer);

  /** The same matrix, with every entry at hand. */
  Dense dense();

  /** Takes one entry. A damaged sparse matrix may place it outside its shape. */
  interface Entry {
    /** The value at a row and a column. */
    void accept(long row, long column, double value);
  }

  /** Gives any entry. */
  interface Values {
    /** The value at a row and a column. */
    double at(int row, int column);
  }

  /** A matrix that stores every entry. */
  record Dense(int rows, int columns, Values values) implements NumberArray {
    @Override
    public void forEach(Entry consumer) {
      for (int i = 0; i < rows && columns > 0; i++) {
        Progress.poll();
        for (int j = 0; j < columns; j++) {
          consumer.accept(i, j, values.at(i, j));
        }
      }
    }

    @Override
    public Dense dense() {
      return this;
    }

    /** One row as the cells of a table, which are written out only when they are looked at. */
    public List<String> cells(int row) {
      return new AbstractList<>() {
        @Override
        public String get(int column) {
          double value = values.at(row, Objects.checkIndex(column, columns));
          return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
        }

        @Override
        public int size() {
          return columns;
        }
      };
    }
  }

  /** A matrix that lists its entries. */
  record Sparse(int rows, int columns, Consumer<Entry> entries) implements NumberArray {
    private static final int MAX_CELLS = 2_000_000;

    @Override
    public void forEach(Entry consumer) {
      entries.accept(
          (row, column, value) -> {
            if (row < 0 || row >= rows || column < 0 || column >= columns) {
              throw new IllegalArgumentException(
                  "an entry is outside the " + rows + " × " + columns + " matrix");
            }
            consumer.accept(row, column, value);
          });
    }

    @Override
    public Dense dense() {
      Checks.require(
          rows > 0 && columns > 0 && (long) rows * columns <= MAX_CELLS,
          "a sparse matrix that is not a code's",
          "of 1 to " + MAX_CELLS + " entries",
          rows + " × " + columns);
      double[] all = new double[rows * columns];
      forEach((row, column, value) -> all[(int) (row * columns + column)] += value);
      return new Dense(rows, columns, (row, column) -> all[row * columns + column]);
    }
  }
}
