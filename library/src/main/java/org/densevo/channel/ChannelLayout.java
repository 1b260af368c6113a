package org.densevo.channel;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.densevo.channel.internal.files.BitRows;
import org.densevo.channel.internal.files.OutputRows;
import org.densevo.channel.internal.files.Request;
import org.densevo.channel.internal.files.SampleLog;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Sheet;
import org.densevo.files.internal.Sheets;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * How to read a measured channel: the layout of its file, which columns to take, and how to smooth
 * it. For example, {@code Channel.read("log.csv", ChannelLayout.SAMPLES.withColumns("tx",
 * "volts"))}.
 */
public final class ChannelLayout {
  /** Whichever of the layouts below fits; a file that fits several is refused. */
  public static final ChannelLayout ANY =
      new ChannelLayout("ANY", "any layout", null, List.of(), 0);

  /**
   * A row for each output: an optional label, then its count, probability or density when 0 was
   * sent, and the same for 1. Numeric labels, or two columns of bin edges, are the output's axis.
   */
  public static final ChannelLayout ROW_PER_OUTPUT =
      of("ROW_PER_OUTPUT", "a row for each output", OutputRows::read);

  /** A row for each sent bit and a column for each output, as in a confusion matrix. */
  public static final ChannelLayout ROW_PER_BIT =
      of("ROW_PER_BIT", "a row for each sent bit", BitRows::read);

  /** A log with a row for each use of the channel: the bit sent and the value received. */
  public static final ChannelLayout SAMPLES = of("SAMPLES", "a log of samples", SampleLog::read);

  /** A row for each pair of sent bit and output, and how often it occurred. */
  public static final ChannelLayout PAIR_COUNTS =
      of("PAIR_COUNTS", "a count for each pair", SampleLog::pairs);

  /**
   * A table in either of the first two layouts whose values are running sums: each counts the
   * outputs up to its label, or, if they fall, from its label on.
   */
  public static final ChannelLayout CUMULATIVE =
      new ChannelLayout("CUMULATIVE", "running sums", null, List.of(), 0);

  static final int MAX_MEGABYTES = 1024;

  private final String constant;
  private final String description;
  private final @Nullable BiFunction<Attempt, Request, Measurement> reader;
  private final List<String> columns;
  private final double pseudoCount;

  private ChannelLayout(
      String constant,
      String description,
      @Nullable BiFunction<Attempt, Request, Measurement> reader,
      List<String> columns,
      double pseudoCount) {
    this.constant = constant;
    this.description = description;
    this.reader = reader;
    this.columns = columns;
    this.pseudoCount = pseudoCount;
  }

  private static ChannelLayout of(
      String constant, String description, BiFunction<Attempt, Request, Measurement> reader) {
    return new ChannelLayout(constant, description, reader, List.of(), 0);
  }

  /**
   * A copy that takes the columns with these headings, whatever their case: those for the bit 0 and
   * for the bit 1. For {@link #ROW_PER_BIT} they are the labels of rows, and for {@link #SAMPLES}
   * and {@link #PAIR_COUNTS} the headings of the sent bit and of the received value.
   */
  public ChannelLayout withColumns(String first, String second) {
    Checks.require(
        !first.strip().equalsIgnoreCase(second.strip()), "the two headings", "different", first);
    return new ChannelLayout(
        constant, description, reader, List.of(first.strip(), second.strip()), pseudoCount);
  }

  /** A copy that adds this much, such as 0.5, to every count, so that no output is certain. */
  public ChannelLayout withPseudoCount(double count) {
    return new ChannelLayout(
        constant, description, reader, columns, Checks.inRange("pseudoCount", count, 0, 1e9));
  }

  /** Reads rows of cells that are not in a file. They may be gone through more than once. */
  public Channel read(String name, Iterable<? extends List<String>> rows) {
    return Sheets.of(name, rows).readWith(this::read);
  }

  Channel read(String path) {
    return Sheets.read(path, MAX_MEGABYTES, this::read);
  }

  private Channel read(Sheet sheet) {
    String name = sheet.name() + (pseudoCount == 0 ? "" : " + " + Numbers.format(pseudoCount));
    Measurement measurement = measure(sheet);
    return Models.measured(measurement, name, pseudoCount, sheet.warnings());
  }

  private Measurement measure(Sheet sheet) {
    if (reader != null) {
      return layout(this).read(sheet);
    }
    return isCumulative()
        ? table(sheet)
        : choose(sheet, Stream.of(ROW_PER_OUTPUT, ROW_PER_BIT, PAIR_COUNTS, SAMPLES));
  }

  /** Reads a table of counts or probabilities, and no log. */
  Measurement table(Sheet sheet) {
    return choose(sheet, Stream.of(ROW_PER_OUTPUT, ROW_PER_BIT));
  }

  private Measurement choose(Sheet sheet, Stream<ChannelLayout> candidates) {
    return Layout.choose(sheet, candidates.map(this::layout).toList(), Measurement::isSameAs);
  }

  private boolean isCumulative() {
    return constant.equals(CUMULATIVE.constant);
  }

  private Layout<Measurement> layout(ChannelLayout kind) {
    Request request = new Request(columns, isCumulative());
    String named =
        columns.isEmpty()
            ? ""
            : columns.stream()
                .map(Attempt::literal)
                .collect(Collectors.joining(", ", ".withColumns(", ")"));
    return new Layout<>(
        kind.description,
        isCumulative() ? "" : "Channel.read(path, ChannelLayout." + kind.constant + named + ")",
        in -> Objects.requireNonNull(kind.reader).apply(in, request).readAs(in.reading()));
  }

  @Override
  public String toString() {
    return description
        + (columns.isEmpty() ? "" : ", columns " + columns)
        + (pseudoCount == 0 ? "" : ", + " + Numbers.format(pseudoCount));
  }
}
