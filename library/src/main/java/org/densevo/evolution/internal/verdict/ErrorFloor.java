package org.densevo.evolution.internal.verdict;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.iteration.Trajectory;
import org.densevo.support.internal.Lazy;

/**
 * Tells a floor from a failure on one channel, and follows a run down to its floor.
 *
 * <p>A decoder that limits or scales its messages can keep a few errors however long it runs. They
 * count as a floor if they are a small share of the bit errors that the channel makes without
 * decoding. Errors that exact decoding leaves never count as one, though with a target they are
 * reported.
 */
public final class ErrorFloor {
  /** A run that ends below this error probability has converged, and is on no floor. */
  static final double NEGLIGIBLE = 1e-9;

  /**
   * The least error probability that the arithmetic resolves. Below it, round-off begins to show.
   */
  static final double LEAST = 1e-14;

  /**
   * A floor has up to this share of the channel's bit errors. Decoders that are stuck keep a fifth
   * or more, and most floors less than a hundredth.
   */
  public static final double USUAL = 0.1;

  /**
   * A poor decoder's floor may have up to this share, if its errors jump from there at some more
   * noise.
   */
  public static final double HIGH = 0.3;

  /** A run that has been low for this many iterations is taken to have reached its floor. */
  private static final int LONG_ENOUGH = 1200;

  private final boolean exact;
  private final double highest;
  private final Supplier<Double> channelErrors;

  ErrorFloor(Scenario scenario, double highest) {
    this.highest = highest;
    exact = scenario.settings().isExact();
    channelErrors = Lazy.of(() -> scenario.channel().densities().errorProbability());
  }

  /** Whether an iteration has few enough errors for a floor. */
  boolean isLow(Measures measures) {
    return !exact && measures.bitError() <= highest * channelErrors.get();
  }

  /**
   * Goes on until the errors are gone, have settled or have long been low, or until another goal is
   * met.
   */
  Stop follow(Trajectory run, Predicate<Measures> orUntil, int limit) {
    double gone = exact ? NEGLIGIBLE : LEAST;
    return run.until(
        orUntil.or(measures -> measures.error() < gone || run.hasHeld(this::isLow, LONG_ENOUGH)),
        limit);
  }

  /** The iteration whose errors no number of others removes. */
  Measures end(Trajectory run) {
    Measures end = run.end(follow(run, measures -> false, Settings.MAX_ITERATIONS));
    return end.error() < (exact ? NEGLIGIBLE : LEAST) ? Measures.PERFECT : end;
  }
}
