package org.densevo.channel;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.support.Numbers;
import org.densevo.support.TextFile;

/** Reads a spreadsheet with one row per output: a label, then its count given 0 and given 1. */
final class MeasuredTable {
  private static final int MAX_MEGABYTES = 8;
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)(grand )?(totals?|sum(me)?|all|gesamt|Σ):?");
  private static final Pattern HEADING =
      Pattern.compile("(?i)|y|outputs?|labels?|reads?|levels?|bins?|symbols?|.*[\\\\/].*");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|-+|n/?a|[-+]?(nan|inf\\w*)|null|none|#.*");

  private static final Pattern BLANKS = Pattern.compile("[\\p{Z}\\u200B\\x1A]");

  private final TextFile file;
  private final List<Row> rows = new ArrayList<>();

  private record Row(long line, List<String> cells) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  /** The two ways to write 1234.5, each with its optional thousands separator. */
  private enum Notation {
    POINT(".", ","),
    COMMA(",", ".");

    private final String decimal;
    private final Pattern marks;
    private final Pattern pattern;

    Notation(String decimal, String grouping) {
      this.decimal = decimal;
      String separator = "[" + grouping + "\\p{Z}'’]";
      marks = Pattern.compile(separator + "|%");
      String whole = "(\\d+|[1-9]\\d{0,2}(" + separator + "\\d{3}){1,6})";
      pattern =
          Pattern.compile(
              "[-+−]?(?=["
                  + decimal
                  + "]?\\d)"
                  + whole
                  + "?(["
                  + decimal
                  + "]\\d*)?([eE][-+]?\\d+)?\\p{Z}?%?");
    }

    boolean reads(String text) {
      return text.length() <= 64 && pattern.matcher(text).matches();
    }

    /** The value, or NaN if the text is not a number in this notation. */
    double parse(String text) {
      if (!reads(text)) {
        return Double.NaN;
      }
      String plain = marks.matcher(text).replaceAll("").replace(decimal, ".").replace('−', '-');
      return Double.parseDouble(plain) / (text.endsWith("%") ? 100 : 1);
    }
  }

  MeasuredTable(String path) {
    file = TextFile.read(path, MAX_MEGABYTES);
    List<Row> all = split();
    Row header = new Row(0, List.of());
    for (Row row : all) {
      if (rows.isEmpty() && isPreamble(row, header.line > 0, all)) {
        header = row.cell(2).isEmpty() ? header : row;
      } else {
        rows.add(checked(inOrder(row, header)));
      }
    }
    if (rows.size() > DiscreteOutputs.MAX_OUTPUTS) {
      throw tooLong();
    }
    if (rows.isEmpty()) {
      throw file.error(
          "no row has a label, a count or probability given 0, and one given 1,"
              + " separated by commas, semicolons or tabs");
    }
  }

  /** The non-blank rows, under the separator that gives three columns most often. */
  private List<Row> split() {
    List<Row> best = List.of();
    long bestScore = -1;
    for (char separator : new char[] {'\t', ';', ','}) {
      List<Row> candidate = new ArrayList<>();
      try (CsvReader<CsvRecord> reader =
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .allowExtraCharsAfterClosingQuote(true)
              .ofCsvRecord(file.text())) {
        for (CsvRecord record : reader) {
          List<String> cells = record.getFields().stream().map(MeasuredTable::trimmed).toList();
          if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            candidate.add(new Row(record.getStartingLineNumber(), cells));
          }
          if (candidate.size() > DiscreteOutputs.MAX_OUTPUTS + 100) {
            throw tooLong();
          }
        }
      } catch (IOException | CsvParseException e) {
        throw file.error("not a table: " + e.getMessage());
      }
      long score =
          candidate.stream()
              .filter(
                  row ->
                      row.cells.size() > 2
                          && row.cells.stream().filter(MeasuredTable::isNumber).count() > 1)
              .count();
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    boolean indented =
        best.stream().allMatch(row -> row.cell(0).isEmpty() || !isNumber(row.cell(3)))
            && best.stream().anyMatch(row -> isNumber(row.cell(3)));
    return indented
        ? best.stream().map(r -> new Row(r.line, r.cells.subList(1, r.cells.size()))).toList()
        : best;
  }

  private IllegalArgumentException tooLong() {
    return file.error("more than the limit of " + DiscreteOutputs.MAX_OUTPUTS + " outputs");
  }

  private static String trimmed(String cell) {
    String bare = BLANKS.matcher(cell).replaceAll(" ").strip();
    return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
        ? bare.substring(1, bare.length() - 1)
        : bare;
  }

  private static boolean isNumber(String cell) {
    return Notation.POINT.reads(cell) || Notation.COMMA.reads(cell);
  }

  /** The label and the two values, wherever they are, if the header tells which bit is which. */
  private static Row inOrder(Row row, Row header) {
    int[] zero = columnsNaming(header, '0', '1');
    int[] one = columnsNaming(header, '1', '0');
    if (zero.length != 1
        || one.length != 1
        || row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
      return row;
    }
    int label = IntStream.range(0, 3).filter(i -> i != zero[0] && i != one[0]).min().orElseThrow();
    return new Row(row.line, List.of(row.cell(label), row.cell(zero[0]), row.cell(one[0])));
  }

  private static int[] columnsNaming(Row header, char bit, char other) {
    return IntStream.range(0, header.cells.size())
        .filter(i -> header.cell(i).indexOf(bit) >= 0 && header.cell(i).indexOf(other) < 0)
        .toArray();
  }

  /** A title or a header. A header may be just "output, 0, 1", which looks like data. */
  private boolean isPreamble(Row row, boolean headed, List<Row> all) {
    if (!headed && (row.cell(1) + "," + row.cell(2)).matches("0,1|1,0") && !isNumber(row.cell(0))) {
      int one = row.cell(1).equals("1") ? 1 : 2;
      if (all.stream()
          .allMatch(other -> other.line <= row.line || other.cell(one).matches("0([.,]0*)?"))) {
        return false; // an output of probability 1
      }
      if (one == 1
          && !HEADING.matcher(row.cell(0)).matches()
          && !isNumber(all.get(all.size() - 1).cell(0))) {
        throw file.error(
            row.line, "this may be a header or counts; head the columns 'given 0' and 'given 1'");
      }
      return true;
    }
    if (row.cell(1).isEmpty() && row.cell(2).isEmpty()) {
      return !headed;
    }
    return Stream.of(row.cell(1), row.cell(2))
        .noneMatch(cell -> isNumber(cell) || (!cell.isEmpty() && MISSING.matcher(cell).matches()));
  }

  private Row checked(Row row) {
    if (row.cells.stream().skip(3).anyMatch(cell -> !cell.isEmpty())) {
      throw file.error(
          row.line,
          "more than the three columns label, given 0, given 1"
              + " (with commas in numbers, separate by semicolons or use quotes)");
    }
    for (int bit = 0; bit < 2; bit++) {
      String cell = row.cell(bit + 1);
      if (!isNumber(cell) || cell.matches("[-−].*[1-9].*")) {
        throw file.error(
            row.line,
            "the value given "
                + bit
                + " must be a count or probability of at least 0, but is "
                + (cell.isEmpty() ? "empty" : "'" + cell + "'"));
      }
    }
    return row;
  }

  /** The channel, with the pseudo-count added to every cell; warnings go to the consumer. */
  DiscreteOutputs outputs(double pseudoCount, Consumer<String> warnings) {
    double[][] columns = values();
    if (pseudoCount > 0 && (!areCounts(columns) || areProbabilities(columns, 1))) {
      throw file.error("smoothing needs counts, but the table holds probabilities");
    }
    Set<String> labels = new HashSet<>();
    for (int y = 0; y < columns[0].length; y++) {
      Row row = rows.get(y);
      if (!row.cell(0).isEmpty() && !labels.add(row.cell(0))) {
        throw file.error(row.line, "the output '" + row.cell(0) + "' is listed twice");
      }
      if (pseudoCount == 0 && (columns[0][y] == 0) != (columns[1][y] == 0)) {
        int bit = columns[0][y] == 0 ? 0 : 1;
        String warning =
            "the output '"
                + row.cell(0)
                + "' is never seen when "
                + bit
                + " is sent, so it is taken"
                + " as a certain "
                + (1 - bit)
                + "; Channel.read(path, 0.5) smooths the counts";
        warnings.accept(Objects.requireNonNull(file.error(row.line, warning).getMessage()));
      }
    }
    for (double[] column : columns) {
      double sum = Arrays.stream(column).sum() + pseudoCount * column.length;
      if (sum == 0) {
        throw file.error("a column holds only zeros: both bits must have been sent");
      }
      Arrays.setAll(column, y -> (column[y] + pseudoCount) / sum);
    }
    return DiscreteOutputs.of(columns[0], columns[1]);
  }

  /** The two columns, in the one notation that makes them counts, probabilities or percentages. */
  private double[][] values() {
    List<double[][]> readings = new ArrayList<>();
    String problem = "the numbers mix decimal points and decimal commas";
    for (Notation notation : Notation.values()) {
      double[][] columns = new double[2][];
      Arrays.setAll(
          columns,
          bit -> rows.stream().mapToDouble(r -> notation.parse(r.cell(bit + 1))).toArray());
      if (Arrays.stream(columns).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        double[][] kept = withoutTotal(columns);
        if (areCounts(kept) || areProbabilities(kept, 1) || areProbabilities(kept, 100)) {
          readings.add(kept);
        }
        problem =
            "the columns must be whole counts, or probabilities that sum to 1, but sum to "
                + Numbers.format(Arrays.stream(kept[0]).sum())
                + " and "
                + Numbers.format(Arrays.stream(kept[1]).sum());
      }
    }
    if (readings.isEmpty()) {
      throw file.error(problem);
    }
    if (readings.size() == 2 && !proportional(readings.get(0), readings.get(1))) {
      throw file.error("a mark as in 1.234 may be decimal or for thousands; leave out the latter");
    }
    return readings.get(0);
  }

  /** Drops a last row that is labelled as the total, and refuses one that only looks like it. */
  private double[][] withoutTotal(double[][] columns) {
    int last = rows.size() - 1;
    Row row = rows.get(last);
    if (last > 0 && TOTAL.matcher(row.cell(0)).matches()) {
      return new double[][] {Arrays.copyOf(columns[0], last), Arrays.copyOf(columns[1], last)};
    }
    if (last > 1
        && row.cell(0).isEmpty()
        && Arrays.stream(columns)
            .allMatch(c -> Math.abs(Arrays.stream(c).sum() - 2 * c[last]) < 1e-9)) {
      throw file.error(row.line, "this row looks like a total; label it 'total' or as an output");
    }
    return columns;
  }

  private static boolean areCounts(double[][] columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).allMatch(v -> v == Math.rint(v));
  }

  private static boolean areProbabilities(double[][] columns, double whole) {
    return Arrays.stream(columns)
        .allMatch(c -> Math.abs(Arrays.stream(c).sum() / whole - 1) < 1.001e-3);
  }

  private static boolean proportional(double[][] a, double[][] b) {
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
}
