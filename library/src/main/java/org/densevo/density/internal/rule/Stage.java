package org.densevo.density.internal.rule;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The cuts and weights of a {@link WeightedRule} in some iterations. They are whole numbers of a
 * small unit, so that sums are exact, and the finite decoder is the very one that is evolved.
 *
 * @param cuts null if the best are to be chosen
 * @param weights by the name of a type of edge, or {@link #ALL_EDGES} for those that are not named;
 *     empty if they are matched
 */
@SuppressWarnings("ArrayRecordComponent") // it is compared by hasSameNumbers
public record Stage(int @Nullable [] cuts, Map<List<Integer>, int[]> weights)
    implements Serializable {
  /** The units in an LLR of 1. */
  public static final int UNITS = 10_000;

  /** No cut or weight is larger, and the channel's LLRs are clipped here. */
  public static final int MAX_LLR = 64;

  /** The name of all the edges that have no weights of their own. */
  public static final List<Integer> ALL_EDGES = List.of();

  /** Copies the map. */
  public Stage(int @Nullable [] cuts, Map<List<Integer>, int[]> weights) {
    this.cuts = cuts;
    this.weights = Map.copyOf(weights);
  }

  /**
   * The magnitude of a channel's LLR in units, as the middle of the unit that it lies in. No sum
   * can then fall on a cut. An LLR that is a whole number of units counts as a little further from
   * 0, which sends its sum to the side of its own sign.
   */
  public static double magnitude(double llr) {
    double units = Math.min(Math.abs(llr), MAX_LLR) * UNITS;
    return Math.floor(units + 1e-6) + 0.5;
  }

  static int[] cutsOf(double[] llrs) {
    int[] cuts = inUnits("a cut", llrs);
    Checks.require(
        IntStream.range(1, cuts.length).allMatch(i -> cuts[i - 1] < cuts[i]),
        "the list of cuts",
        "increasing, also when rounded to four decimals",
        Arrays.toString(llrs));
    return cuts;
  }

  static int[] weightsOf(double[] llrs, Labels labels) {
    Checks.require(
        llrs.length == labels.count(),
        "the number of weights",
        labels.count() + ", one for each of the labels " + labels,
        llrs.length);
    return inUnits("a weight", llrs);
  }

  private static int[] inUnits(String name, double[] llrs) {
    return Arrays.stream(llrs)
        .mapToInt(it -> (int) Math.rint(UNITS * Checks.inRange(name, it, -MAX_LLR, MAX_LLR)))
        .toArray();
  }

  /** Cuts or weights as LLRs. */
  public static double[] inLlrs(int[] units) {
    return Arrays.stream(units).mapToDouble(it -> (double) it / UNITS).toArray();
  }

  /** The cuts or weights that act on a negated sum or label as these do on the original. */
  public static int[] mirrored(int[] units) {
    int[] mirrored = new int[units.length];
    Arrays.setAll(mirrored, i -> -units[units.length - 1 - i]);
    return mirrored;
  }

  /** The weights on a type of edge; null if they are matched. */
  public int @Nullable [] weightsOn(List<Integer> edge) {
    return weights.getOrDefault(edge, weights.get(ALL_EDGES));
  }

  /** The names that have weights, in increasing order. */
  public List<List<Integer>> edges() {
    return weights.keySet().stream()
        .sorted((a, b) -> Arrays.compare(a.toArray(Integer[]::new), b.toArray(Integer[]::new)))
        .toList();
  }

  Stage withWeights(List<Integer> edge, int[] units) {
    Map<List<Integer>, int[]> more = new HashMap<>(weights);
    more.put(edge, units);
    return new Stage(cuts, more);
  }

  /** Whether the fixed cuts and weights are their own mirror images. */
  boolean isSymmetric() {
    return Stream.concat(Stream.ofNullable(cuts), weights.values().stream())
        .allMatch(it -> Arrays.equals(it, mirrored(it)));
  }

  boolean hasSameNumbers(Stage other) {
    return Arrays.equals(cuts, other.cuts)
        && weights.keySet().equals(other.weights.keySet())
        && weights.keySet().stream()
            .allMatch(it -> Arrays.equals(weightsOn(it), other.weightsOn(it)));
  }
}
