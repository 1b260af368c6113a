package org.densevo.evolution.internal.fixedpoint;

import static org.densevo.evolution.internal.fixedpoint.PinningDirection.angles;
import static org.densevo.evolution.internal.fixedpoint.PinningDirection.fall;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.densevo.evolution.internal.iteration.MessageState;

/**
 * Follows a run from its start, and notes the local minima of the margin on its way.
 *
 * <p>Where the run is quick, no fixed point is near, and plain iterations do. Where it is slow, it
 * is pinned, and moved on by strides in the direction that it was taking, until the margin is
 * clearly above 1 again. Only the types of edge that were moving are pinned, such as those at the
 * front of a coupled chain's wave. A part of the graph that is stuck is therefore not carried along
 * by another that is not.
 */
final class BottleneckScan {
  /** A scan needs each margin only to this tolerance, or to this share of its distance from 1. */
  private static final double TOLERANCE = 1e-4;

  private static final double SHARE = 0.01;

  /** An iteration is slow if no angle falls by more than this. */
  private static final double SLOW = 0.01;

  /**
   * With several edge types a bottleneck takes this many slow iterations, so that only the slowest
   * part of the graph still moves.
   */
  private static final int SLOW_ITERATIONS = 600;

  /** A run is not left to come nearer to rest than this, or its direction would be round-off. */
  private static final double STANDSTILL = 1e-7;

  /** A margin below this is a failure, however roughly it is known. */
  private static final double FAILED = 0.999;

  /** Above this margin the bottleneck is over, and the run is quick again. */
  private static final double CLEAR = 1.03;

  private static final int STRIDES_PER_TYPE = 200;

  private final double stride;
  private final List<Candidate> minima = new ArrayList<>();
  private MessageState<?> state;
  private double[] before = {};
  private double[] angles;
  private int stridesLeft;
  private boolean stuck;
  private boolean stoodStill;

  /** A local minimum of the margins, and an estimate of how low the margin could go near it. */
  record Candidate(PinnedRun point, double lowerBound) {}

  private BottleneckScan(MessageState<?> start, double stride) {
    this.stride = stride;
    state = start;
    angles = angles(start);
    stridesLeft = STRIDES_PER_TYPE * angles.length;
  }

  /** Scans up to the first bottleneck in which decoding is clearly stuck. */
  static BottleneckScan from(MessageState<?> start, double stride) {
    BottleneckScan scan = new BottleneckScan(start, stride);
    while (scan.runsIntoABottleneck()) {
      scan.note(scan.strideThrough());
    }
    return scan;
  }

  /**
   * The local minima, with the likeliest to be lowest first. If a pinned run broke down, that comes
   * first.
   */
  List<Candidate> minima() {
    return minima.stream().sorted(Comparator.comparingDouble(Candidate::lowerBound)).toList();
  }

  /**
   * The least margin on the channel, given the lowest of the minima once they are refined. A run
   * that came to rest has a fixed point, even if no minimum shows it.
   */
  double leastMargin(Optional<MarginMinimum> lowest) {
    double least = lowest.map(MarginMinimum::margin).orElse(CLEAR);
    return stoodStill && least > 1 + TOLERANCE ? FAILED : least;
  }

  private boolean isOver() {
    return stuck || stridesLeft <= 0 || fall(angles, new double[angles.length]) < stride;
  }

  private void moved() {
    before = angles;
    angles = angles(state);
  }

  private boolean runsIntoABottleneck() {
    int slow = 0;

    while (!isOver() && slow < (angles.length == 1 ? 1 : SLOW_ITERATIONS)) {
      state.step();
      moved();
      double fall = fall(before, angles);
      boolean still = Math.max(fall, fall(angles, before)) < STANDSTILL;
      stoodStill |= still;
      slow = fall > SLOW ? 0 : still ? SLOW_ITERATIONS : slow + 1;
      if (Double.isNaN(fall)) { // round-off from the last pinned run has grown on
        noteBreakdown(new PinnedRun(PinningDirection.uniform(state), 0, Double.NaN, state, false));
      }
    }
    return !isOver();
  }

  private List<PinnedRun> strideThrough() {
    List<PinnedRun> points = new ArrayList<>();
    PinnedRun point;
    do {
      PinningDirection direction = PinningDirection.along(state, before, stride / 2);
      point =
          PinnedRun.at(direction, 0, state)
              .settled(direction.limited(-stride, 0), TOLERANCE, SHARE);
      if (point.hasBrokenDown()) {
        noteBreakdown(point);
        break;
      }
      PinnedRun last = points.isEmpty() ? null : points.get(points.size() - 1);
      stuck =
          last != null
              && last.margin() < FAILED
              && (point.inconclusive() || point.margin() > last.margin());
      if (!point.inconclusive()) {
        points.add(point);
      }
      state = point.state().copy();
      moved();
      stridesLeft--;
    } while (!isOver() && point.margin() < CLEAR);
    return points;
  }

  private void noteBreakdown(PinnedRun point) {
    minima.add(new Candidate(point, Double.NEGATIVE_INFINITY));
    stuck = true;
  }

  private void note(List<PinnedRun> points) {
    for (int i = 0; i < points.size(); i++) {
      double margin = points.get(i).margin();
      double above = i > 0 ? points.get(i - 1).margin() : margin + CLEAR - 1;
      double below = i + 1 < points.size() ? points.get(i + 1).margin() : margin;
      if (margin <= Math.min(above, below)) {
        minima.add(new Candidate(points.get(i), margin - (Math.max(above, below) - margin)));
      }
    }
  }
}
