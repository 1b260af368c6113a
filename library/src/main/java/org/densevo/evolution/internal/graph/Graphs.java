package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Term;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;

/**
 * Makes an {@link EdgeTypeGraph} from each of the three ways in which users describe an ensemble of
 * codes.
 */
public final class Graphs {
  private Graphs() {}

  /** One edge type, and a kind of node for each degree. */
  public static EdgeTypeGraph of(Ensemble ensemble) {
    NodeKinds bits = side(ensemble.lambda(), NodeKinds.FIRST_CHANNEL);
    return joined(
        source(ensemble, ensemble.designRate(), true, bits, List.of(1)),
        bits,
        side(ensemble.rho(), NodeKinds.NO_CHANNEL));
  }

  /** The graph in which both sides have the same types of edge. */
  private static EdgeTypeGraph joined(
      EdgeTypeGraph.Source source, NodeKinds bits, NodeKinds checks) {
    return new EdgeTypeGraph(
        source, bits, checks, new Interleaver(Interleaver.direct(bits.edgeTypes())));
  }

  private static NodeKinds side(DegreeDistribution degrees, int channel) {
    List<Kind> kinds = new ArrayList<>();
    degrees
        .edgeFractions()
        .forEach((d, share) -> kinds.add(Kind.of(share / d, channel, new TreeMap<>(Map.of(0, d)))));
    return new NodeKinds(kinds, 1);
  }

  /** A kind of node for each term, and the edge types in increasing order. */
  public static EdgeTypeGraph of(MultiEdgeEnsemble ensemble) {
    if (ensemble.chain().isPresent()) {
      return RandomChainGraph.of(ensemble, ensemble.chain().get(), Window.whole());
    }
    List<Integer> types = ensemble.edgeTypes();
    NodeKinds bits = side(ensemble.variables(), types);
    return joined(
        source(ensemble, ensemble.designRate(), false, bits, types),
        bits,
        side(ensemble.checks(), types));
  }

  private static EdgeTypeGraph.Source source(
      Object value, double rate, boolean reportsMessages, NodeKinds bits, List<Integer> types) {
    Map<List<Integer>, Integer> labels = new HashMap<>();
    types.forEach(type -> labels.put(List.of(type), labels.size()));
    return new EdgeTypeGraph.Source(
        value,
        rate,
        reportsMessages,
        IntStream.range(0, bits.kinds().size()).mapToObj(List::of).toList(),
        labels,
        0,
        "");
  }

  private static NodeKinds side(List<Term> terms, List<Integer> types) {
    List<Kind> kinds = new ArrayList<>();
    for (Term term : terms) {
      SortedMap<Integer, Integer> degrees = new TreeMap<>();
      term.degrees().forEach((type, d) -> degrees.put(Collections.binarySearch(types, type), d));
      int channel = term.channel().orElse(NodeKinds.NO_CHANNEL);
      kinds.add(Kind.of(term.fraction(), channel, degrees));
    }
    return new NodeKinds(kinds, types.size());
  }

  /**
   * An edge type for each entry that is not 0, so that parallel edges share a density. Equal
   * columns side by side, as in a chain, share theirs too.
   */
  public static EdgeTypeGraph of(Protograph protograph) {
    return BaseMatrix.of(protograph).graph(true);
  }

  /** The part of a chain that a {@link Window} of so many positions holds. */
  public static EdgeTypeGraph inWindow(EdgeTypeGraph graph, int size) {
    Object made = graph.source().value();
    Optional<EdgeTypeGraph> part = Optional.empty();
    if (made instanceof BaseMatrix matrix) {
      part = matrix.inWindow(size).map(it -> it.graph(true));
    } else if (made instanceof MultiEdgeEnsemble ensemble) {
      part =
          ensemble
              .chain()
              .map(
                  it ->
                      RandomChainGraph.of(
                          ensemble, it, Window.inside(it.positions(), it.width() - 1, size)));
    }
    return part.orElseThrow(
        () ->
            new IllegalArgumentException(
                "a window slides along the positions of a chain, but %s has none. Use MultiEdgeEnsemble.coupled, or a protograph that repeats along its diagonal for at least %s positions, as those of Protograph.coupled do"
                    .formatted(graph, Positions.LEAST)));
  }

  /**
   * The same graph, with types of their own for equal columns if a decoder treats any differently.
   */
  public static EdgeTypeGraph tellingApart(
      EdgeTypeGraph graph, BiPredicate<List<Integer>, List<Integer>> alike) {
    Map<Integer, List<Integer>> firstNames = new HashMap<>();
    boolean fits =
        graph.source().edgeTypes().entrySet().stream()
            .allMatch(
                it ->
                    alike.test(
                        firstNames.computeIfAbsent(it.getValue(), type -> it.getKey()),
                        it.getKey()));
    return !fits && graph.source().value() instanceof BaseMatrix matrix
        ? matrix.graph(false)
        : graph;
  }
}
