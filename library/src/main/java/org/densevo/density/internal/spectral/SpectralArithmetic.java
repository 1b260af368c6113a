package org.densevo.density.internal.spectral;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Transforms;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Unquantized belief propagation, with both node operations reduced to pointwise products.
 *
 * <p>For true LLRs the one measure w = √(P(0) P(1)) on finite m determines the pair: P(0) =
 * e<sup>m/2</sup> w, P(1) = e<sup>−m/2</sup> w, and what is missing lies at ±∞. The total of w is
 * ⟨CBP⟩, the Bhattacharyya parameter of the message.
 *
 * <ul>
 *   <li>A variable node adds LLRs, which convolves w. A message is therefore kept as the Fourier
 *       transform of w on a coarse periodic grid, a {@link Spectrum}, and spectra multiply.
 *   <li>A check node multiplies tanh(m/2), so the moments of that multiply. {@link MomentNode}
 *       takes a spectrum to those moments and back.
 * </ul>
 *
 * <p>The channel's LLRs are put on the grid by Lagrange interpolation. The grid's weights may
 * therefore be negative: they give means of smooth functions very accurately, but are no picture of
 * the density.
 */
public final class SpectralArithmetic implements Arithmetic<Spectrum> {
  /** The distance between LLRs on the grid. */
  private static final double STEP = 0.5;

  /** The last few points hold what lies beyond the range, and check nodes do not resolve them. */
  private static final int UNRESOLVED = 4;

  /** A channel's LLR is shared among this many points. */
  private static final int STENCIL = 12;

  private static final Map<Range, SpectralArithmetic> GRIDS = new ConcurrentHashMap<>();

  private final int size;
  private final DoubleFFT_1D fft;
  private final Node<Spectrum, ?> check;
  private final Node<Spectrum, ?> variable = new Convolution();

  /** What each frequency adds to the entropy. */
  private final double[] entropies;

  /** The reciprocals of the denominators of Lagrange's basis polynomials on the stencil. */
  private final double[] denominators = new double[STENCIL];

  private SpectralArithmetic(Range range) {
    size = range.size;
    fft = Transforms.ofLength(2 * (size - 1));
    check = new MomentNode(STEP, size, size - UNRESOLVED);
    entropies = new double[size];
    for (int j = 2 - size; j < size; j++) {
      double entropy = Masses.entropy(Masses.ofWeight(j * STEP, 1)) / (size - 1);
      for (int k = 0; k < size; k++) {
        double half = k == 0 || k == size - 1 ? 0.5 : 1;
        entropies[k] += half * entropy * Math.cos(Math.PI * k * j / (size - 1));
      }
    }
    for (int i = 0; i < STENCIL; i++) {
      denominators[i] = 1;
      for (int j = 0; j < STENCIL; j++) {
        denominators[i] /= i == j ? 1 : i - j;
      }
    }
  }

  /** The arithmetic of a range, which is made on first use. */
  public static SpectralArithmetic of(Range range) {
    return GRIDS.computeIfAbsent(range, SpectralArithmetic::new);
  }

  @Override
  public Spectrum load(DensityPair densities) {
    double[] grid = new double[2 * (size - 1)];
    for (Mass mass : densities.points()) {
      double position = Math.max(1 - size, Math.min(size - 1, mass.llr() / STEP));
      interpolate(grid, position, Masses.weight(mass));
    }
    fft.realForward(grid);
    double[] cosines = new double[size];
    double[] sines = new double[size];
    cosines[0] = grid[0];
    cosines[size - 1] = grid[1];
    double asymmetry = 0;
    for (int k = 1; k < size - 1; k++) {
      cosines[k] = grid[2 * k];
      sines[k] = -grid[2 * k + 1];
      asymmetry = Math.max(asymmetry, Math.abs(sines[k]));
    }
    return new Spectrum(cosines, asymmetry > 1e-10 * cosines[0] ? sines : Spectrum.NONE);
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
  public DensityPair densities(Spectrum message) {
    throw new UnsupportedOperationException("densities need the upgraded arithmetic");
  }

  @Override
  public double cbp(Spectrum message) {
    return Math.max(0, Math.min(1, message.cosines()[0]));
  }

  /**
   * Half the integral of e<sup>−|m|/2</sup> under w. By Parseval's theorem that is (1/2π) ∫ C(ω) /
   * (¼ + ω²) dω over ω ≥ 0, where C is the cosine transform of w. The function has a kink, so
   * frequencies beyond the grid's count too; there C is taken as its mean over the upper half of
   * the grid's frequencies.
   */
  @Override
  public double errorProbability(Spectrum message) {
    double beyond = 0;
    for (int k = size / 2; k < size; k++) {
      beyond += message.cosines()[k] / (size - size / 2);
    }
    double spacing = Math.PI / STEP / (size - 1);
    double sum = beyond;
    for (int k = 0; k < size; k++) {
      double weight = (k == 0 || k == size - 1 ? 0.5 : 1) * spacing / Math.PI;
      sum += weight * (message.cosines()[k] - beyond) / (0.25 + k * spacing * k * spacing);
    }
    return Math.max(0, Math.min(cbp(message), sum)) / 2;
  }

  /** The root mean square of the upper half of the spectrum, which only heavy atoms keep up. */
  @Override
  public double unresolved(Spectrum message) {
    double squares = 0;
    for (int k = size / 2; k < size; k++) {
      squares += message.cosines()[k] * message.cosines()[k];
    }
    return Math.sqrt(squares / (size - size / 2));
  }

  @Override
  public double entropy(Spectrum message) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += entropies[k] * message.cosines()[k];
    }
    return sum;
  }

  @Override
  public Spectrum mix(double p, Spectrum a, double q, Spectrum b) {
    return Spectrum.mix(p, a, q, b);
  }

  @Override
  public Node<Spectrum, ?> variable(List<Spectrum> inputs, int[] times) {
    return variable;
  }

  @Override
  public Node<Spectrum, ?> check() {
    return check;
  }

  private static final class Convolution implements Node<Spectrum, Spectrum> {
    @Override
    public Spectrum enter(Spectrum message) {
      return message;
    }

    @Override
    public Spectrum combine(Spectrum a, Spectrum b) {
      return a.times(b);
    }

    @Override
    public Spectrum mix(double p, Spectrum a, double q, Spectrum b) {
      return Spectrum.mix(p, a, q, b);
    }

    @Override
    public Spectrum leave(Spectrum operand) {
      return operand;
    }
  }
}
