package org.densevo.evolution.internal.fixedpoint;

import static org.densevo.evolution.internal.fixedpoint.PinningDirection.angles;
import static org.densevo.evolution.internal.fixedpoint.PinningDirection.fall;

import org.densevo.channel.Channel;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;

/**
 * A local minimum of the margin over the position of a {@link PinnedRun}, which can be moved from
 * channel to channel.
 *
 * <p>The minimum is bracketed by steps downhill, and then located by successive parabolic
 * interpolation. Each point costs a pinned run, so the work stops as soon as the margin can be told
 * from 1: far from the threshold that takes three digits, and next to it nine. The minimum on one
 * channel is the starting point on the next, which changes the result only within that tolerance.
 */
public final class MarginMinimum {
  /** The coarsest tolerance of the margin, which is used far from 1. */
  private static final double COARSE = 1e-4;

  /** The finest tolerance, which is used next to 1. */
  private static final double FINE = 4e-9;

  /**
   * Between the coarsest and the finest, the tolerance is this share of the margin's distance from
   * 1.
   */
  private static final double SHARE = 1e-3;

  /** The minimum is taken to move by up to this many times the relative change of r. */
  private static final double SHIFT_PER_CHANGE = 3;

  /** Below this angle ⟨CBP⟩ is under 1e-6 of its start, and the stability condition takes over. */
  private static final double LEAST_ANGLE = 1e-3;

  private static final int MAX_ROUNDS = 12;

  private final double spacing;
  private PinnedRun best;
  private Channel channel;

  /**
   * About how far the angle may be from that of the true minimum. Its square bounds the margin's
   * error.
   */
  private double uncertainty;

  /** Starts from a point of a scan with this spacing, on a channel. */
  MarginMinimum(PinnedRun point, double spacing, Channel channel) {
    this.spacing = spacing;
    this.channel = channel;
    best = point;
    uncertainty = spacing / 2;
  }

  /** The margin at the minimum; NaN if a pinned run has broken down. */
  public double margin() {
    return best.margin();
  }

  /** The densities at the minimum. */
  MessageState<?> state() {
    return best.state();
  }

  /** The channel that it is on. */
  Channel channel() {
    return channel;
  }

  /** Whether a point of a scan lies in the valley of this minimum. */
  boolean contains(PinnedRun point) {
    double[] here = angles(best.state());
    double[] there = angles(point.state());
    boolean near = Math.max(fall(here, there), fall(there, here)) < spacing;
    return near && margin() < point.margin() + COARSE && !inconclusive();
  }

  /** Finds the minimum on a channel, starting from where it is now. */
  void moveTo(Settings settings, Channel next) {
    if (next != channel && !best.hasBrokenDown()) {
      double r = channel.bhattacharyya();
      double shift = SHIFT_PER_CHANGE * Math.abs(next.bhattacharyya() - r) / Math.min(r, 1 - r);
      uncertainty = Math.min(spacing / 2, uncertainty + shift);
      channel = next;
      MessageState<?> moved = best.state().movedTo(new Scenario(settings, channel));
      best = PinnedRun.at(best.direction(), best.position(), moved);
    }
    settle();
    for (int round = 0; round < MAX_ROUNDS && needsRefining(); round++) {
      double tolerance = tolerance();
      descend(tolerance);
      uncertainty = Math.min(uncertainty / 2, Math.sqrt(tolerance));
      if (tolerance() < tolerance / 4) {
        settle();
      }
    }
  }

  private boolean needsRefining() {
    return !inconclusive()
        && margin() < PinnedRun.CAP
        && uncertainty * uncertainty > 4 * tolerance();
  }

  private void settle() {
    best = best.settled(best.position(), FINE, SHARE);
  }

  /**
   * Whether a margin below 1 proves nothing, since another part of the graph is still improving.
   */
  boolean inconclusive() {
    return best.inconclusive();
  }

  private double tolerance() {
    return Math.max(FINE, Math.min(COARSE, SHARE * Math.abs(margin() - 1)));
  }

  /** Walks downhill until both sides are higher, and then seeks the minimum between them. */
  private void descend(double tolerance) {
    double stride = uncertainty;
    PinnedRun left = probe(best.position() - stride, tolerance);
    PinnedRun right = left.margin() < margin() ? best : probe(best.position() + stride, tolerance);
    while (Math.min(left.margin(), right.margin()) < margin() - tolerance) {
      boolean leftwards = left.margin() < right.margin();
      PinnedRun behind = best;
      best = leftwards ? left : right;
      stride = Math.min(2 * stride, 2 * spacing);
      PinnedRun ahead = probe(best.position() + (leftwards ? -stride : stride), tolerance);
      left = leftwards ? ahead : behind;
      right = leftwards ? behind : ahead;
    }
    refine(left, right, tolerance);
  }

  /** Fits parabolas through the best point and its two neighbours, until they promise no gain. */
  private void refine(PinnedRun leftSide, PinnedRun rightSide, double tolerance) {
    PinnedRun left = leftSide;
    PinnedRun right = rightSide;
    for (int count = 0; count < MAX_ROUNDS; count++) {
      double before = best.position() - left.position();
      double after = right.position() - best.position();
      double fall = (left.margin() - margin()) / before;
      double rise = (right.margin() - margin()) / after;
      double curvature = (fall + rise) / (before + after);
      double shift = (fall * after - rise * before) / (2 * (fall + rise));
      boolean promising = curvature * shift * shift > tolerance || (count == 0 && curvature > 0);
      if (!promising || !(shift > -before && shift < after)) {
        return;
      }
      PinnedRun tried = probe(best.position() + shift, tolerance);
      PinnedRun worse = tried.margin() < margin() ? best : tried;
      best = tried.margin() < margin() ? tried : best;
      left = worse.position() < best.position() ? worse : left;
      right = worse.position() > best.position() ? worse : right;
    }
  }

  private PinnedRun probe(double position, double tolerance) {
    double at = best.direction().limited(position, LEAST_ANGLE);
    PinnedRun run = at == best.position() ? best : best.settled(at, tolerance, 0);
    best = run.hasBrokenDown() ? run : best; // which ends every loop, since NaN compares as false
    return run.inconclusive()
        ? new PinnedRun(run.direction(), at, Math.max(run.margin(), margin()), run.state(), true)
        : run;
  }
}
