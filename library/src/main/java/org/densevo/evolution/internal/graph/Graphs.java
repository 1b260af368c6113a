package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Term;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.Checks;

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
    return KnownBits.removedFrom(
        new EdgeTypeGraph(source, bits, checks, Interleaver.direct(bits.edgeTypes())));
  }

  private static NodeKinds side(DegreeDistribution degrees, int channel) {
    List<Kind> kinds = new ArrayList<>();
    degrees.edgeFractions().forEach((d, share) -> kinds.add(Kind.of(share / d, channel, 0, d)));
    return new NodeKinds(kinds, 1);
  }

  /** A kind of node for each term, and the edge types in increasing order. */
  public static EdgeTypeGraph of(MultiEdgeEnsemble ensemble) {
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
        labels);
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
    return of(protograph, true);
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
    return !fits && graph.source().value() instanceof Protograph protograph
        ? of(protograph, false)
        : graph;
  }

  private static EdgeTypeGraph of(Protograph protograph, boolean sharesTypes) {
    Map<List<Integer>, Integer> labels = new HashMap<>();
    List<List<Integer>> kindOfColumn = new ArrayList<>();
    List<Kind> bits = new ArrayList<>();
    List<SortedMap<Integer, Integer>> rows =
        Stream.<SortedMap<Integer, Integer>>generate(TreeMap::new)
            .limit(protograph.rows())
            .toList();
    int[] channels = protograph.channels();
    int types = 0;
    for (int j = 0; j < protograph.columns(); j = kindOfColumn.size()) {
      int twins = sharesTypes ? twins(protograph, channels, j) : 1;
      SortedMap<Integer, Integer> column = new TreeMap<>();
      for (int i = 0; i < protograph.rows(); i++) {
        if (protograph.edges(i, j) > 0) {
          column.put(types, protograph.edges(i, j));
          rows.get(i).put(types, twins * protograph.edges(i, j));
          for (int twin = j; twin < j + twins; twin++) {
            labels.put(List.of(i, twin), types);
          }
          types++;
        }
      }
      Checks.require(!column.isEmpty(), "the degree of column " + j, "at least 1", 0);
      kindOfColumn.addAll(Collections.nCopies(twins, List.of(bits.size())));
      bits.add(Kind.of(twins, channels[j], column));
    }
    List<Kind> checks = rows.stream().map(row -> Kind.of(1, NodeKinds.NO_CHANNEL, row)).toList();
    for (int i = 0; i < checks.size(); i++) {
      int degree = checks.get(i).degree();
      Checks.require(degree >= 1, "the degree of row " + i, "at least 1", degree);
    }
    double rate = Checks.positive("the design rate", protograph.designRate());
    return joined(
        new EdgeTypeGraph.Source(protograph, rate, false, kindOfColumn, labels),
        new NodeKinds(bits, types),
        new NodeKinds(checks, types));
  }

  /** How many columns from this one on are the same. */
  private static int twins(Protograph protograph, int[] channels, int first) {
    IntPredicate same =
        j ->
            channels[j] == channels[first]
                && IntStream.range(0, protograph.rows())
                    .allMatch(i -> protograph.edges(i, j) == protograph.edges(i, first));
    return (int) IntStream.range(first, protograph.columns()).takeWhile(same).count();
  }
}
