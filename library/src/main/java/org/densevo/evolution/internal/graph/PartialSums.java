package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.densevo.density.internal.Node;

/**
 * A variable node whose inputs are replaced one at a time.
 *
 * <p>What it sends on an edge is the channel's LLR plus the inputs before that edge, plus those
 * after it. Both sums are kept until an input in them changes. A layered schedule goes through the
 * edges in order, so each edge then costs three additions, as it does under flooding, however high
 * the degree is.
 */
public final class PartialSums<M, S> {
  private final Node<M, S> node;
  private final int[] degrees;
  private final List<S> operands;

  /** Entry i is the channel's LLR plus the inputs of the first i types. */
  private final List<S> before = new ArrayList<>();

  /** Entry i is the sum of the inputs of the last i + 1 types. */
  private final List<S> after = new ArrayList<>();

  /** The channel's message is the last of the inputs. */
  PartialSums(Node<M, S> node, List<M> inputs, int[] degrees) {
    this.node = node;
    this.degrees = degrees;
    operands = node.enterAll(inputs);
    before.add(operands.remove(degrees.length));
  }

  /** Replaces the input on the type of edge at this place. */
  public void replace(int place, M input) {
    operands.set(place, node.enter(input));
    before.subList(Math.min(before.size(), place + 1), before.size()).clear();
    after.subList(Math.min(after.size(), degrees.length - 1 - place), after.size()).clear();
  }

  /** What the node sends on the type of edge at this place. */
  public M output(int place) {
    for (int i = before.size() - 1; i < place; i++) {
      before.add(node.timesPower(before.get(i), operands.get(i), degrees[i]));
    }
    int later = degrees.length - 1 - place;
    for (int i = after.size(); i < later; i++) {
      int at = degrees.length - 1 - i;
      S input = operands.get(at);
      after.add(
          i == 0
              ? node.timesPower(input, input, degrees[at] - 1)
              : node.timesPower(after.get(i - 1), input, degrees[at]));
    }
    S sum = node.timesPower(before.get(place), operands.get(place), degrees[place] - 1);
    return node.leave(later == 0 ? sum : node.combine(sum, after.get(later - 1)));
  }
}
