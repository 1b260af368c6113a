package org.densevo.channel.internal.measured;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;
import org.densevo.support.internal.Partition;

/**
 * Turns samples into a discrete channel that claims no more than they show.
 *
 * <p>The samples are first counted in fine bins: one for each value if the values are few, and
 * otherwise between quantiles. Taken as they are, those counts would let chance differences between
 * the two bits pass for information, and empty tails for certainty.
 *
 * <p>Neighbouring bins are therefore joined into blocks that share one LLR. A block with a zeros
 * and b ones costs a ln((a + b)/a) + b ln((a + b)/b), the negative log-likelihood of its bits, plus
 * a penalty of ln N for N samples in all, as in the Bayesian information criterion. Dynamic
 * programming finds the blocks of least total cost. Each block then counts at least one sample of
 * either bit. The fine bins stay, so that read levels can be placed.
 *
 * <p>The samples of a symbol's several levels are binned in the same way, with a term of the cost
 * for each level. The levels that a block never saw share about one sample between them.
 */
public final class Binning {
  private static final int MAX_SAMPLES = 50_000_000;

  /** Up to this many values are hard decisions and erasures: they are counted as they are. */
  private static final int HARD = 3;

  /** Up to this many values are a quantizer's levels, and stay apart if each is seen often. */
  private static final int LEVELS = 16;

  private static final int OFTEN = 100;
  private static final int QUANTILES = 400;

  /** The bits overlap in their tails, where each cut is this factor further in than the last. */
  private static final double TAIL_STEP = 1.2;

  /** The time to find the blocks grows as the square of the fine bins. Two bits have fewer. */
  private static final int MAX_BINS = 2000;

  private final double[][] sorted;

  /**
   * The fine bins, with the ratios of their blocks.
   *
   * @param counts by bit or level, and then by bin
   * @param maxima the largest value in each bin
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Bins(double[][] counts, double[] maxima, Axis axis) {}

  /** Takes over the values received for each bit, or for each level. */
  public Binning(double[]... received) {
    Checks.require(
        Arrays.stream(received).allMatch(values -> values.length > 0),
        "the bits sent",
        "both 0 and 1",
        "only one");
    sorted = received;
    for (double[] values : sorted) {
      Progress.poll();
      Arrays.setAll(values, i -> values[i] + 0.0); // which turns −0 into 0
      Arrays.sort(values);
    }
  }

  /** Refuses more samples than the limit. */
  public static void checkSize(long samples) {
    Checks.require(
        samples <= MAX_SAMPLES, "the number of samples", "at most " + MAX_SAMPLES, samples);
    Checks.fitsInHeap("a log this long", Double.BYTES * samples);
  }

  /** Counts the received values in bins, by the bit that was sent. */
  public static Measurement of(int[] sent, double[] received) {
    Checks.require(
        received.length == sent.length,
        "the number of received values",
        sent.length + ", that of the bits",
        received.length);
    checkSize(sent.length);
    int ones = Arrays.stream(sent).map(bit -> Checks.inRange("a sent bit", bit, 0, 1)).sum();
    double[][] values = {new double[sent.length - ones], new double[ones]};
    int[] filled = new int[2];
    for (int i = 0; i < sent.length; i++) {
      if (!Double.isFinite(received[i])) {
        Checks.require(false, "received value " + i, "finite", received[i]);
      }
      values[sent[i]][filled[sent[i]]++] = received[i];
    }
    return new Binning(values[0], values[1]).measurement("samples", true, false);
  }

