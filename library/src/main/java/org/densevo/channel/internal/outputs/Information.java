package org.densevo.channel.internal.outputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.internal.Partition;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Mutual information in bits, and the mergers of outputs that keep the most of it.
 *
 * <p>The measures are means over the LLR m. If 0 is sent with probability p, an output carries the
 * information −log₂(p + (1 − p) e<sup>−m</sup>) when 0 was sent, and −log₂(1 − p + p e<sup>m</sup>)
 * when 1 was. The mutual information is its mean, and the dispersion its variance.
 *
 * <p>To keep the most information with equally likely inputs is to leave the least equivocation
 * H(X|Y), which is a sum over the merged outputs. The best merger of consecutive outputs is
 * therefore a {@link Partition}.
 */
public final class Information {
  private Information() {}

  /** I(X; Y) when 0 is sent with this probability. */
  public static double of(DensityPair pair, double prior) {
    double given0 = pair.mean(0, m -> -logMixture(prior, -m));
    double given1 = pair.mean(1, m -> -logMixture(1 - prior, m));
    return Math.max(0, Math.min(1, (prior * given0 + (1 - prior) * given1) / Math.log(2)));
  }

  /** The variance in bits² of the information that one output gives, with equally likely inputs. */
  public static double dispersion(DensityPair pair) {
    double mean = of(pair, 0.5);
    DoubleUnaryOperator square = m -> Math.pow(logMixture(0.5, -m) / Math.log(2) + mean, 2);
    return (pair.mean(0, square) + pair.mean(1, m -> square.applyAsDouble(-m))) / 2;
  }

  /**
   * The generalized mutual information of mismatched LLRs m: the maximum over a scale s &gt; 0 of 1
   * − E[log₂(1 + e<sup>−s·m</sup>)], where m has its sign reversed when 1 was sent.
   */
  public static double generalized(DensityPair pair) {
    UnivariateFunction information =
        logScale -> {
          double s = Math.exp(logScale);
          return -(pair.mean(0, m -> logMixture(0.5, -s * m))
                  + pair.mean(1, m -> logMixture(0.5, s * m)))
              / (2 * Math.log(2));
        };
    return Math.max(0, Math.min(1, maximum(information, new SearchInterval(-25, 15, 0), 1e-7)));
  }

  /** The largest value of a function, by Brent's method with this absolute tolerance on x. */
  private static double maximum(
      UnivariateFunction function, SearchInterval range, double tolerance) {
    return new BrentOptimizer(1e-9, tolerance)
        .optimize(
            new MaxEval(1000), new UnivariateObjectiveFunction(function), GoalType.MAXIMIZE, range)
        .getValue();
  }

  /** ln(p + (1 − p) e<sup>x</sup>) without overflow. */
  private static double logMixture(double p, double x) {
    return x > 0 ? x + Math.log(p * Math.exp(-x) + 1 - p) : Math.log(p + (1 - p) * Math.exp(x));
  }

  /**
   * The mutual information at the best input distribution. With a binary input, the best
   * probability of a 0 lies between 1/e and 1 − 1/e, which limits the search.
   */
  public static double capacity(DensityPair pair) {
    return maximum(prior -> of(pair, prior), new SearchInterval(0.35, 0.65, 0.5), 1e-9);
  }

  /** The best merger into this many outputs. It joins only neighbours in the order of LLR. */
  public static List<Mass> quantize(DensityPair pair, int outputs) {
    List<Mass> fine = new ArrayList<>(pair.masses(1.0 / 32));
    fine.sort(Comparator.comparingDouble(Mass::llr));
    Outputs byLlr = new DiscreteOutputs(fine);
    return fine.size() <= outputs ? fine : read(byLlr, bestLevels(Map.of(byLlr, 1.0), outputs - 1));
  }

  /** Refuses levels that cannot be read at, and gives them as text. */
  public static List<String> checkedLevels(double[] levels) {
    Checks.inRange("the number of levels", levels.length, 1, DiscreteOutputs.MAX_OUTPUTS - 1);
    List<String> printed = Arrays.stream(levels).mapToObj(Numbers::format).toList();
    Checks.require(Axis.isIncreasing(levels), "levels", "finite and increasing", printed);
    return printed;
  }

  /** The outputs seen through increasing read levels. */
  public static List<Mass> read(Outputs outputs, double[] levels) {
    List<Mass> bins = new ArrayList<>();
    for (int i = 0; i <= levels.length; i++) {
      bins.add(
          outputs.between(
              i == 0 ? Double.NEGATIVE_INFINITY : levels[i - 1],
              i == levels.length ? Double.POSITIVE_INFINITY : levels[i]));
    }
    return bins;
  }

  /**
   * The read levels that keep the most information, for outputs that have these shares of the bits.
   * The receiver knows which it has met, so their equivocations add up. The levels are chosen among
   * coarse candidates, and then six more times among finer candidates near the last choice.
   */
  static double[] bestLevels(Map<Outputs, Double> parts, int count) {
    double[] candidates = candidates(parts, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Checks.inRange("the number of read levels", count, 1, Math.min(63, candidates.length));
    for (int round = 0; ; round++) {
      int[] chosen = bestCuts(parts, candidates, count);
      double[] known = candidates;
      if (round == 6) {
        return Arrays.stream(chosen).mapToDouble(i -> known[i]).toArray();
      }
      DoubleStream.Builder finer = DoubleStream.builder();
      for (int i : chosen) {
        finer.add(known[i]);
        double from = known[Math.max(0, i - 2)];
        double to = known[Math.min(known.length - 1, i + 2)];
        Arrays.stream(candidates(parts, from, to)).forEach(finer);
      }
      candidates = finer.build().sorted().distinct().toArray();
    }
  }

  /** The candidates of all parts, thinned out to about as many as one part has. */
  private static double[] candidates(Map<Outputs, Double> parts, double from, double to) {
    List<double[]> each = parts.keySet().stream().map(it -> it.candidateLevels(from, to)).toList();
    double[] all = each.stream().flatMapToDouble(Arrays::stream).sorted().distinct().toArray();
    int stride =
        Math.max(1, all.length / each.stream().mapToInt(it -> it.length).reduce(64, Math::max));
    return IntStream.range(0, all.length / stride).mapToDouble(i -> all[i * stride]).toArray();
  }

  /** Which of some levels to cut at, to leave the least equivocation. */
  private static int[] bestCuts(Map<Outputs, Double> parts, double[] levels, int count) {
    List<List<Mass>> bins = parts.keySet().stream().map(it -> read(it, levels)).toList();
    double[] shares = parts.values().stream().mapToDouble(it -> it).toArray();
    IntFunction<double[]> costs =
        last -> {
          double[] groups = new double[last + 1];
          double[][] given = new double[shares.length][2];
          for (int first = last; first >= 0; first--) {
            for (int part = 0; part < shares.length; part++) {
              given[part][0] += bins.get(part).get(first).given0();
              given[part][1] += bins.get(part).get(first).given1();
              groups[first] +=
                  shares[part] * Partition.equivocation(given[part][0], given[part][1]);
            }
          }
          return groups;
        };
    return Partition.cheapest(levels.length + 1, count, costs);
  }
}
