package org.densevo.evolution;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds a threshold as the root of a slack that is positive where decoding succeeds: the least
 * fixed-point margin, the iterations to spare, or failing those just ±1.
 */
final class ThresholdSearch {
  private final Settings settings;
  private final ChannelFamily family;
  private final Success.Floor floor;
  private @Nullable FixedPointSearch fixedPoints;
  private final Map<Double, Channel> members = new HashMap<>();
  private final Map<Double, Trial> trials = new HashMap<>();
  private double failure = Double.NaN;

  /**
   * What one member of the family gave.
   *
   * @param share of the channel's bit errors, left at the end
   * @param floor the error probability left; NaN unless the run has got there
   */
  private record Trial(double slack, Stop stop, double share, double pace, double floor) {}

  ThresholdSearch(Settings settings, ChannelFamily family, Success.Floor floor) {
    this.settings = settings;
    this.family = family;
    this.floor = floor;
    fixedPoints =
        settings.followsThePaper() && settings.budget().isEmpty()
            ? new FixedPointSearch(settings)
            : null;
  }

  /** The threshold under the settings' own rule. */
  static Threshold of(Settings settings, ChannelFamily family) {
    settings.graph().reach().requireThreshold(settings.followsThePaper());
    try (Progress progress = Progress.start("Threshold on " + family)) {
      progress.update(Double.NaN);
      return settings.isExact() || settings.target().isPresent()
          ? new ThresholdSearch(settings, family, Success.Floor.OWN).find()
          : Waterfall.find(settings, family);
    }
  }

  Threshold find() {
    return inRange().orElseThrow(this::outOfRange);
  }

  /** The threshold, if the family's range contains it. */
  Optional<Threshold> inRange() {
    // A typical code needs this much more information than its rate, whatever the channel.
    double rate = settings.graph().designRate();
    Checks.require(
        member(family.best()).rate(rate) > 0,
        "the fraction that is shortened",
        "below the design rate " + Numbers.format(rate),
        "not in " + family);
    double needed = rate + 0.2 * rate * (1 - rate);
    return from(where(Channel::symmetricInformationRate, needed, family.best(), family.worst()));
  }

  /** The first place from a start at which success turns to failure, or the reverse. */
  Optional<Threshold> from(double start) {
    OptionalDouble root;
    try {
      root = crossing(start);
      while (fixedPoints != null && !fixedPoints.confirms(member(root.orElse(start)))) {

        trials.clear();
        root = crossing(root.orElse(start));
      }
    } catch (ArithmeticException e) { // plain runs are slower, but do without holding

      fixedPoints = null;
      trials.clear();
      root = crossing(start);
    }
    return root.isPresent() ? Optional.of(result(root.getAsDouble())) : Optional.empty();
  }

  private OptionalDouble crossing(double start) {
    double near = start;
    double far = near;
    boolean decodes = decodes(near);
    double end = decodes ? family.worst() : family.best();
    for (int round = 0; decodes(far) == decodes; round++) {
      if (far == end) {
        return OptionalDouble.empty();
      }
      near = far;
      double stride = fixedPoints == null ? 0.06 : 1.1 * Math.abs(slack(near)) + 1e-5;
      double r =
          moved(member(near).bhattacharyya(), (decodes ? 1 : -1) * stride * Math.pow(1.5, round));
      far = round > 12 ? end : where(Channel::bhattacharyya, r, near, end);
    }
    return OptionalDouble.of(root(Math.min(near, far), Math.max(near, far)));
  }

  /**
   * r · e<sup>stride</sup>, but less where 1 − r would change far more, as it does at low rates.
   */
  private static double moved(double r, double stride) {
    double plain = r * Math.exp(stride);
    double careful = 1 - (1 - r) * Math.exp(-3 * stride);
    return Math.abs(careful - r) < Math.abs(plain - r) ? careful : plain;
  }

  private double root(double low, double high) {
    double size = Math.min(Math.max(-low, high), Math.abs(family.worst() - family.best()));
    if (fixedPoints == null && settings.budget().isEmpty()) {
      double width =
          (settings.isExact() ? 4e-6 : settings.decoder().quantizer() != null ? 1e-5 : 5e-5) * size;
      return Approach.narrow(
          decodes(low) ? low : high,
          decodes(low) ? high : low,
          width,
          this::decodes,
          value -> trial(value).pace);
    }
    // Just before a budget ends, the error probability falls so fast that a target needs 12 digits.
    boolean rough =
        fixedPoints != null
            ? fixedPoints.walksAlways()
            : !settings.isExact() && settings.target().isEmpty();
    double accuracy = !rough ? 2e-8 : fixedPoints != null ? 2e-7 : 1e-6;
    double width = (settings.target().isPresent() ? 1e-12 : accuracy) * size;
    // With a budget, aiming at a slack just above 0 ends the search on a channel that decodes.
    double aim =
        fixedPoints == null ? Math.min(accuracy, Math.max(slack(low), slack(high)) / 2) : 0;
    double share = Math.min(0.999, Math.max(0.001, slack(low) / (slack(low) - slack(high))));
    return new BrentSolver(1e-14, width, accuracy)
        .solve(1000, value -> slack(value) - aim, low, high, low + (high - low) * share);
  }

