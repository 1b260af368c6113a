package org.densevo.evolution;

/**
 * What is looked at in an iteration: the decisions on one kind of bit or the messages on one type
 * of edge, or with the index {@link #ALL} their mean.
 */
record Focus(boolean bits, int index) {
  static final int ALL = -1;
  static final Focus BITS = new Focus(true, ALL);
  static final Focus MESSAGES = new Focus(false, ALL);

  /** What a run on a graph reports. */
  static Focus of(Graph graph) {
    return graph.reportsMessages() ? MESSAGES : BITS;
  }
}
