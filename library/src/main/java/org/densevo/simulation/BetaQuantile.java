package org.densevo.simulation;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * Quantiles of the beta distribution for parameters of any size. The incomplete beta function loses
 * its digits as they grow, so its two limits take over where they are the more accurate.
 */
final class BetaQuantile {
  /** With both parameters above this, a normal law with the right skew errs by 1e-9 or less. */
  private static final double NEARLY_NORMAL = 1e6;

  /** With one parameter this many times the other, so does a gamma law. */
  private static final double NEARLY_POISSON = 1e4;

  private BetaQuantile() {}

  static double of(double alpha, double beta, double p) {
    if (Math.min(alpha, beta) > NEARLY_NORMAL) {
      double sum = alpha + beta;
      double deviation = Math.sqrt(alpha / sum * (beta / sum) / (sum + 1));
      double skew = 2 * (beta - alpha) / (sum + 2) * Math.sqrt((sum + 1) / alpha / beta);
      double z = new NormalDistribution().inverseCumulativeProbability(p);
      return alpha / sum + deviation * (z + skew * (z * z - 1) / 6);
    }
    if (alpha > NEARLY_POISSON * (beta + 1)) {
      return 1 - of(beta, alpha, 1 - p);
    }
    if (beta > NEARLY_POISSON * (alpha + 1)) {
      double events = solve(x -> Gamma.regularizedGammaP(alpha, x), p, 2 * alpha + 50);
      return -Math.expm1(-events / (beta + (alpha - 1) / 2));
    }
    return solve(x -> Beta.regularizedBeta(Math.min(1, x), alpha, beta), p, 1);
  }

  /** Solved on the logarithm, so that a rate of 1e-12 is as accurate as one of 0.1. */
  private static double solve(DoubleUnaryOperator distribution, double p, double most) {
    double least = -700;
    if (distribution.applyAsDouble(Math.exp(least)) >= p) {
      return 0;
    }
    return Math.exp(
        new BrentSolver(1e-12, 1e-10, 0)
            .solve(1000, x -> distribution.applyAsDouble(Math.exp(x)) - p, least, Math.log(most)));
  }
}
