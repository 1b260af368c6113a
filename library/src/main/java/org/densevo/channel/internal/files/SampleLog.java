package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.densevo.channel.internal.measured.Binning;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.channel.internal.measured.SampleBuffer;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;

/** Rows of a sent bit and a received value: one for each sample, or with a count for each pair. */
public final class SampleLog {
  private static final int MAX_WORDS = 64;

  private final Attempt in;
  private final MeasuredTable table;
  private final List<String> header;
  private final List<Row> head;
  private final int count;
  private final int sent;
  private final int received;
  private final boolean named;

  /** The values that have stood for the bits: 0 and 1, or +1 and −1. */
  private boolean zero;

  private boolean minusOne;

  private SampleLog(Attempt in, List<String> names, boolean counted) {
    this.in = in;
    if (!counted) {
      in.turnIfWide(5);
    }
    table = new MeasuredTable(in);
    header = table.header(it -> !names.isEmpty() && Headings.indexOf(it, names.get(0)) >= 0);
    head = table.head();
    List<Integer> counts =
        columns(
            j -> Headings.namesCounts(header.get(j)) && !Evidence.isNumbering(Row.column(head, j)));
    in.expect(
        in.isAsked() || counted != counts.isEmpty(),
        counted ? "a column headed 'count'" : "no column of counts");
    count = !counted ? -1 : counts.isEmpty() ? table.width() - 1 : counts.get(counts.size() - 1);
    sent = names.isEmpty() ? sentColumn() : named(names.get(0));
    received = names.isEmpty() ? receivedColumn() : named(names.get(1));
    in.expect(
        in.isAsked() || Headings.pairs(header).isEmpty(), "a log, but two headings name the bits");
    named = !names.isEmpty();
    if (Headings.namesErrors(header.get(received))) {
      Headings.warnOfErrors(in, header.get(received));
    }
  }

  private List<Integer> columns(IntPredicate wanted) {
    return IntStream.range(0, Math.min(100, table.width())).filter(wanted).boxed().toList();
  }

  private int named(String name) {
    int column = Headings.indexOf(header, name);
    in.expect(column >= 0 && column < table.width(), "a column headed " + Attempt.quoted(name));
    return column;
  }

  /** The value of a cell that can be a sent symbol, which is −1, 0 or 1; for any other cell, 2. */
  private static int symbol(String cell) {
    int value = Notation.whole(cell).orElse(2);
    return Math.abs(value) <= 1 ? value : 2;
  }

  private int sentColumn() {
    List<Integer> bits =
        columns(
            j ->
                j != count
                    && head.stream().filter(row -> symbol(row.cell(j)) != 2).count()
                        > 0.8 * head.size());
    List<Integer> headed = bits.stream().filter(j -> Headings.speaksOfSent(header.get(j))).toList();
    List<Integer> best =
        headed.isEmpty()
            ? bits.stream().filter(j -> !Headings.speaksOfReceived(header.get(j))).toList()
            : headed;
    in.expect(
        !best.isEmpty() && (head.size() > 2 || in.isAsked() || count >= 0),
        "a column of sent bits");
    in.expect(
        in.isAsked() || Headings.pairs(header).isEmpty(), "a log, but two headings name the bits");
    boolean inOrder =
        headed.isEmpty()
            && best.size() == 2
            && columns(j -> j != count && !isSerial(j)).size() == 2;
    if (inOrder) {
      in.convention(
          "the file does not say which bits were sent, so those that come first are taken for them");
    }
    return best.size() == 1 || inOrder ? best.get(0) : unclear();
  }

  /** Whether a column numbers or times the rows. */
  private boolean isSerial(int column) {
    return head.size() > 2
        && Evidence.risesEvenly(Row.column(head, column))
        && !Headings.speaksOfReceived(header.get(column));
  }

  private int receivedColumn() {
    List<Integer> others = columns(j -> j != sent && j != count);
    List<Integer> headed =
        others.stream().filter(j -> Headings.speaksOfReceived(header.get(j))).toList();
    List<Integer> best =
        headed.isEmpty() ? others.stream().filter(j -> !isSerial(j)).toList() : headed;
    return best.size() == 1 ? best.get(0) : unclear();
  }

  private int unclear() {
    throw in.misfit(
        head.get(0),
        "cannot tell which columns are the sent bit and the received value; name them with Channel.read(path, ChannelLayout.SAMPLES.withColumns(sent, received))");
  }

  /**
   * Sorts a row by its sent symbol: 1 for the symbol 1, and 0 for 0 or −1. Which bit each side
   * stands for is known only after all rows, when {@link #order} settles it.
   */
  private int side(Row row) {
    int symbol = symbol(row.cell(sent));
    zero |= symbol == 0;
    minusOne |= symbol == -1;
    if (symbol == 2 || (zero && minusOne)) {
      throw in.misfit(
          row, "the bit sent must be 0 or 1, or else ±1, but is " + Attempt.quoted(row.cell(sent)));
    }
    return Math.max(0, symbol);
  }

