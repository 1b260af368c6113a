package org.densevo.ensemble;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.densevo.support.Checks;
import org.densevo.support.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A small Tanner graph that is copied many times and rewired edge by edge. Entry (i, j) of its base
 * matrix is the number of edges between check i and variable j; punctured variables are not sent.
 * Rows and columns count from 0. Every check needs two edges, every variable one, and there may be
 * 20,000 edges and a million entries.
 */
public final class Protograph {
  static final int MAX_ENTRIES = 1_000_000;
  private static final int MAX_EDGES = 20_000;

  private final int[][] base;
  private final Set<Integer> punctured;
  private final @Nullable ShiftTable shifts;

  Protograph(int[][] base, Set<Integer> punctured, @Nullable ShiftTable shifts) {
    Checks.inRange("the number of rows", base.length, 1, MAX_EDGES);
    Checks.inRange("the number of columns", base[0].length, 1, MAX_ENTRIES / base.length);
    this.base = Arrays.stream(base).map(int[]::clone).toArray(int[][]::new);
    this.punctured = Collections.unmodifiableSet(new TreeSet<>(punctured));
    this.shifts = shifts;
    int edges = 0;
    for (int i = 0; i < base.length; i++) {
      Checks.require(
          base[i].length == base[0].length,
          "the length of row " + i,
          "" + base[0].length,
          base[i].length);
      for (int entry : base[i]) {
        edges += Checks.inRange("an entry of row " + i, entry, 0, MAX_EDGES);
        Checks.inRange("the number of edges", edges, 0, MAX_EDGES);
      }
    }
    for (int column : punctured) {
      Checks.inRange("a punctured column", column, 0, columns() - 1);
    }
    Checks.require(punctured.size() < columns(), "the punctured columns", "not all", punctured);
  }

  /** From a base matrix. */
  public static Protograph of(int[][] base) {
    return new Protograph(base, Set.of(), null);
  }

  /** From a base matrix typed as "[0 0 1 0 2; 1 1 0 1 3; 1 2 0 2 1]", or with a row per line. */
  public static Protograph of(String base) {
    String rows = base.replaceAll("\\]\\s*,?\\s*\\[|;\\s*", "\n");
    return ProtographReader.read(TextFile.of("the base matrix", rows));
  }

  /**
   * From a file of at most 8 MB: a base matrix, a quasi-cyclic table of shifts, or a 5G base-graph
   * table. For 5G the first two columns are punctured, as the standard prescribes.
   */
  public static Protograph read(String path) {
    return ProtographReader.read(TextFile.read(path, 8));
  }

  /** A copy in which exactly these columns are punctured. */
  public Protograph withPunctured(int... columns) {
    return new Protograph(base, Arrays.stream(columns).boxed().collect(Collectors.toSet()), shifts);
  }

  /** The first rows and columns alone, which is how 5G raises the rate. */
  public Protograph topLeft(int rows, int columns) {
    int[][] part = new int[Checks.inRange("rows", rows, 1, rows())][];
    Checks.inRange("columns", columns, 1, columns());
    Arrays.setAll(part, i -> Arrays.copyOf(base[i], columns));
    return new Protograph(
        part, punctured.stream().filter(j -> j < columns).collect(Collectors.toSet()), shifts);
  }

  /** The number of checks. */
  public int rows() {
    return base.length;
  }

  /** The number of variables, punctured ones included. */
  public int columns() {
    return base[0].length;
  }

  /** The number of edges between a check and a variable. */
  public int edges(int row, int column) {
    return base[Checks.inRange("row", row, 0, rows() - 1)][
        Checks.inRange("column", column, 0, columns() - 1)];
  }

  /** The number of edges in all. */
  public int edges() {
    return Arrays.stream(base).flatMapToInt(Arrays::stream).sum();
  }

  /** The columns that are not sent, in increasing order. */
  public Set<Integer> punctured() {
    return punctured;
  }

  /** (columns − rows) / columns sent. */
  public double designRate() {
    return (double) (columns() - rows()) / (columns() - punctured.size());
  }

  /** The block size Z, if this was read from a quasi-cyclic file. */
  public OptionalInt blockSize() {
    return shifts == null ? OptionalInt.empty() : shifts.blockSize();
  }

  /** The cyclic shift of a block of this size, if the file gave one. */
  public OptionalInt shift(int row, int column, int blockSize) {
    return shifts == null || edges(row, column) == 0
        ? OptionalInt.empty()
        : OptionalInt.of(shifts.shift(row, column, blockSize));
  }

  @Override
  public String toString() {
    String shape =
        rows() * columns() <= 24 ? Arrays.deepToString(base) : rows() + " × " + columns();
    return "protograph " + shape + (punctured.isEmpty() ? "" : ", punctured " + punctured);
  }
}
