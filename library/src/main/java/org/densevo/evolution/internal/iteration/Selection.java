package org.densevo.evolution.internal.iteration;

import java.util.List;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.NodeKinds;
import org.densevo.support.Checks;

/**
 * The part of a graph that a figure describes: the decisions on some kinds of bit, or the messages
 * on some types of edge.
 *
 * @param bits whether it is decisions rather than messages
 * @param parts the kinds or the types; empty for the mean over all of them, or over the bits at the
 *     first position of a window
 */
public record Selection(boolean bits, List<Integer> parts) {
  public static final Selection BITS = new Selection(true, List.of());
  public static final Selection MESSAGES = new Selection(false, List.of());

  /** The selected decisions of a run, or the selected messages from bits to checks. */
  public <M> WeightedMessages<M> in(MessageState<M> state) {
    if (!bits) {
      return onEdges(state, state.toChecks());
    }
    WeightedMessages<M> decisions = new WeightedMessages<>(state.arithmetic());
    List<NodeKinds.Kind> kinds = kinds(state.graph());
    if (state.count() > 0 && parts.isEmpty() && !state.graph().bits().polynomial().isEmpty()) {
      double free = kinds.stream().mapToDouble(NodeKinds.Kind::count).sum();
      double zeros = kinds.stream().mapToDouble(NodeKinds.Kind::zeros).sum();
      return decisions.with(free, state.decision()).withCertainty(zeros);
    }
    for (NodeKinds.Kind kind : kinds) {
      decisions.with(kind.count(), state.decision(kind)).withCertainty(kind.zeros());
    }
    return decisions;
  }

  private List<NodeKinds.Kind> kinds(EdgeTypeGraph graph) {
    List<NodeKinds.Kind> all = graph.bits().kinds();
    if (!parts.isEmpty()) {
      return parts.stream().map(all::get).toList();
    }
    return graph.source().judged() == 0
        ? all
        : graph.judgedKinds().stream().flatMap(List::stream).distinct().map(all::get).toList();
  }

  /** What the checks have sent on the selected edges, or to the selected bits. */
  public <M> WeightedMessages<M> fromChecks(MessageState<M> state) {
    return onEdges(state, state.toBits());
  }

  private <M> WeightedMessages<M> onEdges(MessageState<M> state, List<M> messages) {
    WeightedMessages<M> selected = new WeightedMessages<>(state.arithmetic());
    if (parts.isEmpty()) {
      for (int edge = 0; edge < messages.size(); edge++) {
        selected.with(state.graph().bits().sockets(edge), messages.get(edge));
      }
    } else if (bits) {
      for (NodeKinds.Kind kind : kinds(state.graph())) {
        Checks.require(kind.count() > 0, "a bit that gets messages", "unknown", "fixed at 0");
        for (int i = 0; i < kind.types().length; i++) {
          selected.with(kind.count() * kind.degrees()[i], messages.get(kind.types()[i]));
        }
      }
    } else {
      parts.forEach(edge -> selected.with(1, messages.get(edge)));
    }
    return selected;
  }
}
