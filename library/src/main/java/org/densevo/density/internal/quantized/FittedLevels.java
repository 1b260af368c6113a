package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Masses;
import org.densevo.support.internal.Lattice;

/**
 * Chooses the levels that stand in for the real line, for a decoder whose messages are not true
 * LLRs and are not rounded either.
 *
 * <p>Errors are decided among the outputs that both bits can cause. The <i>scale</i> of a channel
 * is therefore taken under the weight √(P(0) P(1)): it is the magnitude of LLR below which nine
 * tenths of that weight lie. On a fading channel it can be a tenth of the typical LLR, or less.
 *
 * <p>The scale sets the range, and a first, coarse step. The step is then halved until that makes
 * next to no difference to a short run. The error of a grid falls as the square of its step, so the
 * last difference also tells how much of the last halving was needed.
 *
 * <p>A step is always a whole fraction of a <i>unit</i>. That is the unit of the channel's LLRs if
 * they form a {@link Lattice}, so that they fall on levels, and otherwise a power of two.
 */
public final class FittedLevels {
  /** No grid has a higher top level. */
  private static final int MAX_TOP = 4095;

  private static final double SHARE_WITHIN_SCALE = 0.9;

  /** An output that only one bit causes has this weight, in case the channel has no others. */
  private static final double SURE_WEIGHT = 1e-12;

  /** The first grid has at least this many steps within the scale. */
  private static final int FEWEST_STEPS = 8;

  /** The range, in scales: far beyond any message of a decoder that is stuck. */
  private static final int RANGE = 10;

  /**
   * On a very noisy channel, messages must still grow to this LLR before they can be trusted.
   * Min-sum without an offset does not care how its LLRs are scaled, so for it this is a true LLR.
   */
  private static final double LEAST_RANGE = 24;

  /**
   * Min-sum without an offset gets at most this many scales of range, which leaves room for the
   * first grid.
   */
  private static final int MAX_RANGE = 200;

  /** Plain min-sum on a lattice needs few levels, so its range is made this many times longer. */
  private static final int CHEAP_RANGE = 10;

  /**
   * Twice the step may change a short run's errors by this share of the channel's. A threshold of
   * min-sum is then within about 1e-4 of its value on the real line.
   */
  private static final double MIN_SUM_TOLERANCE = 1e-3;

  /**
   * A sum-product check shares its output between levels after each pair of inputs, and the same
   * accuracy takes this tolerance.
   */
  private static final double SUM_PRODUCT_TOLERANCE = 5e-4;

  /** The difference falls fourfold with each halving. A fall by more than this is a coincidence. */
  private static final double GREATEST_FALL = 5;

  private final CheckRule rule;
  private final int inputs;
  private final int maxTop;
  private final double scale;
  private final double range;
  private final OptionalDouble lattice;

  /** A short run, by which grids are compared. */
  public interface Trial {
    /** The mean of a measure over the bits at the end, as a share of that at the start. */
    double shareLeft(QuantizedArithmetic arithmetic, ToDoubleFunction<double[][]> measure);
  }

  /** For a rule on a channel, with at most this many inputs to a variable node. */
  public FittedLevels(CheckRule rule, DensityPair channel, int inputs) {
    this.rule = rule;
    this.inputs = inputs;
    maxTop = Math.min(MAX_TOP, QuantizedArithmetic.maxTop(inputs));
    List<Mass> finite =
        channel.points().stream()
            .filter(it -> Double.isFinite(it.llr()) && Math.abs(it.llr()) > Masses.SAME_LLR)
            .toList();
    scale = scale(finite, Mass::llr);
    // A mismatched decoder's LLRs are about this many times the true ones.
    double overstated = scale / scale(finite, it -> Math.log(it.given0() / it.given1()));
    boolean scaleFree = !rule.isSumProduct() && rule.corrected(Double.MIN_NORMAL) > 0;
    double trusted = LEAST_RANGE * (scaleFree && overstated > 0 ? overstated : 1);
    range = Math.max(RANGE * scale, scaleFree ? Math.min(trusted, MAX_RANGE * scale) : trusted);
    lattice = Lattice.unit(finite.stream().mapToDouble(Mass::llr).toArray());
  }

  private static double scale(List<Mass> masses, ToDoubleFunction<Mass> llr) {
    ToDoubleFunction<Mass> weight =
        it -> Masses.weight(it) + SURE_WEIGHT * (it.given0() + it.given1());
    double left = SHARE_WITHIN_SCALE * masses.stream().mapToDouble(weight).sum();
    for (Mass mass :
        masses.stream()
            .sorted(Comparator.comparingDouble(it -> Math.abs(llr.applyAsDouble(it))))
            .toList()) {
      left -= weight.applyAsDouble(mass);
      if (left <= 0) {
        return Math.abs(llr.applyAsDouble(mass));
      }
    }
    return 1;
  }

  /**
   * The arithmetic on the coarsest levels that are fine enough, or else on the finest that there is
   * room for.
   */
  public QuantizedArithmetic refined(Trial trial) {
    double unit = lattice.orElse(Math.scalb(1.0, Math.getExponent(scale)));
    int most = (int) (maxTop * unit / range); // of steps in a unit
    if (most == 0) {
      return arithmetic(new Levels(maxTop, range / maxTop, true));
    }
    if (lattice.isPresent() && rule.equals(CheckRule.minSum())) {
      return arithmetic(new Levels((int) Math.min(maxTop, CHEAP_RANGE * range / unit), unit, true));
    }
    double tolerance = rule.isSumProduct() ? SUM_PRODUCT_TOLERANCE : MIN_SUM_TOLERANCE;
    double before = Double.NaN;
    double earlierChange = Double.NaN;
    for (int steps = (int) Math.ceil(FEWEST_STEPS * unit / scale); steps <= most; steps *= 2) {
      Levels levels = levels(unit / steps);
      double left = trial.shareLeft(arithmetic(levels), softErrors(levels));
      double change = Math.abs(left - before);
      double excess = Math.max(change, earlierChange / GREATEST_FALL) / tolerance;
      if (excess <= 1) {
        return arithmetic(levels(unit / Math.ceil(steps * Math.max(0.5, Math.sqrt(excess)))));
      }
      before = left;
      earlierChange = change;
    }
    return arithmetic(levels(unit / most));
  }

  private Levels levels(double step) {
    return new Levels((int) Math.min(maxTop, Math.ceil(range / step)), step, true);
  }

  private QuantizedArithmetic arithmetic(Levels levels) {
    return new QuantizedArithmetic(rule, levels, inputs, false);
  }

  /**
   * A smooth stand-in for a message's error probability: the mean of 1 / (1 + e<sup>4m /
   * scale</sup>). The error probability itself jumps when an atom moves across 0.
   */
  private ToDoubleFunction<double[][]> softErrors(Levels levels) {
    double[] weights = new double[2 * levels.top() + 1];
    Arrays.setAll(weights, i -> 1 / (1 + Math.exp(4 * (i - levels.top()) * levels.step() / scale)));
    return message -> {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * (message[0][i] + message[1][i]) / 2;
      }
      return sum;
    };
  }
}
