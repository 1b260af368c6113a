package org.densevo.ensemble.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.densevo.files.internal.Attempt;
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
  /** Real base matrices have a few small values; a table with more and larger ones holds shifts. */
  private static final int MOST_EDGES = 9;

  private static final int MOST_VALUES = 4;

  /** Even a base matrix with a large entry has mostly small ones. */
  private static final int USUAL_EDGES = 3;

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

  private static IntStream values(int[][] table) {
    return Arrays.stream(table).flatMapToInt(Arrays::stream);
  }

  private static boolean looksLikeShifts(int[][] table) {
    return values(table).anyMatch(v -> v > MOST_EDGES)
        && values(table).distinct().count() > MOST_VALUES
        && 2 * values(table).filter(v -> v > USUAL_EDGES).count() >= values(table).count();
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
    List<Row> rows = rows(in);
    int[][] table = Shifts.entries(in, rows);

    boolean gaps = values(table).anyMatch(v -> v == Shifts.NONE);
    if (hasNegative(rows) || (gaps && values(table).anyMatch(v -> v == 0))) {
      throw in.misfit(
          rows.get(0), "a base matrix holds no negative numbers, and no gaps beside zeros");
    }
    in.doubt(looksLikeShifts(table), "the entries look like shifts");
    in.doubt(values(table).filter(v -> v == Shifts.NONE).count() == 1, "one entry is missing");
    if (!in.isAsked()
        && values(table).anyMatch(v -> v > USUAL_EDGES)
        && values(table).distinct().count() > 2) {
      in.note("for shifts use Protograph.read(path, ProtographLayout.SHIFTS)");
    }
    Arrays.stream(table).forEach(row -> Arrays.setAll(row, j -> Math.max(0, row[j])));
    return new ProtographTable(table, Set.of(), null);
  }

  /** Reads a table of shifts that has no header. */
  public static ProtographTable shifts(Attempt in) {
    List<Row> rows = rows(in);
    int[][] table = Shifts.entries(in, rows);
    if (values(table).noneMatch(v -> v == Shifts.NONE)) {
      in.doubt(!looksLikeShifts(table), "the entries look like numbers of edges");
      in.doubt(table.length >= table[0].length, "there are no more columns than rows");
      if (!in.isAsked()) {
        in.note("for parallel edges use Protograph.read(path, ProtographLayout.BASE_MATRIX)");
      }
    }
    boolean oneGap = values(table).filter(v -> v == Shifts.NONE).count() == 1 && !hasNegative(rows);
    in.doubt(oneGap && values(table).allMatch(v -> v <= USUAL_EDGES), "one entry is missing");
    return withShifts(table, Set.of(), OptionalInt.empty());
  }

  /** Whether a typed text is rows of plain numbers, with no header and no marker for a gap. */
  public static boolean isPlain(Sheet sheet) {
    return sheet.words().map(Row::size).distinct().count() == 1
        && sheet.words().allMatch(row -> row.text().matches("[\\d .]*"));
  }
}
