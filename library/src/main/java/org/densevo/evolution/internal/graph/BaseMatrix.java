package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.Checks;

/** A protograph's matrix, on its way to becoming an {@link EdgeTypeGraph}. */
final class BaseMatrix {
  private final Protograph protograph;
  private final int[][] edges;
  private final int[] channels;

  private BaseMatrix(Protograph protograph, int[][] edges) {
    this.protograph = protograph;
    this.edges = edges;
    channels = protograph.channels();
  }

  /** Refuses a protograph that has an empty row or column, or no rate. */
  static BaseMatrix of(Protograph protograph) {
    int[][] edges = new int[protograph.rows()][protograph.columns()];
    for (int i = 0; i < edges.length; i++) {
      int row = i;
      Arrays.setAll(edges[row], j -> protograph.edges(row, j));
    }
    for (int j = 0; j < protograph.columns(); j++) {
      int column = j;
      int degree = Arrays.stream(edges).mapToInt(row -> row[column]).sum();
      Checks.require(
          degree > 0 || protograph.shortened().contains(j),
          "the degree of column " + j,
          "at least 1",
          degree);
    }
    for (int i = 0; i < edges.length; i++) {
      int degree = Arrays.stream(edges[i]).sum();
      Checks.require(degree > 0, "the degree of row " + i, "at least 1", degree);
    }
    Checks.positive("the design rate", protograph.designRate());
    return new BaseMatrix(protograph, edges);
  }

  /**
   * A kind of node for each row and column, and a type of edge for each entry that is not 0. A
   * shortened column is left without edges, since a known 0 adds nothing to a check.
   *
   * @param sharesTypes whether equal columns side by side are one kind
   */
  EdgeTypeGraph graph(boolean sharesTypes) {
    Map<List<Integer>, Integer> names = new HashMap<>();
    List<List<Integer>> kindOfColumn = new ArrayList<>();
    List<Kind> bits = new ArrayList<>();
    List<SortedMap<Integer, Integer>> rows =
        Stream.<SortedMap<Integer, Integer>>generate(TreeMap::new).limit(edges.length).toList();
    int types = 0;
    for (int j = 0; j < edges[0].length; j = kindOfColumn.size()) {
      int twins = sharesTypes ? twins(j) : 1;
      SortedMap<Integer, Integer> column = new TreeMap<>();
      for (int i = 0; i < edges.length; i++) {
        if (edges[i][j] > 0 && !isShortened(j)) {
          column.put(types, edges[i][j]);
          rows.get(i).put(types, twins * edges[i][j]);
          for (int twin = j; twin < j + twins; twin++) {
            names.put(List.of(i, twin), types);
          }
          types++;
        }
      }
      kindOfColumn.addAll(Collections.nCopies(twins, List.of(bits.size())));
      bits.add(isShortened(j) ? Kind.SHORTENED : Kind.of(twins, channels[j], column));
    }
    List<Kind> checks =
        rows.stream()
            .filter(row -> !row.isEmpty())
            .map(row -> Kind.of(1, NodeKinds.NO_CHANNEL, row))
            .toList();
    return KnownBits.removedFrom(
        new EdgeTypeGraph(
            new EdgeTypeGraph.Source(this, protograph.designRate(), false, kindOfColumn, names),
            new NodeKinds(bits, types),
            new NodeKinds(checks, types),
            Interleaver.direct(types)));
  }

  private boolean isShortened(int column) {
    return protograph.shortened().contains(column);
  }

  /** How many columns from this one on are the same. */
  private int twins(int first) {
    IntPredicate same =
        j ->
            channels[j] == channels[first]
                && isShortened(j) == isShortened(first)
                && Arrays.stream(edges).allMatch(row -> row[j] == row[first]);
    return (int) IntStream.range(first, edges[0].length).takeWhile(same).count();
  }

  @Override
  public String toString() {
    return protograph.toString();
  }
}
