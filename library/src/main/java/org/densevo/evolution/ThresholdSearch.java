package org.densevo.evolution;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.NodeArithmetic;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BaseUnivariateSolver;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds a threshold as the root of a slack that is positive where decoding succeeds: the least
 * fixed-point margin, the iterations to spare, or failing those just ±1.
 */
final class ThresholdSearch {
  private final Settings settings;
  private final ChannelFamily family;
  private final NodeArithmetic<?> arithmetic;
  private final @Nullable FixedPointSearch<?> fixedPoints;
  private final Map<Double, Channel> members = new HashMap<>();
  private final Map<Double, Double> slacks = new HashMap<>();
  private double nearestFailure = Double.NaN;
  private Threshold.Limit limit = Threshold.Limit.FIXED_POINT;

  ThresholdSearch(Settings settings, ChannelFamily family) {
    this.settings = settings;
    this.family = family;
    arithmetic = settings.arithmetic();
    if (settings.graph() instanceof EnsembleGraph graph) {
      Checks.require(
          graph.ensemble().lambda().edgeFraction(1) == 0,
          "λ's fraction at degree 1",
          "0 for a threshold, since such nodes keep their errors (sample a code with"
              + " Sampling.NO_PARALLEL_EDGES; if they are meant, use a Protograph)",
          graph.ensemble().lambda().edgeFraction(1));
    }
    boolean unlimited =
        settings.isExact()
            && settings.stabilityEnsemble().isPresent()
            && settings.budget().isEmpty();
    fixedPoints = unlimited ? new FixedPointSearch<>(settings, arithmetic) : null;
  }

  Threshold find() {
    try (Progress progress = Progress.start("Threshold on " + family)) {
      progress.update(Double.NaN);
      // A typical code needs this much more information than its rate, whatever the channel.
      double rate = settings.graph().designRate();
      double needed = rate + 0.2 * rate * (1 - rate);
      double near = where(Channel::symmetricInformationRate, needed, family.best(), family.worst());
      double far = near;
      boolean decodes = slack(near) > 0;
      double end = decodes ? family.worst() : family.best();
      for (int round = 0; slack(far) > 0 == decodes; round++) {
        if (far == end) {
          throw outOfRange(decodes);
        }
        near = far;
        double stride = fixedPoints == null ? 0.06 : 1.1 * Math.abs(slack(near)) + 1e-4;
        double factor = Math.exp((decodes ? 1 : -1) * stride * Math.pow(1.5, round));
        far =
            round > 12
                ? end
                : where(Channel::bhattacharyya, member(near).bhattacharyya() * factor, near, end);
      }
      double low = Math.min(near, far);
      double high = Math.max(near, far);
      double size = Math.min(Math.max(-low, high), Math.abs(family.worst() - family.best()));
      BaseUnivariateSolver<UnivariateFunction> solver =
          fixedPoints != null || settings.budget().isPresent()
              ? new BrentSolver(1e-14, 2e-8 * size, 2e-8)
              : new BisectionSolver((settings.isExact() ? 4e-6 : 1e-5) * size);
      double guess =
          low
              + (high - low)
                  * Math.min(0.999, Math.max(0.001, slack(low) / (slack(low) - slack(high))));
      double value = solver.solve(1000, this::slack, low, high, guess);
      if (fixedPoints != null && fixedPoints.stabilityDecided()) {
        limit = Threshold.Limit.STABILITY;
      }
      return new Threshold(settings, family, value, limit);
    }
  }

  private Channel member(double value) {
    return members.computeIfAbsent(value, family::at);
  }

  /** Roughly where a measure meets its target between two values; else the nearer of them. */
  private double where(ToDoubleFunction<Channel> measure, double target, double from, double to) {
    UnivariateFunction miss = value -> measure.applyAsDouble(member(value)) - target;
    double missFrom = miss.value(from);
    double missTo = miss.value(to);
    if (missFrom * missTo >= 0) {
      return Math.abs(missFrom) < Math.abs(missTo) ? from : to;
    }
    return new BrentSolver(
            1e-12, 1e-300, 0.02 * Math.min(target, Math.min(Math.abs(missFrom), Math.abs(missTo))))
        .solve(10_000, miss, Math.min(from, to), Math.max(from, to));
  }

  private double slack(double value) {
    return slacks.computeIfAbsent(value, this::measure);
  }

  private double measure(double value) {
    Channel channel = member(value);
    if (fixedPoints != null) {
      return Math.log(fixedPoints.margin(channel));
    }
    Descent descent = new Descent(settings, settings.start(arithmetic, channel), channel);
    Stop stop = descent.toEnd();
    if (stop != Stop.CONVERGED && !(channel.bhattacharyya() > nearestFailure)) {
      nearestFailure = channel.bhattacharyya();
      limit = reason(stop, channel);
    }
    if (settings.budget().isEmpty() || (stop != Stop.CONVERGED && stop != Stop.ITERATION_LIMIT)) {
      return stop == Stop.CONVERGED ? 1 : -1;
    }
    // Time in a bottleneck goes as 1/√distance, so this is nearly linear in the parameter.
    double spare =
        Math.pow((settings.budget().getAsInt() + 1) / (descent.hittingTime() + 1), 2) - 1;
    return stop == Stop.CONVERGED ? Math.max(spare, Double.MIN_NORMAL) : spare;
  }

  private Threshold.Limit reason(Stop stop, Channel channel) {
    boolean unstable =
        settings.stabilityEnsemble().filter(e -> !Stability.of(e, channel).isStable()).isPresent();
    if (unstable) {
      return Threshold.Limit.STABILITY;
    }
    return switch (stop) {
      case ITERATION_LIMIT -> Threshold.Limit.ITERATIONS;
      case SATURATION_FLOOR -> Threshold.Limit.SATURATION_FLOOR;
      default -> Threshold.Limit.FIXED_POINT;
    };
  }

  private IllegalArgumentException outOfRange(boolean decodes) {
    String end =
        family.parameter() + " = " + Numbers.format(decodes ? family.worst() : family.best());
    return new IllegalArgumentException(
        "the range of "
            + family
            + " does not contain the threshold: decoding "
            + (decodes ? "still succeeds at its noisiest end, " : "fails even at its best end, ")
            + end
            + (!decodes && limit == Threshold.Limit.SATURATION_FLOOR
                ? ", on a saturation floor"
                : "")
            + " ("
            + settings
            + ")");
  }
}
