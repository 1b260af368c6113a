package org.densevo.benchmark;

import java.util.Arrays;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.density.Mass;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The usual way to a BiAWGN threshold of a regular ensemble, as the baseline: 1,025 rounded bins on
 * ±25, a pair table at checks, an FFT at bits, 1,000 iterations, and bisection to 1e-4.
 */
final class ClassicalThreshold {
  private static final int TOP = 512;
  private static final double STEP = 25.0 / TOP;

  private final int variableDegree;
  private final int checkDegree;
  private final int[][] table = new int[TOP + 1][TOP + 1];
  private final int length;
  private final DoubleFFT_1D fft;

  ClassicalThreshold(int variableDegree, int checkDegree) {
    this.variableDegree = variableDegree;
    this.checkDegree = checkDegree;
    length = Integer.highestOneBit(2 * TOP * variableDegree) * 2;
    fft = new DoubleFFT_1D(length);
    for (int i = 0; i <= TOP; i++) {
      for (int j = 0; j <= TOP; j++) {
        table[i][j] = (int) Math.rint(CheckRule.sumProduct().combine(i * STEP, j * STEP) / STEP);
      }
    }
  }

  double find() {
    double good = 0.5;
    double bad = 1;
    while (bad - good > 1e-4) {
      double middle = (good + bad) / 2;
      if (decodes(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private boolean decodes(double sigma) {
    double[] p = new double[2 * TOP + 1];
    for (Mass cell : Channel.biAwgn(sigma).densities().masses(STEP / 2)) {
      p[TOP + (int) Math.max(-TOP, Math.min(TOP, Math.rint(cell.llr() / STEP)))] += cell.given0();
    }
    double[] channel = spectrum(p);
    double before = 1;
    for (int iteration = 0; iteration < 1000; iteration++) {
      p = bits(channel, spectrum(power(p, checkDegree - 1)));
      double errors = Arrays.stream(p, 0, TOP).sum() + p[TOP] / 2;
      if (errors < 1e-9 || errors > before * (1 - 1e-8)) {
        return errors < 1e-9;
      }
      before = errors;
    }
    return false;
  }

  private double[] power(double[] p, int inputs) {
    if (inputs == 1) {
      return p;
    }
    double[] half = power(p, inputs / 2);
    return inputs % 2 == 0 ? check(half, half) : check(check(half, half), p);
  }

  private double[] check(double[] a, double[] b) {
    double[] out = new double[2 * TOP + 1];
    out[TOP] = a[TOP] + b[TOP] - a[TOP] * b[TOP];
    for (int i = 1; i <= TOP; i++) {
      for (int j = 1; j <= TOP; j++) {
        out[TOP + table[i][j]] += a[TOP + i] * b[TOP + j] + a[TOP - i] * b[TOP - j];
        out[TOP - table[i][j]] += a[TOP + i] * b[TOP - j] + a[TOP - i] * b[TOP + j];
      }
    }
    return out;
  }

  private double[] spectrum(double[] density) {
    double[] spectrum = new double[2 * length];
    for (int level = -TOP; level <= TOP; level++) {
      spectrum[level & (length - 1)] = density[TOP + level];
    }
    fft.realForwardFull(spectrum);
    return spectrum;
  }

  private double[] bits(double[] channel, double[] q) {
    double[] sum = channel.clone();
    for (int edge = 1; edge < variableDegree; edge++) {
      for (int k = 0; k < sum.length; k += 2) {
        double real = sum[k] * q[k] - sum[k + 1] * q[k + 1];
        sum[k + 1] = sum[k] * q[k + 1] + sum[k + 1] * q[k];
        sum[k] = real;
      }
    }
    double total = sum[0];
    fft.complexInverse(sum, true);
    double[] p = new double[2 * TOP + 1];
    for (int level = -length / 2; level < length / 2; level++) {
      p[TOP + Math.max(-TOP, Math.min(TOP, level))] += sum[2 * (level & (length - 1))] / total;
    }
    return p;
  }
}
