package org.densevo.files.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A bare matrix, without what tools and people put around it: first lines with its sizes, a header
 * of column numbers, a first column of row numbers or labels, and a last row or column of totals.
 */
public final class MatrixRows {
  /** What surrounds the matrix is told from this many rows. */
  private static final int HEAD = 64;

  private final Attempt in;
  private final List<Row> head;
  private final MatrixTotals totals;
  private final boolean binary;

  /** The numbers on the first lines, if those state sizes. */
  private int[] sizes = {};

  private int skippedRows;
  private int skippedColumns;

  /**
   * Looks at the start of a file.
   *
   * @param binary whether entries are 0 or 1, so that any counting row or column is no part of it
   */
  public MatrixRows(Attempt in, boolean binary) {
    this.in = in;
    this.binary = binary;
    List<Row> start = in.body().limit(HEAD).toList();
    in.expect(!start.isEmpty(), "numbers, but the file holds none");
    int width = start.stream().skip(1).mapToInt(Row::size).max().orElse(0);
    skipSizes(start, width);
    head = start.subList(skippedRows, start.size());
    Row first = head.get(0);
    List<Row> rest = head.subList(1, head.size());
    boolean cornered = hasCorner(first, rest);
    boolean headed = cornered || isColumnNumbers(first.wholeNumbers(), rest);
    if (headed && !cornered && first.size() != width) {
      throw in.misfit(first, "the header has " + first.size() + " columns, but the rows " + width);
    }
    if (headed) {
      skippedRows++;
      in.note("line " + first.line() + " is a header");
    }
    List<Row> rows = headed ? rest : head;
    Row headings = headings(rows.get(0).size());
    if (cornered || hasIndex(rows, headings)) {
      skippedColumns = 1;
      in.note("the first column labels the rows");
    }
    totals =
        new MatrixTotals(in, binary, rows.stream().map(row -> row.from(skippedColumns)).toList());
    if (isOddOneOut(headings, headings.size() - 1) && !totals.isInLastColumn()) {
      throw in.misfit(
          headings,
          "the column "
              + Attempt.quoted(headings.cell(headings.size() - 1))
              + " is left over; remove it");
    }
  }

  /**
   * Short first lines state sizes if one of their numbers is the width. A single number may also be
   * that of the rows, which {@link #forEach} checks.
   */
  private void skipSizes(List<Row> start, int width) {
    List<Row> lines =
        start.stream()
            .limit(Math.min(3, start.size() - 1))
            .takeWhile(row -> row.size() < width && row.wholeNumbers().length > 0)
            .toList();
    int[] stated = lines.stream().flatMapToInt(row -> Arrays.stream(row.wholeNumbers())).toArray();
    boolean statesWidth = stated.length <= 3 && Arrays.stream(stated).anyMatch(v -> v == width);
    if (statesWidth || (stated.length == 1 && stated[0] == in.body().count() - 1)) {
      sizes = stated;
      skippedRows = lines.size();
      in.note("line " + lines.get(0).line() + " is a header");
    }
  }

  /** The line of words above the matrix, which has no cells if there is none of about its width. */
  private Row headings(int width) {
    return in.sheet()
        .words()
        .takeWhile(Row::isText)
        .reduce((a, b) -> b)
        .filter(row -> row.size() == width)
        .orElse(new Row(0, List.of()));
  }

  /** Whether the headings number their columns, as "v1, v2, v3" do, but not the one at this end. */
  private static boolean isOddOneOut(Row headings, int end) {
    IntPredicate numbered = j -> headings.cell(j).matches("\\D*\\d+\\W?");
    return headings.size() > 3
        && !numbered.test(end)
        && IntStream.range(1, headings.size() - 1).allMatch(numbered);
  }

  private static boolean isNumbering(int[] values) {
    return Evidence.isNumbering(Arrays.stream(values).asDoubleStream().toArray());
  }

  private static int[] firstColumn(List<Row> rows) {
    int[] values = new Row(0, rows.stream().map(row -> row.cell(0)).toList()).wholeNumbers();
    return values.length == rows.size() ? values : new int[0];
  }

  private static boolean isLabelled(List<Row> rows) {
    return rows.stream()
        .map(row -> row.cell(0))
        .noneMatch(
            cell ->
                Row.isGap(cell)
                    || Notation.isNumber(cell)
                    || Notation.whole(cell).isPresent()
                    || !cell.matches("\\p{L}.*|\\d+:"));
  }

