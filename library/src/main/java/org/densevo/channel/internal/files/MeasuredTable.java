package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.channel.internal.outputs.DiscreteOutputs;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheet;

/** A channel's file, parted into the rows above the data, which may be its header, and the data. */
final class MeasuredTable {
  /** The titles, and enough of the data to tell its shape, are within this many rows. */
  private static final int HEAD = 300;

  private static final int MAX_CELLS = 2_000_000;

  private final Attempt in;
  private final List<Row> above = new ArrayList<>();
  private final List<Row> head;
  private final boolean hashesAreLabels;
  private final int width;

  MeasuredTable(Attempt in) {
    this.in = in;
    long[] cells = {0};
    List<Row> start =
        in.sheet()
            .rows()
            .limit(HEAD)
            .takeWhile(row -> (cells[0] += row.size()) <= MAX_CELLS)
            .map(this::rejoined)
            .toList();
    List<Row> valued = start.stream().filter(row -> numbers(row) > 1).toList();
    hashesAreLabels =
        valued.size() > 1 && valued.stream().allMatch(row -> row.cell(0).matches("#\\S.*"));
    List<Row> filled = start.stream().filter(row -> !isComment(row) && numbers(row) > 0).toList();
    in.expect(!filled.isEmpty(), "counts, probabilities or samples, but no row holds a number");
    Row typical = filled.get(filled.size() * 2 / 3);
    for (Row row : start) {
      if (!isComment(row) && isData(row, typical, start.subList(above.size() + 1, start.size()))) {
        break;
      }
      above.add(row);
    }
    head = start.stream().skip(above.size()).filter(row -> !isComment(row)).toList();
    width = head.stream().mapToInt(Row::size).max().orElse(0);
    in.expect(
        width > 1,
        "at least two columns, separated by commas, semicolons, tabs or blanks; one bit's samples are read by Channel.readSamples");
  }

  /**
   * In a file separated by blanks, drops a row's trailing comment and joins the headings that
   * blanks split.
   */
  private Row rejoined(Row row) {
    if (in.sheet().kind() != Sheet.Kind.SPACED) {
      return row;
    }
    List<String> words = row.cells().stream().limit(row.size()).toList();
    int comment =
        IntStream.range(1, words.size())
            .filter(j -> words.get(j).startsWith("#") && !row.isComment())
            .findFirst()
            .orElse(words.size());
    return new Row(row.line(), Headings.rejoined(words.subList(0, comment)));
  }

  private boolean isComment(Row row) {
    return !hashesAreLabels && row.isComment();
  }

  private static long numbers(Row row) {
    return row.cells().stream().limit(100).filter(MeasuredTable::isValue).count();
  }

  private static boolean isValue(String cell) {
    return Notation.isNumber(cell) || Notation.whole(cell).isPresent();
  }

  /**
   * A row is data if it has a value where the data do. That is not enough for a title such as
   * "Wafer 7" that blanks have split, or for "Temperature,85" above a header.
   */
  private boolean isData(Row row, Row typical, List<Row> below) {
    if (!above.isEmpty()
        && numbers(row) == 0
        && (row.text().matches("[-–— ]+")
            || (Position.of(typical.cell(0)).isPresent()
                && !Row.isGap(row.cell(0))
                && Position.of(row.cell(0)).isEmpty()))) {
      return false; // units, such as "V, -, -"
    }
    boolean valued =
        IntStream.range(0, Math.min(100, typical.size()))
            .filter(j -> isValue(typical.cell(j)))
            .mapToObj(row::cell)
            .anyMatch(
                cell ->
                    isValue(cell)
                        || (!cell.isEmpty() && !cell.equalsIgnoreCase("x") && Row.isGap(cell))
                        || cell.matches("#\\w.*[!?A]"));
    if (!valued || row.size() == typical.size()) {
      return valued
          && !(in.sheet().kind() == Sheet.Kind.SPACED
              && row.isText()
              && numbers(row) < numbers(typical));
    }
    boolean wordy = in.sheet().kind() == Sheet.Kind.SPACED && row.isText();
    boolean headerFollows =
        below.stream()
            .takeWhile(it -> numbers(it) < numbers(typical) || it.size() != typical.size())
            .anyMatch(it -> it.size() >= typical.size() && numbers(it) == 0);
    return !wordy && !headerFollows && row.size() > 1;
  }

  /** The number of columns. */
  int width() {
    return width;
  }

  /** The first rows of the data. */
  List<Row> head() {
    return head;
  }

