package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.Checks;

/**
 * A protograph's matrix, or the part of it in a {@link Window}, on its way to becoming an {@link
 * EdgeTypeGraph}.
 */
final class BaseMatrix {
  private final Protograph protograph;
  private final int[][] edges;
  private final int[] channels;

  /** For each row, its number of edges to bits that a window has decoded. */
  private final int[] toDecoded;

  /** So many of the first columns are judged, if it is a window; otherwise 0. */
  private final int judged;

  private final Window window;

  private BaseMatrix(
      Protograph protograph, int[][] edges, int[] toDecoded, int judged, Window window) {
    this.window = window;
    this.protograph = protograph;
    this.edges = edges;
    this.toDecoded = toDecoded;
    this.judged = judged;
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
    return new BaseMatrix(protograph, edges, new int[edges.length], 0, Window.whole());
  }

  /**
   * The part of the chain in a window, if it is a chain. All positions have the same channels, so
   * the window's columns have those of the chain's first ones.
   */
  Optional<BaseMatrix> inWindow(int size) {
    BaseMatrix whole = judged == 0 ? this : of(protograph);
    return Positions.of(whole.edges).map(positions -> whole.inWindow(positions, size));
  }

  private BaseMatrix inWindow(Positions positions, int size) {
    int width = positions.columns();
    Checks.require(
        IntStream.range(0, channels.length).allMatch(j -> isSentAlike(j, j % width)),
        "a chain with a window",
        "sent alike at every position of " + width + " columns, so that one window stands for all",
        protograph);
    Window part = Window.inside(positions.count(), positions.memory(), size);
    int from = part.start() * width;
    int to = from + part.holdsOf(positions.count()) * width;
    List<int[]> rows =
        IntStream.range(0, edges.length)
            .filter(i -> part.holds(positions.ofRow().get(i)))
            .mapToObj(i -> edges[i])
            .toList();
    ToIntFunction<int[]> toTheLeft =
        row -> IntStream.range(0, from).map(j -> isShortened(j) ? 0 : row[j]).sum();
    return new BaseMatrix(
        protograph,
        rows.stream().map(row -> Arrays.copyOfRange(row, from, to)).toArray(int[][]::new),
        rows.stream().mapToInt(toTheLeft).toArray(),
        width,
        part);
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
    String where = window.isWhole() ? "" : window + " of " + judged + " columns";
    var source =
        new EdgeTypeGraph.Source(
            this, protograph.designRate(), false, kindOfColumn, names, judged, where);
    return joined(source, new NodeKinds(bits, types), rows);
  }

  /** The graph with these rows. Their edges to decoded bits get one more type of socket. */
  private EdgeTypeGraph joined(
      EdgeTypeGraph.Source source, NodeKinds bits, List<SortedMap<Integer, Integer>> rows) {
    int types = bits.edgeTypes();
    List<Interleaver.Bundle> bundles = new ArrayList<>(Interleaver.direct(types));
    List<Kind> checks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).isEmpty()) {
        if (toDecoded[i] > 0) {
          rows.get(i).put(types, toDecoded[i]);
        }
        checks.add(Kind.of(1, NodeKinds.NO_CHANNEL, rows.get(i)));
      }
    }
    if (rows.stream().anyMatch(row -> row.containsKey(types))) {
      bundles.add(new Interleaver.Bundle(Interleaver.DECODED, types, 1));
    }
    return new EdgeTypeGraph(
        source, bits, new NodeKinds(checks, bundles.size()), new Interleaver(bundles));
  }

  private boolean isShortened(int column) {
    return protograph.shortened().contains(column);
  }

  private boolean isSentAlike(int a, int b) {
    return channels[a] == channels[b] && isShortened(a) == isShortened(b);
  }

  /** How many columns from this one on are the same. */
  private int twins(int first) {
    IntPredicate same =
        j ->
            isSentAlike(j, first)
                && (j < judged) == (first < judged)
                && Arrays.stream(edges).allMatch(row -> row[j] == row[first]);
    return (int) IntStream.range(first, edges[0].length).takeWhile(same).count();
  }

  @Override
  public String toString() {
    return protograph.toString();
  }
}
