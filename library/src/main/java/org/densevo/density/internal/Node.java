package org.densevo.density.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One kind of node, reduced to a product of two operands. Messages M are first taken to a form S in
 * which that product is cheap. No method changes its arguments.
 */
public interface Node<M, S> {
  /** A message as an operand. */
  S enter(M message);

  /** The node's output for two independent inputs. */
  S combine(S a, S b);

  /** The mixture p·a + q·b. */
  S mix(double p, S a, double q, S b);

  /** An operand as a message. */
  M leave(S operand);

  /**
   * A variable node may be sized for the inputs that it was made for. This gives one that also
   * takes others of the same form, for one thread.
   */
  default Node<M, ?> forOtherInputs() {
    return this;
  }

  /** Many at once, which some nodes do faster. */
  default List<S> enterAll(List<M> messages) {
    List<S> operands = new ArrayList<>(messages.size());
    messages.forEach(message -> operands.add(enter(message)));
    return operands;
  }

  /** Many at once. */
  default List<M> leaveAll(List<S> operands) {
    List<M> messages = new ArrayList<>(operands.size());
    operands.forEach(operand -> messages.add(leave(operand)));
    return messages;
  }

  /** Σ f<sub>d</sub> · base · x<sup>d − used</sup>, by Horner's rule and repeated squaring. */
  default M polynomial(S base, S x, NavigableMap<Integer, Double> fractions, int used) {
    List<S> squares = new ArrayList<>();
    squares.add(x);
    S sum = base;
    double total = 0;
    int previous = fractions.lastKey();
    for (Map.Entry<Integer, Double> term : fractions.descendingMap().entrySet()) {
      double share = term.getValue() / (total + term.getValue());
      if (total > 0) {
        sum = mix(1 - share, timesPower(sum, squares, previous - term.getKey()), share, base);
      }
      total += term.getValue();
      previous = term.getKey();
    }
    return leave(timesPower(sum, squares, previous - used));
  }

  private S timesPower(S factor, List<S> squares, int exponent) {
    S product = factor;
    for (int bit = 0; exponent >> bit != 0; bit++) {
      if (bit == squares.size()) {
        squares.add(combine(squares.get(bit - 1), squares.get(bit - 1)));
      }
      if ((exponent >> bit & 1) != 0) {
        product = combine(product, squares.get(bit));
      }
    }
    return product;
  }

  /** factor · x<sup>exponent</sup>. */
  default S timesPower(S factor, S x, int exponent) {
    return exponent == 1
        ? combine(factor, x)
        : exponent == 0 ? factor : timesPower(factor, new ArrayList<>(List.of(x)), exponent);
  }

  /**
   * What a node sends on an edge of each kind: the product of all its other inputs.
   *
   * @param base an input on which nothing is sent back, such as the channel's
   * @param degrees how many edges bring each operand
   */
  default List<S> extrinsic(@Nullable S base, List<S> operands, int[] degrees) {
    int kinds = operands.size();
    List<@Nullable S> outputs = new ArrayList<>(kinds);
    List<S> whole = new ArrayList<>(kinds);
    S before = base;
    for (int i = 0; i < kinds; i++) {
      S x = operands.get(i);
      S siblings = degrees[i] == 1 ? null : timesPower(x, x, degrees[i] - 2);
      whole.add(siblings == null || kinds == 1 ? x : combine(siblings, x));
      outputs.add(times(before, siblings));
      before = i + 1 < kinds ? times(before, whole.get(i)) : null;
    }
    List<S> sent = new ArrayList<>(kinds);
    S after = null;
    for (int i = kinds - 1; i >= 0; i--) {
      sent.add(Objects.requireNonNull(times(outputs.get(i), after)));
      after = i > 0 ? times(after, whole.get(i)) : null;
    }
    Collections.reverse(sent);
    return sent;
  }

  /** The product, in which null stands for no input. */
  private @Nullable S times(@Nullable S a, @Nullable S b) {
    return a == null ? b : b == null ? a : combine(a, b);
  }

  /** p·a + q·b for arrays; the shorter is continued with zeros. */
  static double[] mixArrays(double p, double[] a, double q, double[] b) {
    if (a.length < b.length) {
      return mixArrays(q, b, p, a);
    }
    double[] sum = new double[a.length];
    for (int i = 0; i < b.length; i++) {
      sum[i] = p * a[i] + q * b[i];
    }
    for (int i = b.length; i < a.length; i++) {
      sum[i] = p * a[i];
    }
    return sum;
  }
}
