package org.densevo.evolution.internal.iteration;

import java.util.Arrays;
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
import org.jspecify.annotations.Nullable;

/**
 * The densities of one run after some number of iterations, and the step to the next.
 *
 * <p>The state is the paper's P for each type of edge: the density pair of the messages from
 * variable nodes to check nodes. {@link #step} is the schedule. It updates all checks and then all
 * bits, which is known as flooding, unless it leaves the checks to {@link Layers}.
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
  private List<M> initial = List.of();

  private List<M> toChecks = List.of();
  private CheckOutput<M> fromChecks = CheckOutput.none();

  /** P before it is labelled, which differs from P only under a message rule. */
  private List<M> outputs = List.of();

  /** Null under flooding. */
  private @Nullable Layers<M> layers;

  private int count;

  /** Iteration 0, from the channel's densities for each class of bits. */
  public MessageState(EdgeTypeGraph graph, Arithmetic<M> arithmetic, List<DensityPair> channels) {
    this(observations(graph, arithmetic, channels), graph, arithmetic);
  }

  private MessageState(List<M> observed, EdgeTypeGraph graph, Arithmetic<M> arithmetic) {
    this.graph = graph;
    this.arithmetic = arithmetic;
    this.observed = observed;
    begin(observed);
    fromChannel = toChecks;
  }

  private void begin(List<M> known) {
    initial = known.stream().map(arithmetic.forDecisions()::alone).toList();
    outputs = graph.start(arithmetic, known.stream().map(arithmetic::alone).toList());
    for (int edge = 0; graph.hasKnownBits() && edge < outputs.size(); edge++) {
      outputs.set(edge, arithmetic.fixedWith(graph.knownBits().behind(edge), outputs.get(edge)));
    }
    toChecks = arithmetic.labelled(outputs);
  }

  private static <M> List<M> observations(
      EdgeTypeGraph graph, Arithmetic<M> arithmetic, List<DensityPair> channels) {
    boolean punctured = graph.bits().hasPunctured();
    Map<DensityPair, M> loaded = new HashMap<>();
    return Stream.concat(Stream.of(punctured ? ERASED : channels.get(0)), channels.stream())
        .map(pair -> loaded.computeIfAbsent(pair, arithmetic::load))
        .toList();
  }

  /** One iteration: Q from P at the checks, and then P from Q and the channel at the bits. */
  public void step() {
    Progress.poll();
    Arithmetic<M> bits = arithmetic.inIteration(count + 1);
    fromChecks =
        layers == null
            ? CheckOutput.flooded(graph.toBits(arithmetic, toChecks), bits)
            : layers.update(bits);
    count++;
    outputs = graph.toChecks(bits, observed, fromChecks.terms());
    toChecks = bits.labelled(outputs);
    if (arithmetic.keepsSilence()) { // there round-off could grow into information
      for (int edge : graph.erasures().uninformedTypes()) {
        toChecks.set(edge, fromChannel.get(edge));
      }
    }
  }

  /** Whether P on a type of edge is sure to say nothing for ever. */
  boolean staysSilent(int edge) {
    return arithmetic.keepsSilence()
        && Arrays.binarySearch(graph.erasures().uninformedTypes(), edge) >= 0;
  }

  /** Makes the schedule layered, before the first iteration. */
  void useLayers() {
    layers = new Layers<>(this);
  }

  /** The terms that a layered schedule keeps, which may be replaced; none under flooding. */
  List<M> keptByLayers() {
    return layers == null ? List.of() : layers.slots();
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

  /** A new run, with flooding, that has these messages as its iteration 0. */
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
    begin(observations(graph, arithmetic, messages));
  }

  /** A new run at an iteration, with a share of these messages and certainty for the rest. */
  MessageState<M> diluted(double share, int iteration) {
    MessageState<M> run =
        copy().set(toChecks.stream().map(it -> arithmetic.mix(share, it, 0, it)).toList());
    run.count = iteration;
    return run;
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
    return fromChecks.toBits();
  }

  /** What a message rule's weights were matched to, by edge type; empty at iteration 0. */
  List<M> typical() {
    return fromChecks.typical();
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
        ? arithmetic.fixedWith(graph.knownBits().of(kind), initial.get(kind.bitClass()))
        : graph.decision(arithmetic.forDecisions(), kind, observed, fromChecks.terms());
  }

  /** The same over all bits of a graph with one type of edge, from iteration 1 on. */
  M decision() {
    return graph.decision(arithmetic.forDecisions(), observed, fromChecks.terms());
  }

  /** What the variable nodes put out, by edge type, before a message rule labelled it. */
  List<M> outputs() {
    return outputs;
  }

  /** The ⟨CBP⟩ of P on one type of edge. */
  public double cbp(int edge) {
    return arithmetic.cbp(toChecks.get(edge));
  }
}
