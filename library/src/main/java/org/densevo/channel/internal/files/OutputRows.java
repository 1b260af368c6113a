package org.densevo.channel.internal.files;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;

/** A table with a row for each output: finds which columns are those of the two bits. */
public final class OutputRows {
  private static final String BY_NAME = "name the columns with Channel.read(path, zero, one)";

  private final Attempt in;
  private final int width;
  private List<Row> rows;
  private List<String> header;

  private OutputRows(Attempt in, List<String> names) {
    this.in = in;
    MeasuredTable table = new MeasuredTable(in);
    width = table.width();
    header =
        table.header(
            it ->
                names.isEmpty()
                    ? !Headings.pairs(it).isEmpty()
                    : Headings.indexOf(it, names.get(0)) >= 0);
    rows = table.rows();
    if (rows.size() > 1
        && (names.isEmpty()
            ? isNumericHeader(table.isHeaded())
            : rows.get(0).cells().containsAll(names))) {
      header = IntStream.range(0, width).mapToObj(rows.get(0)::cell).toList();
      rows = rows.subList(1, rows.size());
    }
  }

  /** Reads the table. If two headings are named, they choose the columns for the bits 0 and 1. */
  public static Measurement read(Attempt in, Request request) {
    List<String> names = request.names();
    OutputRows table = new OutputRows(in, names);
    int[] columns = names.isEmpty() ? table.found() : table.named(names);
    boolean bitsAreNamed = !Headings.pairs(table.header).isEmpty();
    long logged =
        Arrays.stream(columns).filter(j -> Evidence.areBits(Row.column(table.rows, j))).count();
    in.expect(
        logged == 0
            || (bitsAreNamed
                ? in.isAsked() || !names.isEmpty()
                : in.isAsked() && logged == 1 && table.rows.size() < 8),
        "counts, but a column holds only 0 and 1, as in a log that ChannelLayout.SAMPLES reads");
    if (names.isEmpty() && !bitsAreNamed) {
      table.refuseAnAxis(columns);
    }
    if (names.isEmpty()) {
      table.doubtRowsOfBits();
    }
    return new Histogram(in, table.header, table.rows, columns, request.isCumulative())
        .measurement();
  }

  /** A header may be just "output, 0, 1", or pandas' "0, 1, 2", which look like data. */
  private boolean isNumericHeader(boolean headed) {
    Row first = rows.get(0);
    List<Row> rest = rows.subList(1, rows.size());
    if (headed) {
      return false;
    }
    int from = Notation.isNumber(first.cell(0)) ? 0 : 1;
    String numbers =
        String.join(",", first.from(from).cells().subList(0, Math.max(0, first.size() - from)));
    if (numbers.matches("0,1,2(,3.*)?")) {
      return from == 1
          || !Evidence.risesEvenly(Row.column(rows, 0))
          || rest.stream().anyMatch(row -> Notation.whole(row.cell(1)).isEmpty());
    }
    if (!numbers.matches("0,1|1,0") || (from == 0 && numbers.equals("1,0"))) {
      return false;
    }
    int one = from + (numbers.equals("1,0") ? 0 : 1);
    if (rest.stream().allMatch(row -> row.cell(one).matches("0([.,]0*)?"))) {
      return false; // an output of probability 1
    }
    boolean heading =
        first.cell(0).matches("(?i)|labels?|symbols?|.*[\\\\/].*")
            || Headings.speaksOfReceived(first.cell(0));
    if (numbers.equals("1,0")
        && !heading
        && !Notation.isNumber(rest.get(rest.size() - 1).cell(0))) {
      throw in.misfit(
          first, "this may be a header or counts; head the columns 'given 0' and 'given 1'");
    }
    return true;
  }

  private int[] named(List<String> names) {
    int[] columns = names.stream().mapToInt(name -> Headings.indexOf(header, name)).toArray();
    for (int bit = 0; bit < 2; bit++) {
      if (columns[bit] < 0) {
        throw in.misfit(
            rows.get(0),
            "no column is headed "
                + Attempt.quoted(names.get(bit))
                + "; the headings are "
                + header.stream().limit(20).map(Attempt::quoted).toList());
      }
    }
    in.note(which(columns));
    return columns;
  }

