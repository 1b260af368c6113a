package org.densevo.channel.internal.files;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;

/**
 * Finds a first or last row of a channel's table that sums up the others, under whatever label.
 *
 * <p>An output can be such a sum too: it then has probability ½ under both bits. So the row stays
 * if it looks like an erasure or completes a sum of 1, and stays with a warning if its label is a
 * number like the others.
 */
final class Totals {
  /** A wide table's total is recognized from this many columns. */
  private static final int COLUMNS = 100;

  private Totals() {}

  /** Whether one column is the sum of two others in every row. */
  static boolean isSumOf(List<Row> rows, int column, int... terms) {
    return rows.size() > 1
        && rows.stream()
            .allMatch(
                row -> isSum(row.cell(column), List.of(row.cell(terms[0]), row.cell(terms[1])), 1));
  }

  /** Whether a cell is the sum of others over a divisor, with either decimal mark. */
  private static boolean isSum(String cell, List<String> terms, int divisor) {
    return Arrays.stream(Notation.values())
        .anyMatch(
            notation ->
                notation.parse(cell) > 0
                    && Evidence.isSum(
                        notation.parse(cell),
                        terms.stream().mapToDouble(notation::parse).sum() / divisor));
  }

  private static List<String> cells(List<Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** The column of a row's label: its first word, or else the first of three or more; or −1. */
  private static int labelColumn(Row row, int width) {
    return IntStream.range(0, Math.min(COLUMNS, width))
        .filter(j -> !Notation.isNumber(row.cell(j)))
        .findFirst()
        .orElse(width > 2 ? 0 : -1);
  }

  private static int[] valueColumns(Row row, int width, int label) {
    return IntStream.range(0, Math.min(COLUMNS, width))
        .filter(j -> j != label && Notation.isNumber(row.cell(j)))
        .toArray();
  }

  /**
   * The rows without a total.
   *
   * @param mayStartWithHeader whether the first row may be a header of numbers
   */
  static List<Row> without(Attempt in, List<Row> rows, int width, boolean mayStartWithHeader) {
    int last = rows.size() - 1;
    for (int index : last < 1 ? List.<Integer>of() : List.of(last, 0)) {
      Row row = rows.get(index);
      List<Row> rest = index == 0 ? rows.subList(1, last + 1) : rows.subList(0, last);
      List<List<Row>> terms =
          mayStartWithHeader && index > 0 ? List.of(rest, rest.subList(1, last)) : List.of(rest);
      int label = labelColumn(row, width);
      int[] columns = valueColumns(row, width, label);
      if (label >= 0 && Evidence.namesASummary(row.cell(label))) {
        if (columns.length > 0
            && terms.stream()
                .allMatch(
                    it ->
                        matches(row, it, columns, 1) + matches(row, it, columns, it.size()) == 0)) {
          in.warn(
              Attempt.quoted(row.cell(label))
                  + " is left out, but does not agree with the other values; correct or remove it");
        }
        return without(in, rest, width, mayStartWithHeader);
      }
      for (List<Row> summed : terms) {
        long matches = summed.size() < 2 ? 0 : matches(row, summed, columns, 1);
        if (matches >= 2
            && 2 * matches > columns.length
            && isTotal(in, row, summed, columns, label, index == 0)) {
          return rest;
        }
      }
      if (rest.size() > 1 && label >= 0 && outweighs(row, rest, columns, label)) {
        in.warn(
            Attempt.quoted(row.cell(label))
                + " exceeds all the others together, but is taken as an output; remove it if it is a total");
      }
    }
    return rows;
  }

  /** A count of all that was sent exceeds the sum if some of it gave no listed output. */
  private static boolean outweighs(Row row, List<Row> others, int[] columns, int label) {
    return columns.length > 1
        && Position.of(row.cell(label)).isEmpty()
        && !Headings.namesAnErasure(row.cell(label))
        && Arrays.stream(columns)
            .allMatch(
                j ->
                    Notation.whole(row.cell(j)).orElse(0)
                        > Arrays.stream(Row.column(others, j)).sum());
  }

  private static long matches(Row row, List<Row> terms, int[] columns, int divisor) {
    return Arrays.stream(columns).filter(j -> isSum(row.cell(j), cells(terms, j), divisor)).count();
  }

  /** Weighs a row that is the sum of the others, and records what it is taken for. */
  private static boolean isTotal(
      Attempt in, Row row, List<Row> others, int[] columns, int label, boolean first) {
    String name = label < 0 ? "" : row.cell(label);

    double half = Notation.decimal(row.cell(columns[0]));
    boolean erasure =
        Headings.namesAnErasure(name)
            || (others.size() == 2
                && others.stream()
                    .allMatch(
                        it ->
                            Arrays.stream(columns)
                                .anyMatch(j -> Notation.decimal(it.cell(j)) == 0)));
    if (erasure || Evidence.isSum(half, 0.5)) {
      return false;
    }
    boolean numbered = Position.of(name).isPresent();
    boolean standsOut =
        label >= 0
            && Position.of(name).isEmpty()
            && others.stream().allMatch(it -> Position.of(it.cell(label)).isPresent());
    boolean total = standsOut || !(numbered || half == 50 || (first && others.size() == 2));
    String which = name.isEmpty() ? "line " + row.line() : Attempt.quoted(name);
    if (total) {
      in.note(which + " is a total");
    }
    if (!standsOut) {
      in.warn(
          "%s is the sum of the others, and is taken as %s; label a total 'total', or move an output between the others"
              .formatted(which, total ? "their total" : "an output"));
    }
    return total;
  }
}
