package org.densevo.density;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * One kind of node, reduced to a product of two operands. Messages M are first taken to a form S in
 * which that product is cheap. No method changes its arguments.
 */
interface Node<M, S> {
  S enter(M message);

  /** The node's output for two independent inputs. */
  S combine(S a, S b);

  /** The mixture p·a + q·b. */
  S mix(double p, S a, double q, S b);

  M leave(S operand);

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

  /** For each of two or more inputs, the output from all the others. */
  default List<M> extrinsic(List<M> inputs) {
    List<S> operands = inputs.stream().map(this::enter).toList();
    int last = operands.size() - 1;
    List<S> before = new ArrayList<>(List.of(operands.get(0)));
    for (int i = 1; i < last; i++) {
      before.add(combine(before.get(i - 1), operands.get(i)));
    }
    List<M> outputs = new ArrayList<>(List.of(leave(before.get(last - 1))));
    S after = operands.get(last);
    for (int i = last - 1; i > 0; i--) {
      outputs.add(leave(combine(before.get(i - 1), after)));
      after = combine(after, operands.get(i));
    }
    outputs.add(leave(after));
    Collections.reverse(outputs);
    return outputs;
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