  private Threshold result(double root) {
    if (fixedPoints != null) {
      return new Threshold(
          settings,
          family,
          root,
          fixedPoints.stabilityDecided() ? Threshold.Limit.STABILITY : Threshold.Limit.FIXED_POINT,
          0,
          0);
    }
    failure = nearest(root, false);
    double inside = nearest(root, true);
    double known = trial(inside).floor;
    if (!Double.isNaN(known)) {
      return new Threshold(settings, family, inside, limit(), known, known);
    }
    Success run = attempt(member(inside));
    double left = settings.budget().isPresent() ? run.errorAtBudget() : run.floor();
    return new Threshold(settings, family, inside, limit(), run.floor(), left);
  }

  /** Of the values tried that decode, or of those that do not, the nearest to one. */
  private double nearest(double value, boolean decodes) {
    return trials.entrySet().stream()
        .filter(tried -> tried.getValue().slack > 0 == decodes)
        .map(Map.Entry::getKey)
        .min(Comparator.comparingDouble(tried -> Math.abs(tried - value)))
        .orElseThrow();
  }

  /** The share of the channel's bit errors that is left just past the last threshold found. */
  double shareJustPast() {
    return shareLeft(failure);
  }

  /** The same at any value, where the run that judges it ends. */
  double shareLeft(double value) {
    return trial(value).share;
  }

  boolean decodes(double value) {
    return slack(value) > 0;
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
    return trial(value).slack;
  }

  private Trial trial(double value) {
    return trials.computeIfAbsent(value, this::measure);
  }

  private Trial measure(double value) {
    Channel channel = member(value);
    if (fixedPoints != null) {
      return new Trial(
          Math.log(fixedPoints.margin(channel)), Stop.FIXED_POINT, Double.NaN, Double.NaN, 0);
    }
    Success attempt = attempt(channel);
    Outcome outcome = attempt.judge();
    return new Trial(
        slack(outcome),
        outcome.stop(),
        settings.isExact() ? Double.NaN : attempt.shareLeft(outcome.stop()),
        attempt.descent().pace(),
        outcome.succeeded() && settings.budget().isEmpty() && settings.target().isEmpty()
            ? attempt.floor()
            : Double.NaN);
  }

  private double slack(Outcome outcome) {
    if (settings.budget().isEmpty() || outcome.time() == 0) {
      return outcome.succeeded() ? 1 : -1;
    }
    // Time in a bottleneck goes as 1/√distance, so this is nearly linear in the parameter.
    double spare = Math.pow((settings.budget().getAsInt() + 1) / (outcome.time() + 1), 2) - 1;
    return outcome.succeeded() ? Math.max(spare, Double.MIN_NORMAL) : spare;
  }

  private Success attempt(Channel channel) {
    Success attempt = new Success(settings, channel, null, floor);
    if (settings.budget().isEmpty()) {
      attempt.descent().skim();
    }
    return attempt;
  }

  private Threshold.Limit limit() {
    Stop stop = trial(failure).stop;
    boolean unstable =
        settings.target().isEmpty()
            && floor != Success.Floor.ANY
            && settings.stability(member(failure)).contraction() >= 1;
    if (unstable) {
      return Threshold.Limit.STABILITY;
    }
    return stop == Stop.ITERATION_LIMIT
        ? Threshold.Limit.ITERATIONS
        : stop == Stop.SATURATION_FLOOR
            ? Threshold.Limit.SATURATION_FLOOR
            : Threshold.Limit.FIXED_POINT;
  }

  private IllegalArgumentException outOfRange() {
    boolean decodes = trials.values().stream().allMatch(trial -> trial.slack > 0);
    double end = decodes ? family.worst() : family.best();
    return new IllegalArgumentException(
        "the range of "
            + family
            + " does not contain the threshold: decoding "
            + (decodes ? "still succeeds at its noisiest end, " : "fails even at its best end, ")
            + family.parameter()
            + " = "
            + Numbers.format(end)
            + (!decodes && trial(end).stop == Stop.SATURATION_FLOOR
                ? ", on a saturation floor"
                : "")
            + " ("
            + settings
            + ")");
  }
}
