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
 *
 * <p>Some message rules have no floor: once their messages are all right, they stay so. Gallager's
 * decoders are of that kind. If no bit has a degree below 3, errors that such a rule keeps mean
 * that it is stuck or unstable, and however few they are, it has failed.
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

  /**
   * A decoder's answer to very few errors is followed for this many iterations, and twice as many.
   */
  private static final int PROBE = 24;

  private final boolean exact;
  private final double highest;
  private final Supplier<Double> channelErrors;
  private final Supplier<Boolean> mustVanish;

  ErrorFloor(Scenario scenario, Trajectory run, double highest) {
    Settings settings = scenario.settings();
    boolean mayVanish = settings.rule().isPresent() && !settings.graph().hasBitsOfLowDegree();
    mustVanish = Lazy.of(() -> mayVanish && run.errorsFrom(0, PROBE / 4) < LEAST);
    this.highest = highest;
    exact = scenario.settings().isExact();
    channelErrors = Lazy.of(() -> scenario.channel().densities().errorProbability());
  }

  /** Whether an iteration has few enough errors for a floor. */
  boolean isLow(Measures measures) {
    return !exact && measures.bitError() <= highest * channelErrors.get();
  }

  /** Whether the decoder has no floor, so that only a run whose errors vanish succeeds. */
  boolean mustVanish() {
    return mustVanish.get();
  }

  /** Whether errors that must vanish would grow again, even if hardly any were left. */
  boolean isUnstable(Trajectory run) {
    double share = Math.min(1, NEGLIGIBLE / run.last().messageError());
    return mustVanish()
        && run.errorsFrom(share, 2 * PROBE)
            > Math.min(1e3 * NEGLIGIBLE, Math.max(LEAST, run.errorsFrom(share, PROBE)));
  }

  /** Whether errors that must vanish are doing so, though too slowly to be followed to the end. */
  boolean areVanishing(Trajectory run) {
    return mustVanish()
        && run.hasHeld(this::isLow, LONG_ENOUGH)
        && run.isVanishing(LONG_ENOUGH / 4);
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
    return end.errorsLeft() < (exact ? NEGLIGIBLE : LEAST) || areVanishing(run)
        ? Measures.PERFECT
        : end;
  }
}
