package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.densevo.support.internal.Lattice;
import org.jspecify.annotations.Nullable;

/** A decoder made ready for one matrix. Any number of threads may share it. */
public final class Plan {
  final Wiring wiring;
  final PageArithmetic arithmetic;
  private final CheckRule rule;
  private final boolean quantized;
  private final boolean layered;

  /** Lays out the graph. */
  public Plan(SparseMatrix matrix, CheckRule rule, @Nullable Quantizer quantizer, boolean layered) {
    Checks.fitsInHeap("a decoder", 20L * matrix.edges() + 24L * matrix.length());
    this.rule = rule;
    this.layered = layered;
    quantized = quantizer != null;
    wiring = new Wiring(matrix, layered);
    arithmetic =
        rule.isSumProduct() && !quantized
            ? new RatioArithmetic()
            : new LevelArithmetic(rule, quantizer);
  }

  /** The form of an LLR that {@link Lanes#load} takes. */
  public float message(double llr) {
    return (float) arithmetic.message(llr);
  }

  /** All the LLRs that can occur, counted in their common unit if the decoder needs that. */
  public double[] exact(double[] llrs) {
    return rule.isPlainMinSum() && !quantized ? Lattice.inUnits(llrs) : llrs;
  }

  /** The fastest lanes that this JVM has for the decoder. All kinds give the same results. */
  public Lanes newLanes() {
    return plainLanes();
  }

  Lanes plainLanes() {
    return layered ? new OneFrame(wiring, arithmetic, true) : new PagedLanes(wiring, arithmetic);
  }

  /** Decodes one word, in double precision where single precision would not do. */
  public Optional<int[]> decode(double[] llrs, int maxIterations) {
    double largest = Arrays.stream(llrs).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    boolean narrow = quantized || (rule.isSumProduct() && RatioArithmetic.suits(largest));
    OneFrame frame = new OneFrame(wiring, narrow ? arithmetic : new WideArithmetic(rule), layered);
    frame.start(exact(llrs));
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
