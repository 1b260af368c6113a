package org.densevo.evolution.internal.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds two members of a family between which a slack changes sign, and a root between them.
 *
 * <p>It starts from a guess, and takes ever longer strides until the sign has changed. Strides are
 * measured in the Bhattacharyya parameter r, so they suit any family, whatever its own parameter
 * means. Members can be costly to make, and are kept.
 */
final class RootBracketing {
  /** A typical code needs this times rate · (1 − rate) more information than its rate. */
  private static final double TYPICAL_GAP = 0.2;

  /**
   * The first guess is off by about this much in ln r, which is therefore the usual first stride.
   */
  static final double GUESS_ERROR = 0.06;

  /** Each stride that does not get across is followed by one this much longer. */
  private static final double GROWTH = 1.5;

  /** After so many strides, the next goes to the end of the family's range. */
  private static final int MAX_STRIDES = 13;

  /** At low rates r is near 1. A stride then moves ln(1 − r) by at most this many times itself. */
  private static final double LOW_RATE_FACTOR = 3;

  /** A stride may miss its aim by this share, which saves making many channels. */
  private static final double ROUGHLY = 0.02;

  /** Brent's method must start strictly inside its interval, by at least this share. */
  private static final double OFF_THE_END = 0.001;

  /**
   * A parameter that passes through 0, such as one in dB, has no size of its own there. It counts
   * as at least the change that would move the logarithm of the odds by one over this.
   */
  private static final double ODDS_PER_SCALE = 3;

  private static final int MAX_EVALUATIONS = 10_000;

  private final ChannelFamily family;
  private final Map<Double, Channel> members = new HashMap<>();

  /**
   * Two values of the parameter whose slacks differ in sign.
   *
   * @param scale the size of the parameter there, of which an accuracy is a share
   */
  record Interval(double low, double high, double scale) {
    /**
     * Brent's method. It ends within a share of the scale from the root, or where the slack is
     * within a tolerance of the aim.
     */
    double root(DoubleUnaryOperator slack, double aim, double share, double tolerance) {
      double atLow = slack.applyAsDouble(low);
      double secant = atLow / (atLow - slack.applyAsDouble(high));
      double first = low + (high - low) * Math.min(1 - OFF_THE_END, Math.max(OFF_THE_END, secant));
      return new BrentSolver(1e-14, share * scale, tolerance)
          .solve(MAX_EVALUATIONS, value -> slack.applyAsDouble(value) - aim, low, high, first);
    }
  }

  RootBracketing(ChannelFamily family) {
    this.family = family;
  }

  ChannelFamily family() {
    return family;
  }

  Channel member(double value) {
    return members.computeIfAbsent(value, family::at);
  }

  /** Where a typical code of this rate has its threshold. */
  double firstGuess(double rate) {
    double needed = rate + TYPICAL_GAP * rate * (1 - rate);
    return roughlyWhere(Channel::symmetricInformationRate, needed, family.best(), family.worst());
  }

  /**
   * The parameter at which the odds r / (1 − r) are a factor times a channel's, or the end of the
   * range.
   */
  double withOddsTimes(double factor, Channel channel) {
    double r = channel.bhattacharyya();
    double least = member(family.best()).bhattacharyya();
    double most = member(family.worst()).bhattacharyya();
    return family.whereBhattacharyya(
        Math.max(least, Math.min(most, factor * r / (factor * r + 1 - r))));
  }

  /** The first change of sign from a start, if it is known only where decoding works. */
  Optional<Interval> from(double start, DoublePredicate decodes) {
    return from(start, decodes, value -> GUESS_ERROR);
  }

  /**
   * The first change of sign from a start, given an estimate of its distance in ln r from each
   * value.
   */
  Optional<Interval> from(double start, DoublePredicate decodes, DoubleUnaryOperator distance) {
    boolean inside = decodes.test(start);
    double end = inside ? family.worst() : family.best();
    double near = start;
    double far = start;
    for (int count = 0; decodes.test(far) == inside; count++) {
      if (far == end) {
        return Optional.empty();
      }
      near = far;
      double stride = (inside ? 1 : -1) * distance.applyAsDouble(near) * Math.pow(GROWTH, count);
      far = count >= MAX_STRIDES ? end : afterStride(near, stride, end);
    }
    double low = Math.min(near, far);
    double high = Math.max(near, far);
    double size =
        Math.max(Math.max(-low, high), (high - low) / ODDS_PER_SCALE / oddsChange(low, high));
    double scale = Math.min(size, Math.abs(family.worst() - family.best()));
    return Optional.of(new Interval(low, high, scale));
  }

  /** The change of the logarithm of the odds r / (1 − r) between two values. */
  private double oddsChange(double from, double to) {
    double a = member(from).bhattacharyya();
    double b = member(to).bhattacharyya();
    return Math.abs(Math.log(a * (1 - b) / (b * (1 - a))));
  }

  private double afterStride(double from, double stride, double end) {
    double r = member(from).bhattacharyya();
    double plain = r * Math.exp(stride);
    double careful = 1 - (1 - r) * Math.exp(-LOW_RATE_FACTOR * stride);
    double aim = Math.abs(careful - r) < Math.abs(plain - r) ? careful : plain;
    return roughlyWhere(Channel::bhattacharyya, aim, from, end);
  }

  /** Where a measure meets its aim between two values; else the nearer of them. */
  private double roughlyWhere(
      ToDoubleFunction<Channel> measure, double aim, double from, double to) {
    UnivariateFunction miss = value -> measure.applyAsDouble(member(value)) - aim;
    double missFrom = miss.value(from);
    double missTo = miss.value(to);
    if (missFrom * missTo >= 0) {
      return Math.abs(missFrom) < Math.abs(missTo) ? from : to;
    }
    double allowed = ROUGHLY * Math.min(aim, Math.min(Math.abs(missFrom), Math.abs(missTo)));
    return new BrentSolver(1e-12, 1e-300, allowed) // the miss alone decides when to stop
        .solve(MAX_EVALUATIONS, miss, Math.min(from, to), Math.max(from, to));
  }
}
