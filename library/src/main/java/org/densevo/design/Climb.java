package org.densevo.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Threshold;
import org.densevo.support.Parallel;

/**
 * Raises a threshold at a fixed rate by sequential linear programming.
 *
 * <p>At the current threshold, it measures how each fraction changes the margins: those of the
 * fixed points, or with a budget the iterations to spare. A {@link Step} proposes a point, which is
 * kept only if its true threshold is better. Each fraction has its own move limit, which grows
 * while it keeps its direction and shrinks when it turns round or a step fails.
 */
final class Climb {
  private static final double NUDGE = 1e-5;
  private static final int MAX_STEPS = 300;

  private final Space space;
  private final OptionalInt budget;
  private final ChannelFamily family;
  private final double rate;
  private final double[] reach;
  private final double[] lastMove;
  private double[] point;
  private Threshold threshold;

  Climb(
      Space space,
      OptionalInt budget,
      ChannelFamily family,
      double rate,
      double[] start,
      double firstReach) {
    this.space = space;
    this.budget = budget;
    this.family = family;
    this.rate = rate;
    reach = new double[space.size()];
    Arrays.fill(reach, firstReach);
    lastMove = new double[space.size()];
    point = start;
    threshold = evolution(space.ensemble(start), budget).threshold(family);
  }

  static DensityEvolution evolution(Ensemble ensemble, OptionalInt budget) {
    DensityEvolution unlimited = DensityEvolution.of(ensemble);
    return budget.isPresent() ? unlimited.withMaxIterations(budget.getAsInt()) : unlimited;
  }

  /** Climbs until ten steps together gain less than 1e-6 in the Bhattacharyya parameter. */
  double[] toTop() {
    List<Double> heights = new ArrayList<>();
    for (int count = 0; count < MAX_STEPS && step(); count++) {
      heights.add(threshold.bhattacharyya());
      if (count >= 10 && heights.get(count) - heights.get(count - 10) < 1e-6) {
        break;
      }
    }
    return point;
  }

  private boolean step() {
    Step step = linearize();
    for (int tries = 0; tries < 12; tries++) {
      Optional<double[]> next = step.within(reach);
      if (next.isPresent() && accept(next.get())) {
        return true;
      }
      Arrays.setAll(reach, i -> reach[i] * 0.4);
    }
    return false;
  }

  private boolean accept(double[] next) {
    DensityEvolution evolution = evolution(space.ensemble(next), budget);
    if (!evolution.run(family.at(family.best())).converged()) {
      return false;
    }
    Threshold better = evolution.threshold(family);
    if (!(better.bhattacharyya() > threshold.bhattacharyya())) {
      return false;
    }
    for (int i = 0; i < next.length; i++) {
      double move = next[i] - point[i];
      reach[i] *= move * lastMove[i] < 0 ? 0.6 : Math.abs(move) > 0.9 * reach[i] ? 1.5 : 1;
      reach[i] = Math.min(0.1, reach[i]);
      lastMove[i] = move;
    }
    point = next;
    threshold = better;
    return true;
  }

  private Step linearize() {
    // A fixed-point margin has a kink at 1, so slopes are taken a little inside the threshold.
    double inside =
        Math.max(family.at(family.best()).bhattacharyya(), threshold.bhattacharyya() * (1 - 1e-4));
    Channel channel =
        budget.isPresent() ? threshold.channel() : family.at(family.whereBhattacharyya(inside));
    double[] margins = margins(point, channel);
    IntFunction<double[]> slope =
        i -> {
          if (!space.isWorthTrying(point, i)) {
            return new double[0];
          }
          double[] nudged = margins(space.nudged(point, i, NUDGE), channel);
          Arrays.setAll(nudged, k -> (nudged[k] - margins[k]) / NUDGE);
          return nudged;
        };
    return new Step(space, rate, point, margins, Parallel.map("Slopes", space.size(), slope));
  }

  private double[] margins(double[] at, Channel channel) {
    DensityEvolution evolution = evolution(space.ensemble(at), budget);
    if (budget.isEmpty()) {
      return evolution.fixedPoints(channel, 96).margin();
    }
    double time = evolution.trace(channel, budget.getAsInt()).hittingTime();
    return new double[] {(budget.getAsInt() + 1) / (time + 1)};
  }
}
