package org.densevo.ensemble.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.MatrixRows;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheet;
import org.densevo.files.internal.Shifts;

/**
 * Reads a protograph from a table of whole numbers, which may count edges or give cyclic shifts.
 * Without a header the values decide: negative numbers mean shifts, and so do many large and
 * distinct values, since a real base matrix has a few small ones.
 */
public final class BareTables {
  private BareTables() {}

  /** Reads a table of shifts that follows a header with its block size. */
  public static ProtographTable quasiCyclic(Attempt in) {
    Shifts shifts = Shifts.withHeader(in, true);
    return withShifts(shifts.table(), shifts.punctured(), OptionalInt.of(shifts.blockSize()));
  }

  private static ProtographTable withShifts(
      int[][] table, Set<Integer> punctured, OptionalInt size) {
    int[][] base = new int[table.length][];
    Arrays.setAll(base, i -> Arrays.stream(table[i]).map(shift -> shift < 0 ? 0 : 1).toArray());
    return new ProtographTable(base, punctured, new ShiftTable(new int[][][] {table}, size));
  }

  private static List<Row> rows(Attempt in) {
    in.expect(
        in.sheet().rows().limit(1).noneMatch(row -> row.text().contains("matrixmarket")),
        "a plain table");
    List<Row> rows = new ArrayList<>();
    new MatrixRows(in, false).forEach(row -> Shifts.collect(in, rows, row));
    return rows;
  }

  /** The entries of a table without a header, which must leave a positive design rate. */
  private static int[][] entries(Attempt in, List<Row> rows) {
    int[][] table = Shifts.entries(in, rows);
    if (table.length >= table[0].length) {
      throw in.misfit(
          "%s rows of %s entries leave a design rate at or below 0; a row must be a check, and a column a bit%s"
              .formatted(
                  table.length,
                  table[0].length,
                  table[0].length == 3
                      ? ". Lines of row, column and edges need the header 'rows columns' and the line 'sparse'"
                      : ""));
    }
    return table;
  }

  private static long gaps(int[][] table) {
    return Evidence.values(table).filter(v -> v == Shifts.NONE).count();
  }

  private static boolean hasNegative(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .anyMatch(cell -> cell.matches("[-−].*[1-9].*"));
  }

  /**
   * Reads a table that counts edges. A dash or an empty cell can stand for no edge, if 0 never
   * does.
   */
  public static ProtographTable edges(Attempt in) {
    int[][] table = edgeCounts(in);
    in.doubt(Evidence.looksLikeShifts(table), "the entries look like shifts");
    return new ProtographTable(table, Set.of(), null);
  }

  /** Reads a typed table, which counts edges even if it looks like shifts. */
  public static ProtographTable typedEdges(Attempt in) {
    return new ProtographTable(edgeCounts(in), Set.of(), null);
  }

  private static int[][] edgeCounts(Attempt in) {
    List<Row> rows = rows(in);
    int[][] table = entries(in, rows);
    if (hasNegative(rows) || (gaps(table) > 0 && Evidence.values(table).anyMatch(v -> v == 0))) {
      throw in.misfit(
          rows.get(0), "a base matrix holds no negative numbers, and no gaps beside zeros");
    }
    if (Evidence.hasDozensOfEdges(table)) {
      throw in.misfit(
          rows.get(0),
          "as a base matrix this has dozens of parallel edges, so the entries must be shifts, which Protograph.read(path, ProtographLayout.SHIFTS) reads");
    }
    in.doubt(gaps(table) == 1, "one entry is missing");
    if (Evidence.mayBeShifts(table)) {
      in.convention(
          "the entries are taken as numbers of parallel edges (for shifts use Protograph.read(path, ProtographLayout.SHIFTS))");
    }
    Arrays.stream(table).forEach(row -> Arrays.setAll(row, j -> Math.max(0, row[j])));
    return table;
  }

  /** Reads a table of shifts that has no header. */
  public static ProtographTable shifts(Attempt in) {
    List<Row> rows = rows(in);
    int[][] table = entries(in, rows);
    if (gaps(table) == 0) {
      in.doubt(!Evidence.looksLikeShifts(table), "the entries look like numbers of edges");
      if (!Evidence.hasDozensOfEdges(table)) {
        in.convention(
            "the entries are taken as shifts (for parallel edges use Protograph.read(path, ProtographLayout.BASE_MATRIX))");
      }
    }
    in.doubt(
        gaps(table) == 1 && !hasNegative(rows) && Evidence.values(table).allMatch(v -> v <= 3),
        "one entry is missing");
    if (Evidence.marksNoBlockByZero(table)) {
      in.note("0 is a zero block, and shifts count from 1");
      in.warn(
          "0 is taken for a zero block, and 1 for no shift; if the shifts count from 0, write −1 for a zero block");
      Arrays.stream(table).forEach(row -> Arrays.setAll(row, j -> row[j] - 1));
    }
    Shifts.warnOfZeros(in, table);
    return withShifts(table, Set.of(), OptionalInt.empty());
  }

  /** Whether a typed text is rows of plain numbers that can count edges, with no header. */
  public static boolean isPlain(Sheet sheet) {
    return sheet.words().map(Row::size).distinct().count() == 1
        && sheet.words().allMatch(row -> row.text().matches("[\\d .]*"))
        && !Evidence.hasDozensOfEdges(sheet.words().map(Row::wholeNumbers).toArray(int[][]::new));
  }

  /** Whether a file holds shifts with no block size, and is no matrix of ones with one bad cell. */
  public static boolean holdsShiftsAlone(Sheet sheet) {
    List<Layout<ProtographTable>> layouts =
        List.of(new Layout<>("", "", BaseGraph5g::read), new Layout<>("", "", BareTables::shifts));
    try {
      ShiftTable shifts = Layout.choose(sheet, layouts, (a, b) -> true).shifts();
      int[][] table = Objects.requireNonNull(shifts).sets()[0];
      return Evidence.values(table).anyMatch(v -> v > 1 || (v == 0 && gaps(table) > 1));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
