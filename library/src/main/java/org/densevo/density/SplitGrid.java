package org.densevo.density;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Non-negative weights w = √(P(0) P(1)) on a fine grid of true LLRs. A value between two points is
 * split between them so that both of its probabilities are kept; one past the end is split between
 * the end and certainty. Merging the two parts gives the value back, so a split is an upgrade.
 */
final class SplitGrid {
  private final int top;
  private final double step;
  private final DoubleFFT_1D fft;
  private final PairTable table;
  private final double[] cosh;
  private final double[] decay;

  /** 1 − tanh(m/2) at each magnitude, which keeps its precision where tanh does not. */
  private final double[] doubt;

  SplitGrid(Quantizer grid) {
    top = grid.maxLevel();
    step = grid.step();
    fft = Transforms.ofLength(4 * (top + 1));
    cosh = tabulate(m -> Math.cosh(m / 2));
    decay = tabulate(m -> Math.exp(-m / 2));
    doubt = tabulate(m -> 2 / (Math.exp(m) + 1));
    CheckRule rule = CheckRule.sumProduct();
    table =
        new PairTable(
            top + 1,
            (i, j) ->
                Math.max(0, Math.min(i - 1, (int) (rule.combine(i * step, j * step) / step))));
  }

  private double[] tabulate(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, top).mapToDouble(i -> i * step).map(function).toArray();
  }

  double step() {
    return step;
  }

  double[] empty() {
    return new double[2 * top + 1];
  }

  double llr(int index) {
    return (index - top) * step;
  }

  /** Adds a weight at a finite LLR. */
  void add(double[] weights, double llr, double weight) {
    double excess = Math.abs(llr) - top * step;
    if (excess >= 0) {
      weights[llr > 0 ? 2 * top : 0] += weight * Math.exp(-excess / 2);
    } else {
      int below = Math.min(2 * top - 1, (int) (llr / step + top));
      double gap = Math.max(0, Math.min(step, llr - llr(below)));
      weights[below] += weight * Math.sinh((step - gap) / 2) / Math.sinh(step / 2);
      weights[below + 1] += weight * Math.sinh(gap / 2) / Math.sinh(step / 2);
    }
  }

  /** The probability of all grid points, given the bit. */
  double probability(double[] weights, int bit) {
    double sum = weights[top];
    for (int i = 1; i <= top; i++) {
      int right = bit == 0 ? i : -i;
      sum += weights[top + right] / decay[i] + weights[top - right] * decay[i];
    }
    return sum;
  }

  double errorProbability(double[] weights) {
    double sum = weights[top];
    for (int i = 1; i <= top; i++) {
      sum += (weights[top + i] + weights[top - i]) * decay[i];
    }
    return sum / 2;
  }

  /** The weights of the sum of two LLRs. */
  double[] sum(double[] a, double[] b) {
    double[] first = spectrum(a);
    double[] full = Transforms.product(first, a == b ? first : spectrum(b));
    fft.realInverse(full, true);
    double[] weights = Arrays.copyOfRange(full, top, 3 * top + 1);
    for (int i = 1; i <= top; i++) {
      weights[0] += full[top - i] * decay[i];
      weights[2 * top] += full[3 * top + i] * decay[i];
    }
    return weights;
  }

  private double[] spectrum(double[] weights) {
    double[] spectrum = Arrays.copyOf(weights, 4 * (top + 1));
    fft.realForward(spectrum);
    return spectrum;
  }

  /** The weights of a check node's output for two finite inputs. */
  double[] check(double[] a, double[] b) {
    double[] even = magnitudes(fold(a, 1), fold(b, 1));
    double[] odd = magnitudes(fold(a, -1), fold(b, -1));
    double[] weights = empty();
    weights[top] = even[0];
    for (int i = 1; i <= top; i++) {
      weights[top + i] = (even[i] + odd[i]) / (2 * cosh[i]);
      weights[top - i] = (even[i] - odd[i]) / (2 * cosh[i]);
    }
    return weights;
  }

  /** μ(m) ± μ(−m) by magnitude, where μ = w cosh(m/2) is the mean of the two densities. */
  private double[] fold(double[] weights, int sign) {
    double[] folded = new double[top + 1];
    Arrays.setAll(folded, i -> (weights[top + i] + sign * weights[top - i]) * cosh[i]);
    folded[0] /= 2;
    return folded;
  }

  private double[] magnitudes(double[] a, double[] b) {
    double[] sumsA = PairTable.suffixSums(a);
    double[] sumsB = PairTable.suffixSums(b);
    double[] doubtsA = PairTable.suffixSums(timesDoubt(a));
    double[] doubtsB = PairTable.suffixSums(timesDoubt(b));
    // Per interval of the grid: the mass that lands in it, and its doubt above the upper end's.
    double[] masses = new double[top + 1];
    double[] excess = new double[top + 1];
    for (int i = 0; i <= top; i++) {
      int[] starts = table.starts(i);
      int[] outputs = table.outputs(i);
      for (int run = 0; run < outputs.length; run++) {
        int from = starts[run];
        int to = starts[run + 1];
        int past = Math.max(from, i + 1); // the pair (i, i) is counted once
        double mass = a[i] * (sumsB[from] - sumsB[to]) + b[i] * (sumsA[past] - sumsA[to]);
        double other = a[i] * (doubtsB[from] - doubtsB[to]) + b[i] * (doubtsA[past] - doubtsA[to]);
        int k = outputs[run];
        masses[k] += mass;
        excess[k] += (doubt[i] - doubt[k + 1]) * mass + (1 - doubt[i]) * other;
      }
    }
    double[] out = new double[top + 1];
    for (int k = 0; k < top; k++) {
      double lower = excess[k] / (doubt[k] - doubt[k + 1]);
      out[k] += lower;
      out[k + 1] += masses[k] - lower;
    }
    return out;
  }

  private double[] timesDoubt(double[] values) {
    double[] product = new double[top + 1];
    Arrays.setAll(product, i -> values[i] * doubt[i]);
    return product;
  }
}
