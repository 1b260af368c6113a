package org.densevo.evolution;

import java.util.List;
import org.densevo.density.NodeArithmetic;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;

/** The paper's main formula: P = P⁽⁰⁾ ⊗ λ(Q) and Q = ρ(P). The message P is what is judged. */
record EnsembleGraph(Ensemble ensemble) implements Graph {
  EnsembleGraph {
    Checks.require(
        ensemble.rho().edgeFraction(1) == 0,
        "ρ's fraction at degree 1",
        "0, since such a check fixes its bit and density evolution needs uniform bits",
        ensemble.rho().edgeFraction(1));
  }

  @Override
  public <M> State<M> start(NodeArithmetic<M> arithmetic, M channel) {
    return new State<>(List.of(channel), List.of(), List.of(channel));
  }

  @Override
  public <M> State<M> step(NodeArithmetic<M> arithmetic, M channel, List<M> toChecks) {
    M q = arithmetic.checkNodes(toChecks.get(0), ensemble.rho().edgeFractions());
    List<M> p = List.of(arithmetic.variableNodes(channel, q, ensemble.lambda().edgeFractions()));
    return new State<>(p, List.of(q), p);
  }

  @Override
  public int maxInputs() {
    return ensemble.lambda().edgeFractions().lastKey();
  }

  @Override
  public double designRate() {
    return ensemble.designRate();
  }

  @Override
  public double cost() {
    return (ensemble.lambda().edgeFractions().size() + ensemble.rho().edgeFractions().size() + 2)
        / 4.0;
  }

  @Override
  public String toString() {
    return ensemble.toString();
  }
}