  /**
   * The columns of the bits 0 and 1: by the headings if two name the bits, and otherwise the last
   * two.
   */
  private int[] found() {
    List<int[]> pairs = Headings.pairs(header);
    if (pairs.size() > 1) {
      throw in.misfit("several pairs of headings name the two bits; " + BY_NAME);
    }
    if (pairs.size() == 1) {
      in.note(which(pairs.get(0)));
      return pairs.get(0);
    }
    boolean summed =
        width > 2
            && (Evidence.namesASummary(header.get(width - 1))
                || Totals.isSumOf(rows, width - 1, width - 3, width - 2));
    int last = summed ? width - 2 : width - 1;
    if (last > 3 || (last == 3 && !hasTwoLabels())) {
      Row wide = rows.stream().filter(row -> row.size() > 3).findFirst().orElse(rows.get(0));
      throw in.misfit(
          wide,
          "more than the three columns label, given 0, given 1, so one is left over; "
              + BY_NAME
              + " (with commas in numbers, separate by semicolons or use quotes)");
    }
    if (last == 2
        && totalsAgree(0, 1)
        && !totalsAgree(1, 2)
        && !isAxis(0)
        && !Evidence.areBits(Row.column(rows, 0))) {
      throw in.misfit(
          "the first two columns have equal totals, so the third is left over; " + BY_NAME);
    }
    boolean numbered = header.get(0).matches("0?") && Notation.isNumber(header.get(last));
    int first = numbered ? -1 : Headings.bit(header.get(last - 1));
    int second = numbered ? -1 : Headings.bit(header.get(last));
    if (first >= 0 && first + second == 1) {
      int[] columns = first == 0 ? new int[] {last - 1, last} : new int[] {last, last - 1};
      in.note(which(columns));
      return columns;
    }
    boolean counting =
        header.get(last - 1).replace('1', '2').equals(header.get(last)); // as in "run 1, run 2"
    if (!in.isAsked() && !counting && (first == 1 || second == 0)) {
      throw in.misfit("the headings do not say which column is which bit; " + BY_NAME);
    }
    int[] columns = {last - 1, last};
    in.note("by position, " + which(columns));
    if (numbered || header.get(last).isEmpty()) {
      in.convention("the file does not name the bits, so " + which(columns));
    } else if (!in.isAsked()) {
      in.warn(
          "the headings do not name the bits, so %s; Channel.read(path, %s, %s) confirms this reading"
              .formatted(
                  which(columns),
                  Attempt.literal(header.get(last - 1)),
                  Attempt.literal(header.get(last))));
    }
    return columns;
  }

  /** Whether the first two columns are the edges of bins, or row numbers and then labels. */
  private boolean hasTwoLabels() {
    boolean words = rows.stream().noneMatch(row -> Notation.isNumber(row.cell(1)));
    boolean axis = isAxis(1) || (totalsAgree(2, 3) && Evidence.runsOneWay(Row.column(rows, 1)));
    return rows.size() > 2
        && (OutputAxis.areEdges(rows, 0)
            || (Evidence.isNumbering(Row.column(rows, 0))
                && (words || (axis && !totalsAgree(1, 2)))));
  }

  /**
   * Whether a column runs one way, and does so evenly, below 0, or under a heading such as "volts".
   */
  private boolean isAxis(int column) {
    double[] values = Row.column(rows, column);
    return Evidence.runsOneWay(values)
        && (Headings.speaksOfReceived(header.get(column))
            || Arrays.stream(values).anyMatch(v -> v < 0)
            || (rows.size() > 2 && Evidence.risesEvenly(values)));
  }

  private boolean totalsAgree(int first, int second) {
    return Evidence.isSum(
        Arrays.stream(Row.column(rows, first)).sum(),
        Arrays.stream(Row.column(rows, second)).sum());
  }

  private String which(int[] columns) {
    return "bit 0 is %s, bit 1 is %s"
        .formatted(
            Headings.nameOfColumn(header, columns[0]), Headings.nameOfColumn(header, columns[1]));
  }

  /** An axis beside one column of counts is the histogram of one bit, and no channel. */
  private void refuseAnAxis(int[] columns) {
    boolean hasAxis = columns[0] > 0 && Evidence.risesEvenly(Row.column(rows, 0));
    for (int bit = 0; bit < 2; bit++) {
      String heading = header.get(columns[bit]);
      String other = header.get(columns[1 - bit]);
      double[] values = Row.column(rows, columns[bit]);
      boolean headed =
          Headings.bit(heading) < 0
              && !Headings.namesCounts(heading)
              && (Headings.namesCounts(other)
                  || (Headings.speaksOfReceived(heading) && !Headings.speaksOfReceived(other)));
      boolean even =
          !hasAxis
              && Evidence.risesEvenly(values)
              && (rows.size() > 3 || (rows.size() > 2 && Evidence.isNumbering(values)));
      if (Evidence.runsOneWay(values) && (headed || even) && !totalsAgree(columns[0], columns[1])) {
        throw in.misfit(
            Headings.nameOfColumn(header, columns[bit])
                + " runs like an axis, so one bit's counts are missing; give the table the columns 'given 0' and 'given 1'");
      }
    }
  }

  /** Two rows may be the bits sent, and not outputs. */
  private void doubtRowsOfBits() {
    int evidence = rows.size() == 2 ? BitRows.evidenceForBitRows(header, rows, width) : 0;
    in.expect(in.isAsked() || evidence < BitRows.STRONG_EVIDENCE, "the rows to be outputs");
    if (evidence == BitRows.STRONG_EVIDENCE) {
      in.warn(
          "the rows are taken as outputs, but their labels speak of the bits sent, which ChannelLayout.ROW_PER_BIT reads");
    }
    in.doubt(
        evidence > 0, "the rows seem to be the bits sent, which ChannelLayout.ROW_PER_BIT reads");
  }
}
