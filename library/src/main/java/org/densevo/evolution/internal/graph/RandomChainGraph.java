package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Chain;
import org.densevo.ensemble.internal.chain.RandomChain;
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

  /** The whole chain, or the part in a window. Positions count from the window's start. */
  static EdgeTypeGraph of(MultiEdgeEnsemble ensemble, Chain chain, Window window) {
    int width = chain.width();
    int bitPositions = window.holdsOf(chain.positions());
    int checkPositions = window.holdsOf(new RandomChain(chain).checkPositions());
    List<Kind> bits = new ArrayList<>();
    List<List<Integer>> kindsOfPosition = new ArrayList<>();
    Map<List<Integer>, Integer> names = new HashMap<>();
    for (int i = 0; i < bitPositions; i++) {
      int first = bits.size();
      double heard = (double) Math.min(width, checkPositions - i) / width;
      bits.addAll(Kind.bare(1, NodeKinds.FIRST_CHANNEL).withSome(chain.bitDegree(), i, heard));
      kindsOfPosition.add(IntStream.range(first, bits.size()).boxed().toList());
      names.put(List.of(i + 1), i);
    }
    List<Kind> checks = new ArrayList<>();
    List<Interleaver.Bundle> bundles = new ArrayList<>();
    Kind bare = Kind.bare((double) chain.bitDegree() / chain.checkDegree(), NodeKinds.NO_CHANNEL);
    for (int j = 0; j < checkPositions; j++) {
      int first = Math.max(-window.start(), j - width + 1);
      int last = Math.min(j, bitPositions - 1);
      for (int i = first; i <= last; i++) {
        bundles.add(new Interleaver.Bundle(i < 0 ? Interleaver.DECODED : i, j, 1));
      }
      bare.withSome(chain.checkDegree(), j, (last - first + 1.0) / width).stream()
          .filter(it -> it.degree() > 0)
          .forEach(checks::add);
    }
    int judged = window.isWhole() ? 0 : 1;
    return new EdgeTypeGraph(
        new EdgeTypeGraph.Source(
            ensemble,
            ensemble.designRate(),
            false,
            kindsOfPosition,
            names,
            judged,
            window.toString()),
        new NodeKinds(bits, bitPositions),
        new NodeKinds(checks, checkPositions),
        new Interleaver(bundles));
  }
}
