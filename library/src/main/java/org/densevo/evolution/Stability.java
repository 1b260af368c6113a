package org.densevo.evolution;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Reproducible;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * What the Bhattacharyya parameter r alone says about belief propagation near zero error.
 *
 * <p>Errors die out near zero if λ₂ρ′(1)r &lt; 1, and cannot if it is above 1. Once ⟨CBP⟩ is below
 * ε*, the least positive root of r λ(ρ′(1) ε) = ε, it is sure to fall to 0. Variable nodes of
 * degree 1 never lose their errors, so they make any noisy channel unstable.
 */
public final class Stability implements Reproducible {
  private final Ensemble ensemble;
  private final Channel channel;
  private final double r;
  private final double rhoSlope;

  private Stability(Ensemble ensemble, Channel channel) {
    this.ensemble = ensemble;
    this.channel = channel;
    r = channel.bhattacharyya();
    rhoSlope = ensemble.rho().derivative(1);
  }

  /** The stability of an ensemble on a channel. */
  public static Stability of(Ensemble ensemble, Channel channel) {
    return new Stability(ensemble, channel);
  }

  /** 1 / (λ₂ρ′(1)): no channel with a larger r can be decoded. Infinite if λ₂ = 0. */
  public static double limit(Ensemble ensemble) {
    return ensemble.lambda().edgeFraction(1) > 0
        ? 0
        : 1 / (ensemble.lambda().edgeFraction(2) * ensemble.rho().derivative(1));
  }

  /** The largest r for which ε* ≥ r: every channel with a smaller r can be decoded. */
  public static double innerBound(Ensemble ensemble) {
    // r < ε*(r) when λ(ρ′(1) r) < 1, that is when ρ′(1) r < 1.
    return Math.min(limit(ensemble), 1 / ensemble.rho().derivative(1));
  }

  /** The channel's Bhattacharyya parameter r. */
  public double bhattacharyya() {
    return r;
  }

  /** λ₂ρ′(1)r, the factor by which a small ⟨CBP⟩ changes in one iteration. */
  public double contraction() {
    return ensemble.lambda().edgeFraction(2) * rhoSlope * r;
  }

  /** Whether λ₂ρ′(1)r &lt; 1. Equality, which the paper's theorems leave open, gives false. */
  public boolean isStable() {
    return r == 0 || r < limit(ensemble);
  }

  /** ε*; 0 if not stable, and infinite if there is no root, as for λ(x) = x. */
  public double radius() {
    if (!isStable()) {
      return 0;
    }
    if (r == 0 || ensemble.lambda().edgeFractions().lastKey() == 2) {
      return Double.POSITIVE_INFINITY;
    }
    // With x = ρ′(1) ε, the gain ρ′(1) r λ(x)/x rises from the contraction at x = 0.
    DoubleUnaryOperator excess =
        x ->
            x == 0
                ? contraction() - 1
                : Math.min(1e6, rhoSlope * r * ensemble.lambda().at(x) / x - 1);
    double high = 1;
    while (excess.applyAsDouble(high) < 0) {
      high *= 2;
    }
    return excess.applyAsDouble(0) >= 0
        ? 0
        : new BrentSolver(1e-14, 1e-300, 0).solve(10_000, excess::applyAsDouble, 0, high)
            / rhoSlope;
  }

  /**
   * The paper's closed form (1 − λ₂ρ′(1)r) / (λ(ρ′(1))r − λ₂ρ′(1)r). Its proof needs ε ≤ 1, so it
   * is capped at 1, and is a lower bound on ε*; 0 if not stable.
   */
  public double radiusLowerBound() {
    double spare = Math.max(0, ensemble.lambda().at(rhoSlope) * r - contraction());
    return isStable() ? Math.min(1, (1 - contraction()) / spare) : 0;
  }

  /** The upper bound b → r λ(ρ′(1) b) on ⟨CBP⟩, iterated from a value and capped at r. */
  public double[] unionBound(double start, int iterations) {
    return iterate(start, iterations, b -> Math.min(1, rhoSlope * b));
  }

  /** The tighter bound b → r λ(1 − ρ(1 − b)), which is exact on the erasure channel. */
  public double[] erasureBound(double start, int iterations) {
    return iterate(start, iterations, b -> erasedAtCheck(ensemble, b));
  }

  /** 1 − ρ(1 − b), without cancellation for small b. */
  static double erasedAtCheck(Ensemble ensemble, double b) {
    double sum = 0;
    for (Map.Entry<Integer, Double> term : ensemble.rho().edgeFractions().tailMap(2).entrySet()) {
      sum -= term.getValue() * Math.expm1((term.getKey() - 1) * Math.log1p(-b));
    }
    return Math.min(1, sum);
  }

  private double[] iterate(double start, int iterations, DoubleUnaryOperator check) {
    Checks.inRange("start", start, 0, 1);
    Checks.inRange("iterations", iterations, 0, Settings.MAX_ITERATIONS);
    return DoubleStream.iterate(
            start, b -> Math.min(1, r * ensemble.lambda().at(check.applyAsDouble(b))))
        .limit(iterations + 1L)
        .toArray();
  }

  @Override
  public String settings() {
    return ensemble + " on " + channel;
  }

  @Override
  public String toString() {
    return settings()
        + (isStable() ? ": stable, ε* = " + Numbers.format(radius()) : ": not stable");
  }
}
