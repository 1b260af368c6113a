package org.densevo.evolution.internal.bracket;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.Quantizer;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Arithmetics;
import org.densevo.evolution.internal.iteration.CbpAdjustment;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Selection;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.iteration.Trajectory;
import org.densevo.evolution.internal.stability.StabilityAnalysis;

/**
 * Proves on which side of the threshold of exact decoding a channel lies.
 *
 * <p>A density pair is <i>degraded</i> from another if adding noise to the other gives it. Both
 * kinds of node keep this order, and a degraded pair has no smaller ⟨CBP⟩ (the paper's section
 * V-A). So if a decoder that merges nearby LLRs succeeds, exact decoding does too; and if one that
 * splits each LLR between two grid points fails, so does exact decoding. False means only that the
 * proof did not go through. The manual has the whole argument, under "Why a bracket is a proof".
 */
public final class Proofs {
  /** A run without a budget is given up here. It passes a bottleneck 1e-6 wide far sooner. */
  private static final int MAX_ITERATIONS = 30_000;

  /** Comparing densities costs several iterations, so it is done once in this many. */
  private static final int CHECK_EVERY = 16;

  /** Messages are improved by this share of the distance in r, which leaves them stuck. */
  private static final double SHARE_OF_DISTANCE = 1.0 / 8;

  /**
   * Messages are improved by at least this share of ⟨CBP⟩, since a smaller change is skipped as
   * round-off.
   */
  private static final double LEAST_IMPROVEMENT = 2e-7;

  /** An FFT loses probabilities below about 1e-15, and ⟨CBP⟩ takes their square roots. */
  private static final double ROUND_OFF = 3e-7;

  private final Settings settings;
  private final Scenario scenario;
  private final StabilityAnalysis stability;
  private final int budget;

  /** Prepares the proofs for one channel. */
  public Proofs(Settings settings, Channel channel) {
    this.settings = settings;
    scenario = new Scenario(settings, channel);
    stability = new StabilityAnalysis(settings, channel);
    budget = settings.budget().orElse(MAX_ITERATIONS);
  }

  /**
   * Whether a degraded run on this grid succeeds. The true ⟨CBP⟩ is at most its own, and so falls
   * below ε* no later.
   */
  public boolean ofSuccess(Quantizer grid) {
    MessageState<?> degraded = scenario.start(Arithmetics.degraded(settings.graph(), grid));
    // With bits of degree 1, ε* is itself computed on a grid, so bounds from this run must confirm
    // it. A budget asks when that very ε* is reached, and so has no such test.
    boolean limited = settings.budget().isPresent();
    Predicate<Measures> proven =
        it ->
            it.worst() + ROUND_OFF < stability.radius()
                && (limited || stability.isSureToVanish(degraded::cbp));
    return new Trajectory(degraded, settings, false).until(proven, budget) == Stop.CONVERGED;
  }

  /**
   * Whether failure can be proven on this grid, for a channel whose r lies at this distance from
   * the threshold's.
   */
  public boolean ofFailure(Quantizer grid, double distance) {
    if (stability.contraction() > 1) {
      return true;
    }
    MessageState<?> upgraded = scenario.start(Arithmetics.upgraded(settings.graph(), grid));
    return settings.budget().isPresent()
        ? runsOutOfTime(upgraded)
        : findsNoisyInvariant(upgraded, Math.max(LEAST_IMPROVEMENT, SHARE_OF_DISTANCE * distance));
  }

  private boolean runsOutOfTime(MessageState<?> upgraded) {
    while (upgraded.count() < budget && isShortOfSuccess(upgraded::cbp)) {
      upgraded.step();
    }
    return isShortOfSuccess(upgraded::cbp);
  }

  /**
   * Looks for noisy messages y whose successors are degraded from them. By induction every true
   * density is then degraded from y too. Making each message slightly better than it should be
   * leads to such a y, with slack to cover round-off.
   */
  private boolean findsNoisyInvariant(MessageState<?> upgraded, double improvement) {
    while (upgraded.count() < budget && isShortOfSuccess(upgraded::cbp)) {
      CbpAdjustment.setEach(upgraded, edge -> (1 - improvement) * upgraded.cbp(edge));
      MessageState<?> before = upgraded.copy();
      upgraded.step();
      if (upgraded.count() % CHECK_EVERY == 0
          && isShortOfSuccess(before::cbp)
          && IntStream.range(0, settings.graph().edgeTypes())
              .allMatch(
                  edge -> densities(upgraded, edge).isDegradedFrom(densities(before, edge)))) {
        return true;
      }
    }
    return false;
  }

  private static DensityPair densities(MessageState<?> state, int edge) {
    return new Selection(false, List.of(edge)).in(state).densities();
  }

  private boolean isShortOfSuccess(IntToDoubleFunction cbps) {
    return Arrays.stream(settings.graph().erasures().vanishingTypes())
        .anyMatch(edge -> cbps.applyAsDouble(edge) >= stability.radius());
  }
}
