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
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Everything that defines a density evolution, and the success rule that follows from it. */
record Settings(
    Graph graph,
    boolean coset,
    OptionalInt budget,
    CheckRule rule,
    @Nullable Quantizer quantizer,
    OptionalDouble target) {
  /** Even a run without a budget ends here. */
  static final int MAX_ITERATIONS = 1_000_000;

  /** The error probability that counts as success where ε* does not apply. */
  private static final double DEFAULT_TARGET = 1e-9;

  /** Stands in for the real line when min-sum has no quantizer. */
  private static final Quantizer FINE = new Quantizer(10, 25);

  Settings withBudget(OptionalInt iterations) {
    return new Settings(graph, coset, iterations, rule, quantizer, target);
  }

  /** Whether the messages are true LLRs. */
  boolean isExact() {
    return rule.isSumProduct() && quantizer == null;
  }

  /** The ensemble, if success is the paper's ⟨CBP⟩ &lt; ε*. */
  Optional<Ensemble> stabilityEnsemble() {
    return graph instanceof EnsembleGraph it && rule.isSumProduct() && target.isEmpty()
        ? Optional.of(it.ensemble())
        : Optional.empty();
  }

  /** The ensemble, for a method that needs exact decoding and the paper's success rule. */
  Ensemble exactEnsemble(String method) {
    Checks.require(
        isExact() && stabilityEnsemble().isPresent(),
        "the evolution for " + method,
        "unquantized sum-product on an ensemble, with the default success rule",
        this);
    return stabilityEnsemble().orElseThrow();
  }

  double targetErrorProbability() {
    return target.orElse(DEFAULT_TARGET);
  }

  NodeArithmetic<?> arithmetic() {
    return isExact()
        ? NodeArithmetic.unquantized(
            graph instanceof EnsembleGraph it && it.ensemble().lambda().edgeFraction(2) > 0)
        : NodeArithmetic.quantized(rule, quantizer == null ? FINE : quantizer, graph.maxInputs());
  }

  /** The channel as the decoder meets it. */
  DensityPair input(Channel channel) {
    return coset ? channel.densities().symmetrized() : channel.densities();
  }

  Iteration<?> start(NodeArithmetic<?> arithmetic, Channel channel) {
    return new Iteration<>(graph, arithmetic, input(channel));
  }

  @Override
  public String toString() {
    return String.join(
        "; ",
        graph + (coset ? ", coset" : ", linear"),
        rule + ", " + (quantizer != null ? quantizer : isExact() ? "unquantized" : FINE),
        budget.isPresent() ? "at most " + budget.getAsInt() + " iterations" : "no iteration limit",
        stabilityEnsemble().isPresent()
            ? "success is ⟨CBP⟩ < ε*"
            : "success is error probability < " + Numbers.format(targetErrorProbability()));
  }
}
