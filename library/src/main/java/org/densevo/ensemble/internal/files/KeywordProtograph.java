package org.densevo.ensemble.internal.files;

import java.util.Arrays;
import java.util.Iterator;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.ensemble.Protograph;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Shifts;
import org.jspecify.annotations.Nullable;

/**
 * The format of ProtographLDPC: "rows columns", optionally "transmitted_bits" and columns from 1,
 * and then "dense" and the matrix, or "sparse" and a line of row, column and edges for each entry.
 *
 * <p>Our own addition to a dense file is the line "densevo_shifts", its version, the number of
 * tables and Z (0 if any will do), followed by those tables. Before "dense" there may be
 * "densevo_channels", its version and the channel of each column; and then "densevo_shortened", its
 * version and the shortened columns, counted from 1.
 */
public final class KeywordProtograph {
  private static final String SHIFTS = "densevo_shifts";
  private static final String CHANNELS = "densevo_channels";
  private static final String SHORTENED = "densevo_shortened";
  private static final int VERSION = 1;

  private final Attempt in;
  private final Iterator<Row> lines;
  private final int rows;
  private final int columns;

  private KeywordProtograph(Attempt in) {
    this.in = in;
    lines = in.body().iterator();
    Row first = in.next(lines, "the rows and columns");
    int[] size = in.integers(first);
    if (size.length != 2
        || size[0] < 1
        || size[1] < 1
        || (long) size[0] * size[1] > Shifts.MAX_ENTRIES) {
      throw in.misfit(
          first, "expected 'rows columns', with at most " + Shifts.MAX_ENTRIES + " entries");
    }
    rows = size[0];
    columns = size[1];
  }

  /** Reads a dense or a sparse file. */
  public static ProtographTable read(Attempt in) {
    in.expect(
        in.body().limit(5).anyMatch(line -> line.text().matches("dense|sparse")),
        "a line that says 'dense' or 'sparse'");
    in.claim();
    return new KeywordProtograph(in).protograph();
  }

  private ProtographTable protograph() {
    Row line = in.next(lines, "'dense' or 'sparse'");
    Set<Integer> punctured = new TreeSet<>();
    if (line.cell(0).equalsIgnoreCase("transmitted_bits")) {
      IntStream.range(0, columns).forEach(punctured::add);
      for (int bit : in.integers(line.from(1))) {
        if (!punctured.remove(bit - 1)) {
          throw in.misfit(
              line, "transmitted bit " + bit + " is repeated or not from 1 to " + columns);
        }
      }
      line = in.next(lines, "'dense' or 'sparse'");
    }
    Row channels = line.cell(0).equals(CHANNELS) ? line : null;
    line = channels != null ? in.next(lines, "'dense' or 'sparse'") : line;
    int[] shortened = line.cell(0).equals(SHORTENED) ? shortened(line, punctured) : new int[0];
    line = shortened.length > 0 ? in.next(lines, "'dense' or 'sparse'") : line;
    if (!line.text().matches("dense|sparse")) {
      throw in.misfit(line, "expected 'transmitted_bits …', 'dense' or 'sparse'");
    }
    int[][] base = line.text().equals("dense") ? dense() : sparse();
    ShiftTable shifts = lines.hasNext() ? shifts(lines.next()) : null;
    if (lines.hasNext()) {
      throw in.misfit(lines.next(), "unexpected numbers after the last table");
    }
    return new ProtographTable(
        base, punctured, shifts, channels == null ? null : classes(channels), shortened);
  }

  private int[] shortened(Row line, Set<Integer> punctured) {
    int[] numbers = in.integers(line.from(1));
    int[] listed =
        Arrays.stream(numbers)
            .skip(1)
            .map(j -> j - 1)
            .filter(j -> j >= 0 && j < columns && !punctured.contains(j))
            .distinct()
            .toArray();
    if (listed.length == 0 || listed.length != numbers.length - 1 || numbers[0] != VERSION) {
      throw in.misfit(line, "this line is damaged, or from a later release");
    }
    return listed;
  }

