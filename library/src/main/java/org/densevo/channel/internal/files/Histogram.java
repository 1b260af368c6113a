package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.channel.internal.outputs.DiscreteOutputs;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheet;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads two columns of counts, probabilities or densities, one for each bit, and the labels or the
 * axis beside them. If another column gives the outputs' positions, the rows are sorted by it.
 *
 * <p>The columns may be whole counts, may each sum to 1, to 100 or to ½ (joint probabilities), or
 * may be densities over the axis, which are multiplied by the widths of their bins. In a text file
 * both a decimal point and a decimal comma are tried, and if both fit they must give the same
 * probabilities.
 */
final class Histogram {
  /** A sampled density must integrate to 1 within this. */
  private static final double INTEGRAL = 0.02;

  /** So many rows of whole numbers with no labels may well be samples. */
  private static final int MANY_ROWS = 50;

  private final Attempt in;
  private final int[] columns;
  private final int label;
  private final List<Row> rows;
  private final double[][] values;
  private @Nullable Axis axis;

  /**
   * Reads the columns for the bits 0 and 1.
   *
   * @param cumulative whether the user said that they hold running sums
   */
  Histogram(
      Attempt in, List<String> header, List<Row> unsorted, int[] columns, boolean cumulative) {
    this.in = in;
    this.columns = columns;
    Checks.inRange("the number of outputs", unsorted.size(), 1, DiscreteOutputs.MAX_OUTPUTS);
    unsorted.forEach(this::checkValues);
    OutputAxis.Ordered ordered = OutputAxis.of(in, header, unsorted, columns);
    rows = ordered.rows();
    label = ordered.label();
    axis = ordered.axis();
    checkLabels();
    values = values(cumulative);
    warnOfStrayRows();
    if (rows.size() <= 2 && label >= 0) {
      rows.stream()
          .map(row -> row.cell(label))
          .filter(Headings::namesErrors)
          .limit(1)
          .forEach(it -> Headings.warnOfErrors(in, it));
    }
  }

  private void checkValues(Row row) {
    for (int bit = 0; bit < 2; bit++) {
      String cell = row.cell(columns[bit]);
      if (!Notation.isNumber(cell) || cell.matches("[-−][^eE]*[1-9].*")) {
        throw in.misfit(
            row,
            "the value given %s must be a count or probability of at least 0, but is %s"
                .formatted(bit, cell.isEmpty() ? "empty" : Attempt.quoted(cell)));
      }
    }
  }

  private void checkLabels() {
    Set<String> labels = new HashSet<>();
    for (Row row : label < 0 ? List.<Row>of() : rows) {
      if (!row.cell(label).isEmpty() && !labels.add(row.cell(label))) {
        throw in.misfit(row, "the output " + Attempt.quoted(row.cell(label)) + " is listed twice");
      }
    }
  }

  /** The two columns, in the one notation that makes them counts, probabilities or densities. */
  private double[][] values(boolean cumulative) {
    List<double[][]> parsed =
        (in.sheet().kind() == Sheet.Kind.TYPED
                ? Stream.of(Notation.POINT)
                : Stream.of(Notation.values()))
            .map(this::parsed)
            .filter(
                read ->
                    Arrays.stream(read)
                        .allMatch(column -> Double.isFinite(Arrays.stream(column).sum())))
            .toList();
    String words =
        in.sheet()
            .rows()
            .limit(20)
            .map(row -> row.cells().stream().limit(20).collect(Collectors.joining(" ")))
            .collect(Collectors.joining(" "));
    int direction =
        parsed.isEmpty() ? 0 : RunningSums.direction(in, parsed.get(0), words, cumulative);
    if (direction != 0) {
      in.note("as running sums");
      parsed.forEach(
          read -> Arrays.setAll(read, bit -> RunningSums.differences(read[bit], direction)));
      axis = axis == null ? null : RunningSums.edges(axis, direction);
    }
    List<double[][]> readings = new ArrayList<>();
    String problem = "the numbers mix decimal points and decimal commas";
    for (double[][] read : parsed) {
      if (Arrays.stream(read).flatMapToDouble(Arrays::stream).anyMatch(v -> v < 0)) {
        problem =
            "these are running sums, but they dip, which no count can explain; smooth them first";
        continue;
      }
      if (areCounts(read)
          || sumTo(read, 1, 1.001e-3)
          || sumTo(read, 100, 1.001e-3)
          || areJoint(read)) {
        readings.add(read);
      } else if (direction == 0 && axis != null && areDensities(read, axis)) {
        readings.add(timesWidths(read, axis));
      }
      problem =
          (direction != 0
                  ? "running sums must be whole counts, or end at 1 (add a last row for the rest), but reach "
                  : "the columns must be whole counts, probabilities that sum to 1, or densities over a numeric axis, but sum to ")
              + Numbers.format(Arrays.stream(read[0]).sum())
              + " and "
              + Numbers.format(Arrays.stream(read[1]).sum());
    }
    if (readings.isEmpty()) {
      throw in.misfit(problem);
    }
    if (readings.size() == 2 && !areProportional(readings.get(0), readings.get(1))) {
      throw in.misfit("a mark as in 1.234 may be decimal or for thousands; leave out the latter");
    }
    return readings.get(0);
  }

