package org.densevo.design.internal.degrees;

import java.util.Optional;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Run;
import org.densevo.evolution.Threshold;
import org.densevo.evolution.internal.iteration.Goal;
import org.densevo.evolution.internal.threshold.ErasureFamily;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest rate that decodes on one channel.
 *
 * <p>Call an ensemble's <i>erasable share</i> the fraction of the channel's outputs that could also
 * be erased before decoding fails. At each rate, {@link SequentialLp} finds the ensemble with the
 * greatest such share. The secant method then moves the rate until next to nothing is erasable.
 */
public final class RateSearch {
  /** Good codes come within a few percent of the information rate, so this share of it decodes. */
  private static final double FIRST_SHARE = 0.9;

  /**
   * The search aims at this erasable share, so that rounding the fractions does not use it all up.
   */
  private static final double AIMED_SHARE = 1e-4;

  /**
   * The search ends at an erasable share below this, which is also about what it gives away in
   * rate.
   */
  private static final double ENOUGH = 2 * AIMED_SHARE;

  /**
   * A secant steeper than this, in rate over erasable share, comes from an optimization that ended
   * early.
   */
  private static final double STEEPEST = -2;

  /** After this many rounds the point is near its optimum, and the move limits begin smaller. */
  private static final int EARLY_ROUNDS = 2;

  private static final double LATER_MOVE_LIMIT = 0.01;
  private static final int MAX_ROUNDS = 12;
  private static final double LEAST_RATE = 1e-3;

  private final DegreeSpace space;
  private final Goal goal;
  private final Channel channel;
  private final ChannelFamily family;
  private final double informationRate;
  private @Nullable Result best;

  /** An ensemble, its threshold in the share of outputs erased, and its run on the channel. */
  public record Result(Ensemble ensemble, Threshold threshold, Run run) {}

  private record Trial(double rate, double erasable) {}

  /** Prepares the search among the ensembles of a space, for one channel. */
  public RateSearch(DegreeSpace space, Goal goal, Channel channel) {
    this.space = space;
    this.goal = goal;
    this.channel = channel;

    family = ErasureFamily.around(channel, "share erased");
    informationRate = channel.symmetricInformationRate();
  }

  /** The ensemble of the highest rate that was found to decode, if any was. */
  public Optional<Result> find() {
    try (Progress progress = Progress.start("Design for " + channel)) {
      double rate = Math.min(space.maxRate(), FIRST_SHARE * informationRate);
      double[] point = space.start(rate);
      Trial last = new Trial(Double.NaN, Double.NaN);
      for (int round = 0; round < MAX_ROUNDS && rate >= LEAST_RATE; round++) {
        progress.update(Double.NaN);
        double moveLimit = round < EARLY_ROUNDS ? SequentialLp.FIRST_MOVE_LIMIT : LATER_MOVE_LIMIT;
        point =
            new SequentialLp(space, goal, family, rate, space.raised(point, rate), moveLimit)
                .optimize();
        Trial trial = new Trial(rate, keepIfBest(space.rounded(point, rate)));
        if (isCloseEnough(trial)) {
          break;
        }
        rate = nextRate(last, trial);
        last = trial;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Gives a point's erasable share, and keeps the point if it decodes at the highest rate so far.
   */
  private double keepIfBest(double[] point) {
    DensityEvolution evolution = space.evolution(point, goal);
    Threshold threshold = evolution.threshold(family);
    boolean higher = best == null || threshold.designRate() > best.ensemble().designRate();
    if (threshold.value() > 0 && higher) {
      Run run = evolution.run(channel);
      if (run.converged()) {
        best = new Result(space.ensemble(point), threshold, run);
      }
    }
    return threshold.value();
  }

  private boolean isCloseEnough(Trial trial) {
    return best != null
        && trial.erasable > 0
        && (trial.erasable < ENOUGH || trial.rate == space.maxRate());
  }

  private double nextRate(Trial last, Trial now) {
    double slope = (now.rate - last.rate) / (now.erasable - last.erasable);
    if (!(slope < 0 && slope > STEEPEST)) {
      // An erasure costs its share of the rate, and a certain output gains its share of the rest.
      slope = now.erasable > 0 ? -now.rate : informationRate - 1;
    }
    double aim = now.rate - slope * (now.erasable - AIMED_SHARE);
    return Math.max(now.rate / 2, Math.min(space.maxRate(), aim));
  }
}
