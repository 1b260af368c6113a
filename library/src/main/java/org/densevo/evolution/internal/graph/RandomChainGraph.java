package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Chain;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;

/**
 * Makes the graph of a randomly coupled chain.
 *
 * <p>As a multi-edge ensemble, a chain has a kind of check for each way to spread its edges over w
 * positions, which makes hundreds at every position. But a check's sockets choose their positions
 * independently, so all its inputs have one density: the mean of P over those positions. The {@link
 * Interleaver} forms that mean, and a position then needs one kind of bit and, away from the ends,
 * one kind of check.
 */
final class RandomChainGraph {
  private RandomChainGraph() {}

  static EdgeTypeGraph of(MultiEdgeEnsemble ensemble, Chain chain) {
    int checkPositions = chain.positions() + chain.width() - 1;
    List<Kind> bits = new ArrayList<>();
    List<List<Integer>> kindsOfPosition = new ArrayList<>();
    Map<List<Integer>, Integer> names = new HashMap<>();
    for (int i = 0; i < chain.positions(); i++) {
      kindsOfPosition.add(List.of(i));
      names.put(List.of(i + 1), i);
      bits.add(Kind.of(1, NodeKinds.FIRST_CHANNEL, i, chain.bitDegree()));
    }
    List<Kind> checks = new ArrayList<>();
    List<Interleaver.Bundle> bundles = new ArrayList<>();
    Kind bare =
        Kind.of((double) chain.bitDegree() / chain.checkDegree(), NodeKinds.NO_CHANNEL, 0, 0);
    for (int j = 0; j < checkPositions; j++) {
      int first = Math.max(0, j - chain.width() + 1);
      int last = Math.min(j, chain.positions() - 1);
      for (int i = first; i <= last; i++) {
        bundles.add(new Interleaver.Bundle(i, j, 1));
      }
      double inside = (last - first + 1.0) / chain.width();
      bare.withSome(chain.checkDegree(), j, inside).stream()
          .filter(it -> it.degree() > 0)
          .forEach(checks::add);
    }
    return KnownBits.removedFrom(
        new EdgeTypeGraph(
            new EdgeTypeGraph.Source(
                ensemble, ensemble.designRate(), false, kindsOfPosition, names),
            new NodeKinds(bits, chain.positions()),
            new NodeKinds(checks, checkPositions),
            new Interleaver(bundles)));
  }
}
