package org.densevo.evolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.NodeArithmetic;
import org.densevo.support.Progress;

/** The densities of one run, advanced a step at a time. */
final class Iteration<M> {
  private final Graph graph;
  private final NodeArithmetic<M> arithmetic;
  private final M channel;
  private final List<M> noisiest;
  private Graph.State<M> state;
  private int count;

  Iteration(Graph graph, NodeArithmetic<M> arithmetic, DensityPair channel) {
    this.graph = graph;
    this.arithmetic = arithmetic;
    this.channel = arithmetic.load(channel);
    state = graph.start(arithmetic, this.channel);
    noisiest = state.toChecks();
  }

  /** Replaces the messages of iteration 0. */
  void startFrom(DensityPair messages) {
    state = graph.start(arithmetic, arithmetic.load(messages));
  }

  void step() {
    Progress.poll();
    state = graph.step(arithmetic, channel, state.toChecks());
    count++;
  }

  int count() {
    return count;
  }

  double cbp() {
    return mean(arithmetic::cbp);
  }

  double errorProbability() {
    return mean(arithmetic::errorProbability);
  }

  private double mean(ToDoubleFunction<M> measure) {
    double sum = 0;
    for (M message : state.judged()) {
      sum += measure.applyAsDouble(message);
    }
    return sum / state.judged().size();
  }

  DensityPair densities() {
    return average(state.judged());
  }

  DensityPair checkDensities() {
    return average(state.toVariables());
  }

  private DensityPair average(List<M> messages) {
    List<Mass> atoms = new ArrayList<>();
    List<Mass> points = new ArrayList<>();
    double share = 1.0 / messages.size();
    UnaryOperator<Mass> scaled = m -> new Mass(m.llr(), share * m.given0(), share * m.given1());
    for (M message : messages) {
      DensityPair pair = arithmetic.densities(message);
      pair.atoms().stream().map(scaled).forEach(atoms::add);
      pair.continuousPart(1).stream().map(scaled).forEach(points::add);
    }
    return DensityPair.of(atoms, points, width -> Collections.unmodifiableList(points));
  }

  /** Sets the ⟨CBP⟩ of the message on each type of edge, unless it is within round-off already. */
  void hold(IntToDoubleFunction cbps) {
    List<M> held = new ArrayList<>(state.toChecks());
    for (int edge = 0; edge < held.size(); edge++) {
      double cbp = cbps.applyAsDouble(edge);
      if (Math.abs(cbp - messageCbp(edge)) > 1e-7 * cbp) {
        held.set(edge, arithmetic.withCbp(held.get(edge), cbp, noisiest.get(edge)));
      }
    }
    List<M> judged = graph instanceof EnsembleGraph ? held : state.judged();
    state = new Graph.State<>(held, state.toVariables(), judged);
  }

  double messageCbp(int edge) {
    return arithmetic.cbp(state.toChecks().get(edge));
  }
}
