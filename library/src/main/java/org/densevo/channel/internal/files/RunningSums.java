package org.densevo.channel.internal.files;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;

/**
 * Tells a cumulative histogram from an ordinary one. Its columns only rise, since each value counts
 * the outputs up to its label; or they only fall, and count the outputs from the label on.
 */
final class RunningSums {
  /** Two columns of this many values hardly ever rise by chance. */
  private static final int ENOUGH_ROWS = 5;

  /** The largest dip of a running sum, as a share of its total. */
  private static final double DIP = 0.005;

  private RunningSums() {}

  /**
   * 1 if the columns are running sums from their start, −1 if from their end, and otherwise 0.
   *
   * @param words the headings and titles
   * @param asked whether the user said that they are running sums
   */
  static int direction(Attempt in, double[][] columns, String words, boolean asked) {
    int rows = columns[0].length;
    int direction =
        Arrays.stream(columns).allMatch(RunningSums::nearlyRises)
            ? 1
            : Arrays.stream(columns).map(RunningSums::reversed).allMatch(RunningSums::nearlyRises)
                ? -1
                : 0;
    if (asked
        || (direction != 0 && words.matches("(?is).*([ck]umul|\\bc?cdf|\\bcum\\b|cumsum).*"))) {
      if (direction == 0) {
        throw in.misfit("cumulative values must only rise or only fall, but these do both");
      }
      return direction;
    }
    if (words.matches(
            "(?is).*(err\\w*\\W+(given|sent)|[01]\\W+(above|below)\\b\\W+[01]\\W+(above|below)).*")
        && rows > 2
        && Arrays.stream(columns).allMatch(Evidence::runsOneWay)) {
      in.convention(
          "the columns are taken as histograms, although they may count errors at each read level; if so, give the count between each two levels");
    }
    boolean equalTotals =
        Evidence.isSum(Arrays.stream(columns[0]).sum(), Arrays.stream(columns[1]).sum());
    if (direction == 0 || rows < 2 || equalTotals) {
      return 0;
    }
    int end = direction > 0 ? rows - 1 : 0;
    boolean equalEnds = Evidence.isSum(columns[0][end], columns[1][end]);
    boolean taken =
        rows > 2 && (equalEnds || (rows >= ENOUGH_ROWS && direction > 0 && !in.isAsked()));
    String sign = "both columns only " + (direction > 0 ? "rise" : "fall");
    if (taken) {
      in.warn(
          sign
              + ", and are taken as running sums; the title 'cumulative', or ChannelLayout.CUMULATIVE, confirms this reading");
    } else if (rows > 2 || equalEnds) {
      in.convention(
          sign
              + ", but are taken as a histogram (running sums are read by ChannelLayout.CUMULATIVE)");
    }
    return taken ? direction : 0;
  }

  /** Reads at neighbouring levels are noisy, so a measured sum may dip a little. */
  private static boolean nearlyRises(double[] values) {
    double slack = values.length < ENOUGH_ROWS ? 0 : DIP * values[values.length - 1];
    return Evidence.onlyRises(values, slack);
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }

  /** What each row adds to the sum. */
  static double[] differences(double[] sums, int direction) {
    return IntStream.range(0, sums.length)
        .mapToDouble(
            i ->
                sums[i]
                    - (i - direction < 0 || i - direction == sums.length ? 0 : sums[i - direction]))
        .toArray();
  }

  /** The label of a running sum is an edge of its bin, and so a read level. */
  static Axis edges(Axis labels, int direction) {
    double[] at = labels.centres();
    if (direction > 0) {
      return new Axis(at, Arrays.copyOf(at, at.length - 1));
    }
    double[] centres = new double[at.length];
    Arrays.setAll(
        centres, i -> i + 1 < at.length ? at[i] / 2 + at[i + 1] / 2 : at[i] + labels.width(i) / 2);
    return new Axis(centres, Arrays.copyOfRange(at, 1, at.length));
  }
}
