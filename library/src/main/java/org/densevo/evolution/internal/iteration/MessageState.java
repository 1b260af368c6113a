package org.densevo.evolution.internal.iteration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.internal.Arithmetic;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.NodeKinds;
import org.densevo.support.Progress;

/**
 * The densities of one run after some number of iterations, and the step to the next.
 *
 * <p>The state is the paper's P for each type of edge: the density pair of the messages from
 * variable nodes to check nodes. {@link #step} is the schedule. It updates all checks and then all
 * bits, which is known as flooding.
 *
 * @param <M> a density pair, in the form that the arithmetic keeps it
 */
public final class MessageState<M> {
  private static final DensityPair ERASED = Channel.bec(1).densities();

  private final EdgeTypeGraph graph;
  private final Arithmetic<M> arithmetic;
  private final List<M> observed;

  /** P when the bits know only what they have observed. Exact decoding is never worse. */
  private final List<M> fromChannel;

  /** What the bits are decided on at iteration 0, by class. */
  private List<M> initial;

  private List<M> toChecks;
  private List<M> toBits = List.of();
  private int count;

  /** Iteration 0, from the channel's densities for each class of bits. */
  public MessageState(EdgeTypeGraph graph, Arithmetic<M> arithmetic, List<DensityPair> channels) {
    this(observations(graph, arithmetic, channels), graph, arithmetic);
  }

  private MessageState(List<M> observed, EdgeTypeGraph graph, Arithmetic<M> arithmetic) {
    this.graph = graph;
    this.arithmetic = arithmetic;
    this.observed = observed;
    initial = observed.stream().map(arithmetic::alone).toList();
    fromChannel = graph.start(arithmetic, initial);
    toChecks = fromChannel;
  }

  private static <M> List<M> observations(
      EdgeTypeGraph graph, Arithmetic<M> arithmetic, List<DensityPair> channels) {
    boolean punctured =
        graph.bits().kinds().stream().anyMatch(it -> it.bitClass() == NodeKinds.NO_CHANNEL);
    Map<DensityPair, M> loaded = new HashMap<>();
    return Stream.concat(Stream.of(punctured ? ERASED : channels.get(0)), channels.stream())
        .map(pair -> loaded.computeIfAbsent(pair, arithmetic::load))
        .toList();
  }

  /** One iteration: Q from P at the checks, and then P from Q and the channel at the bits. */
  public void step() {
    Progress.poll();
    toBits = graph.toBits(arithmetic, toChecks);
    toChecks = graph.toChecks(arithmetic, observed, toBits);
    for (int edge :
        graph.erasures().uninformedTypes()) { // round-off there could grow into information
      toChecks.set(edge, fromChannel.get(edge));
    }
    count++;
  }

  /** Goes on to an iteration, and returns this state. */
  public MessageState<M> through(int iteration) {
    try (Progress progress = Progress.start("Density evolution")) {
      while (count < iteration) {
        progress.update((double) count / iteration);
        step();
      }
    }
    return this;
  }

  /** A new run that has these messages as its iteration 0. */
  public MessageState<M> copy() {
    return new MessageState<>(observed, graph, arithmetic).set(toChecks);
  }

  /**
   * A new run on another channel that has these messages as its iteration 0. If that channel needs
   * another arithmetic, the run starts from the channel's own messages instead.
   */
  public MessageState<?> movedTo(Scenario other) {
    Arithmetic<?> needed = Arithmetics.forSearch(other);
    return needed == arithmetic
        ? new MessageState<>(graph, arithmetic, other.settings().received(other.channel()))
            .set(toChecks)
        : other.start(needed);
  }

  /** Takes the messages of iteration 0 from other densities than the channel's. */
  void startFrom(List<DensityPair> messages) {
    initial = observations(graph, arithmetic, messages).stream().map(arithmetic::alone).toList();
    toChecks = graph.start(arithmetic, initial);
  }

  /** Replaces P, and returns this state. */
  public MessageState<M> set(List<M> messages) {
    toChecks = messages;
    return this;
  }

  /** The graph that the messages travel on. */
  public EdgeTypeGraph graph() {
    return graph;
  }

  /** The arithmetic that the messages are kept in. */
  public Arithmetic<M> arithmetic() {
    return arithmetic;
  }

  /** The number of iterations so far. */
  public int count() {
    return count;
  }

  /** P, by edge type. */
  public List<M> toChecks() {
    return toChecks;
  }

  /** The Q that P was made from, by edge type; empty at iteration 0. */
  public List<M> toBits() {
    return toBits;
  }

  /** The channel's message for punctured bits, and then for each class of bits. */
  public List<M> observed() {
    return observed;
  }

  /** P on one type of edge when the bits know only what they have observed. */
  M fromChannel(int edge) {
    return fromChannel.get(edge);
  }

  /** The LLR on which one kind of bit is decided. */
  M decision(NodeKinds.Kind kind) {
    return count == 0
        ? initial.get(kind.bitClass())
        : graph.decision(arithmetic, kind, observed, toBits);
  }

  /** The ⟨CBP⟩ of P on one type of edge. */
  public double cbp(int edge) {
    return arithmetic.cbp(toChecks.get(edge));
  }
}
