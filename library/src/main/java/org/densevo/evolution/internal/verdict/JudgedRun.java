package org.densevo.evolution.internal.verdict;

import java.util.function.Supplier;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Arithmetics;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.iteration.Trajectory;
import org.densevo.evolution.internal.stability.StabilityAnalysis;
import org.densevo.support.internal.Lazy;

/**
 * A run together with the {@link SuccessRule} that its settings call for. It is taken only as far
 * as the questions that are asked of it need.
 */
public final class JudgedRun {
  private final Scenario scenario;
  private final Supplier<Double> radius;
  private final Trajectory trajectory;
  private final ErrorFloor floor;
  private final RefinedErrors errors;
  private final boolean forSearch;

  /**
   * Prepares iteration 0.
   *
   * @param highestFloor the share of the channel's bit errors that a floor may have
   * @param forSearch whether only success and its time are asked of the verdict, which takes less
   *     work
   */
  public JudgedRun(Scenario scenario, double highestFloor, boolean forSearch) {
    this.forSearch = forSearch;
    this.scenario = scenario;
    radius = Lazy.of(() -> new StabilityAnalysis(scenario.settings(), scenario.channel()).radius());
    MessageState<?> start = scenario.start(Arithmetics.forVerdict(scenario, radius::get));
    trajectory = new Trajectory(start, scenario.settings(), forSearch);
    floor = new ErrorFloor(scenario, trajectory, highestFloor);
    errors = new RefinedErrors(scenario);
  }

  /** The run so far. */
  public Trajectory trajectory() {
    return trajectory;
  }

  /** Whether decoding works. */
  public Verdict judge() {
    Settings settings = scenario.settings();
    SuccessRule rule =
        switch (settings.criterion()) {
          case STABILITY_RADIUS -> new StabilityRule(radius.get(), settings.iterationLimit());
          case COLLAPSE -> new CollapseRule(scenario, floor, radius::get, forSearch);
          case TARGET -> new TargetRule(settings, floor, errors);
        };
    return rule.judge(trajectory);
  }

  /** Whether a run has failed with few errors left, because its message rule is unstable. */
  public boolean isUnstable(Verdict verdict) {
    boolean stuck = !verdict.succeeded() && Double.isInfinite(verdict.time());
    return stuck && floor.isLow(verdict.end()) && floor.isUnstable(trajectory);
  }

  /** The error probability when the budget ends. */
  public double errorAtBudget() {
    int budget = scenario.settings().iterationLimit();
    Stop stop =
        trajectory.until(it -> errors.against(ErrorFloor.LEAST, it) < ErrorFloor.LEAST, budget);
    double error =
        errors.of(trajectory.count() >= budget ? trajectory.at(budget) : trajectory.end(stop));
    return error < ErrorFloor.LEAST ? 0 : error;
  }

  /** The measures that no number of iterations improves, on a channel where decoding works. */
  public Measures floor() {
    return scenario.settings().followsThePaper() ? Measures.PERFECT : floor.end(trajectory);
  }
}
