package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.support.internal.Lattice;

/**
 * The plan of a decoder whose messages are LLRs, rounded or not.
 *
 * @param wiring the graph
 * @param arithmetic the node operations
 * @param nodes the decoder's settings
 * @param isLayered whether the schedule is layered, and not flooding
 */
public record LlrPlan(
    Wiring wiring, PageArithmetic arithmetic, DecoderSettings nodes, boolean isLayered)
    implements Plan {
  private static final Function<LlrPlan, Optional<Lanes>> VECTORS = findVectors();

  /** Lays out the graph, and chooses the arithmetic. */
  public LlrPlan(SparseMatrix matrix, DecoderSettings nodes, boolean layered) {
    this(
        Wiring.of(matrix, layered),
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

  /**
   * Loads the maker of lanes on the Vector API, or gives one that makes none if the module is
   * missing. It also does so without the optimizing compiler, where that API is emulated and far
   * slower than plain loops.
   */
  @SuppressWarnings("unchecked")
  private static Function<LlrPlan, Optional<Lanes>> findVectors() {
    String mode = System.getProperty("java.vm.info", "");
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
        || mode.contains("emulated-client")
        || mode.contains("interpreted")) {
      return plan -> Optional.empty();
    }
    try {
      String name = LlrPlan.class.getPackageName() + ".vector.VectorLanes";
      return (Function<LlrPlan, Optional<Lanes>>)
          Class.forName(name).asSubclass(Function.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException
        | LinkageError e) { // a JDK whose incubating API has moved on
      return plan -> Optional.empty();
    }
  }

  @Override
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
  @Override
  public double[] exact(double[] llrs) {
    return isScaleFree() && nodes.channelQuantizer() == null ? Lattice.inUnits(llrs) : llrs;
  }

  @Override
  public Lanes newLanes() {
    return VECTORS.apply(this).orElseGet(this::plainLanes);
  }

  Lanes plainLanes() {
    return isLayered ? new OneFrame(wiring, arithmetic, true) : new PagedLanes(wiring, arithmetic);
  }

  /** Decodes one word, in double precision where single precision would not do. */
  @Override
  public Outcome decode(double[] llrs, int[] syndrome, int maxIterations) {
    double[] received = Arrays.stream(exact(llrs)).map(this::received).toArray();
    double largest =
        Arrays.stream(received).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    boolean singlePrecision =
        isQuantized() || (rule().isSumProduct() && RatioArithmetic.suits(largest));
    OneFrame frame =
        new OneFrame(wiring, singlePrecision ? arithmetic : new WideArithmetic(rule()), isLayered);
    frame.start(received);
    double unit = unit(llrs);
    return frame.finish(
        syndrome,
        maxIterations,
        singlePrecision && !isQuantized() ? Math::log : message -> unit * message);
  }

  /** The LLR of the message 1, in any arithmetic that adds. */
  private double unit(double[] llrs) {
    Quantizer quantizer = isScaleFree() ? nodes.channelQuantizer() : nodes.quantizer();
    if (quantizer != null) {
      return quantizer.step();
    }
    return isScaleFree() ? Lattice.unit(llrs).orElse(1) : 1;
  }
}
