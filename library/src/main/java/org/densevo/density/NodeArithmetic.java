package org.densevo.density;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Nodes;
import org.densevo.support.Checks;

/**
 * The node operations of the paper's main formula on one representation M of a density pair. This
 * is the layer under {@code DensityEvolution}, for those who write a schedule of their own. An
 * arithmetic can be shared between threads, and never changes a message.
 *
 * @param <M> a density pair in the form this arithmetic keeps it; opaque
 */
public abstract class NodeArithmetic<M> implements Nodes<M> {
  NodeArithmetic() {}

  /**
   * Belief propagation, accurate in smooth means to about 1e-7. It cannot give densities. The wide
   * form follows LLRs to 24 rather than 20, which matters when there are variables of degree 2.
   */
  public static NodeArithmetic<?> unquantized(boolean wide) {
    return SpectralArithmetic.of(wide);
  }

  /** The same for these inputs alone, which is exact if they are all erasure channels. */
  public static NodeArithmetic<?> unquantized(boolean wide, List<DensityPair> inputs) {
    return inputs.stream().allMatch(ErasureArithmetic::suits)
        ? ErasureArithmetic.INSTANCE
        : unquantized(wide);
  }

  /** A decoder that rounds its messages, with at most this many inputs to a variable node. */
  public static NodeArithmetic<?> quantized(CheckRule rule, Quantizer quantizer, int inputs) {
    return new QuantizedArithmetic(rule, Levels.of(quantizer), inputs, false);
  }

  /** Min-sum on real numbers, evolved on levels that are fitted to one channel. */
  public static NodeArithmetic<?> minSum(CheckRule rule, DensityPair channel, int inputs) {
    Checks.require(!rule.isSumProduct(), "rule", "a form of min-sum", rule);
    return fitted(rule, channel, inputs);
  }

  /** The same for any rule. Sum-product needs it when the channel's LLRs are not true ones. */
  public static NodeArithmetic<?> fitted(CheckRule rule, DensityPair channel, int inputs) {
    Levels levels = Levels.fitted(rule, channel, QuantizedArithmetic.maxTop(inputs));
    return new QuantizedArithmetic(rule, levels, inputs, false);
  }

  /** Belief propagation that merges nearby messages, so is never better than the true one. */
  public static NodeArithmetic<?> degraded(Quantizer grid, int inputs) {
    return new QuantizedArithmetic(CheckRule.sumProduct(), Levels.of(grid), inputs, true);
  }

  /**
   * Belief propagation that splits messages between grid points, so is never worse than the true
   * one. It keeps up to this many of the heaviest atoms exact.
   */
  public static NodeArithmetic<?> upgraded(Quantizer grid, int atoms) {
    return new SplitArithmetic(grid, atoms);
  }

  /** A channel's densities as a message. */
  public abstract M load(DensityPair densities);

  /** A message's densities. */
  public abstract DensityPair densities(M message);

  /** The averaged Chernoff bound ⟨CBP⟩. */
  public abstract double cbp(M message);

  /** Σ √(P(0) P(1)), which is ⟨CBP⟩ for true LLRs, and less for any other messages. */
  public double bhattacharyya(M message) {
    return cbp(message);
  }

  /** The error probability; for {@link #unquantized} an estimate, mostly good to a few percent. */
  public abstract double errorProbability(M message);

  /** The entropy of a bit given the message, in bits. */
  public double entropy(M message) {
    return densities(message).points().stream().mapToDouble(Mass::entropy).sum();
  }

  /**
   * A message with the given ⟨CBP⟩, made by mixing in either certainty or a noisier message. Both
   * give a valid density pair; mere rescaling would not, and what grows from that can overflow.
   */
  public final M withCbp(M message, double cbp, M noisier) {
    double own = cbp(message);
    if (cbp <= own) {
      return mix(own == 0 ? 1 : cbp / own, message, 0, message);
    }
    double most = cbp(noisier);
    double share = cbp >= most ? 1 : (cbp - own) / (most - own);
    return mix(1 - share, message, share, noisier);
  }

  /** Q from P, for check nodes with these edge fractions by degree, which is at least 2. */
  public final M checkNodes(M message, NavigableMap<Integer, Double> rho) {
    return checkNodes(check(), message, rho);
  }

  private static <M, S> M checkNodes(
      Node<M, S> node, M message, NavigableMap<Integer, Double> rho) {
    S operand = node.enter(message);
    return node.polynomial(operand, operand, rho, 2);
  }

  /** P from the channel and Q, for variable nodes with these edge fractions by degree. */
  public final M variableNodes(M channel, M message, NavigableMap<Integer, Double> lambda) {
    Node<M, ?> node = variable(List.of(channel, message), new int[] {1, lambda.lastKey() - 1});
    return variableNodes(node, channel, message, lambda);
  }

  private static <M, S> M variableNodes(
      Node<M, S> node, M channel, M message, NavigableMap<Integer, Double> lambda) {
    return node.polynomial(node.enter(channel), node.enter(message), lambda, 1);
  }

  /** What one check node sends on each of its edges, given what arrives on each. */
  public final List<M> checkNode(List<M> inputs) {
    return extrinsic(check(), inputs);
  }

  /** What one variable node sends on each of its edges, counting the channel's as one. */
  public final List<M> variableNode(List<M> inputs) {
    return extrinsic(variable(inputs, ones(inputs.size())), inputs);
  }

  private static <M, S> List<M> extrinsic(Node<M, S> node, List<M> inputs) {
    return node.leaveAll(node.extrinsic(null, node.enterAll(inputs), ones(inputs.size())));
  }

  private static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