  /** All the data, one row at a time. */
  Stream<Row> stream() {
    Stream<Row> rows = in.sheet().rows().skip(above.size()).filter(row -> !isComment(row));
    return rows.map(row -> row.size() == width ? row : rejoined(row));
  }

  /** All the data, less a first line with its size and any total. */
  List<Row> rows() {
    return Totals.without(in, rowsWithTotals(), width, !isHeaded());
  }

  /** All the data, less a first line with its size. */
  List<Row> rowsWithTotals() {
    int most = Math.min(DiscreteOutputs.MAX_OUTPUTS + 2, MAX_CELLS / width + 1);
    List<Row> rows = new ArrayList<>(stream().limit(most + 1L).toList());
    if (rows.size() > most) {
      throw in.misfit(
          rows.get(0),
          "more than the limit of %s outputs, or %s cells"
              .formatted(DiscreteOutputs.MAX_OUTPUTS, MAX_CELLS));
    }
    int[] first = rows.get(0).wholeNumbers();
    if (rows.size() > 2
        && first.length == 2
        && Arrays.stream(first).anyMatch(size -> size == rows.size() - 1)
        && Evidence.areSizes(first, rows.size() - 1, width, width - 1)) {
      if (width == 2) {
        in.warn(
            "the first line equals the sizes of the table, and is taken as a header; if it holds counts, label the rows");
      }
      rows.remove(0);
    }
    return rows;
  }

  /**
   * The last row above the data that suits; or else the last that can be a header and holds no
   * units, or no headings.
   */
  List<String> header(Predicate<List<String>> suits) {
    List<List<String>> headers =
        new ArrayList<>(above.stream().map(this::aligned).filter(it -> !it.isEmpty()).toList());
    Collections.reverse(headers);
    return headers.stream()
        .filter(suits)
        .findFirst()
        .or(() -> headers.stream().limit(2).filter(it -> !areUnits(it)).findFirst())
        .orElse(headers.isEmpty() ? Collections.nCopies(width, "") : headers.get(0));
  }

  /** Headings differ from each other, but the units of the two bits do not. */
  private static boolean areUnits(List<String> row) {
    String last = row.get(row.size() - 1);
    return last.equals(row.get(row.size() - 2))
        || last.matches("[(\\[].*")
        || (!last.isEmpty() && !last.equalsIgnoreCase("x") && Row.isGap(last));
  }

  /**
   * Whether a full header stands above the data, so that a first row such as "y,0,1" is not one.
   */
  boolean isHeaded() {
    if (above.isEmpty()) {
      return false;
    }
    Row last = above.get(above.size() - 1);
    List<String> header = aligned(last);
    boolean full = !header.isEmpty() && header.stream().skip(1).noneMatch(String::isEmpty);
    boolean adjacent = head.get(0).line() == last.line() + 1 && !last.isComment();
    return full
        && (!Headings.pairs(header).isEmpty()
            || (last.size() == width
                && (adjacent || width > 2)
                && !Headings.namesAnEnd(head.get(0).cell(0))));
  }

  /** A row as one heading for each column, or nothing if it is a title. */
  private List<String> aligned(Row row) {
    List<String> cells = new ArrayList<>(row.cells().subList(0, row.size()));
    if (row.isComment()) { // as NumPy writes a header, in whatever way the user typed it
      cells.set(0, cells.get(0).replaceFirst("^[#%/]+\\s*", ""));
      cells.removeIf(String::isEmpty);
    }
    String text = String.join(" ", cells);
    if (cells.size() != width && (row.isComment() || in.sheet().kind() == Sheet.Kind.SPACED)) {
      List<String> split =
          List.of(text.split(text.matches(".*[,;].*") ? "\\s*[,;]\\s*" : "\\s+", -1));
      cells =
          new ArrayList<>(
              cells.size() == 1 || text.matches(".*[,;].*") ? Headings.rejoined(split) : cells);
      if (cells.size() > width) { // the first heading is the likeliest to have several words
        List<String> first = cells.subList(0, cells.size() - width + 1);
        String joined = String.join(" ", first);
        first.clear();
        cells.add(0, joined);
      }
    }
    if (cells.size() < 2 || (cells.size() < width - 1 && in.sheet().kind() == Sheet.Kind.SPACED)) {
      return List.of();
    }
    if (cells.size() == width - 1 && row.cells().size() < width) { // R and pandas head no index
      cells.add(0, "");
    }
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    return cells;
  }
}
