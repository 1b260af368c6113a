package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The table of a quasi-cyclic code, from which both protographs and codes are read. Each entry
 * stands for a Z × Z block of H: a zero block, or an identity matrix that is shifted cyclically.
 *
 * @param table the shifts by row and column, with {@link #NONE} for a zero block
 * @param blockSize Z
 * @param punctured the columns of the table whose bits are not sent
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record Shifts(int[][] table, int blockSize, Set<Integer> punctured) {
  /** The entry for a zero block, however the file marks it. */
  public static final int NONE = -1;

  /** The most entries that a table may have. */
  public static final int MAX_ENTRIES = 1_000_000;

  /** The most edges that a base matrix may have. */
  public static final int MAX_BASE_EDGES = 20_000;

  /** Adds a row to a table that is being collected, unless that makes it too large. */
  public static void collect(Attempt in, List<Row> rows, Row row) {
    rows.add(row);
    if ((long) rows.size() * Math.max(rows.get(0).size(), row.size()) > 2 * MAX_ENTRIES
        || rows.size() > 30_000) {
      throw in.misfit(
          row, "a protograph may have 20000 rows and " + MAX_ENTRIES + " entries at most");
    }
  }

  /** Rows of whole numbers, in which one marker (a negative number, "-", a gap …) means none. */
  public static int[][] entries(Attempt in, List<Row> rows) {
    int width = rows.stream().mapToInt(Row::size).max().orElse(0);
    boolean mayEndEmpty = in.sheet().kind() == Sheet.Kind.TYPED;
    String marker = null;
    int[][] table = new int[rows.size()][];
    for (int i = 0; i < table.length; i++) {
      Row row = rows.get(i);
      if (row.cells().size() < width && !mayEndEmpty) {
        int expected = rows.get(0).size();
        Row odd = rows.stream().filter(it -> it.size() != expected).findFirst().orElse(row);
        throw in.misfit(odd, "expected " + expected + " entries, but found " + odd.size());
      }
      table[i] = new int[width];
      for (int j = 0; j < width; j++) {
        boolean gap = Notation.whole(row.cell(j)).isEmpty() && Row.isGap(row.cell(j));
        int value = gap ? NONE : in.integer(row, j);
        String mark = gap ? row.cell(j) : Integer.toString(value);
        if (value < 0 && marker != null && !marker.equals(mark)) {
          throw in.misfit(
              row,
              "a zero block is marked both "
                  + Attempt.quoted(marker)
                  + " and "
                  + Attempt.quoted(mark));
        }
        marker = value < 0 ? mark : marker;
        table[i][j] = Math.max(NONE, value);
      }
      long numbers = row.cells().stream().filter(cell -> Notation.whole(cell).isPresent()).count();
      if (numbers == 0) {
        throw in.misfit(row, "this row holds no number; remove it, or write its numbers");
      }
      if (numbers == 1 && width > 2 && row.size() == 1) {
        throw in.misfit(row, "expected " + width + " entries, but found 1");
      }
    }
    for (int j = 0; j < width && "".equals(marker); j++) {
      int column = j;
      if (Arrays.stream(table).allMatch(row -> row[column] == NONE)) {
        throw in.misfit(rows.get(0), "column " + (j + 1) + " is empty; write its numbers");
      }
    }
    return table;
  }

  /**
   * A header, the shifts, and optionally a line with 1 for each column that is sent and 0 for a
   * punctured one. The header is Z alone, or the columns, the rows and Z in any order.
   *
   * @param mayBeBaseMatrix whether a table of three columns might as well be a base matrix
   */
  public static Shifts withHeader(Attempt in, boolean mayBeBaseMatrix) {
    List<Row> head = in.body().limit(3).toList();
    in.expect(
        !head.isEmpty() && (head.get(0).size() == 1 || head.get(0).size() == 3),
        "a first line with the columns, the rows and Z");
    int[] header = in.integers(head.get(0));
    in.expect(
        Arrays.stream(header).allMatch(v -> v > 0), "the columns, the rows and Z to be positive");
    if (header.length == 3
        && head.size() == 3
        && head.get(1).size() == 2
        && header[0] != 2
        && head.get(2).size() > 2) {
      throw in.misfit(
          "this is a non-binary alist over GF(" + header[2] + "), which is not supported");
    }
    if (head.size() == 1) {
      in.expect(header.length == 3 && !mayBeBaseMatrix, "shifts after the header");
      throw in.misfit(
          "no shifts follow the header; is the file truncated? A code may have 1000000 bits");
    }
    List<Row> rows = new ArrayList<>();
    in.body().skip(1).forEach(row -> collect(in, rows, row));
    int width = rows.stream().mapToInt(Row::size).max().orElseThrow();
    if (width != 3
        && header.length == 3
        && IntStream.of(header).anyMatch(v -> v == rows.get(0).size())) {
      in.claim();
    }
    int[][] lines = entries(in, rows);
    Shifts shifts =
        header.length == 1 ? withSize(in, lines, header[0]) : inAnyOrder(in, lines, header);
    if (width == 3 && header.length == 3) {
      boolean gaps = Evidence.values(lines).anyMatch(v -> v == NONE);
      in.expect(
          in.isAsked() || gaps || !mayBeBaseMatrix || (header[0] == 3 && header[2] > 9),
          "a header");
      if (gaps || mayBeBaseMatrix) {
        in.claim();
      }
    }
    int[][] table = shifts.table;
    if (Evidence.looksLikeEdges(table) && shifts.blockSize > 4) {
      in.doubt(
          header.length == 3
              && header[0] != width
              && shifts.blockSize == Evidence.values(table).sum(),
          "the header may count the ones of a matrix");
      in.convention(
          "the entries are taken as shifts with Z = "
              + shifts.blockSize
              + ", although they are small and mark no zero block");
    } else {
      warnOfZeros(in, table);
    }
    return shifts;
  }

  /** Warns if the zeros of a table may stand for zero blocks, although they are taken as shifts. */
  public static void warnOfZeros(Attempt in, int[][] table) {
    if (Evidence.mayBeShifts(table) && Evidence.hasZeros(table, 0.2)) {
      in.warn("each 0 is taken as a shift; if it stands for a zero block, write −1 in its place");
    }
  }

  private static Shifts withSize(Attempt in, int[][] lines, int size) {
    in.expect(lines[0].length > 1 && size > 1 && areBelow(lines, size), "shifts below Z");
    in.expect(lines.length < lines[0].length, "more columns of shifts than rows");
    in.doubt(
        Evidence.values(lines).allMatch(v -> v == 0 || v == 1), "the entries are only 0 and 1");
    in.doubt(
        Evidence.looksLikeEdges(lines)
            && Evidence.areSizes(new int[] {size}, lines.length, lines[0].length),
        "the first line may be a size of a base matrix");
    in.claim();
    return new Shifts(lines, size, Set.of());
  }

  private static boolean areBelow(int[][] table, int size) {
    return Evidence.values(table).allMatch(shift -> shift < size);
  }

  /** Only the usual order, columns rows Z, may have shifts that are to be taken modulo Z. */
  private static Shifts inAnyOrder(Attempt in, int[][] lines, int[] header) {
    int width = lines[0].length;
    int[] last = lines[lines.length - 1];
    boolean mask = Arrays.stream(last).allMatch(flag -> flag == 0 || flag == 1);
    List<Shifts> readings = new ArrayList<>();
    for (int[] order :
        new int[][] {{0, 1, 2}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}, {0, 2, 1}, {2, 0, 1}}) {
      int rows = header[order[1]];
      int size = header[order[2]];
      if (header[order[0]] == width
          && (rows == lines.length || (mask && rows == lines.length - 1))) {
        Set<Integer> punctured = new TreeSet<>();
        IntStream.range(0, width)
            .filter(j -> rows < lines.length && last[j] == 0)
            .forEach(punctured::add);
        Shifts shifts = new Shifts(Arrays.copyOf(lines, rows), size, punctured);
        if (order[0] == 0 && order[1] == 1) {
          return shifts;
        }
        if (areBelow(shifts.table, size)
            && readings.stream().noneMatch(it -> it.blockSize == size)) {
          readings.add(shifts);
        }
      }
    }
    if (readings.size() != 1) {
      String shape = lines.length + " lines of " + width + " entries";
      String problem =
          readings.isEmpty()
              ? " does not fit the " + shape + " that follow; is the file truncated?"
              : " fits in two ways; write it as columns, rows, Z";
      in.expect(in.isClaimed(), "a header that gives the size of the table");
      throw in.misfit("the header " + Arrays.toString(header) + problem);
    }
    in.note("Z = " + readings.get(0).blockSize);
    return readings.get(0);
  }
}
