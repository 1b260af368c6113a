package org.densevo.evolution.internal.threshold;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.verdict.Verdict;

/**
 * The strategy for any decoder with a budget: Brent's method on the iterations that a run has to
 * spare.
 *
 * <p>The time t at which a run succeeds is a real number that moves continuously with the channel.
 * In a bottleneck it grows as the inverse square root of the distance from the threshold. With a
 * budget of B, the slack ((B + 1) / (t + 1))² − 1 is therefore nearly linear in the family's
 * parameter. Bisection would take 1.3 to 2.6 times as many iterations.
 *
 * <p>A layered run in slices costs as much as ten or more runs of flooding. Flooding with twice the
 * budget has nearly the same slack, so its root and its slope there place the first layered runs.
 */
record SpareIterations(RunTrials runs) implements SearchStrategy {
  /** The threshold's relative accuracy where the time is a smooth function of the channel. */
  private static final double SMOOTH_ACCURACY = 2e-8;

  /**
   * The time of a collapse is found to this share of the budget. With 100 iterations that is about
   * 1e-6 of the threshold, and with 5 about 5e-5.
   */
  private static final double COLLAPSE_ACCURACY = 1e-4;

  /**
   * That time jumps when an LLR moves to another level. Such a jump is located to this share of the
   * threshold.
   */
  private static final double JUMP_WIDTH = 1e-6;

  /**
   * Just before a budget ends, the error probability falls so fast that a target needs this width.
   */
  private static final double TARGET_WIDTH = 1e-12;

  /** The slack of a run in slices is found to this much, which is about the slices' own error. */
  private static final double SLICED_ACCURACY = 1e-3;

  /** Failing that, its threshold is found to this share. */
  private static final double SLICED_WIDTH = 2e-5;

  /** The root of flooding is only a guide, and is found to this share. */
  private static final double GUIDE_WIDTH = 2e-4;

  /** A guided stride aims this many times as far as the root, so that it gets across. */
  private static final double OVERSHOOT = 1.05;

  @Override
  public Optional<SearchResult> searchFrom(double start) {
    // A later search, as for the edge of a gap, must stay near its start.
    boolean guided = runs.settings().hasSlices() && runs.isUnused();
    Optional<RootBracketing.Interval> interval =
        guided ? guidedByFlooding(start) : Optional.empty();
    return interval.or(() -> runs.roots().from(start, runs::decodes)).map(this::narrow);
  }

  private Optional<RootBracketing.Interval> guidedByFlooding(double start) {
    Settings settings = runs.settings();
    int twice = Math.min(Settings.MAX_ITERATIONS, 2 * settings.iterationLimit());
    SpareIterations guide =
        new SpareIterations(
            runs.with(settings.withLayers(false).with(settings.goal().withBudget(twice))));
    return runs.roots()
        .from(start, guide.runs::decodes)
        .flatMap(
            wide -> {
              List<Double> nearest = guide.nearestToRoot(wide, 0, GUIDE_WIDTH, SLICED_ACCURACY);
              double slope = guide.slope(nearest.get(0), nearest.get(1));
              return runs.roots()
                  .from(nearest.get(0), runs::decodes, it -> stride(slack(it), slope));
            });
  }

  /** How fast the slack changes with ln r between two values. */
  private double slope(double a, double b) {
    double ratio = runs.roots().member(a).bhattacharyya() / runs.roots().member(b).bhattacharyya();
    return Math.abs((slack(a) - slack(b)) / Math.log(ratio));
  }

  /** A stride in ln r that should get across the root, and is no longer than an unguided one. */
  private static double stride(double slack, double slope) {
    double distance = (OVERSHOOT * Math.abs(slack) + SLICED_ACCURACY) / slope;
    return distance < RootBracketing.GUESS_ERROR ? distance : RootBracketing.GUESS_ERROR;
  }

  /** Brent's method, and the values that it has tried, from the nearest to its root. */
  private List<Double> nearestToRoot(
      RootBracketing.Interval interval, double aim, double width, double accuracy) {
    Map<Double, Double> tried = new HashMap<>();
    double root = interval.root(it -> tried.computeIfAbsent(it, this::slack), aim, width, accuracy);
    return tried.keySet().stream()
        .sorted(Comparator.comparingDouble(it -> Math.abs(it - root)))
        .toList();
  }

  private SearchResult narrow(RootBracketing.Interval interval) {
    boolean sliced = runs.settings().hasSlices();
    Settings.Criterion criterion = runs.settings().criterion();
    double usual = criterion == Settings.Criterion.COLLAPSE ? COLLAPSE_ACCURACY : SMOOTH_ACCURACY;
    double accuracy = sliced ? SLICED_ACCURACY : usual;
    double width =
        sliced
            ? SLICED_WIDTH
            : switch (criterion) {
              case STABILITY_RADIUS -> SMOOTH_ACCURACY;
              case COLLAPSE -> JUMP_WIDTH;
              case TARGET -> TARGET_WIDTH;
            };
    // Aiming at a slack just above 0 ends the search on a channel that decodes.
    double aim = Math.min(accuracy, Math.max(slack(interval.low()), slack(interval.high())) / 2);
    List<Double> nearest = nearestToRoot(interval, aim, width, accuracy);
    double inside = nearest.stream().filter(runs::decodes).findFirst().orElseThrow();
    double beyond = nearest.stream().filter(it -> !runs.decodes(it)).findFirst().orElseThrow();
    return runs.result(inside, beyond, SearchResult.Route.SPARE_ITERATIONS);
  }

  private double slack(double value) {
    Verdict verdict = runs.at(value).verdict();
    if (verdict.time() == 0) {
      return verdict.succeeded() ? 1 : -1;
    }
    double spare = Math.pow((runs.settings().iterationLimit() + 1) / (verdict.time() + 1), 2) - 1;
    return verdict.succeeded() ? Math.max(spare, Double.MIN_NORMAL) : spare;
  }
}
