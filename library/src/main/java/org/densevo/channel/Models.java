package org.densevo.channel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.densevo.density.Mass;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.hipparchus.special.Gamma;

/** The output distributions of the built-in channels that need more than a table. */
final class Models {
  /** Gaussian tails past this many deviations hold less than 1e-18. */
  private static final double DEVIATIONS = 9;

  /** Exponential tails past this many scales hold less than 1e-18. */
  private static final double SCALES = 42;

  private Models() {}

  private static DoubleUnaryOperator logGaussian(double mean, double sigma) {
    double offset = Math.log(sigma * Math.sqrt(2 * Math.PI));
    return y -> -0.5 * ((y - mean) / sigma) * ((y - mean) / sigma) - offset;
  }

  private static DoubleStream around(double centre, double reach) {
    return DoubleStream.of(centre - reach, centre, centre + reach);
  }

  static Outputs gaussian(double mean0, double sigma0, double mean1, double sigma1) {
    return new ContinuousOutputs(
        logGaussian(mean0, sigma0),
        logGaussian(mean1, sigma1),
        DoubleStream.concat(around(mean0, DEVIATIONS * sigma0), around(mean1, DEVIATIONS * sigma1))
            .toArray());
  }

  /** Bit 0 is sent as ±3/√5 and bit 1 as ±1/√5, the sign at random. Only |y| tells anything. */
  static Outputs composite(double sigma) {
    double unit = 1 / Math.sqrt(5);
    return new ContinuousOutputs(
        logFoldedGaussian(3 * unit, sigma),
        logFoldedGaussian(unit, sigma),
        DoubleStream.of(1, 3)
            .flatMap(k -> around(k * unit, DEVIATIONS * sigma))
            .map(y -> Math.max(0, y))
            .toArray());
  }

  private static DoubleUnaryOperator logFoldedGaussian(double mean, double sigma) {
    DoubleUnaryOperator near = logGaussian(mean, sigma);
    double slope = -2 * mean / (sigma * sigma);
    return y -> near.applyAsDouble(y) + Math.log(1 + Math.exp(slope * y));
  }

  static Outputs laplace(double scale) {
    double offset = Math.log(2 * scale);
    return new ContinuousOutputs(
        y -> -Math.abs(y - 1) / scale - offset,
        y -> -Math.abs(y + 1) / scale - offset,
        DoubleStream.of(-1, 1).flatMap(x -> around(x, SCALES * scale)).toArray());
  }

  /**
   * The output is the LLR 2ay/σ² itself. Averaging its Gaussian density over the gain a gives a
   * two-sided exponential, σ²/(2k) · exp((m − k|m|)/2) with k = √(1 + 2σ²).
   */
  static Outputs rayleigh(double sigma) {
    double k = Math.sqrt(1 + 2 * sigma * sigma);
    double slow = sigma * sigma / (k + 1); // (k − 1)/2 without cancellation
    double offset = Math.log(sigma * sigma / (2 * k));
    DoubleUnaryOperator given0 = m -> offset + (m > 0 ? -slow * m : (slow + 1) * m);
    return new ContinuousOutputs(
        given0,
        m -> given0.applyAsDouble(-m),
        DoubleStream.concat(around(0, SCALES / slow), around(0, SCALES / (slow + 1))).toArray());
  }

  static Outputs poisson(double mean0, double mean1) {
    double largest = Math.max(mean0, mean1);
    int counts = (int) (largest + DEVIATIONS * Math.sqrt(largest) + 30);
    return DiscreteOutputs.of(poissonLaw(mean0, counts), poissonLaw(mean1, counts));
  }

  private static double[] poissonLaw(double mean, int counts) {
    double[] law = new double[counts];
    Arrays.setAll(
        law, k -> Math.exp((k == 0 ? 0 : k * Math.log(mean)) - mean - Gamma.logGamma(k + 1)));
    return law;
  }

  static Outputs ofDensities(
      DoubleUnaryOperator given0, DoubleUnaryOperator given1, double from, double to) {
    Checks.positive("to − from", to - from);
    double[] knots = new double[129];
    Arrays.setAll(knots, i -> from + (to - from) * i / (knots.length - 1));
    DoubleUnaryOperator log0 = checkedLog("given0", given0);
    DoubleUnaryOperator log1 = checkedLog("given1", given1);
    Mass total = new ContinuousOutputs(log0, log1, knots).between(from, to);
    String range = " over [" + Numbers.format(from) + ", " + Numbers.format(to) + "]";
    double shift0 = Math.log(Checks.sumOfOne("given0" + range, total.given0()));
    double shift1 = Math.log(Checks.sumOfOne("given1" + range, total.given1()));
    return new ContinuousOutputs(
        y -> log0.applyAsDouble(y) - shift0, y -> log1.applyAsDouble(y) - shift1, knots);
  }

  private static DoubleUnaryOperator checkedLog(String name, DoubleUnaryOperator density) {
    return y -> {
      double value = density.applyAsDouble(y);
      if (!(value >= 0 && Double.isFinite(value))) {
        Checks.require(false, name + "(" + y + ")", "finite and at least 0", value);
      }
      return Math.log(value);
    };
  }
}
