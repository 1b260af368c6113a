package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.density.internal.Mixer;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * The kinds of variable node, or the kinds of check node, of an {@link EdgeTypeGraph}. A
 * <i>socket</i> is the place at a node where one edge is attached.
 */
public final class NodeKinds {
  /** The class of checks and of punctured bits, which observe nothing. */
  public static final int NO_CHANNEL = 0;

  /** The first class of bits that are sent. */
  static final int FIRST_CHANNEL = 1;

  /** A number of edges that has a smaller probability than this gets no kind. */
  private static final double NEGLIGIBLE = 1e-15;

  private final List<Kind> kinds;
  private final double[] sockets;
  private final NavigableMap<Integer, Double> polynomial = new TreeMap<>();

  /**
   * A number of nodes, each with degrees[i] edges of the type types[i].
   *
   * @param zeros how many more bits of this kind the checks fix at 0; see {@link KnownBits}
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  public record Kind(double count, double zeros, int bitClass, int[] types, int[] degrees) {
    /** Shortened bits, which are 0 for certain, and have no weight beside the bits of the code. */
    static final Kind SHORTENED =
        new Kind(0, Double.MIN_NORMAL, NO_CHANNEL, new int[0], new int[0]);

    static Kind of(double count, int bitClass, SortedMap<Integer, Integer> degrees) {
      int[] types = new int[degrees.size()];
      int[] counts = new int[degrees.size()];
      int i = 0;
      for (Map.Entry<Integer, Integer> entry : degrees.entrySet()) {
        types[i] = entry.getKey();
        counts[i++] = entry.getValue();
      }
      return new Kind(count, 0, bitClass, types, counts);
    }

    /** Nodes that have no edges so far. */
    static Kind bare(double count, int bitClass) {
      return of(count, bitClass, new TreeMap<>());
    }

    /**
     * These nodes with up to so many more edges of a later type, each of which is there with some
     * probability. That makes a kind for each number of edges that can occur.
     */
    List<Kind> withSome(int most, int type, double probability) {
      BinomialDistribution law = new BinomialDistribution(most, probability);
      return IntStream.rangeClosed(law.getSupportLowerBound(), law.getSupportUpperBound())
          .mapToObj(
              d ->
                  new Kind(
                      count * law.probability(d),
                      zeros,
                      bitClass,
                      d == 0 ? types : appended(types, type),
                      d == 0 ? degrees : appended(degrees, d)))
          .filter(it -> it.count > NEGLIGIBLE * count)
          .toList();
    }

    Kind withCount(double other) {
      return new Kind(other, zeros, bitClass, types, degrees);
    }

    private static int[] appended(int[] values, int value) {
      return IntStream.concat(Arrays.stream(values), IntStream.of(value)).toArray();
    }

    int degree() {
      return Arrays.stream(degrees).sum();
    }

    /** What arrives on its edges, of all that travels on each type. */
    <X> List<X> inputs(List<X> byEdgeType) {
      List<X> inputs = new ArrayList<>(types.length + 1);
      for (int edge : types) {
        inputs.add(byEdgeType.get(edge));
      }
      return inputs;
    }
  }

  NodeKinds(List<Kind> kinds, int edgeTypes) {
    this.kinds = kinds;
    sockets = new double[edgeTypes];
    for (Kind kind : kinds) {
      for (int i = 0; i < kind.types.length; i++) {
        sockets[kind.types[i]] += kind.count * kind.degrees[i];
      }
    }
    int firstClass = kinds.get(0).bitClass;
    if (edgeTypes == 1
        && kinds.stream().allMatch(it -> it.bitClass == firstClass && it.types.length > 0)) {
      kinds.forEach(
          it ->
              polynomial.merge(it.degrees[0], it.count * it.degrees[0] / sockets[0], Double::sum));
    }
  }

  /** The kinds of node, in the order of the columns, rows, terms or degrees. */
  public List<Kind> kinds() {
    return kinds;
  }

  /** The degrees that the nodes have. */
  public Set<Integer> degrees() {
    return kinds.stream().map(Kind::degree).collect(Collectors.toSet());
  }

  /** Whether some of these nodes observe nothing. */
  public boolean hasPunctured() {
    return kinds.stream().anyMatch(it -> it.bitClass == NO_CHANNEL);
  }

  int edgeTypes() {
    return sockets.length;
  }

  /** The number of sockets of a type. */
  public double sockets(int edge) {
    return sockets[edge];
  }

  /** The most kinds that share one type of edge. */
  public int mostKindsOnAType() {
    int[] counts = new int[sockets.length];
    kinds.forEach(kind -> Arrays.stream(kind.types).forEach(edge -> counts[edge]++));
    return Arrays.stream(counts).max().orElseThrow();
  }

  /** λ or ρ by degree, if the kinds differ in nothing else; otherwise empty. */
  public NavigableMap<Integer, Double> polynomial() {
    return polynomial;
  }

  /** For each edge type, the mean of what the kinds put out on it, weighted by their sockets. */
  <X> List<X> mean(Function<Kind, List<X>> outputs, Mixer<X> mixer) {
    // This is a Mixture for each type, kept in place since every iteration passes here.
    List<X> means = new ArrayList<>(Collections.nCopies(sockets.length, null));
    double[] seen = new double[sockets.length];
    for (Kind kind : kinds) {
      List<X> sent = kind.types.length == 0 ? List.of() : outputs.apply(kind);
      for (int i = 0; i < kind.types.length; i++) {
        int edge = kind.types[i];
        double weight = kind.count * kind.degrees[i];
        double share = weight / (seen[edge] + weight);
        means.set(
            edge,
            seen[edge] == 0
                ? sent.get(i)
                : mixer.mix(1 - share, means.get(edge), share, sent.get(i)));
        seen[edge] += weight;
      }
    }
    return means;
  }
}
