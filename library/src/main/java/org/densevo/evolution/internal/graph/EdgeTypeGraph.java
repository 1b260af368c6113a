package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.densevo.channel.Channel;
import org.densevo.density.internal.MainFormula;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.Nodes;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.internal.Lazy;
import org.densevo.support.internal.Shares;

/**
 * Any ensemble of codes as kinds of node that are joined by types of edge, and the two halves of an
 * iteration on it.
 *
 * <p>Edges of one <i>type</i> share a density pair, and nodes of one <i>kind</i> have the same
 * number of edges of each type. An ordinary ensemble has one type and a kind for each degree; an
 * iteration on it is the paper's {@link MainFormula}. A protograph has a type for each entry of its
 * matrix that is not 0, except that equal columns side by side share theirs. In general each type e
 * has its own P and Q:
 *
 * <pre>
 * Q[e] = mean over the check sockets of type e of the check's output from its other inputs P
 * P[e] = mean over the bit sockets of type e of the channel's LLR plus the bit's other inputs Q
 * </pre>
 *
 * <p>Messages are listed by edge type, and observations by class of bits, with punctured bits
 * first. The methods work in any arithmetic, and keep no state. {@link Graphs} makes a graph.
 */
public final class EdgeTypeGraph {
  /** Stands for the type of edges whose bits are all fixed at 0, and which are not evolved. */
  public static final int OF_KNOWN_BITS = -1;

  private final NodeKinds bits;
  private final NodeKinds checks;
  private final Interleaver interleaver;
  private final Source source;
  private final Supplier<ErasureAnalysis> erasures = Lazy.of(() -> new ErasureAnalysis(this));
  private final Supplier<LayerPlan> layers = Lazy.of(() -> new LayerPlan(this));
  private final Supplier<KnownBits> knownBits = Lazy.of(() -> new KnownBits(this));
  private final Supplier<EdgeTypeGraph> remainder = Lazy.of(() -> knownBits().remainder());
  private final boolean hasKnownBits;

  /**
   * What users made the graph from, and how they name its parts.
   *
   * @param reportsMessages whether error probabilities are those of the messages, as in the paper,
   *     rather than those of the bits
   * @param kinds the kinds of bit for each column, term or degree
   * @param edgeTypes the edge type for each row and column, or for each x's number; {@link
   *     #OF_KNOWN_BITS} if such edges are left out
   * @param judged in a window, the number of columns or terms at its first position, which alone
   *     are judged and reported; 0 in any other graph
   * @param window the window in words, to follow the name of its chain; empty in any other graph
   */
  public record Source(
      Object value,
      double designRate,
      boolean reportsMessages,
      List<List<Integer>> kinds,
      Map<List<Integer>, Integer> edgeTypes,
      int judged,
      String window) {
    /** A copy whose types of edge have other numbers. */
    Source withTypes(IntUnaryOperator renumbered) {
      Map<List<Integer>, Integer> types = new HashMap<>(edgeTypes);
      types.replaceAll((name, type) -> renumbered.applyAsInt(type));
      return new Source(value, designRate, reportsMessages, kinds, types, judged, window);
    }
  }

  EdgeTypeGraph(Source source, NodeKinds bits, NodeKinds checks, Interleaver interleaver) {
    this.source = source;
    this.bits = bits;
    this.checks = checks;
    this.interleaver = interleaver;
    hasKnownBits = checks.degrees().contains(1);
  }

  /** What the graph was made from. */
  public Source source() {
    return source;
  }

  /** The kinds of variable node. */
  public NodeKinds bits() {
    return bits;
  }

  /** The columns, terms or degrees that have to be decoded, each as its kinds of bit. */
  public List<List<Integer>> judgedKinds() {
    return source.judged == 0 ? source.kinds : source.kinds.subList(0, source.judged);
  }

  /** The kinds of check node. */
  public NodeKinds checks() {
    return checks;
  }

  /** How the bits' edges are joined to the checks' sockets. */
  public Interleaver interleaver() {
    return interleaver;
  }

