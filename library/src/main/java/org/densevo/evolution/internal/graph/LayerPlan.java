package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;

/**
 * The order in which a layered decoder takes the checks of a graph, and what each of them touches.
 *
 * <p>The kinds of check come in the order of the rows, terms or degrees, as the rows of a code that
 * is made from the graph do. If no bit has two edges to a kind, its checks cannot hear each other,
 * and can all be updated at once. Otherwise the decoder meets them one by one in random order, and
 * they are cut into <i>slices</i>, of which each hears those before it.
 */
public final class LayerPlan {
  /**
   * Checks that hear only each other get so many slices, and others fewer in proportion. For (3,6)
   * on the erasure channel, the bit error rate is then within about 1% of the serial decoder's,
   * down to 1e-5.
   */
  private static final int SLICES = 16;

  private final List<Layer> layers = new ArrayList<>();
  private final List<List<Link>> linksByType = new ArrayList<>();
  private final List<List<Socket>> socketsByType = new ArrayList<>();
  private int slots;

  /** One kind of check, in so many slices; 0 if its checks cannot hear each other. */
  public record Layer(Kind kind, int slices, List<Link> links) {}

  /**
   * The edges of one type that end at one kind of check.
   *
   * @param socket which of that kind's types of socket they end at
   * @param share their share of all edges of their type
   * @param firstSlot the number of their first slice, among those of all links
   * @param slots the number of their slices, at least 1
   */
  public record Link(int edgeType, int socket, double share, int firstSlot, int slots) {}

  /** The sockets of one type at a kind of bit: the kind's number, and the type's place there. */
  public record Socket(int kind, int place) {}

  LayerPlan(EdgeTypeGraph graph) {
    for (int type = 0; type < graph.edgeTypes(); type++) {
      linksByType.add(new ArrayList<>());
      socketsByType.add(new ArrayList<>());
    }
    List<Kind> bits = graph.bits().kinds();
    for (int k = 0; k < bits.size(); k++) {
      for (int place = 0; place < bits.get(k).types().length; place++) {
        socketsByType.get(bits.get(k).types()[place]).add(new Socket(k, place));
      }
    }
    graph.checks().kinds().forEach(kind -> add(graph, kind));
  }

  private void add(EdgeTypeGraph graph, Kind kind) {
    List<Link> unsliced = new ArrayList<>();
    for (int i = 0; i < kind.types().length; i++) {
      int socketType = kind.types()[i];
      double ofSockets = kind.count() * kind.degrees()[i] / graph.checks().sockets(socketType);
      for (Interleaver.Bundle bundle : graph.interleaver().towards(socketType)) {
        unsliced.add(new Link(bundle.edgeType(), i, bundle.edges() * ofSockets, 0, 1));
      }
    }
    int slices = (int) Math.ceil(SLICES * feedback(graph, unsliced) * (1 - 1e-9));
    List<Link> links = new ArrayList<>();
    for (Link it : unsliced) {
      Link link = new Link(it.edgeType, it.socket, it.share, slots, Math.max(1, slices));
      slots += link.slots;
      links.add(link);
      linksByType.get(link.edgeType).add(link);
    }
    layers.add(new Layer(kind, slices, links));
  }

  /**
   * How much the checks at these links hear of each other: the largest share of the inputs to one
   * of their messages that comes over the same links.
   */
  private double feedback(EdgeTypeGraph graph, List<Link> links) {
    Map<Integer, Double> edges = new HashMap<>();
    for (Link link : links) {
      for (Socket at : sockets(link.edgeType)) {
        int degree = graph.bits().kinds().get(at.kind).degrees()[at.place];
        edges.merge(at.kind, link.share * degree, Double::sum);
      }
    }
    double largest = 0;
    for (Link link : links) {
      for (Socket at : sockets(link.edgeType)) {
        int inputs = graph.bits().kinds().get(at.kind).degree() - 1;
        double echoes = edges.getOrDefault(at.kind, 0.0) - link.share;
        largest = Math.max(largest, inputs == 0 ? 0 : echoes / inputs);
      }
    }
    return largest;
  }

  /** The kinds of check, in the order of their updates. */
  public List<Layer> layers() {
    return layers;
  }

  /** The links that share the edges of a type. */
  public List<Link> links(int edgeType) {
    return linksByType.get(edgeType);
  }

  /** Where the edges of a type begin. */
  public List<Socket> sockets(int edgeType) {
    return socketsByType.get(edgeType);
  }

  /** The number of slices of all links. */
  public int slots() {
    return slots;
  }

  /** Whether all edges of a type get their new messages at once. */
  public boolean isRenewedAtOnce(int edgeType) {
    return links(edgeType).size() == 1 && links(edgeType).get(0).slots == 1;
  }

  /** Whether the plan is the serial decoder itself, with no slices to approximate it. */
  public boolean isExact() {
    return layers.stream().allMatch(it -> it.slices == 0);
  }

  /** About how many times as many nodes an iteration updates as flooding does. */
  public double cost() {
    return 1 + layers.stream().mapToInt(Layer::slices).average().orElse(0);
  }
}
