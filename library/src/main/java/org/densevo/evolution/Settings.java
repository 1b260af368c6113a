package org.densevo.evolution;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.densevo.channel.Channel;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.NodeArithmetic;
import org.densevo.density.Quantizer;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/** Everything that defines a density evolution. */
record Settings(
    Graph graph,
    boolean coset,
    OptionalInt budget,
    CheckRule rule,
    @Nullable Quantizer quantizer,
    OptionalDouble target) {
  /** Even a run without a budget ends here. */
  static final int MAX_ITERATIONS = 1_000_000;

  /** The top level of exact decoding's grid, and the highest that unquantized min-sum takes. */
  private static final int EXACT_TOP = 32;

  private static final int MIN_SUM_TOP = 2047;

  Settings withBudget(OptionalInt iterations) {
    return new Settings(graph, coset, iterations, rule, quantizer, target);
  }

  /** The same graph under exact decoding, with no budget or target. */
  Settings exact() {
    return new Settings(
        graph, coset, OptionalInt.empty(), CheckRule.sumProduct(), null, OptionalDouble.empty());
  }

  /** Whether the messages are true LLRs. */
  boolean isExact() {
    return rule.isSumProduct() && quantizer == null;
  }

  /** The ensemble, unless the graph is a protograph. */
  Optional<Ensemble> ensemble() {
    return graph instanceof EnsembleGraph it ? Optional.of(it.ensemble()) : Optional.empty();
  }

  /** Whether the paper's theorems apply: exact decoding of an ensemble, until no error is left. */
  boolean followsThePaper() {
    return isExact() && ensemble().isPresent() && target.isEmpty();
  }

  /** The ensemble, for a method that needs the paper's theorems. */
  Ensemble exactEnsemble(String method) {
    Checks.require(
        followsThePaper(),
        "the evolution for " + method,
        "unquantized sum-product on an ensemble, with the default success rule",
        this);
    return ensemble().orElseThrow();
  }

  NodeArithmetic<?> exactArithmetic() {
    return NodeArithmetic.unquantized(
        target.isPresent() || ensemble().filter(it -> it.lambda().edgeFraction(2) > 0).isPresent());
  }

  /** The decoder's arithmetic on a channel. */
  NodeArithmetic<?> arithmetic(Channel channel) {
    checkHeap(quantizer != null ? quantizer.maxLevel() : isExact() ? EXACT_TOP : MIN_SUM_TOP);
    if (quantizer != null) {
      return NodeArithmetic.quantized(rule, quantizer, graph.maxInputs());
    }
    return isExact()
        ? exactArithmetic()
        : NodeArithmetic.minSum(rule, channel.densities(), graph.maxInputs());
  }

  /** Refuses a graph whose density pairs, on levels from −top to top, the heap cannot hold. */
  void checkHeap(int top) {
    long bytes = 2L * Double.BYTES * (2 * top + 1) * graph.densitiesHeld();
    Checks.fitsInHeap("this graph with this decoder", bytes);
  }

  /** The channel as the decoder meets it. */
  DensityPair input(Channel channel) {
    return coset ? channel.densities().symmetrized() : channel.densities();
  }

  /** Iteration 0, whose messages may come from another channel. */
  Iteration<?> start(NodeArithmetic<?> arithmetic, Channel channel, @Nullable Channel messages) {
    Iteration<?> iteration = new Iteration<>(graph, arithmetic, input(channel));
    if (messages != null) {
      iteration.startFrom(input(messages));
    }
    return iteration;
  }

  @Override
  public String toString() {
    return String.join(
        "; ",
        graph + (coset ? ", coset" : ", linear"),
        rule + ", " + (quantizer != null ? quantizer : "unquantized"),
        budget.isPresent() ? "at most " + budget.getAsInt() + " iterations" : "no iteration limit",
        "success is " + Success.describe(this));
  }
}
