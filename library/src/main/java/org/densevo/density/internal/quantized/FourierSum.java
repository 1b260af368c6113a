package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.List;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Transforms;
import org.densevo.support.Progress;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Adds independent whole numbers by multiplying their Fourier transforms, which is the faster way
 * for many levels.
 *
 * <p>An FFT errs on every level by about 1e-16 of the largest probability, for each term of the
 * sum. What is no larger than that is set to 0, so that a level which no sum can reach stays empty.
 */
final class FourierSum implements Node<IntegerDensity, double[]> {
  /** The error of the transforms themselves is that of so many more terms. */
  private static final int OWN_ERROR = 4;

  /** A tail with a probability of e to this power is lost in round-off, and may wrap around. */
  static final double LOG_TAIL = -40;

  private final int lowest;
  private final int highest;
  private final int length;
  private final double roundOff;
  private final DoubleFFT_1D fft;

  /** The θ of Chernoff's bound that suits these sums. */
  private final double theta;

  /**
   * The shortest transform that holds the sums.
   *
   * @param cases each lists the terms of one sum
   * @param times how often each term is added at most
   */
  FourierSum(List<List<IntegerDensity>> cases, int[] times) {
    int low = 0;
    int high = 0;
    double best = 0;
    for (List<IntegerDensity> terms : cases) {
      best = bestTheta(terms, times);
      low = Math.max(low, reach(terms, times, -best));
      high = Math.max(high, reach(terms, times, best));
    }
    theta = best;
    lowest = -low;
    highest = high;
    length = Transforms.paddedLength(low + high + 1);
    roundOff = Math.ulp(1.0) * (Arrays.stream(times).sum() + OWN_ERROR);
    fft = Transforms.ofLength(length);
  }

  private FourierSum(FourierSum other, int lowest, int highest, int length) {
    this.lowest = lowest;
    this.highest = highest;
    this.length = length;
    roundOff = other.roundOff;
    theta = other.theta;
    fft = length == other.length ? other.fft : Transforms.ofLength(length);
  }

  /**
   * A copy for sums from a number that is at most 0 to one that is at least 0, with another length.
   */
  FourierSum resized(int from, int to, int otherLength) {
    return new FourierSum(this, from, to, otherLength);
  }

  @Override
  public Node<IntegerDensity, ?> forOtherInputs() {
    return new GrowingSum(this, theta, length);
  }

  /** The θ that would make {@link #reach} least if the sum were Gaussian. */
  private static double bestTheta(List<IntegerDensity> terms, int[] times) {
    double variance = 1;
    for (int i = 0; i < times.length; i++) {
      variance += times[i] * terms.get(i).variance();
    }
    return Math.sqrt(-2 * LOG_TAIL / variance);
  }

  /**
   * How far from 0 a sum can get, on the side of θ's sign. The extremes of many terms hardly ever
   * meet, so Chernoff's bound P(θX ≥ t) ≤ E[e<sup>θX</sup>] e<sup>−t</sup> is often far the nearer.
   */
  private static int reach(List<IntegerDensity> terms, int[] times, double theta) {
    double extremes = 0;
    double t = -LOG_TAIL;
    for (int i = 0; i < times.length; i++) {
      IntegerDensity term = terms.get(i);
      extremes += times[i] * Math.max(0, theta > 0 ? term.last() : -term.first());
      t += times[i] * Math.max(0, term.logMoment(theta));
    }
    return (int) Math.min(extremes, Math.ceil(t / Math.abs(theta)));
  }

  @Override
  public double[] enter(IntegerDensity message) {
    double[] spectrum = new double[length];
    for (int i = 0; i < message.probabilities().length; i++) {
      spectrum[(message.first() + i) & (length - 1)] += message.probabilities()[i];
    }
    fft.realForward(spectrum);
    return spectrum;
  }

  @Override
  public double[] combine(double[] a, double[] b) {
    Progress.poll();
    return Transforms.product(a, b);
  }

  @Override
  public double[] mix(double p, double[] a, double q, double[] b) {
    return Node.mixArrays(p, a, q, b);
  }

  @Override
  public IntegerDensity leave(double[] spectrum) {
    double[] cyclic = spectrum.clone();
    fft.realInverse(cyclic, true);
    double[] sum = new double[highest - lowest + 1];
    System.arraycopy(cyclic, length + lowest, sum, 0, -lowest);
    System.arraycopy(cyclic, 0, sum, -lowest, highest + 1);
    double peak = 0;
    for (double probability : sum) {
      if (probability > peak) {
        peak = probability;
      }
    }
    double noise = roundOff * peak;
    for (int i = 0; i < sum.length; i++) {
      if (sum[i] <= noise) {
        sum[i] = 0;
      }
    }
    return IntegerDensity.trimmed(lowest, sum, sum.length);
  }
}
