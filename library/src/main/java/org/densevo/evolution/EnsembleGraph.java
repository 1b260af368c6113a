package org.densevo.evolution;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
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

  /** A bit decides on what it would send along one more edge. */
  @Override
  public <M> List<M> decisions(NodeArithmetic<M> arithmetic, M channel, State<M> state) {
    NavigableMap<Integer, Double> bits = new TreeMap<>();
    ensemble.lambda().nodeFractions().forEach((degree, share) -> bits.put(degree + 1, share));
    return state.toVariables().isEmpty()
        ? List.of(channel)
        : List.of(arithmetic.variableNodes(channel, state.toVariables().get(0), bits));
  }

  @Override
  public long densitiesHeld() {
    return 8;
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