  /**
   * Puts the two sides in the order of the bits, where ±1 sends 0 as +1, and notes the columns
   * used.
   */
  private <T> List<T> order(List<T> sides) {
    in.note(
        "%ssent is %s%s, received is %s"
            .formatted(
                header.get(sent).isEmpty() ? "by position, " : "",
                Headings.nameOfColumn(header, sent),
                minusOne ? " with +1 for 0" : "",
                Headings.nameOfColumn(header, received)));
    if (minusOne) {
      in.convention("the symbol +1 is taken for the bit 0, and −1 for the bit 1");
    }
    return minusOne ? List.of(sides.get(1), sides.get(0)) : sides;
  }

  /** Reads a row for each sample. Two headings may name the sent bit and the received value. */
  public static Measurement read(Attempt in, Request request) {
    return new SampleLog(in, request.names(), false).samples();
  }

  /** A short list of all pairs of bit and output, with numbers beside them, counts those pairs. */
  private void refuseCountsLeftOver() {
    List<Integer> leftOver =
        columns(
            j ->
                j != sent
                    && j != received
                    && !isSerial(j)
                    && Arrays.stream(Row.column(head, j)).allMatch(v -> v >= 0));
    long pairs =
        head.stream().map(row -> List.of(row.cell(sent), row.cell(received))).distinct().count();
    long outputs = head.stream().map(row -> row.cell(received)).distinct().count();
    if (!leftOver.isEmpty() && pairs == head.size() && 4 * outputs <= 3 * pairs) {
      throw in.misfit(
          "no pair of bit and output occurs twice, and "
              + Headings.nameOfColumn(header, leftOver.get(0))
              + " is left over; if it counts the pairs, head it 'count'");
    }
  }

  private Measurement samples() {
    in.expect(
        in.isAsked()
            || !named
            || Evidence.areBits(Arrays.stream(Row.column(head, sent)).map(Math::abs).toArray())
            || head.size() > 8,
        "a column of sent bits");
    refuseCountsLeftOver();
    boolean numeric =
        head.stream().filter(row -> Notation.isNumber(row.cell(received))).count()
            > 0.9 * head.size();
    boolean fewWords =
        head.stream().map(row -> row.cell(received)).distinct().count()
            <= Math.max(3, head.size() / 3);
    in.expect(numeric || fewWords, "received values that are numbers, or a few words");
    in.expect(
        in.isAsked()
            || table.width() == 2
            || !header.get(sent).isEmpty()
            || columns(this::isSerial).size() == table.width() - 2,
        "a log");
    List<SampleBuffer> sides = List.of(new SampleBuffer(), new SampleBuffer());
    Map<String, Integer> words = new HashMap<>();
    table.stream()
        .forEach(
            row -> {
              String cell = row.cell(received);
              double value =
                  numeric
                      ? Notation.decimal(cell)
                      : cell.isEmpty()
                          ? Double.NaN
                          : words.computeIfAbsent(cell, key -> words.size());
              if (!Double.isFinite(value)
                  || words.size() > MAX_WORDS
                  || row.size() > Math.max(table.width(), header.size())
                  || (header.get(sent).isEmpty() && row.size() != table.width())) {
                throw in.misfit(
                    row,
                    "expected %s cells with a received value, but found %s"
                        .formatted(table.width(), Attempt.quoted(String.join(", ", row.cells()))));
              }
              sides.get(side(row)).add(value);
              int samples = sides.get(0).size() + sides.get(1).size();
              if (samples % 1_000_000 == 1) {
                Binning.checkSize(samples);
              }
            });
    in.expect(
        Math.min(sides.get(0).size(), sides.get(1).size())
            >= (in.isAsked() || !header.get(sent).isEmpty() ? 1 : 2),
        "both bits to have been sent");
    List<SampleBuffer> bits = order(sides);
    return new Binning(bits.get(0).drain(), bits.get(1).drain())
        .measurement(in.sheet().name(), numeric, true);
  }

  /** Reads a row for each pair of sent bit and received value, with how often it occurred. */
  public static Measurement pairs(Attempt in, Request request) {
    return new SampleLog(in, request.names(), true).counts();
  }

  private Measurement counts() {
    List<Map<String, String>> sides = List.of(new HashMap<>(), new HashMap<>());
    Map<String, Long> outputs = new LinkedHashMap<>();
    for (Row row :
        table.rowsWithTotals().stream()
            .filter(it -> !Evidence.namesASummary(it.cell(sent)))
            .toList()) {
      outputs.putIfAbsent(row.cell(received), row.line());
      if (sides.get(side(row)).put(row.cell(received), row.cell(count)) != null) {
        throw in.misfit(row, "this pair is listed twice");
      }
    }
    List<Map<String, String>> bits = order(sides);
    List<Row> rows = new ArrayList<>();
    outputs.forEach(
        (output, line) ->
            rows.add(
                new Row(
                    line,
                    List.of(
                        output,
                        bits.get(0).getOrDefault(output, "0"),
                        bits.get(1).getOrDefault(output, "0")))));
    return new Histogram(
            in,
            List.of(header.get(received), "", ""),
            Totals.without(in, rows, 3, false),
            new int[] {1, 2},
            false)
        .measurement();
  }
}
