package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The signs that numbers are not what a layout takes them for. Every reader asks here, so that a
 * sign means the same in a channel, a code and a protograph; {@link Layout} says what follows.
 */
public final class Evidence {
  /** Printed fractions may be rounded by this share of their sum. */
  private static final double ROUNDING = 2e-3;

  /** Real base matrices have a few small values; a table with more and larger ones holds shifts. */
  private static final int MOST_EDGES = 9;

  private static final int MOST_VALUES = 4;

  /** Even a base matrix with a large entry has mostly small ones. */
  private static final int USUAL_EDGES = 3;

  private static final int DOZENS = 24;

  private Evidence() {}

  /** Whether a label says that its row or column sums up the others. */
  public static boolean namesASummary(String label) {
    return label.matches(
        "(?iu)(grand |row |column )?(totals?|sum(me)?|all|gesamt|Σ|mean|average|avg):?");
  }

  /**
   * Whether a value is a sum: exactly if both are whole numbers, and otherwise but for rounding.
   */
  public static boolean isSum(double value, double sum) {
    boolean whole = value == Math.rint(value) && sum == Math.rint(sum);
    return Math.abs(value - sum) <= (whole ? 0 : ROUNDING * Math.abs(sum));
  }

  /** Whether the one to three numbers of some first lines are each another of a table's sizes. */
  public static boolean areSizes(int[] stated, long... sizes) {
    List<Long> unused = new ArrayList<>(Arrays.stream(sizes).boxed().toList());
    for (int number : stated) {
      if (!unused.remove(Long.valueOf(number))) {
        return false;
      }
    }
    return stated.length > 0 && stated.length <= 3;
  }

  /** Whether values are 0, 1, 2, … or 1, 2, 3, …, as the numbers of rows or columns are. */
  public static boolean isNumbering(double[] values) {
    return values.length > 0
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }

  /** Whether values rise in equal steps, as an axis does. */
  public static boolean risesEvenly(double[] values) {
    double step = values.length < 2 ? 0 : values[1] - values[0];
    return step > 0
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 1e-3 * step);
  }

  /** Whether values end above their start, and never fall by more than this, as running sums do. */
  public static boolean onlyRises(double[] values, double slack) {
    return values[values.length - 1] > values[0]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1] - slack);
  }

  /** Whether values rise at every step, or fall at every step. */
  public static boolean runsOneWay(double[] values) {
    return IntStream.range(1, values.length)
        .allMatch(
            i -> Math.signum(values[i] - values[i - 1]) * Math.signum(values[1] - values[0]) > 0);
  }

  /** Whether values are a sequence of bits, with at least two of them 1. */
  public static boolean areBits(double[] values) {
    return values.length > 2
        && Arrays.stream(values).allMatch(v -> v == 0 || v == 1)
        && Arrays.stream(values).sum() > 1;
  }

  /** The entries of a table. */
  public static IntStream values(int[][] table) {
    return Arrays.stream(table).flatMapToInt(Arrays::stream);
  }

  /** Whether every entry is a usual number of parallel edges. */
  public static boolean looksLikeEdges(int[][] table) {
    return values(table).allMatch(v -> v >= 0 && v <= USUAL_EDGES);
  }

  /** Whether a table could as well hold shifts as edges. */
  public static boolean mayBeShifts(int[][] table) {
    long kinds = values(table).distinct().count();
    boolean startsWithZeros = Arrays.stream(table[0]).allMatch(v -> v == 0); // as array codes do
    return values(table).anyMatch(v -> v > USUAL_EDGES) ? kinds > 2 : startsWithZeros && kinds > 3;
  }

  private static boolean isVaried(int[][] table, int reached) {
    return values(table).anyMatch(v -> v >= reached)
        && values(table).distinct().count() > MOST_VALUES;
  }

  /** Whether the entries are too large and too varied to be likely numbers of edges. */
  public static boolean looksLikeShifts(int[][] table) {
    return hasDozensOfEdges(table)
        || marksNoBlockByZero(table)
        || (isVaried(table, MOST_EDGES + 1)
            && 2 * values(table).filter(v -> v > USUAL_EDGES).count() >= values(table).count());
  }

  /** Whether an irregular table has dozens of edges in an entry, which no base matrix does. */
  public static boolean hasDozensOfEdges(int[][] table) {
    return isVaried(table, DOZENS);
  }

  /**
   * Whether a table of shifts has so many zeros that they must stand for zero blocks: a third of
   * its entries, among shifts that reach 10.
   */
  public static boolean marksNoBlockByZero(int[][] table) {
    return isVaried(table, MOST_EDGES + 1) && hasZeros(table, 1.0 / 3);
  }

  /**
   * Whether a table that marks no zero block has this share of zeros, and at least three. Its first
   * row and column do not count, since their shifts can always be made 0.
   */
  public static boolean hasZeros(int[][] table, double share) {
    int[] inner =
        Arrays.stream(table).skip(1).flatMapToInt(row -> Arrays.stream(row).skip(1)).toArray();
    return values(table).allMatch(v -> v >= 0)
        && Arrays.stream(inner).filter(v -> v == 0).count() >= Math.max(3, share * inner.length);
  }
}
