package org.densevo.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.NodeArithmetic;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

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
    return mean(state.judged(), arithmetic::cbp);
  }

  double errorProbability() {
    return mean(state.judged(), arithmetic::errorProbability);
  }

  /** The measures of this iteration. Those of the bits may be copied from an earlier one. */
  Reading read(boolean trueLlrs, @Nullable Reading earlier) {
    double cbp = cbp();
    double error = errorProbability();
    if (trueLlrs) {
      return new Reading(count, cbp, cbp, error, cbp, error);
    }
    double bhattacharyya = mean(state.judged(), arithmetic::bhattacharyya);
    if (earlier != null) {
      return new Reading(
          count, cbp, bhattacharyya, error, earlier.bitBhattacharyya(), earlier.bitError());
    }
    List<M> bits = graph.decisions(arithmetic, channel, state);
    return new Reading(
        count,
        cbp,
        bhattacharyya,
        error,
        mean(bits, arithmetic::bhattacharyya),
        mean(bits, arithmetic::errorProbability));
  }

  private double mean(List<M> messages, ToDoubleFunction<M> measure) {
    double sum = 0;
    for (M message : messages) {
      sum += measure.applyAsDouble(message);
    }
    return sum / messages.size();
  }

  DensityPair densities() {
    return average(state.judged());
  }

  DensityPair checkDensities() {
    return average(state.toVariables());
  }

  private DensityPair average(List<M> messages) {
    List<Mass> atoms = List.of();
    List<Mass> points = List.of();
    for (M message : messages) {
      DensityPair pair = arithmetic.densities(message);
      atoms = plus(atoms, 1.0 / messages.size(), pair.atoms());
      points = plus(points, 1.0 / messages.size(), pair.continuousPart(1));
    }
    List<Mass> spread = points;
    return DensityPair.of(atoms, spread, width -> spread);
  }

  /** Equal values are merged at once, since a graph can have more of them than the heap holds. */
  private static List<Mass> plus(List<Mass> sum, double share, List<Mass> masses) {
    List<Mass> all = new ArrayList<>(sum);
    masses.forEach(m -> all.add(new Mass(m.llr(), share * m.given0(), share * m.given1())));
    return DensityPair.of(all).atoms();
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
