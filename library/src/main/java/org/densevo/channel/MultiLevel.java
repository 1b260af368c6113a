package org.densevo.channel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.densevo.channel.internal.files.SampleFiles;
import org.densevo.channel.internal.measured.Binning;
import org.densevo.channel.internal.measured.Measurement;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.channel.internal.outputs.ChannelMixture;
import org.densevo.channel.internal.outputs.ContinuousOutputs;
import org.densevo.channel.internal.outputs.DiscreteOutputs;
import org.densevo.channel.internal.outputs.Law;
import org.densevo.channel.internal.outputs.Outputs;
import org.densevo.files.internal.Sheets;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;

/**
 * A symbol with 2, 4, 8, … up to 256 equally likely levels, such as a flash cell or PAM. Each level
 * has a label of several bits, and each of those bits has a {@link Channel}: for flash, a page.
 *
 * <p>The bits of a symbol are taken as <b>independent channels</b>. That is right when they belong
 * to different codewords or lie far apart in one, and the decoder never revisits the symbol.
 *
 * <p>Level k has the Gray label k xor k/2 unless told otherwise. Bit 0 is the label's highest.
 */
public final class MultiLevel {
  private static final int MAX_LEVELS = 256;
  private static final int MAX_MEGABYTES = 64;

  private final String name;
  private final int[] labels;

  /** Makes the outputs of a bit from the levels at which it is 0, and those at which it is 1. */
  private final Function<int[][], Outputs> model;

  /** The noise's deviation for PAM; otherwise NaN. */
  private final double sigma;

  private MultiLevel(String name, int[] labels, Function<int[][], Outputs> model, double sigma) {
    this.sigma = sigma;
    this.name = name;
    this.labels = labels;
    this.model = model;
  }

  private static int[] gray(int levels) {
    Checks.require(
        levels >= 2 && levels <= MAX_LEVELS && Integer.bitCount(levels) == 1,
        "the number of levels",
        "a power of two from 2 to " + MAX_LEVELS,
        levels);
    return IntStream.range(0, levels).map(k -> k ^ (k >> 1)).toArray();
  }

  /**
   * Evenly spaced levels of mean energy 1, from the highest down, plus Gaussian noise. Bit 0 is the
   * sign, and bit 1 of 4-PAM is the paper's composite channel.
   */
  public static MultiLevel pam(int order, double sigma) {
    int[] labels = gray(order);
    double unit = Math.sqrt(3.0 / (order * order - 1));
    double[] means =
        IntStream.range(0, order).mapToDouble(k -> (order - 1 - 2 * k) * unit).toArray();
    double[] deviations = new double[order];
    Arrays.fill(deviations, Models.scale("sigma", sigma));
    return new MultiLevel(
        order + "-PAM(σ = " + Numbers.format(sigma) + ")",
        labels,
        gaussian(means, deviations).model,
        sigma);
  }

  /** Gaussian levels, each with its own mean and standard deviation. */
  public static MultiLevel gaussian(double[] means, double[] deviations) {
    int[] labels = gray(means.length);
    Checks.require(
        deviations.length == means.length,
        "the number of deviations",
        means.length + ", that of the means",
        deviations.length);
    double[] centres =
        Arrays.stream(means).map(it -> Checks.inRange("a mean", it, -1e6, 1e6)).toArray();
    double[] widths =
        Arrays.stream(deviations).map(it -> Models.scale("a deviation", it)).toArray();
    return new MultiLevel(
        means.length + " Gaussian levels",
        labels,
        sets ->
            new ContinuousOutputs(
                new Law(
                    logMean(sets[0], centres, widths),
                    logMean(sets[1], centres, widths),
                    IntStream.range(0, centres.length)
                        .boxed()
                        .flatMapToDouble(k -> Models.aroundGaussian(centres[k], widths[k])),
                    Law.VALUE)),
        Double.NaN);
  }

  /**
   * The logarithm of the mean of some levels' densities, with the largest factored out against
   * underflow.
   */
  private static DoubleUnaryOperator logMean(int[] levels, double[] means, double[] deviations) {
    DoubleUnaryOperator[] logs =
        Arrays.stream(levels)
            .mapToObj(k -> Models.logGaussian(means[k], deviations[k]))
            .toArray(DoubleUnaryOperator[]::new);
    return y -> {
      double largest = Double.NEGATIVE_INFINITY;
      for (DoubleUnaryOperator log : logs) {
        largest = Math.max(largest, log.applyAsDouble(y));
      }
      double sum = 0;
      for (DoubleUnaryOperator log : logs) {
        sum += Math.exp(log.applyAsDouble(y) - largest);
      }
      return largest + Math.log(sum / logs.length);
    };
  }

  /**
   * Measured histograms over increasing values, such as voltages: {@code counts[k][i]} is how often
   * level k gave value i. A value seen for one value of a bit only is taken as certain, so add 0.5
   * to each count, or merge the tails with {@link Channel#readAt}.
   */
  public static MultiLevel measured(double[] values, double[][] counts) {
    Checks.inRange("the number of values", values.length, 1, DiscreteOutputs.MAX_OUTPUTS);
    Checks.require(Axis.isIncreasing(values), "values", "finite and increasing", "not");
    return measured(
        counts.length + " measured levels", Axis.at(values.clone()), values.length, counts);
  }