  private int[] classes(Row line) {
    int[] numbers = in.integers(line.from(1));
    if (numbers.length != columns + 1 || numbers[0] != VERSION) {
      throw in.misfit(line, "this line is damaged, or from a later release");
    }
    return Arrays.copyOfRange(numbers, 1, numbers.length);
  }

  private int[][] dense() {
    int[][] matrix = new int[rows][];
    for (int i = 0; i < rows; i++) {
      Row line = in.next(lines, "all " + rows + " rows");
      matrix[i] = in.integers(line);
      if (matrix[i].length != columns || Arrays.stream(matrix[i]).anyMatch(v -> v < 0)) {
        throw in.misfit(line, "expected " + columns + " entries, none of them negative");
      }
    }
    return matrix;
  }

  private int[][] sparse() {
    int[][] matrix = new int[rows][columns];
    lines.forEachRemaining(
        line -> {
          int[] entry = in.integers(line);
          if (entry.length != 3
              || entry[0] < 1
              || entry[0] > rows
              || entry[1] < 1
              || entry[1] > columns
              || entry[2] < 0) {
            throw in.misfit(line, "expected a row and a column, counted from 1, and their edges");
          }
          if (matrix[entry[0] - 1][entry[1] - 1] > 0) {
            throw in.misfit(line, "this entry is listed twice");
          }
          matrix[entry[0] - 1][entry[1] - 1] = entry[2];
        });
    if (Arrays.stream(matrix).anyMatch(row -> Arrays.stream(row).allMatch(v -> v == 0))) {
      throw in.misfit("a row has no entries; is the file truncated?");
    }
    return matrix;
  }

  private ShiftTable shifts(Row line) {
    if (!line.cell(0).equals(SHIFTS)) {
      throw in.misfit(line, "the header promises " + rows + " rows, but more follow");
    }
    int[] header = in.integers(line.from(1));
    if (header.length != 3
        || header[0] != VERSION
        || header[2] < 0
        || (header[1] != 1 && header[1] != ShiftTable.SETS_OF_5G)) {
      throw in.misfit(line, "this line is damaged, or from a later release");
    }
    int[][][] sets = new int[header[1]][][];
    Arrays.setAll(sets, set -> dense());
    return new ShiftTable(sets, header[2] == 0 ? OptionalInt.empty() : OptionalInt.of(header[2]));
  }

  /** The text of a dense file, with the classes and the shifts if there are any. */
  public static String format(Protograph graph, @Nullable ShiftTable shifts) {
    StringBuilder text = new StringBuilder(graph.rows() + " " + graph.columns() + "\n");
    if (!graph.punctured().isEmpty()) {
      text.append("transmitted_bits ")
          .append(
              line(
                  IntStream.range(0, graph.columns())
                      .filter(j -> !graph.punctured().contains(j))
                      .map(j -> j + 1)));
    }
    if (Arrays.stream(graph.channels()).anyMatch(channel -> channel > 1)) {
      text.append(CHANNELS + " " + VERSION + " ").append(line(Arrays.stream(graph.channels())));
    }
    if (!graph.shortened().isEmpty()) {
      text.append(SHORTENED + " " + VERSION + " ")
          .append(line(graph.shortened().stream().mapToInt(j -> j + 1)));
    }
    text.append("dense\n").append(table(graph, graph::edges));
    if (shifts != null) {
      text.append(SHIFTS + " ")
          .append(line(IntStream.of(VERSION, shifts.sets().length, shifts.blockSize().orElse(0))));
      for (int[][] set : shifts.sets()) {
        text.append(table(graph, (i, j) -> graph.edges(i, j) == 0 ? 0 : set[i][j]));
      }
    }
    return text.toString();
  }

  private static String table(Protograph graph, IntBinaryOperator entry) {
    return IntStream.range(0, graph.rows())
        .mapToObj(i -> line(IntStream.range(0, graph.columns()).map(j -> entry.applyAsInt(i, j))))
        .collect(Collectors.joining());
  }

  private static String line(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" ", "", "\n"));
  }
}
