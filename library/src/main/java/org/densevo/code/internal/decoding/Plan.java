package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.support.Checks;
import org.densevo.support.internal.Lattice;

/**
 * A decoder made ready for one matrix. It holds no messages, so any number of threads may share it,
 * each with {@link Lanes} of its own.
 *
 * @param wiring the graph
 * @param arithmetic the node operations
 * @param nodes the decoder's settings
 * @param isLayered whether the schedule is layered, and not flooding
 */
public record Plan(
    Wiring wiring, PageArithmetic arithmetic, DecoderSettings nodes, boolean isLayered) {
  private static final Function<Plan, Optional<Lanes>> VECTORS = findVectors();

  /** Lays out the graph, and chooses the arithmetic. */
  public Plan(SparseMatrix matrix, DecoderSettings nodes, boolean layered) {
    this(
        wiringOf(matrix, layered),
        nodes.rule().isSumProduct() && nodes.quantizer() == null
            ? new RatioArithmetic()
            : new LevelArithmetic(nodes.rule(), nodes.quantizer(), nodes.channelTop()),
        nodes,
        layered);
  }

  /** The check-node rule. */
  public CheckRule rule() {
    return nodes.rule();
  }

  /** Whether messages are whole numbers of a quantizer's step. */
  public boolean isQuantized() {
    return nodes.quantizer() != null;
  }

  private static Wiring wiringOf(SparseMatrix matrix, boolean layered) {
    Checks.fitsInHeap("a decoder", 20L * matrix.edges() + 24L * matrix.length());
    return new Wiring(matrix, layered);
  }

  /**
   * Loads the maker of lanes on the Vector API, or gives one that makes none if the module is
   * missing. It also does so without the optimizing compiler, where that API is emulated and far
   * slower than plain loops.
   */
  @SuppressWarnings("unchecked")
  private static Function<Plan, Optional<Lanes>> findVectors() {
    String mode = System.getProperty("java.vm.info", "");
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
        || mode.contains("emulated-client")
        || mode.contains("interpreted")) {
      return plan -> Optional.empty();
    }
    try {
      String name = Plan.class.getPackageName() + ".vector.VectorLanes";
      return (Function<Plan, Optional<Lanes>>)
          Class.forName(name).asSubclass(Function.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException
        | LinkageError e) { // a JDK whose incubating API has moved on
      return plan -> Optional.empty();
    }
  }

  /** The form of an LLR that {@link Lanes#load} takes. */
  public float message(double llr) {
    return (float) arithmetic.message(received(llr));
  }

  /** An LLR after the channel's quantizer. Where its scale is immaterial, it is a whole number. */
  private double received(double llr) {
    Quantizer quantizer = nodes.channelQuantizer();
    return quantizer != null && isScaleFree() ? quantizer.level(llr) : nodes.received(llr);
  }

  private boolean isScaleFree() {
    return rule().equals(CheckRule.minSum()) && !isQuantized();
  }

  /**
   * The LLRs as whole numbers of their {@linkplain Lattice common unit} if the decoder is plain,
   * unquantized min-sum and they have one, and otherwise as they are. The list must hold all the
   * LLRs that can occur.
   */
  public double[] exact(double[] llrs) {
    return isScaleFree() && nodes.channelQuantizer() == null ? Lattice.inUnits(llrs) : llrs;
  }

  /** The fastest lanes that this JVM has for the decoder. All kinds give the same results. */
  public Lanes newLanes() {
    return VECTORS.apply(this).orElseGet(this::plainLanes);
  }

  Lanes plainLanes() {
    return isLayered ? new OneFrame(wiring, arithmetic, true) : new PagedLanes(wiring, arithmetic);
  }

  /** Decodes one word, in double precision where single precision would not do. */
  public Optional<int[]> decode(double[] llrs, int maxIterations) {
    double[] received = Arrays.stream(exact(llrs)).map(this::received).toArray();
    double largest =
        Arrays.stream(received).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    boolean singlePrecision =
        isQuantized() || (rule().isSumProduct() && RatioArithmetic.suits(largest));
    OneFrame frame =
        new OneFrame(wiring, singlePrecision ? arithmetic : new WideArithmetic(rule()), isLayered);
    frame.start(received);
    while (frame.iterations(0) < 0 || !frame.isCodeword(0)) {
      if (frame.iterations(0) == maxIterations) {
        return Optional.empty();
      }
      frame.iterate();
    }
    return Optional.of(
        IntStream.range(0, llrs.length).map(j -> frame.sign(0, j) < 0 ? 1 : 0).toArray());
  }
}
