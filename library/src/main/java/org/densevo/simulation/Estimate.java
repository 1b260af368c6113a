package org.densevo.simulation;

import java.util.Arrays;
import org.densevo.support.Numbers;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A measured value with its 95% confidence interval.
 *
 * @param value the mean over the trials
 * @param lower the interval's lower end
 * @param upper its upper end, which is all that a sample of zero events tells
 */
public record Estimate(double value, double lower, double upper) {
  /** The exact interval of Clopper and Pearson for independent trials. */
  static Estimate ofProportion(double events, double trials) {
    return trials == 0
        ? new Estimate(Double.NaN, 0, 1)
        : new Estimate(
            events / trials,
            events == 0 ? 0 : BetaQuantile.of(events, trials - events + 1, 0.025),
            events >= trials ? 1 : BetaQuantile.of(events + 1, trials - events, 0.975));
  }

  /**
   * The mean of a fraction that each frame yields, such as its share of wrong bits. Errors come in
   * bursts, so the frame is the trial: the exact interval is taken for as many independent trials
   * as would give the variance that the frames show (Korn and Graubard, 1998). With no errors, or
   * no variance to go by, each frame is one trial.
   */
  static Estimate ofFractions(double sum, double sumOfSquares, long frames) {
    double mean = sum / frames;
    double variance = frames < 2 ? 0 : (sumOfSquares - sum * mean) / (frames - 1);
    double trials = (double) frames;
    if (variance > 1e-12 * mean * mean) {
      double caution = frames > 1000 ? 1 : 1.959964 / student(frames);
      trials = Math.max(trials, trials * mean * (1 - mean) / variance * caution * caution);
    }
    Estimate interval = ofProportion(mean * trials, trials);
    return new Estimate(mean, interval.lower, interval.upper);
  }

  /** Student's interval for a mean. */
  static Estimate ofMean(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
    double reach =
        values.length < 2
            ? Double.POSITIVE_INFINITY
            : student(values.length) * Math.sqrt(squares / (values.length - 1) / values.length);
    return new Estimate(mean, mean - reach, mean + reach);
  }

  private static double student(long samples) {
    return new TDistribution(samples - 1.0).inverseCumulativeProbability(0.975);
  }

  /** Whether the interval holds a value. */
  public boolean contains(double x) {
    return lower <= x && x <= upper;
  }

  @Override
  public String toString() {
    return Numbers.format(value)
        + " ["
        + Numbers.format(lower)
        + ", "
        + Numbers.format(upper)
        + "]";
  }
}
