package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.densevo.density.internal.Nodes;

/**
 * Says which types of socket at the checks the edges of each type lead to.
 *
 * <p>In most graphs the two sides have the same types, and nothing needs to be done here. In a
 * randomly coupled chain, an edge's type is the position of its bit, a check's sockets all have the
 * type of its own position, and edges are spread at random between nearby positions. What arrives
 * on either side is then a mixture.
 */
public final class Interleaver {
  /** Stands for the type of an edge whose bit is decoded already, and always sends certainty. */
  static final int DECODED = -1;

  private final List<Bundle> bundles;
  private final boolean direct;
  private final List<List<Bundle>> byEdgeType;
  private final List<List<Bundle>> bySocketType;

  /** The edges of one type that lead to the checks' sockets of one type, and their number. */
  record Bundle(int edgeType, int socketType, double edges) {}

  Interleaver(List<Bundle> bundles) {
    this.bundles = bundles;
    direct = bundles.stream().allMatch(it -> it.edgeType == it.socketType);
    byEdgeType = grouped(Bundle::edgeType);
    bySocketType = grouped(Bundle::socketType);
  }

  /** The bundles by which each of so many types leads to the sockets of the same number. */
  static List<Bundle> direct(int types) {
    return IntStream.range(0, types).mapToObj(e -> new Bundle(e, e, 1)).toList();
  }

  /** The bundles of each type on one side, with their numbers of edges scaled to a sum of 1. */
  private List<List<Bundle>> grouped(ToIntFunction<Bundle> type) {
    double[] totals = new double[bundles.stream().mapToInt(type).max().orElse(-1) + 1];
    List<Bundle> typed = bundles.stream().filter(it -> type.applyAsInt(it) != DECODED).toList();
    typed.forEach(it -> totals[type.applyAsInt(it)] += it.edges);
    List<List<Bundle>> groups = new ArrayList<>();
    Arrays.stream(totals).forEach(total -> groups.add(new ArrayList<>()));
    for (Bundle it : typed) {
      int own = type.applyAsInt(it);
      groups.get(own).add(new Bundle(it.edgeType, it.socketType, it.edges / totals[own]));
    }
    return groups;
  }

  List<Bundle> bundles() {
    return bundles;
  }

  int socketTypes() {
    return bySocketType.size();
  }

  /** Where the edges of one type lead, in shares of them. */
  List<Bundle> from(int edgeType) {
    return byEdgeType.get(edgeType);
  }

  /** Where the edges at the sockets of one type come from, in shares of them. */
  List<Bundle> into(int socketType) {
    return bySocketType.get(socketType);
  }

  /** The bundles that lead to the sockets of one type, each as a share of its own type of edge. */
  List<Bundle> towards(int socketType) {
    return into(socketType).stream()
        .filter(it -> it.edgeType != DECODED)
        .flatMap(it -> from(it.edgeType).stream())
        .filter(it -> it.socketType == socketType)
        .toList();
  }

  /** What arrives at the checks' sockets of each type, from P on each type of edge. */
  public <M> List<M> toSockets(Nodes<M> nodes, List<M> toChecks) {
    return direct
        ? toChecks
        : IntStream.range(0, socketTypes())
            .mapToObj(type -> toSocket(nodes, type, toChecks::get, toChecks.get(0)))
            .toList();
  }

  /**
   * What arrives at the sockets of one type.
   *
   * @param toChecks gives P on a type of edge
   * @param any any message, from which certainty can be made
   */
  public <M> M toSocket(Nodes<M> nodes, int socketType, IntFunction<M> toChecks, M any) {
    Mixture<M> mixture = Mixture.empty(nodes::mix);
    for (Bundle it : into(socketType)) {
      boolean decoded = it.edgeType == DECODED;
      mixture = mixture.plus(it.edges, decoded ? nodes.certain(any) : toChecks.apply(it.edgeType));
    }
    return mixture.mean();
  }

  /** Q on each type of edge, from what the checks send on each type of socket. */
  <M> List<M> toEdges(Nodes<M> nodes, List<M> sent) {
    if (direct) {
      return sent;
    }
    List<M> toBits = new ArrayList<>();
    for (List<Bundle> group : byEdgeType) {
      Mixture<M> mixture = Mixture.empty(nodes::mix);
      for (Bundle it : group) {
        mixture = mixture.plus(it.edges, sent.get(it.socketType));
      }
      toBits.add(mixture.mean());
    }
    return toBits;
  }
}
