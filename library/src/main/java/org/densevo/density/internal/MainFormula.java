package org.densevo.density.internal;

import java.util.List;
import java.util.NavigableMap;

/**
 * One iteration for an ensemble, after Wang, Kulkarni and Poor (2005), section III. P(x) is the
 * density of what a bit of value x sends to a check, and Q(x) that of what it gets back:
 *
 * <pre>
 * Q(x) = Γ⁻¹( ρ(Γ((P(0) + P(1)) / 2)) + (−1)ˣ ρ(Γ((P(0) − P(1)) / 2)) )
 * P(x) = P⁽⁰⁾(x) ⊗ λ(Q(x))
 * </pre>
 *
 * <p>Here the densities given 1 are mirrored, so that a positive message is right for both bits.
 * P⁽⁰⁾ is the channel's pair, ⊗ is convolution, and Γ is the change of variable under which a check
 * convolves too. The half-difference is what is new in the paper. It accounts for a check's other
 * bits having the parity x, and is 0 on a symmetric channel.
 *
 * <p>Both lines have one shape: enter a form in which the node is a product (Γ, or a Fourier
 * transform), evaluate a polynomial there, and leave again.
 */
public final class MainFormula {
  private MainFormula() {}

  /** Q from P. The keys of ρ are check degrees, from 2 on. */
  public static <M> M checkNodes(Nodes<M> nodes, M p, NavigableMap<Integer, Double> rho) {
    return checkNodes(nodes.check(), p, rho);
  }

  private static <M, S> M checkNodes(Node<M, S> node, M p, NavigableMap<Integer, Double> rho) {
    S operand = node.enter(p);
    return node.polynomial(operand, operand, rho, 2); // P · P^(d − 2), so that no unit is needed
  }

  /** P from the channel and Q. The keys of λ are bit degrees. */
  public static <M> M variableNodes(
      Nodes<M> nodes, M channel, M q, NavigableMap<Integer, Double> lambda) {
    int[] times = {lambda.lastKey() - 1, 1};
    return variableNodes(nodes.variable(List.of(q, channel), times), channel, q, lambda);
  }

  private static <M, S> M variableNodes(
      Node<M, S> node, M channel, M q, NavigableMap<Integer, Double> lambda) {
    return node.polynomial(node.enter(channel), node.enter(q), lambda, 1);
  }
}