  /** The number of values up to a level. */
  private static int upTo(double[] values, double level) {
    int low = 0;
    for (int high = values.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (values[middle] <= level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The least value above a level, or infinity. */
  private double after(double level) {
    return Arrays.stream(sorted)
        .mapToDouble(v -> upTo(v, level) < v.length ? v[upTo(v, level)] : Double.POSITIVE_INFINITY)
        .min()
        .orElseThrow();
  }

  /**
   * The largest value of each fine bin: all values if they are few, or else quantiles of each bit.
   */
  private double[] maxima(boolean few, double[] distinct) {
    if (few) {
      return distinct;
    }
    DoubleStream.Builder maxima = DoubleStream.builder();
    for (double[] values : sorted) {
      int last = values.length - 1;
      IntStream.rangeClosed(0, QUANTILES)
          .forEach(k -> maxima.add(values[(int) ((long) last * k / QUANTILES)]));
      for (double rank = 1; rank < last; rank = Math.ceil(rank * TAIL_STEP)) {
        maxima.add(values[(int) rank]).add(values[last - (int) rank]);
      }
    }
    double[] all = maxima.build().sorted().distinct().toArray();
    int kept = Math.min(all.length, MAX_BINS);
    return IntStream.rangeClosed(1, kept)
        .mapToDouble(k -> all[(int) ((long) k * all.length / kept) - 1])
        .toArray();
  }

  /**
   * The channel of the samples of two bits.
   *
   * @param ordered false if the values only number some words, and so have no neighbours
   * @param fromFile whether the samples came from a file, since only then can a pseudo-count be
   *     added
   */
  public Measurement measurement(String name, boolean ordered, boolean fromFile) {
    Bins bins = bins(ordered);
    return new Measurement(
        bins.counts,
        fromFile,
        ordered ? bins.axis : null,
        y -> name + ": the output " + Numbers.format(bins.maxima[y]));
  }

  /**
   * Counts the samples. Values that are not ordered only number some words, and are never joined.
   */
  public Bins bins(boolean ordered) {
    double[] distinct =
        DoubleStream.iterate(after(Double.NEGATIVE_INFINITY), Double::isFinite, this::after)
            .limit(2 * QUANTILES + 1)
            .toArray();
    double[] maxima = maxima(distinct.length <= 2 * QUANTILES, distinct);
    int[][] below = new int[sorted.length][maxima.length + 1];
    double[][] counts = new double[sorted.length][maxima.length];
    for (int bit = 0; bit < sorted.length; bit++) {
      for (int y = 0; y < maxima.length; y++) {
        below[bit][y + 1] = upTo(sorted[bit], maxima[y]);
        counts[bit][y] = below[bit][y + 1] - below[bit][y];
      }
    }
    if (maxima.length > HARD) {
      boolean apart =
          !ordered
              || (maxima.length <= LEVELS
                  && IntStream.range(0, maxima.length).allMatch(y -> inBin(counts, y) >= OFTEN));
      int[] starts = apart ? IntStream.range(0, maxima.length).toArray() : blockStarts(below);
      for (int end = maxima.length; end > 0; end = starts[end - 1]) {
        poolBlock(counts, below, starts[end - 1], end);
      }
    }
    return new Bins(counts, maxima, axis(maxima));
  }

  private static double inBin(double[][] counts, int bin) {
    return Arrays.stream(counts).mapToDouble(level -> level[bin]).sum();
  }

  /** Gives the bins of a block its LLR, each in proportion to its samples. */
  private static void poolBlock(double[][] counts, int[][] below, int from, int to) {
    double all = Arrays.stream(below).mapToDouble(level -> level[to] - level[from]).sum();
    for (int y = from; y < to; y++) {
      double part = inBin(counts, y) / all;
      for (int k = 0; k < counts.length; k++) {
        counts[k][y] = part * Math.max(1.0 / (counts.length - 1), below[k][to] - below[k][from]);
      }
    }
  }

  /**
   * The negative log-likelihood of a block's levels, as a sum over each against those before it.
   */
  private static double cost(int[][] below, int from, int to) {
    double cost = 0;
    double before = below[0][to] - below[0][from];
    for (int k = 1; k < below.length; k++) {
      double own = below[k][to] - below[k][from];
      cost += own == 0 ? 0 : Partition.equivocation(before, own);
      before += own;
    }
    return cost;
  }

  /**
   * By dynamic programming: for each bin, where the last block starts if the best ones end there.
   */
  private int[] blockStarts(int[][] below) {
    int bins = below[0].length - 1;
    double penalty = Math.log(Arrays.stream(sorted).mapToDouble(values -> values.length).sum());
    double[] cost = new double[bins + 1];
    int[] starts = new int[bins];
    for (int end = 1; end <= bins; end++) {
      Progress.poll();
      cost[end] = Double.POSITIVE_INFINITY;
      for (int start = 0; start < end; start++) {
        double total = cost[start] + penalty + cost(below, start, end);
        if (total < cost[end]) {
          cost[end] = total;
          starts[end - 1] = start;
        }
      }
    }
    return starts;
  }

  private Axis axis(double[] maxima) {
    double[] minima =
        IntStream.range(0, maxima.length)
            .mapToDouble(y -> after(y == 0 ? Double.NEGATIVE_INFINITY : maxima[y - 1]))
            .toArray();
    return new Axis(
        IntStream.range(0, maxima.length).mapToDouble(y -> minima[y] / 2 + maxima[y] / 2).toArray(),
        IntStream.range(1, maxima.length)
            .mapToDouble(y -> maxima[y - 1] / 2 + minima[y] / 2)
            .toArray());
  }
}
