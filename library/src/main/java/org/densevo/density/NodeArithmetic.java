package org.densevo.density;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.MainFormula;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.quantized.QuantizedArithmetic;
import org.densevo.density.internal.spectral.Range;
import org.densevo.density.internal.spectral.SpectralArithmetic;
import org.densevo.density.internal.split.SplitArithmetic;
import org.densevo.support.Checks;

/**
 * The paper's main formula, a step at a time, for those who write a schedule of their own. Most
 * users want {@code DensityEvolution} instead.
 *
 * <p>P is the pair of densities that bits send to checks, and Q the pair that comes back. One
 * iteration is Q = ρ(P), by {@link #checkNodes}, and then P = P⁽⁰⁾ ⊗ λ(Q), by {@link
 * #variableNodes}, where P⁽⁰⁾ is the channel's pair. An arithmetic can be shared between threads,
 * and never changes a message.
 *
 * @param <M> a density pair in the form this arithmetic keeps it; opaque
 */
public abstract class NodeArithmetic<M> {
  final Arithmetic<M> inner;

  /** The most messages that a variable node can take, the channel's included. */
  private final int maxInputs;

  NodeArithmetic(Arithmetic<M> inner, int maxInputs) {
    this.inner = inner;
    this.maxInputs = maxInputs;
  }

  /**
   * Belief propagation, accurate in smooth means to about 1e-7. It cannot give densities. The wide
   * form follows LLRs to 24 rather than 20, which matters when there are variables of degree 2.
   */
  public static NodeArithmetic<?> unquantized(boolean wide) {
    return new Facade<>(SpectralArithmetic.of(wide ? Range.WIDE : Range.NEAR), Integer.MAX_VALUE);
  }

  /**
   * A decoder that rounds its messages. A variable node adds at most this many of them for a
   * message, and one more for a decision.
   *
   * <p>With min-sum, or with very coarse levels, a variable node drops the messages that are too
   * rare for any real code to hold, as {@code DensityEvolution} does. The manual's page on the
   * method says when.
   */
  public static NodeArithmetic<?> quantized(CheckRule rule, Quantizer quantizer, int inputs) {
    return new Facade<>(QuantizedArithmetic.of(rule, quantizer, inputs), inputs + 1);
  }

  /**
   * Belief propagation that merges nearby messages, so is never better than the true one, but for
   * round-off of about 1e-7 in ⟨CBP⟩.
   */
  public static NodeArithmetic<?> degraded(Quantizer grid, int inputs) {
    return new Facade<>(QuantizedArithmetic.degraded(grid, inputs), inputs + 1);
  }

  /**
   * Belief propagation that splits messages between grid points, so is never worse than the true
   * one. It keeps up to this many of the heaviest atoms exact.
   */
  public static NodeArithmetic<?> upgraded(Quantizer grid, int atoms) {
    Checks.inRange("atoms", atoms, 0, Integer.MAX_VALUE);
    return new Facade<>(new SplitArithmetic(grid, atoms), Integer.MAX_VALUE);
  }

  /** A channel's densities as a message. */
  public abstract M load(DensityPair densities);

  /**
   * A message's densities.
   *
   * @throws UnsupportedOperationException in the {@link #unquantized} arithmetic
   */
  public abstract DensityPair densities(M message);

  /** The averaged Chernoff bound ⟨CBP⟩. */
  public abstract double cbp(M message);

  /** The error probability; for {@link #unquantized} an estimate, mostly good to a few percent. */
  public abstract double errorProbability(M message);

  /** A message with the given ⟨CBP⟩, made by mixing in either certainty or a noisier message. */
  public final M withCbp(M message, double cbp, M noisier) {
    Checks.require(cbp >= 0, "cbp", "at least 0", cbp);
    return inner.withCbp(message, cbp, noisier);
  }

  /**
   * Q from P, for check nodes with these edge fractions by degree, which is at least 2. The
   * fractions are scaled to sum to 1.
   */
  public final M checkNodes(M message, NavigableMap<Integer, Double> rho) {
    return MainFormula.checkNodes(inner, message, checked("ρ", rho, 2, Integer.MAX_VALUE));
  }

  /**
   * P from the channel and Q, for variable nodes with these edge fractions by degree. The fractions
   * are scaled to sum to 1.
   */
  public final M variableNodes(M channel, M message, NavigableMap<Integer, Double> lambda) {
    return MainFormula.variableNodes(inner, channel, message, checked("λ", lambda, 1, maxInputs));
  }

  private static NavigableMap<Integer, Double> checked(
      String name, NavigableMap<Integer, Double> fractions, int least, int most) {
    fractions
        .keySet()
        .forEach(degree -> Checks.inRange("a degree of " + name, degree, least, most));
    fractions
        .values()
        .forEach(it -> Checks.require(it >= 0, "a fraction of " + name, "at least 0", it));
    double sum =
        Checks.positive(
            "the sum of " + name, fractions.values().stream().mapToDouble(it -> it).sum());
    NavigableMap<Integer, Double> scaled = new TreeMap<>();
    fractions.forEach((degree, fraction) -> scaled.put(degree, fraction / sum));
    return scaled;
  }

  /** What one check node sends on each of its two or more edges, given what arrives on each. */
  public final List<M> checkNode(List<M> inputs) {
    Checks.require(inputs.size() >= 2, "the number of inputs", "at least 2", inputs.size());
    return extrinsic(inner.check(), inputs);
  }

  /**
   * What one variable node sends on each of its two or more edges, counting the channel's as one.
   */
  public final List<M> variableNode(List<M> inputs) {
    Checks.inRange("the number of inputs", inputs.size(), 2, maxInputs);
    return extrinsic(inner.variable(inputs, ones(inputs.size())), inputs);
  }

  private static <M, S> List<M> extrinsic(Node<M, S> node, List<M> inputs) {
    return node.leaveAll(node.extrinsic(null, node.enterAll(inputs), ones(inputs.size())));
  }

  private static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The only subclass. The released class is abstract, and so are these four of its methods. */
  private static final class Facade<M> extends NodeArithmetic<M> {
    Facade(Arithmetic<M> inner, int maxInputs) {
      super(inner, maxInputs);
    }

    @Override
    public M load(DensityPair densities) {
      return inner.load(densities);
    }

    @Override
    public DensityPair densities(M message) {
      return inner.densities(message);
    }

    @Override
    public double cbp(M message) {
      return inner.cbp(message);
    }

    @Override
    public double errorProbability(M message) {
      return inner.errorProbability(message);
    }
  }
}
