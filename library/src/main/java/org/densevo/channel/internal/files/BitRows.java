package org.densevo.channel.internal.files;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;

/**
 * Reads a table with a row for each sent bit and a column for each output. It finds the header, the
 * column of labels and which row is which bit, and then transposes the table for {@link Histogram}.
 */
public final class BitRows {
  /** The size of {@link #evidenceForBitRows} when it rests on words, and not only on totals. */
  static final int STRONG_EVIDENCE = 2;

  private BitRows() {}

  /** Reads the table. If two labels are named, they choose the rows for the bits 0 and 1. */
  public static Measurement read(Attempt in, Request request) {
    List<String> names = request.names();
    MeasuredTable table = new MeasuredTable(in);
    in.expect(!names.isEmpty() || table.head().size() <= 5, "two rows, one for each sent bit");
    List<Row> rows = table.rows();
    int width = table.width();
    List<String> header = table.header(it -> true);
    boolean numericHeader =
        rows.size() > 2
            && (names.isEmpty() || !names.contains(rows.get(0).cell(0)))
            && !table.isHeaded();
    if (numericHeader) {
      Row first = rows.get(0);
      int shift = first.size() == width - 1 ? 1 : 0; // no corner
      header =
          IntStream.range(0, width).mapToObj(j -> j < shift ? "" : first.cell(j - shift)).toList();
      rows = rows.subList(1, rows.size());
    }
    if (!names.isEmpty()) {
      List<String> labels = rows.stream().map(row -> row.cell(0)).toList();
      in.expect(
          names.stream().allMatch(name -> Headings.indexOf(labels, name) >= 0),
          "rows labelled " + names);
      rows =
          List.of(
              rows.get(Headings.indexOf(labels, names.get(0))),
              rows.get(Headings.indexOf(labels, names.get(1))));
    }
    in.expect(rows.size() == 2, "two rows, one for each sent bit");
    if (!numericHeader) {
      List<Integer> columns = labelFirst(header, rows);
      header = columns.stream().map(header::get).toList();
      rows =
          rows.stream()
              .map(row -> new Row(row.line(), columns.stream().map(row::cell).toList()))
              .toList();
      width = columns.size();
    }
    in.expect(width > 1, "at least two cells in each row");
    boolean labelled = !names.isEmpty() || isLabelled(header, rows, numericHeader);
    int from = labelled ? 1 : 0;
    if (names.isEmpty() && !in.isAsked()) {
      expectBits(in, header, rows, width - from, labelled, numericHeader);
    }
    List<Row> bits = names.isEmpty() ? inOrder(in, rows, labelled) : rows;
    in.note(
        "bit 0 is %s, bit 1 is %s"
            .formatted(
                name(bits.get(0), labelled, "first"), name(bits.get(1), labelled, "second")));
    return histogram(
        in,
        header.subList(from, width),
        bits.stream().map(row -> row.from(from)).toList(),
        request);
  }

  /** The rows of the bits 0 and 1, by their labels or else by position. */
  private static List<Row> inOrder(Attempt in, List<Row> rows, boolean labelled) {
    List<int[]> pair = labelled ? Headings.pairs(column(rows, 0)) : List.of();
    boolean swapped =
        pair.isEmpty()
            ? labelled
                && Headings.bit(rows.get(0).cell(0)) == 1
                && Headings.bit(rows.get(1).cell(0)) == 0
            : pair.get(0)[0] == 1;
    if (pair.isEmpty() && !swapped) {
      in.note("by position");
      in.convention(
          "the file does not name the bits, so the first row is taken for the bit 0, and the second for 1");
    }
    return swapped ? List.of(rows.get(1), rows.get(0)) : rows;
  }

  private static Measurement histogram(
      Attempt in, List<String> outputs, List<Row> bits, Request request) {
    List<Row> transposed =
        IntStream.range(0, outputs.size())
            .mapToObj(
                j ->
                    new Row(
                        bits.get(0).line(),
                        List.of(outputs.get(j), bits.get(0).cell(j), bits.get(1).cell(j))))
            .toList();
    long logged =
        IntStream.of(1, 2).filter(j -> Evidence.areBits(Row.column(transposed, j))).count();
    in.expect(
        logged == 0 || outputs.size() < 5,
        "counts, but a row holds only 0 and 1, as in a log that ChannelLayout.SAMPLES reads");
    return new Histogram(
            in,
            List.of("", "", ""),
            Totals.without(in, transposed, 3, false),
            new int[] {1, 2},
            request.isCumulative())
        .measurement();
  }

  /** The columns, with that of the sent bit first, and without row numbers or any further text. */
  private static List<Integer> labelFirst(List<String> header, List<Row> rows) {
    int width = Math.max(rows.get(0).size(), rows.get(1).size());
    IntPredicate text =
        j ->
            rows.stream()
                .noneMatch(row -> Notation.isNumber(row.cell(j)) || Row.isGap(row.cell(j)));
    IntPredicate namesBits =
        j ->
            (text.test(j) || header.get(j).matches("(?i)sent|tx|input"))
                && Headings.pairs(column(rows, j)).size() == 1;
    int label = IntStream.range(0, Math.min(100, width)).filter(namesBits).findFirst().orElse(0);
    return IntStream.concat(
            IntStream.of(label),
            IntStream.range(0, width)
                .filter(
                    j ->
                        j != label
                            && !text.test(j)
                            && !(j < label && Evidence.isNumbering(Row.column(rows, j)))))
        .boxed()
        .toList();
  }

