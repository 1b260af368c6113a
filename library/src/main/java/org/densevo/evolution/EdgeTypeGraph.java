package org.densevo.evolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.NodeArithmetic;
import org.densevo.ensemble.Protograph;
import org.densevo.support.Checks;

/**
 * The same formula with a density for each edge of a protograph. A variable of degree 1 sends the
 * channel's density for ever, so what is judged is each variable's final decision, not a message.
 */
final class EdgeTypeGraph implements Graph {
  private static final DensityPair ERASED = Channel.bec(1).densities();

  private final Protograph protograph;
  private final List<List<Integer>> checkEdges = new ArrayList<>();
  private final List<List<Integer>> variableEdges = new ArrayList<>();
  private final List<Integer> variableOfEdge = new ArrayList<>();

  EdgeTypeGraph(Protograph protograph) {
    this.protograph = protograph;
    for (int j = 0; j < protograph.columns(); j++) {
      variableEdges.add(new ArrayList<>());
    }
    for (int i = 0; i < protograph.rows(); i++) {
      List<Integer> edges = new ArrayList<>();
      for (int j = 0; j < protograph.columns(); j++) {
        for (int copy = 0; copy < protograph.edges(i, j); copy++) {
          edges.add(variableOfEdge.size());
          variableEdges.get(j).add(variableOfEdge.size());
          variableOfEdge.add(j);
        }
      }
      Checks.require(edges.size() >= 2, "the degree of row " + i, "at least 2", edges.size());
      checkEdges.add(edges);
    }
    for (int j = 0; j < protograph.columns(); j++) {
      Checks.require(!variableEdges.get(j).isEmpty(), "the degree of column " + j, "at least 1", 0);
    }
    Checks.positive("the design rate", protograph.designRate());
  }

  private <M> List<M> observations(M channel, M nothing) {
    List<M> observations = new ArrayList<>(Collections.nCopies(protograph.columns(), channel));
    protograph.punctured().forEach(j -> observations.set(j, nothing));
    return observations;
  }

  @Override
  public <M> State<M> start(NodeArithmetic<M> arithmetic, M channel) {
    List<M> observations = observations(channel, arithmetic.load(ERASED));
    return new State<>(
        variableOfEdge.stream().map(observations::get).toList(), List.of(), observations);
  }

  @Override
  public <M> State<M> step(NodeArithmetic<M> arithmetic, M channel, List<M> toChecks) {
    List<M> toVariables = new ArrayList<>();
    for (List<Integer> edges : checkEdges) {
      toVariables.addAll(arithmetic.checkNode(edges.stream().map(toChecks::get).toList()));
    }
    M nothing = arithmetic.load(ERASED);
    List<M> observations = observations(channel, nothing);
    List<M> next = new ArrayList<>(toChecks);
    List<M> decisions = new ArrayList<>();
    for (int j = 0; j < variableEdges.size(); j++) {
      // The decision is what the node would send on one more edge, on which nothing arrives.
      List<Integer> edges = variableEdges.get(j);
      List<M> inputs = new ArrayList<>(edges.stream().map(toVariables::get).toList());
      inputs.add(nothing);
      inputs.add(observations.get(j));
      List<M> outputs = arithmetic.variableNode(inputs);
      for (int k = 0; k < edges.size(); k++) {
        next.set(edges.get(k), outputs.get(k));
      }
      decisions.add(outputs.get(edges.size()));
    }
    return new State<>(next, toVariables, decisions);
  }

  @Override
  public <M> List<M> decisions(NodeArithmetic<M> arithmetic, M channel, State<M> state) {
    return state.judged();
  }

  /**
   * The old and the new messages in both directions, and the largest node's inputs and partial
   * results, which a variable node pads to up to twice the length of their sum.
   */
  @Override
  public long densitiesHeld() {
    long inputs = maxInputs() + 1L;
    long checkDegree = checkEdges.stream().mapToInt(List::size).max().orElseThrow();
    return 4L * protograph.edges()
        + 2L * protograph.columns()
        + Math.max(4 * inputs * inputs, 2 * checkDegree);
  }

  @Override
  public int maxInputs() {
    return 1 + variableEdges.stream().mapToInt(List::size).max().orElseThrow();
  }

  @Override
  public double designRate() {
    return protograph.designRate();
  }

  @Override
  public double cost() {
    return protograph.edges() / 10.0;
  }

  @Override
  public String toString() {
    return protograph.toString();
  }
}
