package org.densevo.code.internal.files;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;

/**
 * A line for each one of H, with its row and column, and perhaps its value. Both count from 1, or
 * from 0 if a 0 occurs. Headings may put the column first, and a first line may give the sizes.
 *
 * <p>Above the pairs, libldpc writes lines such as "nc: 1152". Of those, nc and mc are the columns
 * and the rows, nnz is the number of ones, and "puncture" lists the bits that are not sent.
 */
public final class IndexPairs {
  private static final String COLUMN = "(?i)col\\w*|j|bits?|var\\w*|vn?";
  private static final String ROW = "(?i)rows?(_?i\\w*)?|i|che?c?k\\w*|cn?";

  private final Attempt in;
  private final Map<String, Row> keys = new HashMap<>();

  /** The columns of the file that hold the row and the column of H. */
  private int[] order = {0, 1};

  /** Whether pandas has put the numbers of the lines first, below an empty heading. */
  private final boolean indexed;

  private boolean headed;

  private IndexPairs(Attempt in) {
    this.in = in;
    indexed =
        in.sheet()
            .words()
            .limit(3)
            .anyMatch(row -> row.cell(0).isEmpty() && row.cell(1).matches(ROW + "|" + COLUMN));
  }

  /** Reads pairs or triplets. */
  public static SparseMatrix read(Attempt in) {
    in.turnIfWide(5);
    return new IndexPairs(in).code();
  }

  /** MATLAB shows an entry of a sparse matrix as "(1,2) 1". */
  private static Row unbracketed(Row row) {
    return row.cell(0).startsWith("(")
        ? new Row(row.line(), List.of(row.text().substring(1).split("[(),\\s]+")))
        : row;
  }

  private static boolean isAbove(Row row) {
    return row.isText() || !Notation.isNumber(row.cell(0));
  }

  private Stream<Row> lines() {
    return in.sheet().words().map(row -> unbracketed(row).from(indexed ? 1 : 0));
  }

  private Stream<Row> entries() {
    return lines().dropWhile(IndexPairs::isAbove);
  }

  private SparseMatrix code() {
    List<Row> start = entries().limit(2).toList();
    int width = start.size() < 2 ? 0 : start.get(1).size();
    in.expect(
        (width == 2 || width == 3) && start.get(0).size() <= 3, "a row and a column on each line");
    lines().takeWhile(IndexPairs::isAbove).forEach(this::readAbove);
    IntSummaryStatistics[] ranges = {new IntSummaryStatistics(), new IntSummaryStatistics()};
    entries().skip(1).map(row -> entry(row, width)).forEach(entry -> widen(ranges, entry));
    int[] sizes = sizes(start.get(0), width, ranges);
    if (sizes.length == 0) {
      widen(ranges, entry(start.get(0), width));
    }
    in.expect(in.isAsked() || ranges[0].getMax() > 1 || ranges[1].getMax() > 1, "indices above 1");
    int first = Math.min(ranges[0].getMin(), ranges[1].getMin()) == 0 ? 0 : 1;
    in.note("rows and columns count from " + first);
    Ones ones =
        new Ones(
            stated("mc:").orElse(sizes.length > 1 ? sizes[0] : ranges[0].getMax() - first + 1),
            stated("nc:").orElse(sizes.length > 1 ? sizes[1] : ranges[1].getMax() - first + 1));
    entries()
        .skip(sizes.length > 0 ? 1 : 0)
        .map(row -> entry(row, width))
        .forEach(entry -> ones.add(entry[0] - first, entry[1] - first, entry[2]));
    SparseMatrix code = ones.code();
    if (stated("nnz:").orElse(code.edges()) != code.edges()) {
      throw in.misfit(
          "the header's nnz is not the "
              + code.edges()
              + " ones that follow; is the file truncated?");
    }
    if (sizes.length > 2 || keys.containsKey("nnz:")) {
      in.claim();
    } else {
      Plausibility.checkInferredSize(in, code);
    }
    if (listed("shorten").length > 0) {
      in.warn("the bits to shorten are kept in the code; give them infinite LLRs");
    }
    return code.withPunctured(Arrays.stream(listed("puncture")).map(bit -> bit - first).toArray());
  }

  private void readAbove(Row row) {
    boolean columnFirst = row.cell(0).matches(COLUMN) && row.cell(1).matches(ROW);
    if (headed && row.cells().stream().anyMatch(Notation::isNumber)) {
      throw in.misfit(row, "expected a row and a column, but found " + Attempt.quoted(row.text()));
    } else if (columnFirst || (row.cell(0).matches(ROW) && row.cell(1).matches(COLUMN))) {
      headed = true;
      in.claim();
      if (columnFirst) {
        order = new int[] {1, 0};
        in.note("the column comes first");
      }
    } else if (row.cell(0).matches("nc:|mc:|nnz:|puncture|shorten")) {
      keys.put(row.cell(0), row);
    } else {
      in.expect(row.isText() || row.cell(0).endsWith(":"), "a row and a column on each line");
    }
  }

  private OptionalInt stated(String key) {
    Row row = keys.get(key);
    return row == null ? OptionalInt.empty() : OptionalInt.of(in.integer(row, 1));
  }

  /** The numbers after a key and its count, as in "puncture [2]: 5 6". */
  private int[] listed(String key) {
    Row row = keys.get(key);
    return row == null ? new int[0] : in.integers(row.from(2));
  }

  /** The row, the column and the value. */
  private int[] entry(Row row, int width) {
    int[] numbers = in.integers(row);
    int value = numbers.length == 3 ? numbers[2] : 1;
    if (numbers.length != width || numbers[0] < 0 || numbers[1] < 0 || value < 0 || value > 1) {
      throw in.misfit(
          row, "expected a row and a column" + (width == 3 ? ", and the value 0 or 1" : ""));
    }
    return new int[] {numbers[order[0]], numbers[order[1]], value};
  }

  private static void widen(IntSummaryStatistics[] ranges, int[] entry) {
    ranges[0].accept(entry[0]);
    ranges[1].accept(entry[1]);
  }

  /**
   * The rows, the columns and any count of ones that the first line states; none if it is an entry.
   */
  private int[] sizes(Row line, int width, IntSummaryStatistics[] ranges) {
    int[] stated = in.integers(line);
    int extra = Math.min(ranges[0].getMin(), ranges[1].getMin()) == 0 ? 1 : 0;
    int rows = ranges[0].getMax() + extra;
    int columns = ranges[1].getMax() + extra;
    long count = ranges[0].getCount();
    if (stated.length == 3 && stated[2] > 1 && stated[0] >= rows && stated[1] >= columns) {
      if (stated[2] != count) {
        throw in.misfit(
            "the header promises "
                + stated[2]
                + " entries, but "
                + count
                + " follow; is the file truncated?");
      }
      return stated;
    }
    if (!Evidence.areSizes(stated, rows, columns, count)
        || (stated.length == 3 && stated[2] <= 1)) {
      return new int[0];
    }
    if (stated.length == 2 && width == 2 && extra == 0) {
      in.warn(
          "the first line equals the sizes, and is taken as a header; if it is a one of the matrix, move it down");
    }
    in.note("the first line is a header");
    return new int[] {rows, columns};
  }
}
