package org.densevo.density.internal;

import java.util.List;

/** All that an iteration needs of an arithmetic whose messages are of type M. */
public interface Nodes<M> {
  /** A variable node that can add these messages, each up to so many times. */
  Node<M, ?> variable(List<M> inputs, int[] times);

  /** The check node. */
  Node<M, ?> check();

  /** The mixture p·a + q·b, with certainty taking the rest. */
  M mix(double p, M a, double q, M b);

  /** A message that is certain of its bit, in the same form as another. */
  default M certain(M like) {
    return mix(0, like, 0, like);
  }

  /** What a check of degree 1 sends, in the same form as another message. */
  default M fromLoneCheck(M like) {
    return certain(like);
  }
}
