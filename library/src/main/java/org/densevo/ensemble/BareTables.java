package org.densevo.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Grid;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheet;
import org.densevo.files.internal.Shifts;

/** Protographs from a table of whole numbers, which may count edges or give shifts. */
final class BareTables {
  /** Real base matrices have a few small values; a table with more and larger ones holds shifts. */
  private static final int MOST_EDGES = 9;

  private static final int MOST_VALUES = 4;

  /** Even a base matrix with a large entry has mostly small ones. */
  private static final int USUAL_EDGES = 3;

  private BareTables() {}

  static Protograph quasiCyclic(Attempt in) {
    Shifts shifts = Shifts.withHeader(in, true);
    return withShifts(shifts.table(), shifts.punctured(), OptionalInt.of(shifts.blockSize()));
  }

  private static Protograph withShifts(int[][] table, Set<Integer> punctured, OptionalInt size) {
    int[][] base = new int[table.length][];
    Arrays.setAll(base, i -> Arrays.stream(table[i]).map(shift -> shift < 0 ? 0 : 1).toArray());
    return new Protograph(base, punctured, new ShiftTable(new int[][][] {table}, size));
  }

  private static List<Row> rows(Attempt in) {
    in.expect(
        in.sheet().rows().limit(1).noneMatch(row -> row.text().contains("matrixmarket")),
        "a plain table");
    List<Row> rows = new ArrayList<>();
    new Grid(in, false).forEach(row -> Shifts.collect(in, rows, row));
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

  /** A dash or an empty cell can stand for no edge, if 0 never does. */
  static Protograph edges(Attempt in) {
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
      in.note("for shifts use " + ProtographLayout.SHIFTS.call());
    }
    Arrays.stream(table).forEach(row -> Arrays.setAll(row, j -> Math.max(0, row[j])));
    return new Protograph(table, Set.of(), null);
  }

  static Protograph shifts(Attempt in) {
    List<Row> rows = rows(in);
    int[][] table = Shifts.entries(in, rows);
    if (values(table).noneMatch(v -> v == Shifts.NONE)) {
      in.doubt(!looksLikeShifts(table), "the entries look like numbers of edges");
      in.doubt(table.length >= table[0].length, "there are no more columns than rows");
      if (!in.isAsked()) {
        in.note("for parallel edges use " + ProtographLayout.BASE_MATRIX.call());
      }
    }
    boolean oneGap = values(table).filter(v -> v == Shifts.NONE).count() == 1 && !hasNegative(rows);
    in.doubt(oneGap && values(table).allMatch(v -> v <= USUAL_EDGES), "one entry is missing");
    return withShifts(table, Set.of(), OptionalInt.empty());
  }

  /** A typed table is a base matrix whatever its entries, unless it has a header or a marker. */
  static Protograph typed(String text) {
    try (Sheet sheet = Sheet.typed("the base matrix", text)) {
      Layout<Protograph> edges = ProtographLayout.BASE_MATRIX.layout();
      boolean plain =
          sheet.words().map(Row::size).distinct().count() == 1
              && sheet.words().allMatch(row -> row.text().matches("[\\d .]*"));
      return (plain ? edges.read(sheet) : ProtographLayout.detect(sheet)).readAs("", false);
    }
  }
}