  /** The number of types of edge. */
  public int edgeTypes() {
    return bits.edgeTypes();
  }

  /** The design rate of what the graph was made from. */
  public double designRate() {
    return source.designRate;
  }

  /** The number of classes of bits, each of which can have its own channel. */
  int classes() {
    return bits.kinds().stream().mapToInt(Kind::bitClass).max().orElseThrow();
  }

  /** The share of the bits sent that each class has. */
  public double[] shares() {
    double[] counts = new double[classes() + 1];
    bits.kinds().forEach(kind -> counts[kind.bitClass()] += kind.count() + kind.zeros());
    double sent = Arrays.stream(counts).skip(1).sum();
    return Arrays.stream(counts).skip(1).map(count -> count / sent).toArray();
  }

  /** The channel of each class, from one for all or from one that is made for these classes. */
  public List<Channel> byClass(Channel channel) {
    List<Channel> given = channel.classes();
    Shares.requireOneOrEach(given.size(), classes());
    return given.size() == 1 ? Collections.nCopies(classes(), channel) : given;
  }

  /** Which messages and bits can become certain, and which can never learn anything. */
  public ErasureAnalysis erasures() {
    return erasures.get();
  }

  /** Whether some checks have degree 1, and fix bits at 0. */
  public boolean hasKnownBits() {
    return hasKnownBits;
  }

  /** Which bits the checks fix at 0. */
  public KnownBits knownBits() {
    return knownBits.get();
  }

  /** The graph of the other bits, which is all that exact decoding needs. */
  public EdgeTypeGraph withoutKnownBits() {
    return hasKnownBits ? remainder.get() : this;
  }

  /** The order of a layered decoder's updates. */
  public LayerPlan layers() {
    return layers.get();
  }

  /** P at iteration 0. */
  public <M> List<M> start(Nodes<M> nodes, List<M> observed) {
    return bits.mean(
        kind -> Collections.nCopies(kind.types().length, observed.get(kind.bitClass())),
        nodes::mix);
  }

  /** The update of all check nodes: Q from P. */
  public <M> List<M> toBits(Nodes<M> nodes, List<M> toChecks) {
    List<M> inputs = interleaver.toSockets(nodes, toChecks);
    if (hasKnownBits) {
      return interleaver.toEdges(
          nodes, checks.mean(kind -> fromChecks(nodes, kind, kind.inputs(inputs)), nodes::mix));
    }
    NavigableMap<Integer, Double> rho = checks.polynomial();
    return interleaver.toEdges(
        nodes,
        rho.isEmpty()
            ? extrinsic(nodes.check(), inputs)
            : List.of(MainFormula.checkNodes(nodes, inputs.get(0), rho)));
  }

  private <M, S> List<M> extrinsic(Node<M, S> node, List<M> toChecks) {
    List<S> operands = node.enterAll(toChecks);
    return node.leaveAll(
        checks.mean(
            kind -> node.extrinsic(null, kind.inputs(operands), kind.degrees()), node::mix));
  }

  /**
   * The update of one kind of check: what it sends and what it gets, by its own types of socket.
   */
  public <M> List<M> fromChecks(Nodes<M> nodes, Kind kind, List<M> inputs) {
    return kind.degree() == 1
        ? List.of(nodes.fromLoneCheck(inputs.get(0)))
        : fromChecks(nodes.check(), kind, inputs);
  }

  private static <M, S> List<M> fromChecks(Node<M, S> node, Kind kind, List<M> inputs) {
    return node.leaveAll(node.extrinsic(null, node.enterAll(inputs), kind.degrees()));
  }

  /** One kind of variable node, for a schedule that renews its inputs one at a time. */
  public <M> PartialSums<M, ?> partialSums(
      Nodes<M> nodes, Kind kind, List<M> observed, List<M> toBits) {
    List<M> inputs = inputs(kind, observed, toBits);
    return new PartialSums<>(
        variable(nodes, kind, inputs).forOtherInputs(), inputs, kind.degrees());
  }

