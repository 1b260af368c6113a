package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.List;
import org.densevo.density.internal.Arithmetic;

/**
 * What the checks have sent in an iteration, by type of edge. The three lists are the same unless
 * the decoder has a message rule.
 *
 * @param toBits Q
 * @param typical the messages that the rule's weights are matched to; under flooding, Q itself
 * @param terms Q as the bits add it up
 */
record CheckOutput<M>(List<M> toBits, List<M> typical, List<M> terms) {
  /** What there is before the first iteration. */
  static <M> CheckOutput<M> none() {
    return new CheckOutput<>(List.of(), List.of(), List.of());
  }

  /** Q from all checks at once, weighed in the arithmetic of its iteration. */
  static <M> CheckOutput<M> flooded(List<M> toBits, Arithmetic<M> bits) {
    List<M> terms = new ArrayList<>(toBits.size());
    toBits.forEach(message -> terms.add(bits.weighed(terms.size(), message, message)));
    return new CheckOutput<>(toBits, toBits, terms);
  }
}
