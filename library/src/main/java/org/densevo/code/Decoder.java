package org.densevo.code;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.densevo.support.internal.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A message-passing decoder for a code. It works for any channel, since it sees only LLRs, and
 * those may be of any size, or infinite. The default is sum-product with at most 50 iterations; it
 * stops at a codeword.
 */
public final class Decoder implements Serializable {
  private static final long serialVersionUID = 1;

  private final Code code;
  private final CheckRule rule;
  private final @Nullable Quantizer quantizer;
  private final int maxIterations;
  private transient volatile @Nullable NodeGroups layout;

  private Decoder(Code code, CheckRule rule, @Nullable Quantizer quantizer, int maxIterations) {
    this.code = code;
    this.rule = rule;
    this.quantizer = quantizer;
    this.maxIterations = maxIterations;
  }

  /** The default decoder of a code. */
  public static Decoder of(Code code) {
    return new Decoder(code, CheckRule.sumProduct(), null, 50);
  }

  /** A copy that gives up after 0 to 100,000 iterations. */
  public Decoder withMaxIterations(int iterations) {
    return new Decoder(code, rule, quantizer, Checks.inRange("iterations", iterations, 0, 100_000));
  }

  /** A copy that rounds its messages; see {@link Quantizer}. */
  public Decoder withQuantizer(int bits, double range) {
    return new Decoder(code, rule, new Quantizer(bits, range), maxIterations);
  }

  /** A copy with another check-node rule. */
  public Decoder withCheckRule(CheckRule rule) {
    return new Decoder(code, rule, quantizer, maxIterations);
  }

  /** The code. */
  public Code code() {
    return code;
  }

  /** The iteration limit. */
  public int maxIterations() {
    return maxIterations;
  }

  /** The check-node rule. */
  public CheckRule checkRule() {
    return rule;
  }

  /** The quantizer, if there is one. */
  public Optional<Quantizer> quantizer() {
    return Optional.ofNullable(quantizer);
  }

  /** The codeword that decoding reaches from an LLR for each bit, or nothing if it fails. */
  public Optional<int[]> decode(double[] llrs) {
    Checks.require(
        llrs.length == code.length(), "the number of LLRs", "" + code.length(), llrs.length);
    double largest = 0;
    for (double llr : llrs) {
      Checks.require(!Double.isNaN(llr), "an LLR", "a number", llr);
      largest = Double.isFinite(llr) ? Math.max(largest, Math.abs(llr)) : largest;
    }
    if (quantizer == null && !(rule.isSumProduct() && RatioArithmetic.suits(largest))) {
      Checks.fitsInHeap("a decoder", 48L * code.edges());
      double[] exact = rule.isPlainMinSum() ? Lattice.inUnits(llrs) : llrs;
      return new WideDecoder(code, rule, exact).decode(maxIterations);
    }
    Frames frames = newFrames();
    float[] messages = new float[Frames.LANES];
    for (int bit = 0; bit < llrs.length; bit++) {
      Arrays.fill(messages, frames.message(llrs[bit]));
      frames.set(bit, messages);
    }
    frames.start();
    for (int count = 0; !frames.isCodeword(0); count++) {
      if (count == maxIterations) {
        return Optional.empty();
      }
      frames.iterate();
    }
    return Optional.of(
        IntStream.range(0, llrs.length).map(bit -> frames.sign(0, bit) < 0 ? 1 : 0).toArray());
  }

  /** Memory for decoding many frames at once, a step at a time, as a simulation does. */
  public Frames newFrames() {
    NodeGroups known = layout;
    if (known == null) {
      known = new NodeGroups(code);
      layout = known;
    }
    boolean exact = rule.isSumProduct() && quantizer == null;
    return new Frames(
        code, known, exact ? new RatioArithmetic() : new LevelArithmetic(rule, quantizer));
  }

  /** The decoder's settings, without the code. */
  @Override
  public String toString() {
    return rule
        + ", "
        + (quantizer == null ? "unquantized" : quantizer)
        + "; at most "
        + maxIterations
        + " iterations";
  }
}
