package org.densevo.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.densevo.support.TextFile;
import org.jspecify.annotations.Nullable;

/** Tells the three kinds of protograph file apart, and reads them. */
final class ProtographReader {
  private static final int SHIFT_SETS = 8;

  private final TextFile file;
  private final List<TextFile.Line> lines = new ArrayList<>();

  private ProtographReader(TextFile file) {
    this.file = file;
    for (Iterator<TextFile.Line> all = file.lines(); all.hasNext(); ) {
      lines.add(all.next());
      if (lines.size() > 30_000) {
        throw file.error("more than 30000 lines, which is too many for a protograph");
      }
    }
  }

  static Protograph read(TextFile file) {
    return new ProtographReader(file).protograph();
  }

  private Protograph protograph() {
    if (lines.isEmpty()) {
      throw file.error("holds no numbers");
    }
    List<String> first = lines.get(0).words();
    if (lines.stream().limit(4).anyMatch(line -> line.words().get(0).equalsIgnoreCase("row"))) {
      return fiveG();
    }
    if (lines.stream().limit(3).anyMatch(line -> line.words().get(0).matches("dense|sparse"))) {
      return keyworded();
    }
    // A base matrix of three columns is told from a header by not being followed by other lengths.
    boolean header =
        first.size() == 3
            && lines.size() > 1
            && (lines.get(1).words().size() != 3
                || (first.get(0).equals("3") && lines.get(0).integers()[2] > 9)
                || file.text().contains("-1"));
    return header ? quasiCyclic() : checked(matrix(lines, first.size(), 0), Set.of(), null);
  }

  private Protograph checked(int[][] base, Set<Integer> punctured, @Nullable ShiftTable shifts) {
    try {
      return new Protograph(base, punctured, shifts);
    } catch (IllegalArgumentException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  private static int[][] matrix(List<TextFile.Line> rows, int columns, int least) {
    int[][] matrix = new int[rows.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = rows.get(i).integers();
      if (matrix[i].length != columns) {
        throw rows.get(i).error("expected " + columns + " entries, but found " + matrix[i].length);
      }
      if (Arrays.stream(matrix[i]).anyMatch(entry -> entry < least)) {
        throw rows.get(i).error("an entry is below " + least);
      }
    }
    return matrix;
  }

  /**
   * "columns rows Z", the shifts with −1 for a zero block, then optionally 1 for each column sent.
   */
  private Protograph quasiCyclic() {
    int[] header = lines.get(0).integers();
    int columns = header[0];
    int rows = header[1];
    if (Arrays.stream(header).anyMatch(v -> v < 1)
        || (long) columns * rows > Protograph.MAX_ENTRIES) {
      throw lines
          .get(0)
          .error(
              "columns, rows and Z must be positive, with at most "
                  + Protograph.MAX_ENTRIES
                  + " blocks");
    }
    if (lines.size() <= rows || lines.size() > rows + 2) {
      throw lines
          .get(lines.size() - 1)
          .error(
              "the header promises "
                  + rows
                  + " rows, but "
                  + (lines.size() - 1)
                  + " follow; is the file truncated or joined to another?");
    }
    int[][] shifts = matrix(lines.subList(1, rows + 1), columns, -1);
    int[][] base = new int[rows][];
    Arrays.setAll(base, i -> Arrays.stream(shifts[i]).map(shift -> shift < 0 ? 0 : 1).toArray());
    Set<Integer> punctured = new TreeSet<>();
    for (int[] sent : matrix(lines.subList(rows + 1, lines.size()), columns, -1)) {
      if (Arrays.stream(sent).anyMatch(flag -> flag != 0 && flag != 1)) {
        throw lines
            .get(rows + 1)
            .error("a line after the last row must be 1 (sent) or 0 (punctured) for each column");
      }
      IntStream.range(0, columns).filter(j -> sent[j] == 0).forEach(punctured::add);
    }
    return checked(
        base, punctured, new ShiftTable(new int[][][] {shifts}, OptionalInt.of(header[2])));
  }

  /** "rows columns", optionally "transmitted_bits" and columns from 1, "dense", then the matrix. */
  private Protograph keyworded() {
    int[] size = lines.get(0).integers();
    boolean listed = lines.size() > 2 && lines.get(1).words().get(0).equals("transmitted_bits");
    int start = listed ? 3 : 2;
    if (size.length != 2
        || lines.size() < start
        || !lines.get(start - 1).words().equals(List.of("dense"))) {
      throw file.error("expected 'rows columns', optionally 'transmitted_bits …', then 'dense'");
    }
    if (size[0] < 1 || lines.size() - start != size[0]) {
      throw file.error(
          "the header promises " + size[0] + " rows, but " + (lines.size() - start) + " follow");
    }
    int[][] base = matrix(lines.subList(start, lines.size()), size[1], 0);
    Set<Integer> punctured = new TreeSet<>();
    if (listed) {
      IntStream.range(0, size[1]).forEach(punctured::add);
      for (String word : lines.get(1).words().subList(1, lines.get(1).words().size())) {
        if (!punctured.remove(lines.get(1).integer(word) - 1)) {
          throw lines
              .get(1)
              .error("transmitted bit " + word + " is repeated or not from 1 to " + size[1]);
        }
      }
    }
    return checked(base, punctured, null);
  }

  /** Two header lines, then row (left blank when it repeats), column and eight shifts. */
  private Protograph fiveG() {
    List<int[]> entries = new ArrayList<>();
    int row = -1;
    int columns = 0;
    for (TextFile.Line line : lines) {
      if (row < 0 && line.words().size() != SHIFT_SETS + 2) {
        continue;
      }
      int[] values = line.integers();
      int at = values.length - SHIFT_SETS - 1;
      if (at < 0
          || at > 1
          || (at == 1 && values[0] != row && values[0] != row + 1)
          || Arrays.stream(values).anyMatch(v -> v < 0 || v > 383)) {
        throw line.error(
            "expected the same or next row (or a blank), a column and 8 shifts, all from 0 to 383");
      }
      row = at == 1 ? values[0] : row;
      columns = Math.max(columns, values[at] + 1);
      entries.add(IntStream.concat(IntStream.of(row), Arrays.stream(values).skip(at)).toArray());
    }
    int[][] base = new int[row + 1][columns];
    int[][][] shifts = new int[SHIFT_SETS][row + 1][columns];
    for (int[] entry : entries) {
      if (base[entry[0]][entry[1]]++ > 0) {
        throw file.error("row " + entry[0] + " lists column " + entry[1] + " twice");
      }
      for (int set = 0; set < SHIFT_SETS; set++) {
        shifts[set][entry[0]][entry[1]] = entry[set + 2];
      }
    }
    String shape = (row + 1) + " × " + columns + " with " + entries.size() + " entries";
    if (!shape.equals("46 × 68 with 316 entries") && !shape.equals("42 × 52 with 197 entries")) {
      throw file.error(
          "a 5G base graph is 46 × 68 with 316 entries or 42 × 52 with 197, but this is "
              + shape
              + "; is the file truncated?");
    }
    return checked(base, Set.of(0, 1), new ShiftTable(shifts, OptionalInt.empty()));
  }
}
