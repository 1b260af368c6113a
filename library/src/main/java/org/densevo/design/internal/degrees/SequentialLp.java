package org.densevo.design.internal.degrees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.Quantizer;
import org.densevo.design.internal.family.PastTheEnd;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Threshold;
import org.densevo.evolution.internal.iteration.Goal;
import org.densevo.support.Parallel;

/**
 * Raises the threshold of an ensemble at a fixed rate, by sequential linear programming with move
 * limits.
 *
 * <p>The threshold is no linear function of the fractions in λ and ρ, but near one ensemble its
 * margins nearly are. Those are the margins to a fixed point at 96 values of ⟨CBP⟩ or, with a
 * budget of B and success at the time t, the one number (B + 1) / (t + 1). Each step does this:
 *
 * <ol>
 *   <li>On the channel at the current threshold, it measures by finite differences how each
 *       fraction changes the margins.
 *   <li>A {@link LinearProgram} proposes the ensemble with the greatest least margin, moving each
 *       fraction by no more than its move limit.
 *   <li>The proposal is kept only if its true threshold is better. Otherwise all move limits
 *       shrink, and it is made anew.
 * </ol>
 *
 * <p>A move limit also grows while its fraction keeps its direction, and shrinks when that turns
 * round. The result is a local optimum.
 *
 * <p>Mismatched LLRs have no fixed-point margins, and are slow to evolve. Without a budget, they
 * are optimized for 100 iterations and no target. Without a target, 8-bit messages stand in for
 * real ones.
 */
public final class SequentialLp {
  /** The first move limit of a search that starts far from its optimum. */
  public static final double FIRST_MOVE_LIMIT = 0.05;

  private static final double MAX_MOVE_LIMIT = 0.1;

  /** The factors for a move limit when a step fails, turns round, or uses nearly all of it. */
  private static final double ON_FAILURE = 0.4;

  private static final double ON_TURN = 0.6;
  private static final double ON_FULL_USE = 1.5;
  private static final double FULL_USE = 0.9;

  /** This many failures shrink a move limit to about the last digit that a fraction is given to. */
  private static final int MAX_FAILURES = 12;

  /** Slopes are differences over this much of a fraction: far above the margins' own error. */
  private static final double DIFFERENCE_STEP = 1e-5;

  /** A fixed-point margin has a kink at 1, so slopes are taken this share of r inside. */
  private static final double INSIDE = 1e-4;

  private static final int MARGINS = 96;

  /** The search ends when this many steps together gain less than the sixth digit of r. */
  private static final int WINDOW = 10;

  private static final double LEAST_GAIN = 1e-6;

  /**
   * Fixed points are costly. After this many steps by them, a window must also close a share of the
   * gap to the information rate.
   */
  private static final int MANY_STEPS = 30;

  private static final double SHARE_OF_GAP = 0.003;
  private static final int MAX_STEPS = 300;

  /** The budget with mismatched LLRs, if the user has set none. */
  private static final int STAND_IN_BUDGET = 100;

  /** The quantizer with mismatched LLRs, unless a budget and a target need finer messages. */
  private static final Quantizer STAND_IN_LEVELS = new Quantizer(8, 20);

  private final DegreeSpace space;
  private final Goal goal;
  private final ChannelFamily family;
  private final double rate;
  private final double[] moveLimits;
  private final double[] lastMove;
  private double[] point;
  private Threshold threshold;

  /** Whether the point decodes on the whole family, which leaves nothing to gain there. */
  private boolean outlastsFamily;

  /** Starts from an ensemble of the given rate, with the same move limit for every fraction. */
  public SequentialLp(
      DegreeSpace space,
      Goal goal,
      ChannelFamily family,
      double rate,
      double[] start,
      double firstMoveLimit) {
    this.space = space;
    this.goal = goalToOptimize(goal, family);
    this.family = family;
    this.rate = rate;
    moveLimits = new double[space.size()];
    Arrays.fill(moveLimits, firstMoveLimit);
    lastMove = new double[space.size()];
    point = start;
    threshold = evolution(start).threshold(family);
  }

  /**
   * Without a budget a good ensemble's errors vanish, and so meet any target. The margins of its
   * fixed points are then the better guide.
   */
  private static Goal goalToOptimize(Goal goal, ChannelFamily family) {
    if (goal.budget().isPresent()) {
      return goal;
    }
    return family.isMismatched() ? Goal.NONE.withBudget(STAND_IN_BUDGET) : Goal.NONE;
  }

  private DensityEvolution evolution(double[] at) {
    DensityEvolution evolution = space.evolution(at, goal);
    return family.isMismatched() && goal.target().isEmpty()
        ? evolution.withQuantizer(STAND_IN_LEVELS.bits(), STAND_IN_LEVELS.range())
        : evolution;
  }

