package org.densevo.evolution.internal.threshold;

import org.densevo.channel.Channel;
import org.densevo.evolution.Threshold;

/**
 * A threshold as a search finds it.
 *
 * @param value the family's parameter
 * @param channel the family's member there
 * @param beyond the nearest value at which a run was seen to fail; the value itself if no runs were
 *     made
 * @param floor the error probability that no number of iterations removes
 * @param bitFloor the bit error rate that a collapse ends at; 0 under any other rule
 * @param errorAtBudget the error probability when the budget ends
 */
public record SearchResult(
    double value,
    Channel channel,
    double beyond,
    Threshold.Limit limit,
    double floor,
    double bitFloor,
    double errorAtBudget,
    Route route) {
  /** Which part of the search gave the value. It lets a test show what it has covered. */
  public enum Route {
    FIRST_MINIMUM,
    LOWER_MINIMUM,
    REPEATED_SCANS,
    SPARE_ITERATIONS,
    PACED_BISECTION,
    HIGH_FLOOR,
    RISING_FLOOR,
    BEFORE_A_GAP,

    BETHE_ENTROPY
  }

  /** A threshold inside which the errors vanish. */
  public SearchResult(double value, Channel channel, Threshold.Limit limit, Route route) {
    this(value, channel, value, limit, 0, 0, 0, route);
  }

  SearchResult by(Route other, Threshold.Limit reason) {
    return new SearchResult(value, channel, beyond, reason, floor, bitFloor, errorAtBudget, other);
  }
}
