package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.densevo.density.internal.Arithmetic;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.LayerPlan;
import org.densevo.evolution.internal.graph.Mixture;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.evolution.internal.graph.PartialSums;

/** The variable nodes during one layered iteration: what they have heard, and what they send. */
final class LayeredBits<M> {
  private final MessageState<M> state;
  private final EdgeTypeGraph graph;
  private final Arithmetic<M> arithmetic;
  private final List<M> terms;
  private final Map<Integer, PartialSums<M, ?>> byKind = new HashMap<>();

  /** The bits begin with the terms of the last iteration, and label their sums as they did then. */
  LayeredBits(MessageState<M> state, List<M> terms) {
    this.state = state;
    this.terms = new ArrayList<>(terms);
    graph = state.graph();
    arithmetic = state.arithmetic().inIteration(state.count()).withCutsFor(state.outputs());
  }

  /** The latest term on each type of edge. */
  List<M> terms() {
    return terms;
  }

  /** Replaces the term on a type of edge. */
  void hear(int edgeType, M term) {
    terms.set(edgeType, term);
    for (LayerPlan.Socket at : graph.layers().sockets(edgeType)) {
      PartialSums<M, ?> sums = byKind.get(at.kind());
      if (sums != null && graph.layers().isRenewedAtOnce(edgeType)) {
        sums.replace(at.place(), term);
      } else { // a mixture of terms may call for another kind of node
        byKind.remove(at.kind());
      }
    }
  }

  /** P on a type of edge, from the latest terms. */
  M toChecks(int edgeType) {
    if (state.staysSilent(edgeType)) {
      return state.fromChannel(edgeType);
    }
    if (!graph.bits().polynomial().isEmpty()) {
      return arithmetic.labelled(graph.toChecks(arithmetic, state.observed(), terms)).get(0);
    }
    Mixture<M> output = Mixture.empty(arithmetic::mix);
    for (LayerPlan.Socket at : graph.layers().sockets(edgeType)) {
      Kind kind = graph.bits().kinds().get(at.kind());
      PartialSums<M, ?> sums = byKind.computeIfAbsent(at.kind(), it -> partialSums(kind));
      output = output.plus(kind.count() * kind.degrees()[at.place()], sums.output(at.place()));
    }
    return arithmetic.labelled(List.of(output.mean())).get(0);
  }

  private PartialSums<M, ?> partialSums(Kind kind) {
    return graph.partialSums(arithmetic, kind, state.observed(), terms);
  }
}