  private static String name(Row row, boolean labelled, String place) {
    return labelled ? Attempt.quoted(row.cell(0)) : "the " + place + " row";
  }

  private static boolean isLabelled(List<String> header, List<Row> rows, boolean numericHeader) {
    String labels = rows.get(0).cell(0) + " " + rows.get(1).cell(0);
    if (!Notation.isNumber(rows.get(0).cell(0))
        || (numericHeader && !Notation.isNumber(header.get(0)))) {
      return true;
    }
    boolean cornered =
        Headings.speaksOfSent(header.get(0))
            || (header.get(0).isEmpty() && !header.get(1).isEmpty());
    return labels.matches("(0|\\+?1|-1)([.,]0*(e\\+00)?)? (0|\\+?1|-1)([.,]0*(e\\+00)?)?")
        && !numericHeader
        && (cornered || !sumsToOne(rows))
        && rows.get(0).size() > 2
        && !rows.get(0).cell(0).equals(rows.get(1).cell(0));
  }

  private static boolean sumsToOne(List<Row> rows) {
    return rows.stream().allMatch(row -> Math.abs(sumFrom(row, 0) - 1) < 1e-3);
  }

  private static void expectBits(
      Attempt in,
      List<String> header,
      List<Row> rows,
      int outputs,
      boolean labelled,
      boolean numericHeader) {
    int evidence = evidenceForBitRows(header, rows, outputs + (labelled ? 1 : 0));
    boolean namesBits = labelled && !Headings.pairs(column(rows, 0)).isEmpty();
    boolean headed = header.stream().skip(1).noneMatch(String::isEmpty);
    in.expect(
        outputs > 1
            && (evidence >= 0 || (outputs > 2 && labelled && Headings.pairs(header).isEmpty())),
        "the rows to be the bits sent");
    in.expect(
        labelled
            || !numericHeader
            || Evidence.risesEvenly(header.stream().mapToDouble(Notation::decimal).toArray()),
        "the first of three rows to be an axis");
    if (outputs == 2 || !labelled) {
      // Three rows of a label and two counts are three outputs, unless the first is "0, 1".
      boolean plain =
          !numericHeader || outputs > 3 || (labelled && Headings.pairs(header).size() == 1);
      in.expect(
          plain && (evidence == STRONG_EVIDENCE || namesBits || !labelled),
          "the rows to be the bits sent");
    } else if (!namesBits && !headed) {
      throw in.misfit(
          rows.get(0), "neither labels nor headings say that the rows are the bits sent");
    }
  }

  /**
   * Whether the two rows of a table seem to be the bits sent (positive), seem to be outputs
   * (negative), or could be either (0). The words of the labels and headings decide first, and give
   * ±2. Failing those, equal totals give ±1, since both bits are usually sent equally often.
   */
  static int evidenceForBitRows(List<String> header, List<Row> rows, int width) {
    String corner = header.get(0).split("[\\\\/]", -1)[0];
    String heading = header.get(width - 1);
    String label = rows.get(0).cell(0);
    boolean bits =
        Headings.speaksOfSent(label)
            || header.stream()
                .limit(100)
                .anyMatch(it -> Headings.namesAnOutput(it) && Headings.bit(it) >= 0)
            || Headings.namesAnOutput(heading)
            || (width > 2 && Headings.speaksOfSent(corner));
    boolean outputs =
        Headings.namesAnOutput(label)
            || (Headings.speaksOfSent(heading) && !Headings.namesAnEnd(heading))
            || (width > 2 && Headings.speaksOfReceived(corner) && Headings.bit(corner) < 0);
    if (bits || outputs) {
      return STRONG_EVIDENCE * Boolean.compare(bits, outputs);
    }
    boolean byColumn = areEqual(sum(column(rows, width - 2)), sum(column(rows, width - 1)));
    boolean byRow =
        IntStream.range(0, Math.min(2, width - 1))
            .anyMatch(from -> areEqual(sumFrom(rows.get(0), from), sumFrom(rows.get(1), from)));
    return Boolean.compare(byRow, byColumn && width < 4);
  }

  private static double sum(List<String> cells) {
    return cells.stream().mapToDouble(Notation::decimal).sum();
  }

  private static double sumFrom(Row row, int column) {
    return sum(row.cells().subList(Math.min(column, row.size()), row.size()));
  }

  private static List<String> column(List<Row> twoRows, int index) {
    return List.of(twoRows.get(0).cell(index), twoRows.get(1).cell(index));
  }

  private static boolean areEqual(double first, double second) {
    return Math.abs(first - second) <= 1e-9 * first;
  }
}
