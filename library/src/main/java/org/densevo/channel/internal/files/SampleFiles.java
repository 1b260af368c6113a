package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.densevo.channel.internal.measured.Binning;
import org.densevo.channel.internal.measured.SampleBuffer;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheets;
import org.densevo.support.Checks;

/**
 * A file of received values for each bit or level. A file holds one column or one row of numbers,
 * perhaps below a title or their count, and perhaps beside the numbers of the rows.
 */
public final class SampleFiles {
  private static final int HEAD = 300;

  private final List<double[]> samples = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long count;

  /** Reads the files. */
  public SampleFiles(int maxMegabytes, String... paths) {
    Checks.require(
        Arrays.stream(paths).distinct().count() == paths.length,
        "the files",
        "different",
        List.of(paths));
    Layout<double[]> layout = new Layout<>("samples", "", this::values);
    for (String path : paths) {
      samples.add(
          Sheets.read(
              path,
              maxMegabytes,
              sheet -> {
                double[] values = layout.read(sheet);
                warnings.addAll(sheet.warnings());
                return values;
              }));
    }
  }

  /** The samples, ready to be counted. */
  public Binning binning() {
    return new Binning(samples.toArray(double[][]::new));
  }

  /** What was assumed in reading them. */
  public List<String> warnings() {
    return warnings;
  }

  private static Stream<Row> data(Attempt in) {
    return in.sheet()
        .rows()
        .filter(row -> !row.isComment())
        .dropWhile(row -> row.isText() || row.cell(0).isEmpty());
  }

  private double[] values(Attempt in) {
    List<Row> head = data(in).limit(HEAD).toList();
    in.expect(!head.isEmpty(), "samples, but no row holds a number");
    Function<Row, List<String>> cells = cells(in, head);
    SampleBuffer buffer = new SampleBuffer();
    data(in)
        .forEach(
            row -> {
              for (String cell : cells.apply(row)) {
                double value = Notation.decimal(cell);
                if (!Double.isFinite(value)) {
                  throw in.misfit(
                      row, "expected a received value, but found " + Attempt.quoted(cell));
                }
                buffer.add(value);
                if (count++ % 1_000_000 == 0) {
                  Binning.checkSize(count);
                }
              }
            });
    return withoutSizeOrTotal(in, buffer.drain());
  }

  /** How a row gives its values, which the first rows show. */
  private static Function<Row, List<String>> cells(Attempt in, List<Row> head) {
    if (head.size() == 1) {
      return row -> row.cells().subList(0, row.size());
    }
    int width = head.stream().mapToInt(Row::size).max().orElseThrow();
    Row header =
        in.sheet().rows().takeWhile(Row::isText).reduce((a, b) -> b).orElse(new Row(0, List.of()));
    boolean numbered = width == 2 && head.size() > 2 && Evidence.isNumbering(Row.column(head, 0));
    if (numbered && Headings.namesCounts(header.cell(1))) {
      throw in.misfit(
          header, "this is a histogram; put both bits' counts in one table for Channel.read");
    }
    if (width == 1 && Headings.namesCounts(header.cell(0))) {
      in.warn(
          Attempt.quoted(header.cell(0))
              + " is taken to head samples; if it heads a histogram, put both bits' counts in one table for Channel.read");
    }
    boolean commas =
        !numbered
            && width == 2
            && header.size() < 2
            && in.sheet().isSplitAtCommas()
            && head.stream().allMatch(row -> row.text().matches("[-−]?\\d+( \\d+(e[-+]?\\d+)?)?"));
    if (commas) {
      in.warn(
          "the commas are taken as decimal marks; write decimal points, or keep only one column");
    } else if (numbered
        && header.size() == 0
        && head.stream().allMatch(row -> row.wholeNumbers().length == 2)) {
      in.warn(
          "the first column is taken to number the samples, and not as a histogram's axis; remove it");
    }
    return row -> {
      if (row.size() > (numbered || commas ? 2 : 1)) {
        throw in.misfit(
            row,
            "expected one received value on each line, so a column is left over; a log of bits and values is read by Channel.read");
      }
      return List.of(commas ? row.text().replace(' ', '.') : row.cell(numbered ? 1 : 0));
    };
  }

  /**
   * A first value that counts the others, or a last one that sums them, lies far from all of them.
   */
  private static double[] withoutSizeOrTotal(Attempt in, double[] values) {
    int last = values.length - 1;
    if (last < 3) {
      return values;
    }
    DoubleSummaryStatistics inner = Arrays.stream(values, 1, last).summaryStatistics();
    DoublePredicate outside = v -> v < inner.getMin() || v > inner.getMax();
    boolean both = values[0] == last - 1 && Evidence.isSum(values[last], inner.getSum());
    int from = (values[0] == last || both) && outside.test(values[0]) ? 1 : 0;
    boolean total =
        outside.test(values[last])
            && Evidence.isSum(values[last], Arrays.stream(values, from, last).sum());
    if (from == 0 && !total) {
      return values;
    }
    in.warn(
        (total
                ? "the last value is the sum of the others"
                : "the first value is the number of the others")
            + ", and is left out; remove it, or move it if it is a sample");
    return Arrays.copyOfRange(values, from, total ? last : last + 1);
  }
}
