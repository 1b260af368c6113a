package org.densevo.evolution;

import java.util.List;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.density.Mass;
import org.densevo.support.Progress;

/** Runs an iteration until it succeeds, settles or runs out, and records the way down. */
final class Descent {
  /** Progress is judged over this many iterations, since rounded decoders can oscillate. */
  private static final int WINDOW = 10;

  /** A bottleneck 1e-7 from the threshold still gains more than this share in a window. */
  private static final double SETTLED = 1e-7;

  private static final int PATIENCE = 200;

  private final Settings settings;
  private final Iteration<?> iteration;
  private final boolean byCbp;
  private final double goal;
  private final DoubleStream.Builder cbps = DoubleStream.builder();
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private double previous = Double.NaN;
  private double current = Double.NaN;

  Descent(Settings settings, Iteration<?> iteration, Channel channel) {
    this.settings = settings;
    this.iteration = iteration;
    byCbp = settings.stabilityEnsemble().isPresent();
    goal =
        settings
            .stabilityEnsemble()
            .map(ensemble -> Stability.of(ensemble, channel).radius())
            .orElse(settings.targetErrorProbability());
    record();
  }

  private void record() {
    double cbp = iteration.cbp();
    double error = iteration.errorProbability();
    cbps.add(cbp);
    errors.add(error);
    previous = current;
    current = byCbp ? cbp : error;
  }

  private void step(Progress progress, int limit) {
    progress.update(
        limit == Settings.MAX_ITERATIONS ? Double.NaN : (double) iteration.count() / limit);
    iteration.step();
    record();
  }

  /** Iterates until there is a reason to stop. */
  Stop toEnd() {
    int limit = settings.budget().orElse(Settings.MAX_ITERATIONS);
    double checkpoint = current;
    double best = current;
    int bestAt = 0;
    try (Progress progress = Progress.start("Density evolution")) {
      while (!succeeded() && iteration.count() < limit) {
        step(progress, limit);
        if (current < best * (1 - SETTLED / WINDOW)) {
          best = current;
          bestAt = iteration.count();
        }
        if (iteration.count() % WINDOW == 0 && !succeeded()) {
          if (Math.abs(checkpoint - current) <= SETTLED * current
              || iteration.count() - bestAt > PATIENCE) {
            return settings.isExact() || !isSaturated() ? Stop.FIXED_POINT : Stop.SATURATION_FLOOR;
          }
          checkpoint = current;
        }
      }
    }
    return verdict();
  }

  /** Iterates exactly this often. */
  Stop through(int iterations) {
    try (Progress progress = Progress.start("Density evolution")) {
      while (iteration.count() < iterations) {
        step(progress, iterations);
      }
    }
    return verdict();
  }

  private Stop verdict() {
    return succeeded() ? Stop.CONVERGED : Stop.ITERATION_LIMIT;
  }

  private boolean succeeded() {
    return current < goal;
  }

  private boolean isSaturated() {
    List<Mass> levels = iteration.densities().atoms();
    double largest = Math.max(-levels.get(0).llr(), levels.get(levels.size() - 1).llr());
    double saturated =
        levels.stream()
            .filter(level -> Math.abs(level.llr()) == largest)
            .mapToDouble(level -> level.given0() + level.given1())
            .sum();
    return saturated > 1 && iteration.errorProbability() < 0.01;
  }

  /**
   * When the goal is crossed, as a real number: the last step is continued geometrically. It lies
   * within the budget exactly when the run succeeded, and moves continuously with the channel.
   */
  double hittingTime() {
    if (iteration.count() == 0) {
      return succeeded() ? 0 : Double.POSITIVE_INFINITY;
    }
    if (current == 0 || !(current < previous)) {
      return succeeded() ? iteration.count() - 0.5 : Double.POSITIVE_INFINITY;
    }
    return iteration.count() + Math.log(current / goal) / Math.log(previous / current);
  }

  /** Ends the record. */
  double[] cbps() {
    return cbps.build().toArray();
  }

  /** Ends the record. For exact decoding these are only upper bounds. */
  double[] errorProbabilities() {
    return errors.build().toArray();
  }
}
