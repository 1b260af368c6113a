package org.densevo.code.internal.matrix;

import java.io.Serializable;
import java.util.List;

/**
 * Which type of edge, in the graph that a code was made from, each one of its matrix stands for.
 * The records here are part of a code's serial form.
 */
public interface EdgeTypes extends Serializable {
  /** The types of a code that has no structure. */
  EdgeTypes ONE_TYPE = new Single(1);

  /**
   * The name of the type between a check and one of its bits: a row and a column, or an x's number.
   */
  List<Integer> of(int check, int bit);

  /** All edges have the type of one x. An ordinary ensemble's is x1. */
  record Single(int type) implements EdgeTypes {
    @Override
    public List<Integer> of(int check, int bit) {
      return List.of(type);
    }
  }

  /**
   * Each row and each column of a protograph has so many copies in a row.
   *
   * @param shortened the columns that have no copies, in increasing order
   */
  record Lifted(int copies, List<Integer> shortened) implements EdgeTypes {
    @Override
    public List<Integer> of(int check, int bit) {
      return List.of(check / copies, column(bit));
    }

    /** The column that a bit is a copy of. */
    int column(int bit) {
      int column = bit / copies;
      for (int skipped : shortened) {
        column += skipped <= column ? 1 : 0;
      }
      return column;
    }
  }

  /**
   * Each socket of a bit has a type, and is joined to a check.
   *
   * @param starts bit j has the sockets from entry j up to entry j + 1
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record BySocket(int[] starts, int[] checks, int[] types) implements EdgeTypes {
    @Override
    public List<Integer> of(int check, int bit) {
      int socket = starts[bit];
      while (checks[socket] != check) {
        socket++;
      }
      return List.of(types[socket]);
    }
  }
}
