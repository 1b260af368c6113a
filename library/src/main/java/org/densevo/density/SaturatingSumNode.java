package org.densevo.density;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.densevo.support.Progress;
import org.jtransforms.fft.DoubleFFT_1D;

/** The variable node of {@link QuantizedArithmetic}: a convolution by FFT, then saturation. */
final class SaturatingSumNode implements QuantizedArithmetic.RowsNode {
  private final int top;
  private final int length;
  private final DoubleFFT_1D fft;
  private final UnaryOperator<double[][]> finish;

  /** e<sup>tilt · m</sup> for the levels from −length/2 to the top one. */
  private final double[] untilt;

  /**
   * An FFT errs by 1e-16 of its largest entry, which would drown the wrong-signed tail that ⟨CBP⟩
   * depends on. Densities of near-true LLRs are therefore weighted by e<sup>−m/2</sup> first, or by
   * less on a range so wide that undoing it would magnify the round-off at the other end.
   */
  SaturatingSumNode(
      Quantizer quantizer, int sumLevels, boolean nearTrueLlrs, UnaryOperator<double[][]> finish) {
    this.finish = finish;
    top = quantizer.maxLevel();
    length = Transforms.paddedLength(sumLevels);
    fft = Transforms.ofLength(length);
    double tilt = nearTrueLlrs ? Math.min(0.5, 16 / quantizer.range()) : 0;
    untilt = new double[length / 2 + top + 1];
    Arrays.setAll(untilt, i -> Math.exp(tilt * (i - length / 2) * quantizer.step()));
  }

  @Override
  public double[][] enter(double[][] message) {
    return bothRows(message, this::spectrum);
  }

  /** On a symmetric channel the rows are equal, and are then worked out once. */
  private static double[][] bothRows(double[][] rows, UnaryOperator<double[]> operation) {
    double[] first = operation.apply(rows[0]);
    return new double[][] {
      first, Arrays.equals(rows[0], rows[1]) ? first : operation.apply(rows[1])
    };
  }

  private double[] spectrum(double[] density) {
    double[] spectrum = new double[length];
    for (int level = -top; level <= top; level++) {
      spectrum[level & (length - 1)] = density[top + level] / untilt[length / 2 + level];
    }
    fft.realForward(spectrum);
    return spectrum;
  }

  @Override
  public double[][] combine(double[][] a, double[][] b) {
    Progress.poll();
    return new double[][] {Transforms.product(a[0], b[0]), Transforms.product(a[1], b[1])};
  }

  @Override
  public double[][] leave(double[][] spectra) {
    return finish.apply(bothRows(spectra, this::saturated));
  }

  private double[] saturated(double[] spectrum) {
    double[] sum = spectrum.clone();
    fft.realInverse(sum, true);
    double[] density = new double[2 * top + 1];
    double total = 0;
    for (int level = -length / 2; level < top; level++) {
      double mass = sum[level & (length - 1)] * untilt[length / 2 + level];
      if (mass > 0) {
        density[Math.max(0, top + level)] += mass;
        total += mass;
      }
    }
    // The top level takes the rest; an excess is round-off, and would grow if left.
    density[2 * top] = Math.max(0, 1 - total);
    for (int i = 0; total > 1 && i < 2 * top; i++) {
      density[i] /= total;
    }
    return density;
  }
}
