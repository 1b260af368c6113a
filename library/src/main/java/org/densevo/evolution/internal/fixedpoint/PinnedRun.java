package org.densevo.evolution.internal.fixedpoint;

import static org.densevo.evolution.internal.fixedpoint.PinningDirection.angles;
import static org.densevo.evolution.internal.fixedpoint.PinningDirection.fall;

import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.evolution.internal.iteration.CbpAdjustment;
import org.densevo.evolution.internal.iteration.MessageState;

/**
 * A run whose ⟨CBP⟩ is set back to one value b after every iteration, until the shape of its
 * densities has settled.
 *
 * <p>With T for an iteration, it repeats P ← T(P) and then mixes certainty or noise into P until
 * its ⟨CBP⟩ is b again. In a bottleneck, ⟨CBP⟩ is the one thing that changes slowly, so the rest
 * settles in a few iterations. The margin is then b / ⟨CBP⟩(T(P)). If it is 1, nothing had to be
 * mixed in, and P is a fixed point of density evolution.
 *
 * <p>Pinning can keep a run on an unstable fixed point. On a channel that almost only erases, the
 * rare errors among the other messages then multiply until they limit themselves. Round-off can
 * give them a negative probability, which nothing limits. Such a run is tried again with plenty of
 * real errors. If that fails too, it {@linkplain #hasBrokenDown has broken down}, and stays so.
 *
 * @param position where along the direction the run is pinned
 * @param state where the run ended; it is copied, never advanced
 * @param inconclusive whether a margin below 1 proves nothing, since another part of the graph is
 *     still improving
 */
public record PinnedRun(
    PinningDirection direction,
    double position,
    double margin,
    MessageState<?> state,
    boolean inconclusive) {
  /** Margins are not followed above this. */
  static final double CAP = 2;

  /** The edge types' balance may still change by this many times the margin's tolerance. */
  private static final double IMBALANCE = 3;

  /** One change can pass through 0 by chance, so the one before must be within this factor. */
  private static final double EARLIER_CHANGE = 30;

  /** A run that has not settled after so many iterations may be inconclusive. */
  private static final int MAX_ITERATIONS = 200;

  /** To see whether a run is inconclusive, it is released for this many iterations. */
  private static final int FREE_ITERATIONS = 600;

  /** A released run is still improving if an angle then falls by this much in an iteration. */
  private static final double MOVING = 1e-6;

  /** The messages that are mixed in for a second try. */
  private static final DensityPair WITH_ERRORS = Channel.bsc(0.1).densities();

  /** A run at a position that has not settled yet. */
  public static PinnedRun at(PinningDirection direction, double position, MessageState<?> state) {
    return new PinnedRun(direction, position, CAP, state, false);
  }

  /** The mean ⟨CBP⟩ at which the run is pinned. */
  public double meanCbp() {
    return direction.meanCbp(state, position);
  }

  /** Whether round-off has ruined the run. Its margin is then NaN. */
  boolean hasBrokenDown() {
    return Double.isNaN(margin);
  }

  /** This run, for a caller that has no other way to get its result. */
  public PinnedRun requireIntact() {
    if (hasBrokenDown()) {
      throw new ArithmeticException(
          "round-off has grown in a pinned run, as it can where a channel all but only erases");
    }
    return this;
  }

  /**
   * Goes on at a position, until the margin is good to a tolerance or to a share of its distance
   * from 1.
   */
  public PinnedRun settled(double to, double tolerance, double share) {
    if (hasBrokenDown()) {
      return this;
    }
    MessageState<?> run = state.copy();
    double cbp = direction.meanCbp(run, to);
    direction.shift(run, to - position);
    double found = settle(run, cbp, true, tolerance, share);
    if (Double.isNaN(found)) { // the acceleration or the shift may also be to blame
      run = state.copy();
      CbpAdjustment.reshape(run, WITH_ERRORS);
      found = settle(run, cbp, false, tolerance, share);
    }
    boolean improves = run.count() == MAX_ITERATIONS && found < 1 && improvesIfReleased(run.copy());
    return new PinnedRun(direction, to, Math.min(CAP, found), run, improves);
  }

  private static boolean improvesIfReleased(MessageState<?> free) {
    double[] before = angles(free.through(FREE_ITERATIONS));
    free.step();
    return fall(before, angles(free)) > MOVING || fall(before, new double[before.length]) < MOVING;
  }

  /** The margin once it and the types' balance have come to rest; NaN if the run breaks down. */
  private double settle(
      MessageState<?> messages, double cbp, boolean accelerates, double tolerance, double share) {
    var run = new AndersonAcceleration<>(messages, direction, cbp, accelerates);
    double last = Double.NaN;
    double change = Double.NaN;
    for (int count = 0; count < MAX_ITERATIONS && cbp > 0; count++) {
      double next = Math.min(2 * CAP, cbp / run.step()); // a huge margin must come to rest too
      double enough = Math.max(tolerance, share * Math.abs(next - 1));
      boolean steady = Math.abs(next - last) < enough && !(change > EARLIER_CHANGE * enough);
      boolean balanced = next > CAP || run.change() < IMBALANCE * enough;
      if (Double.isNaN(next) || (steady && balanced)) {
        return next;
      }
      change = Math.abs(next - last);
      last = next;
    }
    return cbp > 0 ? last : CAP;
  }
}
