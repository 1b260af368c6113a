package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.densevo.density.DensityPair;
import org.densevo.density.internal.rule.Multisets;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.WeightedRule;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The resolution of a {@link WeightedArithmetic}, in the units of a {@link Stage}.
 *
 * <p>Where all cuts and weights are whole numbers of some width, a decoder treats all the LLRs in a
 * cell of that width alike. Cells then stand for a continuous channel without any error.
 *
 * @param cell that width, or else a narrow one
 * @param holdsWeights whether all weights are whole numbers of cells
 * @param weightStep matched weights are multiples of this
 * @param cutStep the best cuts are multiples of this
 */
public record Grid(int cell, boolean holdsWeights, int weightStep, int cutStep) {
  /** A bit whose labels have up to this many different sums can list them all. */
  static final int FEW_SUMS = 400;

  /** An LLR of 0.05. On a continuous channel 0.01 moves a threshold by up to 3e-4. */
  private static final int USUAL_STEP = 500;

  /** An LLR of 0.01, for the small LLRs of a channel that suits only low rates. */
  private static final int SMALL_STEP = 100;

  /** Such a channel has a Bhattacharyya parameter above this. */
  private static final double VERY_NOISY = 0.85;

  /** An LLR of 0.005. */
  private static final int NARROWEST_CELL = 50;

  /**
   * The resolution for a rule on some channels. On a discrete channel, each of a few sums has much
   * probability, and it matters on which side of a cut it falls. Matched weights are then as fine
   * as they can be.
   *
   * @param degrees for each kind of bit, its number of edges of each type
   */
  public static Grid of(WeightedRule rule, List<DensityPair> channels, List<int[]> degrees) {
    int step =
        channels.stream().allMatch(it -> it.bhattacharyya() > VERY_NOISY) ? SMALL_STEP : USUAL_STEP;
    boolean fine =
        rule.isMatched()
            && channels.stream().allMatch(it -> it.points().size() == it.atoms().size())
            && degrees.stream().allMatch(it -> sums(rule.alphabet().count(), it) <= FEW_SUMS);
    int common = common(rule, rule.isMatched() ? step : USUAL_STEP);
    return new Grid(
        Math.max(NARROWEST_CELL, common), !fine && common >= NARROWEST_CELL, fine ? 1 : step, step);
  }

  /** The width of the cells for a fixed rule, as an LLR. */
  public static double cellFor(WeightedRule rule) {
    return (double) Math.max(NARROWEST_CELL, common(rule, USUAL_STEP)) / Stage.UNITS;
  }

  /** The greatest common divisor of a step and all fixed numbers. */
  private static int common(WeightedRule rule, int step) {
    return rule.stages().values().stream()
        .flatMap(it -> Stream.concat(it.weights().values().stream(), Stream.ofNullable(it.cuts())))
        .flatMapToInt(Arrays::stream)
        .reduce(step, ArithmeticUtils::gcd);
  }

  /** The most sums that the labels on these numbers of edges of each type can have. */
  static double sums(int labels, int[] degrees) {
    return Arrays.stream(degrees)
        .mapToDouble(it -> Multisets.count(labels, it))
        .reduce(1, (a, b) -> a * b);
  }

  /** The width of a cell as an LLR. */
  public double cellLlr() {
    return (double) cell / Stage.UNITS;
  }

  int nearestWeight(double llr) {
    return weightStep * (int) Math.rint(llr * Stage.UNITS / weightStep);
  }
}