  private static int largest(List<Row> rows, int from) {
    return rows.stream()
        .flatMap(row -> row.from(from).cells().stream())
        .mapToInt(cell -> Notation.whole(cell).orElse(0))
        .max()
        .orElse(0);
  }

  /** Column numbers beside an empty or missing corner, over row numbers or labels. */
  private static boolean hasCorner(Row first, List<Row> rest) {
    if (rest.isEmpty() || !(isNumbering(firstColumn(rest)) || isLabelled(rest))) {
      return false;
    }
    boolean missing = first.size() == rest.get(0).size() - 1;
    Row numbers = missing ? first : first.from(1);
    boolean empty = first.cell(0).isEmpty() || (isLabelled(List.of(first)) && !isLabelled(rest));
    int[] values = numbers.wholeNumbers();
    return (missing ? values.length > 3 || isLabelled(rest) : empty) && isNumbering(values);
  }

  private boolean isColumnNumbers(int[] first, List<Row> rest) {
    if (rest.isEmpty() || !isNumbering(first)) {
      return false;
    }
    int last = first[first.length - 1];
    if (binary) {
      return last > 1 && first.length > 2;
    }
    boolean fromPandas = first[0] == 0 && in.sheet().kind() != Sheet.Kind.SPACED;
    boolean gaps =
        rest.stream()
            .flatMap(row -> row.cells().stream().limit(row.size()))
            .anyMatch(cell -> Notation.whole(cell).orElse(-1) < 0);
    if (first.length > 3 && (gaps || ((fromPandas || last > 4) && last > largest(rest, 0) + 1))) {
      if (!gaps && !fromPandas) {
        in.warn(
            "the first row counts up, and is taken as column numbers; remove it, or move a row of entries down");
      }
      return true;
    }
    if (first.length > 3 && headings(first.length).size() == 0) {
      in.warn(
          "the first row counts up, and is taken as "
              + (fromPandas && !in.isAsked() ? "column numbers" : "entries")
              + "; put # before column numbers, or a line of headings above entries");
      return fromPandas && !in.isAsked();
    }
    return false;
  }

  private boolean hasIndex(List<Row> rows, Row headings) {
    if (isLabelled(rows)) {
      return true;
    }
    int[] column = firstColumn(rows);
    if (!isNumbering(column) || rows.get(0).size() < 2) {
      return false;
    }
    int last = column[column.length - 1];
    if ((headings.size() > 0 && headings.cell(0).isEmpty())
        || isOddOneOut(headings, 0)
        || (binary ? last > 1 : last > 3 && last > largest(rows, 1) + 1)) {
      return true;
    }
    if (column.length > 2 && headings.size() == 0) {
      in.warn(
          "the first column counts up, and is taken as entries; remove it if it numbers the rows, or else head the columns v1, v2, …");
    }
    return false;
  }

  /** Hands over the rows of the matrix itself. */
  public void forEach(Consumer<Row> consumer) {
    List<Row> remarks =
        in.sheet().rows().limit(2L * HEAD).filter(row -> !Notation.isNumber(row.cell(0))).toList();
    for (Row remark : remarks) {
      if (remark.text().matches("[^a-z]*(punct|shorten|transmit).*")
          && !remark.isComment()
          && !remark.isText()) {
        throw in.misfit(
            remark, "this line is no row of the matrix; remove it, and use withPunctured");
      } else if (remark.text().contains("punctur")) {
        in.warn(
            "line "
                + remark.line()
                + " speaks of puncturing, which is not applied; use withPunctured");
      } else if (remark.text().matches("# rows: \\d{1,9}")) { // as Octave saves it
        sizes = remark.from(remark.size() - 1).wholeNumbers();
      }
    }
    totals.forEachOther(in.body().skip(skippedRows).map(row -> row.from(skippedColumns)), consumer);
    if (sizes.length > 0
        && !Evidence.areSizes(sizes, totals.rows(), totals.columns(), totals.sum())) {
      throw in.misfit(
          "the header promises the sizes %s, but %s rows of %s entries follow; is the file truncated?"
              .formatted(Arrays.toString(sizes), totals.rows(), totals.columns()));
    }
  }
}
