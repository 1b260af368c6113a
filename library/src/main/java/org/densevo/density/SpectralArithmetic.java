package org.densevo.density;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Unquantized belief propagation, with both node operations reduced to pointwise products.
 *
 * <p>For true LLRs the one measure w = √(P(0) P(1)) on finite m determines the pair: P(0) =
 * e<sup>m/2</sup> w, P(1) = e<sup>−m/2</sup> w, and what is missing lies at ±∞. A variable node
 * convolves w, so a message is kept as the Fourier transform of w on a coarse periodic grid: its
 * cosine part, then its sine part unless the pair is symmetric. Entry 0 is ⟨CBP⟩ itself.
 *
 * <p>Grid weights interpolate, and may be negative: they give means of smooth functions very
 * accurately, but are no picture of the density.
 */
final class SpectralArithmetic extends NodeArithmetic<double[]> {
  private static final int STENCIL = 12;
  private static final SpectralArithmetic STANDARD = new SpectralArithmetic(0.5, 52, 48);

  private final double step;
  private final int size;
  private final DoubleFFT_1D fft;
  private final Node<double[], double[]> check;
  private final Node<double[], double[]> variable = new Convolution();
  private final double[] denominators = new double[STENCIL];

  /** A grid of size magnitudes 0, step, …, of which check nodes resolve the first few. */
  SpectralArithmetic(double step, int size, int resolved) {
    this.step = step;
    this.size = size;
    fft = Transforms.ofLength(2 * (size - 1));
    check = new MomentNode(step, size, resolved);
    for (int i = 0; i < STENCIL; i++) {
      denominators[i] = 1;
      for (int j = 0; j < STENCIL; j++) {
        denominators[i] /= i == j ? 1 : i - j;
      }
    }
  }

  static SpectralArithmetic standard() {
    return STANDARD;
  }

  @Override
  public double[] load(DensityPair densities) {
    double[] grid = new double[2 * (size - 1)];
    for (Mass mass : densities.points()) {
      double position = Math.max(1 - size, Math.min(size - 1, mass.llr() / step));
      interpolate(grid, position, mass.weight());
    }
    fft.realForward(grid);
    double[] spectrum = new double[2 * size];
    spectrum[0] = grid[0];
    spectrum[size - 1] = grid[1];
    double asymmetry = 0;
    for (int k = 1; k < size - 1; k++) {
      spectrum[k] = grid[2 * k];
      spectrum[size + k] = -grid[2 * k + 1];
      asymmetry = Math.max(asymmetry, Math.abs(spectrum[size + k]));
    }
    return asymmetry > 1e-10 * spectrum[0] ? spectrum : Arrays.copyOf(spectrum, size);
  }

  /** Adds Lagrange's weights for the grid points around a position. */
  private void interpolate(double[] grid, double position, double weight) {
    int first = (int) Math.floor(position) - STENCIL / 2 + 1;
    double[] left = new double[STENCIL];
    left[0] = weight;
    for (int i = 1; i < STENCIL; i++) {
      left[i] = left[i - 1] * (position - first - i + 1);
    }
    double right = 1;
    for (int i = STENCIL - 1; i >= 0; i--) {
      grid[Math.floorMod(first + i, grid.length)] += left[i] * right * denominators[i];
      right *= position - first - i;
    }
  }

  @Override
  public DensityPair densities(double[] message) {
    throw new UnsupportedOperationException("densities need the upgraded arithmetic");
  }

  @Override
  public double cbp(double[] message) {
    return Math.max(0, Math.min(1, message[0]));
  }

  @Override
  public double errorProbability(double[] message) {
    return cbp(message) / 2;
  }

  @Override
  double[] mix(double p, double[] a, double q, double[] b) {
    return Node.mixArrays(p, a, q, b);
  }

  @Override
  Node<double[], ?> variable() {
    return variable;
  }

  @Override
  Node<double[], ?> check() {
    return check;
  }

  private final class Convolution implements ArrayNode {
    @Override
    public double[] enter(double[] message) {
      return message;
    }

    @Override
    public double[] combine(double[] a, double[] b) {
      if (a.length != b.length) {
        return combine(Arrays.copyOf(a, 2 * size), Arrays.copyOf(b, 2 * size));
      }
      double[] product = new double[a.length];
      if (a.length == size) {
        for (int k = 0; k < size; k++) {
          product[k] = a[k] * b[k];
        }
      } else {
        for (int k = 0; k < size; k++) {
          product[k] = a[k] * b[k] - a[size + k] * b[size + k];
          product[size + k] = a[k] * b[size + k] + a[size + k] * b[k];
        }
      }
      return product;
    }

    @Override
    public double[] leave(double[] operand) {
      return operand;
    }
  }

  /** A node whose messages and operands are both single arrays. */
  interface ArrayNode extends Node<double[], double[]> {
    @Override
    default double[] mix(double p, double[] a, double q, double[] b) {
      return Node.mixArrays(p, a, q, b);
    }
  }
}
