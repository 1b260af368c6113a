package org.densevo.evolution.internal.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.densevo.evolution.Threshold;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.stability.StabilityAnalysis;
import org.densevo.evolution.internal.verdict.JudgedRun;
import org.densevo.evolution.internal.verdict.Verdict;

/** Whole runs on the members of a family. What each gave is kept. */
final class RunTrials {
  /** A run has passed its bottleneck when this share of its errors is left. */
  private static final double PAST_THE_BOTTLENECK = 0.1;

  private final Settings settings;
  private final RootBracketing roots;
  private final double highestFloor;
  private final Map<Double, Trial> known = new HashMap<>();
  private final Map<Double, Measures> floors = new HashMap<>();

  /**
   * The latest run that decoded, which is the likeliest to be asked for its floor. Runs are too
   * large to keep them all.
   */
  private Map<Double, JudgedRun> latest = Map.of();

  /**
   * What one run gave.
   *
   * @param pace the least fall of the error probability in its bottleneck
   * @param unstable whether it failed because its message rule cannot remove the last errors
   */
  record Trial(Verdict verdict, double pace, boolean unstable) {}

  /** A floor may have a given share of the channel's bit errors. */
  RunTrials(Settings settings, RootBracketing roots, double highestFloor) {
    this.highestFloor = highestFloor;
    this.settings = settings;
    this.roots = roots;
  }

  /** New runs on the same family, under other settings. */
  RunTrials with(Settings other) {
    return new RunTrials(other, roots, highestFloor);
  }

  /** Whether no run has been made yet. */
  boolean isUnused() {
    return known.isEmpty();
  }

  Settings settings() {
    return settings;
  }

  RootBracketing roots() {
    return roots;
  }

  Trial at(double value) {
    return known.computeIfAbsent(value, this::measure);
  }

  boolean decodes(double value) {
    return at(value).verdict.succeeded();
  }

  /**
   * The fraction of the channel's bit errors that remains at this noise level: on its floor if the
   * run has one, and otherwise where it is stuck or its budget ends.
   */
  double shareLeft(double value) {
    double all = roots.member(value).densities().errorProbability();
    Measures end =
        decodes(value)
            ? floors.computeIfAbsent(value, it -> resumed(it).floor())
            : at(value).verdict.end();
    return all == 0 ? 0 : end.bitError() / all;
  }

  private JudgedRun start(double value) {
    return new JudgedRun(new Scenario(settings, roots.member(value)), highestFloor, true);
  }

  private Trial measure(double value) {
    JudgedRun run = start(value);
    Verdict verdict = run.judge();
    latest = verdict.succeeded() ? Map.of(value, run) : latest;
    return new Trial(
        verdict, run.trajectory().leastFall(PAST_THE_BOTTLENECK), run.isUnstable(verdict));
  }

  /** A run to go on with: the latest, or else a new one. */
  private JudgedRun resumed(double value) {
    return Objects.requireNonNullElseGet(latest.get(value), () -> start(value));
  }

  /**
   * The threshold between a value that decodes and one next to it that does not. It is given as the
   * first.
   */
  SearchResult result(double inside, double beyond, SearchResult.Route route) {
    JudgedRun run = resumed(inside);
    double left = settings.budget().isPresent() ? run.errorAtBudget() : run.floor().error();
    Measures floor = run.floor();
    floors.put(inside, floor);
    double bitFloor = settings.criterion() == Settings.Criterion.COLLAPSE ? floor.bitError() : 0;
    return new SearchResult(
        inside,
        roots.member(inside),
        beyond,
        limitAt(beyond),
        floor.error(),
        bitFloor,
        left,
        route);
  }

  private Threshold.Limit limitAt(double failure) {
    if (settings.target().isEmpty()
        && (at(failure).unstable
            || new StabilityAnalysis(settings, roots.member(failure)).contraction() >= 1)) {
      return Threshold.Limit.STABILITY;
    }
    return switch (at(failure).verdict.stop()) {
      case ITERATION_LIMIT -> Threshold.Limit.ITERATIONS;
      case SATURATION_FLOOR -> Threshold.Limit.SATURATION_FLOOR;
      default -> Threshold.Limit.FIXED_POINT;
    };
  }
}
