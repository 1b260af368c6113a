package org.densevo.channel.internal.files;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Row;
import org.jspecify.annotations.Nullable;

/**
 * Finds the column that says where a table's outputs lie, or two columns of bin edges. Read levels
 * are given in its unit, so a column that may be the axis is never passed over without a warning.
 */
final class OutputAxis {
  private static final String NO_AXIS =
      "the outputs have no axis, and read levels count them from 0";

  private final Attempt in;
  private final List<String> header;
  private final List<Row> rows;
  private final int[] valueColumns;
  private final List<Integer> others;

  /**
   * The rows in the order of their axis.
   *
   * @param label the column that names the outputs, or −1
   */
  record Ordered(List<Row> rows, int label, @Nullable Axis axis) {}

  private OutputAxis(Attempt in, List<String> header, List<Row> rows, int[] valueColumns) {
    this.in = in;
    this.header = header;
    this.rows = rows;
    this.valueColumns = valueColumns;
    others =
        IntStream.range(0, Math.min(100, header.size()))
            .filter(j -> j != valueColumns[0] && j != valueColumns[1])
            .filter(
                j ->
                    !Evidence.namesASummary(header.get(j))
                        && !Totals.isSumOf(rows, j, valueColumns))
            .boxed()
            .toList();
  }

  static Ordered of(Attempt in, List<String> header, List<Row> rows, int[] valueColumns) {
    return new OutputAxis(in, header, rows, valueColumns).ordered();
  }

  /** Whether a column and the next hold the two ends of bins that touch. */
  static boolean areEdges(List<Row> rows, int column) {
    IntToDoubleFunction from = i -> Position.number(rows.get(i).cell(column));
    IntToDoubleFunction to = i -> Position.number(rows.get(i).cell(column + 1));
    return rows.size() > 1
        && IntStream.range(0, rows.size())
            .allMatch(i -> from.applyAsDouble(i) < to.applyAsDouble(i))
        && IntStream.range(1, rows.size())
            .allMatch(i -> from.applyAsDouble(i) == to.applyAsDouble(i - 1));
  }

  private Ordered ordered() {
    for (int j : others) {
      if (others.contains(j + 1) && areEdges(rows, j)) {
        return along(
            j,
            rows.stream()
                .map(
                    row ->
                        new Position(
                            Position.number(row.cell(j)), Position.number(row.cell(j + 1)), ""))
                .toList());
      }
    }
    List<Integer> candidates = others.stream().filter(this::mayBeAxis).toList();
    int column = likeliest(candidates);
    warnOfOtherColumns(candidates, column);
    return column >= 0
        ? along(column, positions(column))
        : new Ordered(rows, others.size() == 1 ? others.get(0) : -1, null);
  }

  private List<Position> positions(int column) {
    return rows.stream().flatMap(row -> Position.of(row.cell(column)).stream()).toList();
  }

  private static long units(List<Position> positions) {
    // A unit may be left out of some labels, but a bare prefix such as the m of "700m" scales its
    // number.
    boolean prefixed = positions.stream().anyMatch(it -> it.unit().matches("[pnuµμmkKMG]"));
    return positions.stream()
        .map(Position::unit)
        .filter(it -> prefixed || !it.isEmpty())
        .distinct()
        .count();
  }

  private boolean isHeaded(int column) {
    return Headings.speaksOfReceived(header.get(column));
  }

  private boolean isOnTheLeft(int column) {
    return column < Math.min(valueColumns[0], valueColumns[1]);
  }

  private boolean isCounter(int column) {
    return Evidence.isNumbering(Row.column(rows, column));
  }

  /** Among several columns, an axis must also run one way or be headed as one. */
  private boolean mayBeAxis(int column) {
    List<Position> all = positions(column);
    return all.stream().distinct().count() == rows.size()
        && units(all) <= 1
        && (others.size() == 1
            || isHeaded(column)
            || Evidence.runsOneWay(
                all.stream().mapToDouble(it -> it.from() / 2 + it.to() / 2).toArray()));
  }

  /**
   * The first of these tests that leaves any column decides; the result is −1 if it leaves several.
   */
  private int likeliest(List<Integer> candidates) {
    List<Predicate<Integer>> tests =
        List.of(
            j -> isHeaded(j) && !isCounter(j) && isOnTheLeft(j),
            j -> isHeaded(j) && !isCounter(j) && !header.get(j).matches("(?i).*llr.*"),
            j -> !isCounter(j) && isOnTheLeft(j),
            j -> isHeaded(j) && isOnTheLeft(j),
            j -> !isCounter(j),
            j -> true);
    return tests.stream()
        .map(test -> candidates.stream().filter(test).toList())
        .filter(left -> !left.isEmpty())
        .findFirst()
        .map(left -> left.size() == 1 ? left.get(0) : -1)
        .orElse(-1);
  }

