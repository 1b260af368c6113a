package org.densevo.evolution.internal.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Node;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.support.Progress;

/**
 * What a fixed point of density evolution says about the entropy of the codeword, given the
 * received word.
 *
 * <p>With H(·) for the entropy of a bit given a message, ⊗ for the sum of LLRs and C for the
 * channel's LLR, it is
 *
 * <pre>
 * Σ over bits H(C ⊗ all its Q)  +  Σ over checks H(its bits | their P and the parity)  −  Σ over edges H(P ⊗ Q)
 * </pre>
 *
 * <p>The last sum takes back what the other two have both counted. Where the total is positive, the
 * codeword is left open, and even the best decoder fails. For symmetric channels, A. Montanari
 * proves lower bounds of this kind in "Tight bounds for LDPC and LDGM codes under MAP decoding".
 */
final class BetheEntropy {
  private BetheEntropy() {}

  /** In bits, for the graph's own node counts. Only its sign is used. */
  static <M> double of(EdgeTypeGraph graph, MessageState<M> state) {
    Arithmetic<M> arithmetic = state.arithmetic();
    List<M> toChecks = state.toChecks();
    List<M> toBits = graph.toBits(arithmetic, toChecks);
    double sum = 0;
    for (Kind kind : graph.bits().kinds()) {
      sum +=
          kind.count()
              * arithmetic.entropy(graph.decision(arithmetic, kind, state.observed(), toBits));
    }
    for (int edge = 0; edge < toChecks.size(); edge++) {
      sum -=
          graph.bits().sockets(edge) * together(arithmetic, toChecks.get(edge), toBits.get(edge));
    }
    List<M> atSockets = graph.interleaver().toSockets(arithmetic, toChecks);
    for (Kind kind : graph.checks().kinds()) {
      List<M> inputs = new ArrayList<>();
      for (int i = 0; i < kind.types().length; i++) {
        inputs.addAll(Collections.nCopies(kind.degrees()[i], atSockets.get(kind.types()[i])));
      }
      sum += kind.count() * aroundCheck(arithmetic, arithmetic.check(), inputs);
    }
    return sum;
  }

  /**
   * The chain rule over a check's bits, of which the last follows from the others. The first sees
   * an even parity of the rest. Later ones see a parity that is known but random, as if through one
   * more input that is certain.
   */
  private static <M, S> double aroundCheck(
      Arithmetic<M> arithmetic, Node<M, S> check, List<M> inputs) {
    M last = inputs.get(inputs.size() - 1);
    S certain = check.enter(arithmetic.certain(last));
    S rest = check.enter(last);
    double sum = 0;
    for (int i = inputs.size() - 2; i > 0; i--) {
      Progress.poll();
      sum += together(arithmetic, inputs.get(i), check.leave(check.combine(rest, certain)));
      rest = check.combine(rest, check.enter(inputs.get(i)));
    }
    return sum + together(arithmetic, inputs.get(0), check.leave(rest));
  }

  /** The entropy of a bit given two messages. */
  private static <M> double together(Arithmetic<M> arithmetic, M a, M b) {
    return arithmetic.entropy(sum(arithmetic.variable(List.of(a, b), new int[] {1, 1}), a, b));
  }

  private static <M, S> M sum(Node<M, S> node, M a, M b) {
    return node.leave(node.combine(node.enter(a), node.enter(b)));
  }
}