  /** The update of all variable nodes: P from the channel and Q. */
  public <M> List<M> toChecks(Nodes<M> nodes, List<M> observed, List<M> toBits) {
    if (!bits.polynomial().isEmpty()) {
      return new ArrayList<>(List.of(polynomial(nodes, observed, toBits, bits.polynomial())));
    }
    return bits.mean(
        kind -> {
          List<M> inputs = inputs(kind, observed, toBits);
          return extrinsic(variable(nodes, kind, inputs), kind, inputs);
        },
        nodes::mix);
  }

  /** The sum on which a kind of bit is decided. */
  public <M> M decision(Nodes<M> nodes, Kind kind, List<M> observed, List<M> toBits) {
    List<M> inputs = inputs(kind, observed, toBits);
    return product(variable(nodes, kind, inputs), kind, inputs);
  }

  /** The sum on which a bit is decided, averaged over all bits of a graph with one type of edge. */
  public <M> M decision(Nodes<M> nodes, List<M> observed, List<M> toBits) {
    NavigableMap<Integer, Double> byDegree = new TreeMap<>();
    bits.kinds().forEach(kind -> byDegree.merge(kind.degree() + 1, kind.count(), Double::sum));
    return polynomial(nodes, observed, toBits, byDegree);
  }

  /** A bit's inputs, with its observation last. */
  private static <M> List<M> inputs(Kind kind, List<M> observed, List<M> toBits) {
    List<M> inputs = kind.inputs(toBits);
    inputs.add(observed.get(kind.bitClass()));
    return inputs;
  }

  private static <M> Node<M, ?> variable(Nodes<M> nodes, Kind kind, List<M> inputs) {
    int[] times = Arrays.copyOf(kind.degrees(), inputs.size());
    times[inputs.size() - 1] = 1;
    return nodes.variable(inputs, times);
  }

  private <M> M polynomial(
      Nodes<M> nodes, List<M> observed, List<M> toBits, NavigableMap<Integer, Double> lambda) {
    M channel = observed.get(bits.kinds().get(0).bitClass());
    return MainFormula.variableNodes(nodes, channel, toBits.get(0), lambda);
  }

  private static <M, S> List<M> extrinsic(Node<M, S> node, Kind kind, List<M> inputs) {
    List<S> operands = node.enterAll(inputs);
    S observation = operands.remove(operands.size() - 1);
    return node.leaveAll(node.extrinsic(observation, operands, kind.degrees()));
  }

  private static <M, S> M product(Node<M, S> node, Kind kind, List<M> inputs) {
    S product = node.enter(inputs.get(inputs.size() - 1));
    for (int i = 0; i < kind.degrees().length; i++) {
      product = node.timesPower(product, node.enter(inputs.get(i)), kind.degrees()[i]);
    }
    return node.leave(product);
  }

  /** Whether some bit has degree 2 or less, so that the last errors fall slowly. */
  public boolean hasBitsOfLowDegree() {
    return bits.kinds().stream().anyMatch(kind -> kind.count() > 0 && kind.degree() <= 2);
  }

  /** The largest number of terms that a bit adds for a message. */
  public int maxInputs() {
    return bits.kinds().stream().mapToInt(Kind::degree).max().orElseThrow();
  }

  /**
   * About how many density pairs an iteration keeps: the old and the new messages both ways, the
   * checks' operands, and one bit's partial sums, which are padded to twice the length of the sum.
   */
  public long densitiesHeld() {
    long widest = bits.kinds().stream().mapToInt(kind -> kind.types().length).max().orElseThrow();
    return edgeTypes() == 1 ? 8 : 8L * edgeTypes() + 4 * (widest + 1) * (maxInputs() + 1);
  }

  /** Roughly the number of products in an iteration, in units of a regular ensemble's. */
  public double cost() {
    List<Kind> kinds = new ArrayList<>(bits.kinds());
    kinds.addAll(checks.kinds());
    return (kinds.stream().mapToInt(kind -> kind.types().length).sum() + 2) / 4.0;
  }

  @Override
  public String toString() {
    return source.value + source.window;
  }
}