  /**
   * The best ensemble found. A local optimum can lose to a regular ensemble of another degree, as
   * with a short budget. The search then goes on from the best of those.
   */
  public double[] optimize() {
    takeSteps();
    double[] local = point;
    for (double[] regular : space.nearlyRegular(rate)) {
      if (!outlastsFamily && evolution(regular).run(threshold.channel()).converged()) {
        accept(regular);
      }
    }
    if (point != local) {
      Arrays.fill(moveLimits, FIRST_MOVE_LIMIT);
      Arrays.fill(lastMove, 0);
      takeSteps();
    }
    return point;
  }

  /** Takes steps until several together gain next to nothing, or none gains at all. */
  private void takeSteps() {
    List<Double> thresholds = new ArrayList<>();
    for (int count = 0; count < MAX_STEPS && !outlastsFamily && step(); count++) {
      thresholds.add(threshold.bhattacharyya());
      if (count >= WINDOW
          && thresholds.get(count) - thresholds.get(count - WINDOW) < leastGain(count)) {
        break;
      }
    }
  }

  private double leastGain(int count) {
    return count < MANY_STEPS || goal.budget().isPresent()
        ? LEAST_GAIN
        : Math.max(LEAST_GAIN, SHARE_OF_GAP * threshold.gapToSymmetricInformationRate());
  }

  private boolean step() {
    LinearProgram step = linearize();
    for (int tries = 0; tries < MAX_FAILURES; tries++) {
      Optional<double[]> next = step.within(moveLimits);
      if (next.isPresent() && accept(next.get())) {
        return true;
      }
      Arrays.setAll(moveLimits, i -> moveLimits[i] * ON_FAILURE);
    }
    return false;
  }

  private boolean accept(double[] next) {
    DensityEvolution evolution = evolution(next);
    if (!evolution.run(family.at(family.best())).converged()) {
      return false;
    }
    if (PastTheEnd.decodesOnAll(evolution, family)) {
      outlastsFamily = true;
      point = next;
      return true;
    }
    Threshold better = evolution.threshold(family);
    if (!(better.bhattacharyya() > threshold.bhattacharyya())) {
      return false;
    }
    for (int i = 0; i < next.length; i++) {
      double move = next[i] - point[i];
      moveLimits[i] *=
          move * lastMove[i] < 0
              ? ON_TURN
              : Math.abs(move) > FULL_USE * moveLimits[i] ? ON_FULL_USE : 1;
      moveLimits[i] = Math.min(MAX_MOVE_LIMIT, moveLimits[i]);
      lastMove[i] = move;
    }
    point = next;
    threshold = better;
    return true;
  }

  private LinearProgram linearize() {
    double inside =
        Math.max(
            family.at(family.best()).bhattacharyya(), threshold.bhattacharyya() * (1 - INSIDE));
    Channel channel =
        goal.budget().isPresent()
            ? threshold.channel()
            : family.at(family.whereBhattacharyya(inside));
    double[] sampled = margins(point, channel);
    double[] margins = withMinima(sampled, sampled);
    IntFunction<double[]> slope =
        i -> {
          if (!space.isWorthTrying(point, i)) {
            return new double[0];
          }
          double[] nudged =
              withMinima(margins(space.nudged(point, i, DIFFERENCE_STEP), channel), sampled);
          Arrays.setAll(nudged, k -> (nudged[k] - margins[k]) / DIFFERENCE_STEP);
          return nudged;
        };
    return new LinearProgram(
        space, rate, point, margins, Parallel.map("Slopes", space.size(), slope));
  }

  /**
   * A curve of margins, followed by its values at the local minima of a sampled curve, which are
   * located by parabolas. At low rates a minimum can be so narrow that the samples beside it seem
   * to have room which it has not.
   */
  private static double[] withMinima(double[] curve, double[] sampled) {
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(curve).forEach(all);
    for (int k = 1; k + 1 < sampled.length; k++) {
      if (sampled[k] < sampled[k - 1] && sampled[k] < sampled[k + 1]) {
        double t = (sampled[k - 1] - sampled[k + 1]) / 2 / curvature(sampled, k);
        all.add(curve[k] + t * (curve[k + 1] - curve[k - 1]) / 2 + t * t * curvature(curve, k) / 2);
      }
    }
    return all.build().toArray();
  }

  private static double curvature(double[] curve, int k) {
    return curve[k - 1] - 2 * curve[k] + curve[k + 1];
  }

  private double[] margins(double[] at, Channel channel) {
    DensityEvolution evolution = evolution(at);
    if (goal.budget().isEmpty()) {
      return evolution.fixedPoints(channel, MARGINS).margin();
    }
    double time = evolution.trace(channel, goal.budget().getAsInt()).hittingTime();
    return new double[] {(goal.budget().getAsInt() + 1) / (time + 1)};
  }
}
