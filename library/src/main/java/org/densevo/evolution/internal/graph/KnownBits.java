package org.densevo.evolution.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.Checks;
import org.densevo.support.Progress;

/**
 * Finds the bits that are 0 in every codeword, and takes them out of a graph for exact decoding.
 *
 * <p>A check of degree 1 fixes its bit at 0, and so does any check whose other bits are all fixed.
 * The paper's formula needs every bit to be 0 or 1 with equal probability, so it cannot keep such a
 * bit and merely make its messages certain. That would stand for a known <i>random</i> bit, which
 * makes each of its checks even or odd at random, and so hides the channel's asymmetry from them. A
 * known 0 leaves the parity even, just as if its edges were not there. Any other decoder never
 * becomes certain of these bits, so it keeps them, in the arithmetic {@code KnownZeros}.
 *
 * <p>Finding these bits is erasure decoding with every bit erased, and what it leaves is again a
 * random graph. A bit is left if none of its checks fixes it. A check keeps its edges to such bits,
 * so its degree is binomial, and it is left if it keeps two or more. In a protograph every
 * probability here is 0 or 1, and whole columns and rows go.
 */
public final class KnownBits {
  /** A smaller probability of being fixed is taken as 0. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int MAX_ITERATIONS = 100_000;
  private static final int MAX_KINDS = 100_000;

  private final EdgeTypeGraph graph;

  /** By type of edge, the probability that the bit's other checks leave it free. */
  private final double[] freeOfOthers;

  /** By type of socket, the probability that the check leaves its bit free. */
  private final double[] leftFree;

  KnownBits(EdgeTypeGraph graph) {
    this.graph = graph;
    freeOfOthers = new double[graph.edgeTypes()];
    leftFree = new double[graph.interleaver().socketTypes()];
    Arrays.fill(freeOfOthers, 1);
    Arrays.fill(leftFree, 1);
    for (int count = 0; graph.hasKnownBits() && count < MAX_ITERATIONS && spread(); count++) {
      Progress.poll();
    }
  }

  /** The probability that the bit at an edge of a type is fixed by its other checks. */
  public double behind(int edgeType) {
    return 1 - freeOfOthers[edgeType];
  }

  /** The probability that a kind of check fixes the bit at one of its types of socket. */
  public double fixedBy(Kind check, int socket) {
    return rounded(product(check, type -> 1 - freeAtSocket(type), socket));
  }

  /** The probability that a kind of bit is fixed. */
  public double of(Kind bit) {
    return 1 - rounded(product(bit, this::leftFreeOnEdge, -1));
  }

  /** One iteration of erasure decoding, and whether it has changed anything. */
  private boolean spread() {
    double[] allFixed = productsOfOthers(graph.checks(), type -> 1 - freeAtSocket(type));
    Arrays.setAll(leftFree, type -> rounded(1 - allFixed[type]));
    double[] free = productsOfOthers(graph.bits(), this::leftFreeOnEdge);
    boolean changed = false;
    for (int edge = 0; edge < free.length; edge++) {
      changed |= freeOfOthers[edge] - rounded(free[edge]) > NEGLIGIBLE * freeOfOthers[edge];
      freeOfOthers[edge] = rounded(free[edge]);
    }
    return changed;
  }

  private static double rounded(double probability) {
    return probability > 1 - NEGLIGIBLE ? 1 : probability < NEGLIGIBLE ? 0 : probability;
  }

  /** A bit that is decoded already is a random one, and counts as free. */
  private double free(Interleaver.Bundle bundle) {
    return bundle.edgeType() == Interleaver.DECODED ? 1 : freeOfOthers[bundle.edgeType()];
  }

  private double freeAtSocket(int type) {
    return rounded(
        graph.interleaver().into(type).stream().mapToDouble(it -> it.edges() * free(it)).sum());
  }

  private double leftFreeOnEdge(int type) {
    return graph.interleaver().from(type).stream()
        .mapToDouble(it -> it.edges() * leftFree[it.socketType()])
        .sum();
  }

