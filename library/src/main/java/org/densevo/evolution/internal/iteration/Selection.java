package org.densevo.evolution.internal.iteration;

import java.util.List;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.NodeKinds;

/**
 * The part of a graph that a figure describes: the decisions on one kind of bit, or the messages on
 * one type of edge.
 *
 * @param bits whether it is decisions rather than messages
 * @param index the kind or the type, or {@link #ALL} for the mean over all of them
 */
public record Selection(boolean bits, int index) {
  private static final int ALL = -1;
  public static final Selection BITS = new Selection(true, ALL);
  public static final Selection MESSAGES = new Selection(false, ALL);

  /** The selected decisions of a run, or the selected messages from bits to checks. */
  public <M> WeightedMessages<M> in(MessageState<M> state) {
    if (!bits) {
      return onEdges(state, state.toChecks());
    }
    EdgeTypeGraph graph = state.graph();
    WeightedMessages<M> decisions = new WeightedMessages<>(state.arithmetic());
    if (state.count() > 0 && index == ALL && !graph.bits().polynomial().isEmpty()) {
      return decisions.with(1, state.decision());
    }
    List<NodeKinds.Kind> kinds = graph.bits().kinds();
    for (NodeKinds.Kind kind : index == ALL ? kinds : List.of(kinds.get(index))) {
      decisions.with(kind.count(), state.decision(kind));
    }
    return decisions;
  }

  /** What the checks have sent on the selected edges, or to the selected bits. */
  public <M> WeightedMessages<M> fromChecks(MessageState<M> state) {
    return onEdges(state, state.toBits());
  }

  private <M> WeightedMessages<M> onEdges(MessageState<M> state, List<M> messages) {
    WeightedMessages<M> selected = new WeightedMessages<>(state.arithmetic());
    if (index == ALL) {
      for (int edge = 0; edge < messages.size(); edge++) {
        selected.with(state.graph().bits().sockets(edge), messages.get(edge));
      }
    } else if (bits) {
      NodeKinds.Kind kind = state.graph().bits().kinds().get(index);
      for (int i = 0; i < kind.types().length; i++) {
        selected.with(kind.degrees()[i], messages.get(kind.types()[i]));
      }
    } else {
      selected.with(1, messages.get(index));
    }
    return selected;
  }
}
