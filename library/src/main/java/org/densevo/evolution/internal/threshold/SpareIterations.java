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

  @Override
  public Optional<SearchResult> searchFrom(double start) {
    return runs.roots().from(start, runs::decodes).map(this::narrow);
  }

  private SearchResult narrow(RootBracketing.Interval interval) {
    Settings.Criterion criterion = runs.settings().criterion();
    double accuracy =
        criterion == Settings.Criterion.COLLAPSE ? COLLAPSE_ACCURACY : SMOOTH_ACCURACY;
    double width =
        switch (criterion) {
          case STABILITY_RADIUS -> SMOOTH_ACCURACY;
          case COLLAPSE -> JUMP_WIDTH;
          case TARGET -> TARGET_WIDTH;
        };
    // Aiming at a slack just above 0 ends the search on a channel that decodes.
    double aim = Math.min(accuracy, Math.max(slack(interval.low()), slack(interval.high())) / 2);
    Map<Double, Double> tried = new HashMap<>();
    double root = interval.root(it -> tried.computeIfAbsent(it, this::slack), aim, width, accuracy);
    List<Double> nearest =
        tried.keySet().stream()
            .sorted(Comparator.comparingDouble(it -> Math.abs(it - root)))
            .toList();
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
