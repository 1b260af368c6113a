package org.densevo.evolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.density.NodeArithmetic;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Progress;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * Finds the margins of {@link FixedPoints}.
 *
 * <p>Near the threshold a plain run crawls through a bottleneck for thousands of iterations.
 * Setting the message back to ⟨CBP⟩ = b after every iteration removes that slow direction, and what
 * is left settles in a few. Points are placed by an angle, b = r sin²(angle), to crowd them near 0
 * and r.
 */
final class FixedPointSearch<M> {
  private static final double CAP = 2;
  private static final double ROUGH = 1e-4;
  private static final double FINE = 4e-9;

  /** The dips of one scan serve for channels whose r is within this share of that scan's. */
  private static final double NEAR = 0.01;

  private final Settings settings;
  private final Ensemble ensemble;
  private final NodeArithmetic<M> arithmetic;
  private final List<Point> dips = new ArrayList<>();
  private double scannedAt = Double.NaN;
  private boolean stabilityDecided;

  /** A place on the curve, and the message last found there. */
  private final class Point {
    private double angle;
    private M message;
    private double margin = CAP;

    Point(double angle, M message) {
      this.angle = angle;
      this.message = message;
    }

    /** The margin at an angle, starting from the message found last. */
    double settle(M channel, double at, double tolerance) {
      double b = cbpAt(arithmetic.cbp(channel), at);
      double change = Double.NaN;
      margin = Double.NaN;
      for (int count = 0; count < 1000; count++) {
        Progress.poll();
        M held = arithmetic.withCbp(message, b, channel);
        M q = arithmetic.checkNodes(held, ensemble.rho().edgeFractions());
        message = arithmetic.variableNodes(channel, q, ensemble.lambda().edgeFractions());
        double next = Math.min(2 * CAP, b / arithmetic.cbp(message));
        // The change before must be small too, since one may pass through zero by chance.
        boolean settled = Math.abs(next - margin) < tolerance && !(change > 30 * tolerance);
        change = Math.abs(next - margin);
        margin = next;
        if (settled) {
          break;
        }
      }
      margin = Math.min(CAP, margin);
      return margin;
    }

    double toleranceNeeded() {
      return Math.max(FINE, Math.min(ROUGH, 1e-3 * Math.abs(margin - 1)));
    }

    /** Moves to the bottom of the dip. */
    void descend(M channel, double reach, double tolerance) {
      UnivariatePointValuePair bottom =
          new BrentOptimizer(1e-9, Math.sqrt(tolerance) / 2)
              .optimize(
                  new MaxEval(1000),
                  new UnivariateObjectiveFunction(at -> settle(channel, at, tolerance)),
                  GoalType.MINIMIZE,
                  new SearchInterval(
                      Math.max(1e-3, angle - reach), Math.min(Math.PI / 2, angle + reach), angle));
      angle = bottom.getPoint();
      margin = bottom.getValue();
    }
  }

  FixedPointSearch(Settings settings, NodeArithmetic<M> arithmetic) {
    this.settings = settings;
    this.arithmetic = arithmetic;
    ensemble = settings.exactEnsemble("fixed points");
  }

  private static double cbpAt(double r, double angle) {
    return r * Math.sin(angle) * Math.sin(angle);
  }

  /** The margins at b = 0 and at this many further points. */
  FixedPoints curve(Channel channel, int points) {
    List<Point> curve = scan(arithmetic.load(settings.input(channel)), points, 1e-9);
    return new FixedPoints(
        settings + "; on " + channel,
        curve.stream().mapToDouble(point -> cbpAt(channel.bhattacharyya(), point.angle)).toArray(),
        curve.stream().mapToDouble(point -> point.margin).toArray());
  }

  private double marginAtZero(double r) {
    return r == 0 ? CAP : Math.min(CAP, Stability.limit(ensemble) / r);
  }

  /** Walks down from b = r, as decoding does, each point starting from the one before. */
  private List<Point> scan(M channel, int points, double tolerance) {
    double r = arithmetic.cbp(channel);
    List<Point> curve = new ArrayList<>();
    M message = channel;
    for (int i = points; i >= 0; i--) {
      Point point = new Point(Math.PI / 2 * i / points, message);
      double b = cbpAt(r, point.angle);
      if (i == 0) {
        point.margin = marginAtZero(r);
      } else if (b < CAP * r * ensemble.lambda().at(Stability.erasedAtCheck(ensemble, b))) {
        point.settle(channel, point.angle, tolerance); // else the erasure bound is past the cap
      }
      message = point.message;
      curve.add(point);
    }
    Collections.reverse(curve);
    return curve;
  }

  /** The least margin. Its sign against 1 is exact; its value is coarser the further from 1. */
  double margin(Channel channel) {
    M loaded = arithmetic.load(settings.input(channel));
    double r = channel.bhattacharyya();
    // Each degree can bring a dip of its own.
    int points = Math.min(96, 12 + 5 * ensemble.lambda().edgeFractions().size());
    if (!(Math.abs(Math.log(r / scannedAt)) < NEAR)) {
      scannedAt = r;
      findDips(scan(loaded, points, ROUGH));
    }
    double least = marginAtZero(r);
    stabilityDecided = true;
    for (Point dip : dips) {
      double tolerance = Double.POSITIVE_INFINITY;
      dip.settle(loaded, dip.angle, ROUGH / 100);
      while (dip.toleranceNeeded() < tolerance / 4) {
        tolerance = dip.toleranceNeeded();
        dip.descend(loaded, Math.PI / 2 / points, tolerance);
      }
      if (dip.margin < least) {
        least = dip.margin;
        stabilityDecided = false;
      }
    }
    return least;
  }

  /** Keeps the local minima whose bottoms could be the lowest, now or on a channel nearby. */
  private void findDips(List<Point> curve) {
    double lowest = curve.stream().mapToDouble(point -> point.margin).min().orElseThrow();
    dips.clear();
    for (int i = 1; i < curve.size(); i++) {
      double margin = curve.get(i).margin;
      double left = curve.get(i - 1).margin - margin;
      double right = curve.get(Math.min(i + 1, curve.size() - 1)).margin - margin;
      if (margin < CAP
          && Math.min(left, right) > -ROUGH
          && margin - Math.max(left, right) < lowest + NEAR) {
        dips.add(curve.get(i));
      }
    }
  }

  /** Whether the last {@link #margin} was the one at b = 0. */
  boolean stabilityDecided() {
    return stabilityDecided;
  }
}
