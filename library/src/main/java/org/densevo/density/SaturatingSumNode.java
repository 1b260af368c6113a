package org.densevo.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.densevo.support.Progress;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The variable node of {@link QuantizedArithmetic}: a convolution by FFT, then saturation.
 *
 * <p>An FFT errs by about 1e-16 of the total, on every level. Two things keep that from deciding a
 * run. What is no larger than that error is set to 0, so that a level that no message can reach
 * stays empty. And densities are <i>tilted</i>, that is weighted by e<sup>−tilt · m</sup>, so that
 * the wrong-signed tail stands far above the error even when it is tiny.
 */
final class SaturatingSumNode implements QuantizedArithmetic.RowsNode {
  /** Undoing a tilt magnifies the error at the top level, by e to this power at most. */
  private static final double MAX_MAGNIFICATION = 16;

  /** What the check node's round-off may take from a total probability of 1. */
  private static final double LOST = 1e-12;

  private final int top;
  private final int lastFinite;
  private final int length;
  private final DoubleFFT_1D fft;
  private final double roundOff;
  private final UnaryOperator<double[][]> finish;

  /** e<sup>tilt · m</sup> for the levels from −length/2 to the top one. */
  private final double[] untilt;

  private SaturatingSumNode(
      Levels levels, int inputs, DoubleFFT_1D fft, double tilt, UnaryOperator<double[][]> finish) {
    this.fft = fft;
    this.finish = finish;
    top = levels.top();
    lastFinite = levels.unbounded() ? top - 1 : top;
    length = length(levels, inputs);
    roundOff = 2 * Math.ulp(1.0) * (inputs + Integer.numberOfTrailingZeros(length));
    untilt = new double[length / 2 + top + 1];
    Arrays.setAll(untilt, i -> Math.exp(tilt * (i - length / 2) * levels.step()));
  }

  /** Nodes with ever less tilt, from that which suits true LLRs to none. */
  static List<SaturatingSumNode> byTilt(
      Levels levels, int inputs, UnaryOperator<double[][]> finish) {
    DoubleFFT_1D fft = Transforms.ofLength(length(levels, inputs));
    double most = Math.min(0.5, MAX_MAGNIFICATION / levels.range());
    List<SaturatingSumNode> nodes = new ArrayList<>();
    for (double tilt : new double[] {most, most / 4, 0}) {
      nodes.add(new SaturatingSumNode(levels, inputs, fft, tilt, finish));
    }
    return nodes;
  }

  /** The length of an FFT that holds any sum of this many inputs. */
  static int length(Levels levels, int inputs) {
    return Transforms.paddedLength(2 * levels.top() * inputs + 1);
  }

  /** Whether the tilt leaves a message's total at 1 or less. A confidently wrong one swells. */
  boolean suits(double[][] message) {
    double total = 0;
    for (int level = -top; level <= top; level++) {
      total += (message[0][top + level] + message[1][top + level]) / untilt[length / 2 + level];
    }
    return total / 2 <= 1 + 1e-9;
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

  /** Certainty is left out, so that every sum with it ends in the rest that the top level takes. */
  private double[] spectrum(double[] density) {
    double[] spectrum = new double[length];
    for (int level = -top; level <= lastFinite; level++) {
      spectrum[level & (length - 1)] = density[top + level] / untilt[length / 2 + level];
    }
    fft.realForward(spectrum);
    return spectrum;
  }

  @Override
  public double[][] combine(double[][] a, double[][] b) {
    Progress.poll();
    double[] first = Transforms.product(a[0], b[0]);
    boolean symmetric = a[0] == a[1] && b[0] == b[1];
    return new double[][] {first, symmetric ? first : Transforms.product(a[1], b[1])};
  }

  @Override
  public double[][] leave(double[][] spectra) {
    return finish.apply(bothRows(spectra, this::saturated));
  }

  private double[] saturated(double[] spectrum) {
    double noise = roundOff * spectrum[0];
    double[] sum = spectrum.clone();
    fft.realInverse(sum, true);
    double[] density = new double[2 * top + 1];
    double total = 0;
    for (int level = -length / 2; level < top; level++) {
      double tilted = sum[level & (length - 1)];
      if (tilted > noise) {
        double mass = tilted * untilt[length / 2 + level];
        density[Math.max(0, top + level)] += mass;
        total += mass;
      }
    }
    if (1 - total > LOST + noise * untilt[length / 2 + top]) {
      density[2 * top] = 1 - total;
    } else { // the difference from 1 is round-off, and would grow if left
      for (int i = 0; i < 2 * top; i++) {
        density[i] /= total;
      }
    }
    return density;
  }
}