  /** For each type, the mean over its sockets of a product over the node's other sockets. */
  private static double[] productsOfOthers(NodeKinds nodes, IntToDoubleFunction factor) {
    double[] factors = IntStream.range(0, nodes.edgeTypes()).mapToDouble(factor).toArray();
    List<Double> means =
        nodes.mean(
            kind ->
                IntStream.range(0, kind.types().length)
                    .mapToObj(own -> product(kind, type -> factors[type], own))
                    .toList(),
            (p, a, q, b) -> p * a + q * b);
    return means.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The product over a node's sockets, without one of the type at this index, if there is such. */
  private static double product(Kind kind, IntToDoubleFunction factor, int without) {
    double product = 1;
    for (int i = 0; i < kind.types().length; i++) {
      int times = kind.degrees()[i] - (i == without ? 1 : 0);
      product *= Math.pow(factor.applyAsDouble(kind.types()[i]), times);
    }
    return product;
  }

  /**
   * The graph that is left, with its types numbered anew. Its checks have a degree of 2 or more.
   */
  EdgeTypeGraph remainder() {
    List<Interleaver.Bundle> kept =
        graph.interleaver().bundles().stream()
            .map(
                it ->
                    new Interleaver.Bundle(
                        it.edgeType(),
                        it.socketType(),
                        it.edges() * free(it) * leftFree[it.socketType()]))
            .filter(it -> it.edges() > 0)
            .toList();
    Map<Integer, Integer> edgeTypes = numbered(kept, Interleaver.Bundle::edgeType);
    Map<Integer, Integer> socketTypes = numbered(kept, Interleaver.Bundle::socketType);
    List<Kind> bits = graph.bits().kinds().stream().map(it -> freePart(it, edgeTypes)).toList();
    Map<String, Kind> checks = new LinkedHashMap<>(); // thinning makes many kinds alike
    for (Kind kind : graph.checks().kinds()) {
      for (Kind part : thinned(kind, socketTypes)) {
        String edges = Arrays.toString(part.types()) + Arrays.toString(part.degrees());
        checks.merge(edges, part, (a, b) -> a.withCount(a.count() + b.count()));
      }
    }
    List<Interleaver.Bundle> bundles =
        kept.stream()
            .map(
                it ->
                    new Interleaver.Bundle(
                        edgeTypes.getOrDefault(it.edgeType(), Interleaver.DECODED),
                        socketTypes.getOrDefault(it.socketType(), 0),
                        it.edges()))
            .toList();
    return new EdgeTypeGraph(
        graph.source().withTypes(old -> edgeTypes.getOrDefault(old, EdgeTypeGraph.OF_KNOWN_BITS)),
        new NodeKinds(bits, edgeTypes.size()),
        new NodeKinds(List.copyOf(checks.values()), socketTypes.size()),
        new Interleaver(bundles));
  }

  /** The new number of each type that some bundle has on one side. */
  private static Map<Integer, Integer> numbered(
      List<Interleaver.Bundle> bundles, ToIntFunction<Interleaver.Bundle> type) {
    Map<Integer, Integer> numbers = new HashMap<>();
    bundles.stream()
        .mapToInt(type)
        .filter(it -> it != Interleaver.DECODED)
        .sorted()
        .forEach(it -> numbers.putIfAbsent(it, numbers.size()));
    return numbers;
  }

  /** The bits of a kind that no check fixes, which keep all their edges. */
  private Kind freePart(Kind kind, Map<Integer, Integer> numbers) {
    int[] types = Arrays.stream(kind.types()).map(it -> numbers.getOrDefault(it, -1)).toArray();
    double free = kind.count() * product(kind, this::leftFreeOnEdge, -1);
    if (free == 0 || Arrays.stream(types).anyMatch(it -> it < 0)) {
      return new Kind(0, kind.count() + kind.zeros(), kind.bitClass(), new int[0], new int[0]);
    }
    return new Kind(free, kind.count() - free, kind.bitClass(), types, kind.degrees());
  }

  /** What becomes of a kind of check when it loses its edges to fixed bits. */
  private List<Kind> thinned(Kind kind, Map<Integer, Integer> numbers) {
    List<Kind> parts = List.of(Kind.bare(kind.count(), kind.bitClass()));
    for (int i = 0; i < kind.types().length; i++) {
      int type = numbers.getOrDefault(kind.types()[i], -1);
      double free = type < 0 ? 0 : freeAtSocket(kind.types()[i]);
      int degree = kind.degrees()[i];
      parts = parts.stream().flatMap(it -> it.withSome(degree, type, free).stream()).toList();
      Checks.inRange("the kinds of check that known bits leave", parts.size(), 0, MAX_KINDS);
    }
    return parts.stream().filter(it -> it.degree() >= 2).toList();
  }
}