  private boolean countsFromOneBesideLabels(int column) {
    return isCounter(column)
        && Row.column(rows, column)[0] == 1
        && others.stream().filter(this::isOnTheLeft).count() > 1;
  }

  private void warnOfOtherMeanings(int column) {
    if (header
        .get(column)
        .matches("(?i)(.*[\\W_])?(start|left|right|lower|upper|edges?|end)([\\W_].*)?")) {
      in.warn(
          Attempt.quoted(header.get(column))
              + " is taken as the centres of the bins; for edges, give two columns, the lower and the upper");
    }
    if (rows.size() > 2 && rows.stream().allMatch(row -> row.cell(column).matches("[01]{2,}"))) {
      in.warn("the labels are taken as decimal numbers; write them so if they are binary");
    }
  }

  private void warnOfOtherColumns(List<Integer> candidates, int chosen) {
    for (int[] pair : Headings.pairs(candidates.stream().map(header::get).toList())) {
      if (isHeaded(candidates.get(pair[0]))
          && !positions(candidates.get(pair[0])).equals(positions(candidates.get(pair[1])))) {
        throw in.misfit("each bit has an axis of its own; put both bits' counts on one");
      }
    }
    if (chosen >= 0) {
      warnOfOtherMeanings(chosen);
    }
    if (chosen < 0 && !candidates.isEmpty()) {
      in.warn("several columns could be the axis, so " + NO_AXIS + "; keep only one of them");
    } else if (chosen >= 0
        && !isHeaded(chosen)
        && (!isOnTheLeft(chosen) || countsFromOneBesideLabels(chosen))) {
      in.warn(
          Headings.nameOfColumn(header, chosen)
              + " is taken as the axis of the outputs; head it 'value' if it is, or else remove it");
    }
    if (chosen < 0 || !isOnTheLeft(chosen) || isCounter(chosen)) {
      others.stream()
          .filter(j -> !candidates.contains(j) && (isOnTheLeft(j) || isHeaded(j)))
          .forEach(j -> warnOfBrokenAxis(j, chosen));
    }
  }

  private void warnOfBrokenAxis(int column, int chosen) {
    List<Position> good = positions(column);
    List<Row> bad = rows.stream().filter(row -> Position.of(row.cell(column)).isEmpty()).toList();
    String result = chosen < 0 ? NO_AXIS : "the axis is " + Headings.nameOfColumn(header, chosen);
    // Labels such as "0x10" and "V=0.1" hold numbers too, but names such as "L1" only count.
    long numeric =
        bad.stream()
            .map(row -> row.cell(column))
            .filter(it -> it.matches(".*\\d.*") && !it.matches("\\p{L}+[ _]?\\d+"))
            .distinct()
            .count();
    long usable = good.stream().distinct().count() + numeric;
    if (2 * usable < rows.size() || usable < Math.min(2, rows.size() - 1)) {
      return;
    }
    if (bad.stream().anyMatch(row -> !Headings.namesAnErasure(row.cell(column)))) {
      String label = bad.get(0).cell(column);
      in.warn(
          "the label %s on line %s is no number, but is taken as an output's, so %s; correct or remove it"
              .formatted(Attempt.quoted(label), bad.get(0).line(), result));
    } else if (units(good) > 1) {
      in.warn("the labels have different units, so " + result + "; write them in one unit");
    } else if (bad.isEmpty()
        && others.size() > 1
        && (isHeaded(column) || (column == 0 && chosen < 0))) {
      in.warn(
          Headings.nameOfColumn(header, column)
              + " repeats a value or is out of order, so "
              + result
              + "; correct or remove it");
    } else if (bad.isEmpty() && others.size() == 1) {
      in.warn("two labels have the same value, so " + result + "; join their rows");
    }
  }

  private Ordered along(int column, List<Position> positions) {
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    positions::get,
                    Comparator.comparingDouble(Position::from).thenComparingDouble(Position::to)))
            .toList();
    Optional<Axis> axis = Position.axis(order.stream().map(positions::get).toList());
    if (axis.isEmpty()) {
      in.warn("the ranges of the labels overlap, so " + NO_AXIS + "; give each output one number");
      return new Ordered(rows, column, null);
    }
    in.note(
        "outputs along "
            + (header.get(column).isEmpty() ? "their labels" : Attempt.quoted(header.get(column))));
    return new Ordered(order.stream().map(rows::get).toList(), column, axis.get());
  }
}
