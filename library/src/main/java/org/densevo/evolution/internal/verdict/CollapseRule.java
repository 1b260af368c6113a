package org.densevo.evolution.internal.verdict;

import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.iteration.Trajectory;

/**
 * The rule for a decoder that rounds or approximates, when there is no target. Such a decoder's
 * errors need not vanish even on a good channel, so the paper's rule cannot apply. A run succeeds
 * if three things hold:
 *
 * <ol>
 *   <li>Given time, its errors collapse: they end at nothing, or on an {@link ErrorFloor}.
 *   <li>That floor is the decoder's own doing, which means that exact decoding would leave none.
 *       This takes a second evolution. Without the test, a code that is merely unstable would pass
 *       for one with a floor.
 *   <li>The collapse is over within the budget, if there is one.
 * </ol>
 *
 * @param radius gives ε* of exact decoding on the same channel, or 0 if there is none
 * @param skipsTheFloor whether a run may stop once its floor is sure to be too low to matter. The
 *     verdict's stop and end are then not final.
 */
record CollapseRule(
    Scenario scenario, ErrorFloor floor, DoubleSupplier radius, boolean skipsTheFloor)
    implements SuccessRule {
  /** A collapse is over when the bits are within this share of the channel's r from their end. */
  private static final double NEARLY_THERE = 0.01;

  /** On a noiseless channel r is 0, so they may also be this far from it. */
  private static final double ROUND_OFF = 1e-9;

  /** Exact decoding that has not finished after so many iterations is all but stuck. */
  private static final int EXACT_ITERATIONS = 20_000;

  @Override
  public Verdict judge(Trajectory run) {
    int limit = scenario.settings().iterationLimit();
    Predicate<Measures> sure = it -> skipsTheFloor && isBelowAnyDoubt(it) && !floor.mustVanish();
    Stop stop = floor.follow(run, sure, limit);
    int shown = Math.min(limit, run.count());
    if (stop == Stop.ITERATION_LIMIT) {
      if (!floor.isLow(run.last())) {
        double time = timeToReach(run, Measures.PERFECT);
        return new Verdict(false, stop, time > limit ? time : limit + 1, shown, run.last());
      }
      stop = floor.follow(run, sure, Settings.MAX_ITERATIONS);
    }
    if (sure.test(run.last())) {
      return timed(run, Measures.PERFECT, Stop.CONVERGED, shown);
    }
    Measures end = run.end(stop);
    boolean converged = end.errorsLeft() < ErrorFloor.NEGLIGIBLE || floor.areVanishing(run);
    boolean onAFloor = floor.isLow(end) && !floor.mustVanish();
    boolean mustBeOwn = end.error() >= ErrorFloor.LEAST;
    if (!(converged || onAFloor) || (mustBeOwn && !exactDecodingWorks())) {
      Stop stuck = stop == Stop.CONVERGED ? Stop.FIXED_POINT : stop;
      return new Verdict(false, stuck, Double.POSITIVE_INFINITY, shown, end);
    }
    return timed(run, end, converged ? Stop.CONVERGED : Stop.SATURATION_FLOOR, shown);
  }

  /** The verdict on a collapse to an end, which counts if it is over in time. */
  private Verdict timed(Trajectory run, Measures end, Stop stop, int shown) {
    double time = timeToReach(run, end);
    boolean inTime = time <= scenario.settings().iterationLimit();
    return new Verdict(inTime, inTime ? stop : Stop.ITERATION_LIMIT, time, shown, run.last());
  }

  /**
   * Whether the errors are so few that their floor no longer matters. Messages far below ε* also
   * show that exact decoding works, since its messages are never worse.
   */
  private boolean isBelowAnyDoubt(Measures now) {
    return floor.isLow(now)
        && now.bitBhattacharyya() < NEARLY_THERE * near()
        && 2 * now.worst() < radius.getAsDouble();
  }

  private double near() {
    return NEARLY_THERE * scenario.channel().bhattacharyya() + ROUND_OFF;
  }

  private boolean exactDecodingWorks() {
    StabilityRule rule = new StabilityRule(radius.getAsDouble(), EXACT_ITERATIONS);
    Scenario exact = scenario.exact();
    return rule.radius() > 0
        && rule.judge(new Trajectory(exact.start(), exact.settings(), false)).succeeded();
  }

  /**
   * When the collapse to an end is over. The messages must also be below ε*, if their floor allows.
   * That is the paper's rule for its own quantizer, and as strict as exact decoding's.
   */
  private double timeToReach(Trajectory run, Measures end) {
    int limit = scenario.settings().iterationLimit();
    double time =
        run.hittingTime(Measures::bitBhattacharyya, end.bitBhattacharyya() + near(), limit);
    if (radius.getAsDouble() == 0) {
      return time;
    }
    double low = Math.max(radius.getAsDouble(), 2 * end.worst());
    return Math.max(time, run.hittingTime(Measures::worst, low, limit));
  }
}