  private double[][] parsed(Notation notation) {
    return Arrays.stream(columns)
        .mapToObj(j -> rows.stream().mapToDouble(row -> notation.parse(row.cell(j))).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Whether all labels but the last start alike, as "level a" and "level b" do, or it names errors.
   */
  private boolean isLastLabelOdd() {
    if (label < 0) {
      return false;
    }
    List<String> labels = rows.stream().map(row -> row.cell(label)).toList();
    String last = labels.get(labels.size() - 1);
    String start = labels.get(0).substring(0, Math.min(3, labels.get(0).length()));
    return last.matches("(?i)errors|ber|ratio|rate")
        || (!last.startsWith(start)
            && !Headings.namesAnErasure(last)
            && labels.stream().filter(it -> it.startsWith(start)).count() == labels.size() - 1);
  }

  /** Both bits are usually sent equally often, so unequal totals lend weight to other signs. */
  private void warnOfStrayRows() {
    int last = rows.size() - 1;
    double[] sums = Arrays.stream(values).mapToDouble(c -> Arrays.stream(c).sum()).toArray();
    if (hasEqualTotals() || last < 2) {
      return;
    }
    double rest = sums[0] - values[0][last];
    boolean restIsWhole = rest == sums[1] - values[1][last] && rest >= 100;
    if (axis == null && (restIsWhole || isLastLabelOdd())) {
      in.warn(
          name(last)
              + " is counted, although it stands apart from the others; remove it if it is no output");
    }
    if (label < 0 && last >= MANY_ROWS) {
      in.convention(
          "the rows have no labels, and are taken as the counts of "
              + rows.size()
              + " outputs (samples are read by Channel.readSamples, from a file for each bit)");
    }
  }

  private static boolean areCounts(double[][] read) {
    return Arrays.stream(read).flatMapToDouble(Arrays::stream).allMatch(v -> v == Math.rint(v));
  }

  private static boolean sumTo(double[][] read, double whole, double tolerance) {
    return Arrays.stream(read)
        .allMatch(c -> Math.abs(Arrays.stream(c).sum() / whole - 1) < tolerance);
  }

  /** Whether the columns are joint probabilities, with each bit sent half the time. */
  private static boolean areJoint(double[][] read) {
    return sumTo(read, 0.5, 1e-6);
  }

  /**
   * Whether both columns are sampled densities: they integrate to 1, or, at any scale, they have at
   * least 16 rows and die away at both ends.
   */
  private boolean areDensities(double[][] read, Axis along) {
    boolean whole =
        rows.size() >= 16
            && Arrays.stream(read)
                .allMatch(
                    c ->
                        Math.max(c[0], c[c.length - 1]) <= 1e-3 * Arrays.stream(c).max().orElse(0));
    return rows.size() > 2 && (sumTo(timesWidths(read, along), 1, INTEGRAL) || whole);
  }

  private static double[][] timesWidths(double[][] densities, Axis along) {
    return Arrays.stream(densities)
        .map(c -> IntStream.range(0, c.length).mapToDouble(y -> c[y] * along.width(y)).toArray())
        .toArray(double[][]::new);
  }

  private static boolean areProportional(double[][] a, double[][] b) {
    for (int bit = 0; bit < 2; bit++) {
      double sumA = Arrays.stream(a[bit]).sum();
      double sumB = Arrays.stream(b[bit]).sum();
      for (int y = 0; y < a[bit].length; y++) {
        if (Math.abs(a[bit][y] / sumA - b[bit][y] / sumB) > 1e-12) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean hasEqualTotals() {
    return Math.abs(Arrays.stream(values[0]).sum() / Arrays.stream(values[1]).sum() - 1) < 1e-3;
  }

  private String name(int y) {
    String output =
        label < 0 || rows.get(y).cell(label).isEmpty()
            ? "output " + y
            : "the output " + Attempt.quoted(rows.get(y).cell(label));
    return "line " + rows.get(y).line() + ": " + output;
  }

  Measurement measurement() {
    return new Measurement(
        values,
        areCounts(values) && !sumTo(values, 1, 1e-9),
        axis,
        y -> in.sheet().name() + ", " + name(y));
  }
}
