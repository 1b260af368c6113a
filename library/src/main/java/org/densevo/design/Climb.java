package org.densevo.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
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
  private static final int LONG_CLIMB = 30;

  private final Space space;
  private final Goal goal;
  private final ChannelFamily family;
  private final double rate;
  private final double[] reach;
  private final double[] lastMove;
  private double[] point;
  private Threshold threshold;

  Climb(
      Space space,
      Goal goal,
      ChannelFamily family,
      double rate,
      double[] start,
      double firstReach) {
    this.space = space;
    this.goal = goal.forClimbing(family.isMismatched());
    this.family = family;
    this.rate = rate;
    reach = new double[space.size()];
    Arrays.fill(reach, firstReach);
    lastMove = new double[space.size()];
    point = start;
    threshold = this.goal.evolution(space.ensemble(start)).threshold(family);
  }

  /** Climbs until ten steps together gain next to nothing, or no step gains at all. */
  double[] toTop() {
    List<Double> heights = new ArrayList<>();
    for (int count = 0; count < MAX_STEPS && step(); count++) {
      heights.add(threshold.bhattacharyya());
      if (count >= 10 && heights.get(count) - heights.get(count - 10) < leastGain(count)) {
        break;
      }
    }
    return point;
  }

  /**
   * In the Bhattacharyya parameter. Fixed points are costly, so a long climb by them ends once it
   * barely narrows the gap to the limit.
   */
  private double leastGain(int count) {
    return count < LONG_CLIMB || goal.budget().isPresent()
        ? 1e-6
        : Math.max(1e-6, 0.003 * threshold.gapToSymmetricInformationRate());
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
    DensityEvolution evolution = goal.evolution(space.ensemble(next));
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
        goal.budget().isPresent()
            ? threshold.channel()
            : family.at(family.whereBhattacharyya(inside));
    double[] sampled = margins(point, channel);
    double[] margins = withBottoms(sampled, sampled);
    IntFunction<double[]> slope =
        i -> {
          if (!space.isWorthTrying(point, i)) {
            return new double[0];
          }
          double[] nudged = withBottoms(margins(space.nudged(point, i, NUDGE), channel), sampled);
          Arrays.setAll(nudged, k -> (nudged[k] - margins[k]) / NUDGE);
          return nudged;
        };
    return new Step(space, rate, point, margins, Parallel.map("Slopes", space.size(), slope));
  }

  /**
   * A curve of margins, followed by its values where the dips of another have their bottoms. At low
   * rates a dip can be so narrow that its samples seem to have room which the bottom has not.
   */
  private static double[] withBottoms(double[] curve, double[] dips) {
    DoubleStream bottoms =
        IntStream.range(1, dips.length - 1)
            .filter(k -> dips[k] < dips[k - 1] && dips[k] < dips[k + 1])
            .mapToDouble(
                k -> {
                  double t = (dips[k - 1] - dips[k + 1]) / 2 / bend(dips, k);
                  return curve[k]
                      + t * (curve[k + 1] - curve[k - 1]) / 2
                      + t * t * bend(curve, k) / 2;
                });
    return DoubleStream.concat(Arrays.stream(curve), bottoms).toArray();
  }

  private static double bend(double[] curve, int k) {
    return curve[k - 1] - 2 * curve[k] + curve[k + 1];
  }

  private double[] margins(double[] at, Channel channel) {
    DensityEvolution evolution = goal.evolution(space.ensemble(at));
    if (goal.budget().isEmpty()) {
      return evolution.fixedPoints(channel, 96).margin();
    }
    double time = evolution.trace(channel, goal.budget().getAsInt()).hittingTime();
    return new double[] {(goal.budget().getAsInt() + 1) / (time + 1)};
  }
}
