package org.densevo.ensemble.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Row;

/** 5G's table: headings, then a row (left blank when it repeats), a column and eight shifts. */
public final class BaseGraph5g {
  private static final int SETS = ShiftTable.SETS_OF_5G;
  private static final int MOST_ENTRIES = 316;

  private BaseGraph5g() {}

  /** Reads base graph 1 or 2, and refuses a table of any other size. */
  public static ProtographTable read(Attempt in) {
    List<Row> lines = in.sheet().words().limit(2 * MOST_ENTRIES).toList();
    in.expect(
        lines.stream().limit(4).anyMatch(line -> line.text().matches("row\\b.*\\bcol.*"))
            && lines.stream().anyMatch(line -> line.size() > SETS),
        "the headings of a 5G base graph");
    in.claim();
    List<int[]> entries = new ArrayList<>();
    int row = -1;
    int columns = 0;
    for (Row line : lines) {
      Row filled = line.cell(0).isEmpty() ? line.from(1) : line;
      if (row < 0 && (line.isText() || line.cell(0).isEmpty() || line.size() != SETS + 2)) {
        continue;
      }
      int[] values = in.integers(filled);
      int at = values.length - SETS - 1;
      if (at < 0
          || at > 1
          || (at == 1 && values[0] != row && values[0] != row + 1)
          || Arrays.stream(values).anyMatch(v -> v < 0 || v > 383)) {
        throw in.misfit(
            line,
            "expected the same or next row (or a blank), a column and 8 shifts, all from 0 to 383");
      }
      row = at == 1 ? values[0] : row;
      columns = Math.max(columns, values[at] + 1);
      entries.add(IntStream.concat(IntStream.of(row), Arrays.stream(values).skip(at)).toArray());
    }
    String shape = (row + 1) + " × " + columns + " with " + entries.size() + " entries";
    if (!shape.equals("46 × 68 with 316 entries") && !shape.equals("42 × 52 with 197 entries")) {
      throw in.misfit(
          "a 5G base graph is 46 × 68 with 316 entries or 42 × 52 with 197, but this is "
              + shape
              + "; is the file truncated?");
    }
    int[][] base = new int[row + 1][columns];
    int[][][] shifts = new int[SETS][row + 1][columns];
    for (int[] entry : entries) {
      if (base[entry[0]][entry[1]]++ > 0) {
        throw in.misfit("row " + entry[0] + " lists column " + entry[1] + " twice");
      }
      for (int set = 0; set < SETS; set++) {
        shifts[set][entry[0]][entry[1]] = entry[set + 2];
      }
    }
    return new ProtographTable(base, Set.of(0, 1), new ShiftTable(shifts, OptionalInt.empty()));
  }
}