  /**
   * Measured histograms, as for {@link #measured(double[], double[][])}, from a file that {@link
   * Channel#read(String)} could open. It has a row for each value and a column for each level.
   *
   * @param levels the heading of each level's column, in the order of the levels
   */
  public static MultiLevel read(String path, String... levels) {
    Checks.require(levels.length > 0, "the heading of each level's column", "given", "missing");
    gray(levels.length);
    Checks.require(
        Arrays.stream(levels).distinct().count() == levels.length,
        "the headings",
        "different",
        List.of(levels));
    List<Measurement> pairs =
        Sheets.read(
            path,
            MAX_MEGABYTES,
            sheet ->
                IntStream.range(0, levels.length / 2)
                    .mapToObj(
                        k ->
                            ChannelLayout.ANY
                                .withColumns(levels[2 * k], levels[2 * k + 1])
                                .table(sheet))
                    .toList());
    double[][] counts = new double[levels.length][];
    Arrays.setAll(counts, k -> pairs.get(k / 2).weights()[k % 2]);
    Axis axis = pairs.get(0).axis();
    for (Measurement pair : pairs) {
      Axis other = pair.axis();
      Checks.require(
          axis == null ? other == null : other != null && axis.agreesWith(other),
          path,
          "a table with one column of values",
          "not");
    }
    return measured(
        path
            + " "
            + List.of(levels)
            + (axis != null ? "" : " (with no column of distinct values, so by row number)"),
        axis != null ? axis : Axis.numbered(counts[0].length),
        counts[0].length,
        counts);
  }

  /**
   * Measured samples, from a file for each level in order, as {@link Channel#readSamples} reads
   * them. All levels share their bins, and no value is certain.
   */
  public static MultiLevel readSamples(String... paths) {
    gray(paths.length);
    Binning.Bins bins = new SampleFiles(MAX_MEGABYTES, paths).binning().bins(true);
    return measured(
        "samples of " + List.of(paths), bins.axis(), bins.counts()[0].length, bins.counts());
  }

  private static MultiLevel measured(String name, Axis axis, int values, double[][] counts) {
    int[] labels = gray(counts.length);
    double[][] laws = new double[counts.length][];
    for (int k = 0; k < laws.length; k++) {
      Checks.require(
          counts[k].length == values,
          "the number of counts of level " + k,
          "" + values,
          counts[k].length);
      String what = "a count of level " + k;
      double sum = Arrays.stream(counts[k]).map(it -> Checks.inRange(what, it, 0, 1e300)).sum();
      Checks.positive("the total count of level " + k, sum);
      laws[k] = Arrays.stream(counts[k]).map(it -> it / sum).toArray();
    }
    return new MultiLevel(
        name,
        labels,
        sets -> DiscreteOutputs.of(mean(sets[0], laws), mean(sets[1], laws)).along(axis),
        Double.NaN);
  }

  private static double[] mean(int[] levels, double[][] laws) {
    double[] mean = new double[laws[0].length];
    Arrays.setAll(
        mean, y -> Arrays.stream(levels).mapToDouble(k -> laws[k][y]).sum() / levels.length);
    return mean;
  }

  /** A copy with these labels for the levels in order, such as 0b11, 0b10, 0b00, 0b01. */
  public MultiLevel withLabels(int... labels) {
    Checks.require(
        Arrays.equals(
            Arrays.stream(labels).sorted().toArray(),
            IntStream.range(0, this.labels.length).toArray()),
        "labels",
        "the numbers from 0 to " + (this.labels.length - 1) + ", each once",
        Arrays.toString(labels));
    return new MultiLevel(name, labels.clone(), model, sigma);
  }

  /** The number of bits in a label. */
  public int bitsPerSymbol() {
    return Integer.numberOfTrailingZeros(labels.length);
  }

  /**
   * The channel of one bit of the label. {@link Channel#readAt} gives it read voltages of its own.
   */
  public Channel bit(int index) {
    int shift = bitsPerSymbol() - 1 - Checks.inRange("bit", index, 0, bitsPerSymbol() - 1);
    int[][] sets = new int[2][];
    Arrays.setAll(
        sets,
        x ->
            IntStream.range(0, labels.length).filter(k -> (labels[k] >> shift & 1) == x).toArray());
    Outputs outputs = model.apply(sets);
    long certain =
        outputs instanceof DiscreteOutputs
            ? outputs.atoms().stream().filter(it -> Double.isInfinite(it.llr())).count()
            : 0;
    return ChannelDefinition.of(
        () -> "bit " + index + " of " + this,
        ChannelMixture.of(outputs),
        certain == 0
            ? List.of()
            : List.of(
                "%s values of %s are seen for one value of this bit only, and so are taken as certain"
                    .formatted(certain, name)),
        bitsPerSymbol() * sigma * sigma);
  }

  /** The channels of all bits. */
  public List<Channel> bits() {
    return IntStream.range(0, bitsPerSymbol()).mapToObj(this::bit).toList();
  }

  @Override
  public String toString() {
    return name
        + (Arrays.equals(labels, gray(labels.length))
            ? ""
            : " labelled " + Arrays.toString(labels));
  }
}
