package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.densevo.density.CheckRule;
import org.densevo.density.internal.PairTable;
import org.jspecify.annotations.Nullable;

/**
 * What a check makes of two independent inputs. Each is given as two rows by magnitude: the
 * probabilities of the right sign, and those of the wrong sign. The output is right if both inputs
 * are right or both are wrong.
 *
 * <p>Its magnitude depends on the rule and the levels:
 *
 * <ul>
 *   <li>Min-sum gives the smaller magnitude.
 *   <li>Sum-product with a quantizer gives the nearest level, which a {@link PairTable} lists.
 *   <li>Sum-product on the real line shares its output between the two levels around it, so that
 *       the mean of tanh(m/2) is kept. With the <i>deficit</i> d = 1 − tanh(m/2), the output has d
 *       = d₁ + (1 − d₁) d₂. That is linear in d₂, so all pairs that fall between the same two
 *       levels are shared at once.
 * </ul>
 */
final class InputPairs {
  /** On the real line, this share of the pairs, the surest, just gives the smaller magnitude. */
  private static final double FAR_TAIL = 1e-4;

  private final int top;

  /** Null for min-sum. On the real line it lists the level below the output. */
  private final @Nullable PairTable table;

  /** The deficit of each magnitude, if outputs are shared; otherwise empty. */
  private final double[] deficits;

  /** One over the difference between each deficit and the next. */
  private final double[] slopes;

  /** An input or an output. */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Signed(double[] right, double[] wrong) {
    private Signed suffixSums() {
      return new Signed(PairTable.suffixSums(right), PairTable.suffixSums(wrong));
    }

    private Signed times(double[] factors) {
      Signed product = new Signed(new double[right.length], new double[right.length]);
      for (int i = 0; i < factors.length; i++) {
        product.right[i] = right[i] * factors[i];
        product.wrong[i] = wrong[i] * factors[i];
      }
      return product;
    }
  }

  InputPairs(CheckRule rule, Levels levels) {
    top = levels.top();
    double step = levels.step();
    IntBinaryOperator nearest = (i, j) -> levels.nearest(rule.combine(i * step, j * step));
    IntBinaryOperator below =
        (i, j) -> {
          double output =
              j == top ? i : rule.combine(i * step, j * step) / step; // the top is certain
          return Math.max(0, Math.min(i - 1, (int) output));
        };
    table =
        rule.isSumProduct() ? new PairTable(top + 1, levels.unbounded() ? below : nearest) : null;
    deficits = new double[rule.isSumProduct() && levels.unbounded() ? top + 1 : 0];
    Arrays.setAll(deficits, i -> i == top ? 0 : 2 / (Math.exp(i * step) + 1));
    slopes = new double[Math.max(0, deficits.length - 1)];
    Arrays.setAll(slopes, i -> 1 / (deficits[i] - deficits[i + 1]));
  }

  /** The magnitudes below this need the table, when the smaller of two inputs has them. */
  int tabled(Signed a, Signed b) {
    if (deficits.length == 0) {
      return table == null ? 0 : top + 1;
    }
    double[] both = new double[top + 1];
    double tailA = 0;
    double tailB = 0;
    for (int i = top - 1; i >= 0; i--) {
      tailA += a.right[i] + a.wrong[i];
      tailB += b.right[i] + b.wrong[i];
      both[i] = tailA * tailB;
    }
    int near = 0;
    while (both[near] > FAR_TAIL * both[0] && Double.isFinite(slopes[near])) {
      near++;
    }
    return near;
  }

  /** The output of all pairs, by the table where the smaller magnitude is below a limit. */
  Signed combine(Signed a, Signed b, int tabled) {
    Signed output = new Signed(new double[top + 1], new double[top + 1]);
    setSmaller(a, b, tabled, output);
    if (table != null) {
      addTabled(table, a, b, tabled, output);
    }
    return output;
  }

  private void setSmaller(Signed a, Signed b, int from, Signed output) {
    double ra = 0;
    double wa = 0;
    double rb = 0;
    double wb = 0;
    for (int i = top; i >= from; i--) {
      rb += b.right[i];
      wb += b.wrong[i];
      output.right[i] = a.right[i] * rb + a.wrong[i] * wb + b.right[i] * ra + b.wrong[i] * wa;
      output.wrong[i] = a.right[i] * wb + a.wrong[i] * rb + b.right[i] * wa + b.wrong[i] * ra;
      ra += a.right[i];
      wa += a.wrong[i];
    }
  }

  private void addTabled(PairTable pairs, Signed a, Signed b, int rows, Signed output) {
    Signed tailA = a.suffixSums();
    Signed tailB = b.suffixSums();
    boolean shares = deficits.length > 0;
    Signed deficitA = shares ? a.times(deficits).suffixSums() : tailA;
    Signed deficitB = shares ? b.times(deficits).suffixSums() : tailB;
    for (int i = 0; i < rows; i++) {
      int[] starts = pairs.starts(i);
      int[] outputs = pairs.outputs(i);
      double rightA = a.right[i];
      double wrongA = a.wrong[i];
      double rightB = b.right[i];
      double wrongB = b.wrong[i];
      double rightAfterA = 0; // the suffix sums where the run ends
      double wrongAfterA = 0;
      double rightAfterB = 0;
      double wrongAfterB = 0;
      for (int run = outputs.length - 1; run >= 0; run--) {
        int from = starts[run];
        int past = run == 0 ? from + 1 : from; // the pair (i, i) is counted once
        int k = outputs[run];
        double rb = tailB.right[from] - rightAfterB;
        double wb = tailB.wrong[from] - wrongAfterB;
        double ra = tailA.right[past] - rightAfterA;
        double wa = tailA.wrong[past] - wrongAfterA;
        rightAfterB = tailB.right[from];
        wrongAfterB = tailB.wrong[from];
        rightAfterA = tailA.right[past];
        wrongAfterA = tailA.wrong[past];
        double right = rightA * rb + wrongA * wb + rightB * ra + wrongB * wa;
        double wrong = rightA * wb + wrongA * rb + rightB * wa + wrongB * ra;
        if (shares) { // of an output with the deficit d, level k keeps (d − dₖ₊₁) / (dₖ − dₖ₊₁)
          int to = starts[run + 1];
          double own = (deficits[i] - deficits[k + 1]) * slopes[k];
          double other = (1 - deficits[i]) * slopes[k];
          rb = deficitB.right[from] - deficitB.right[to];
          wb = deficitB.wrong[from] - deficitB.wrong[to];
          ra = deficitA.right[past] - deficitA.right[to];
          wa = deficitA.wrong[past] - deficitA.wrong[to];
          double rightKept =
              own * right + other * (rightA * rb + wrongA * wb + rightB * ra + wrongB * wa);
          double wrongKept =
              own * wrong + other * (rightA * wb + wrongA * rb + rightB * wa + wrongB * ra);
          output.right[k + 1] += right - rightKept;
          output.wrong[k + 1] += wrong - wrongKept;
          right = rightKept;
          wrong = wrongKept;
        }
        output.right[k] += right;
        output.wrong[k] += wrong;
      }
    }
  }
}
