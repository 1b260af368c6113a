package org.densevo.evolution;

import org.densevo.support.Numbers;
import org.densevo.support.Reproducible;

/**
 * Two values of a family's parameter that enclose the threshold, by argument and not by estimate:
 * at one a degraded evolution succeeds, and at the other an upgraded one fails.
 *
 * <p>With several types of edge, two cases rest on the success rule as it is computed, and are no
 * full proof: the failing end if stability limits the threshold, and both ends if there are a
 * budget and bits of degree 1.
 */
public final class Bracket implements Reproducible {
  private final Threshold estimate;
  private final double lower;
  private final double upper;
  private final double requested;

  Bracket(Threshold estimate, double decodable, double undecodable, double requested) {
    this.estimate = estimate;
    this.lower = Math.min(decodable, undecodable);
    this.upper = Math.max(decodable, undecodable);
    this.requested = requested;
  }

  /** The threshold is at least this. */
  public double lower() {
    return lower;
  }

  /** The threshold is at most this. */
  public double upper() {
    return upper;
  }

  /** The distance between the bounds. */
  public double width() {
    return upper - lower;
  }

  /** False if the finest grid could not prove the width asked for. The bounds hold regardless. */
  public boolean isAsNarrowAsAsked() {
    return width() <= requested;
  }

  /** The fast threshold, which only suggested where to try. */
  public Threshold estimate() {
    return estimate;
  }

  @Override
  public String settings() {
    return estimate.settings() + "; width " + Numbers.format(requested);
  }

  @Override
  public String toString() {
    String bounds = lower + " ≤ " + estimate.family().parameter() + " ≤ " + upper;
    return bounds + estimate.errorsLeft() + " (" + settings() + ")";
  }
}
