package org.densevo.code;

import java.io.Serializable;
import java.util.Optional;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A message-passing decoder for a code. It works for any channel, since it sees only LLRs, and
 * those may be of any size, or infinite. The default is flooding sum-product with at most 50
 * iterations; it stops at a codeword.
 */
public final class Decoder implements Serializable {
  private static final long serialVersionUID = 1;

  private final Code code;
  private final CheckRule rule;
  private final @Nullable Quantizer quantizer;
  private final int maxIterations;
  private final boolean layered;
  private transient volatile @Nullable Plan plan;

  private Decoder(
      Code code,
      CheckRule rule,
      @Nullable Quantizer quantizer,
      int maxIterations,
      boolean layered) {
    this.code = code;
    this.layered = layered;
    this.rule = rule;
    this.quantizer = quantizer;
    this.maxIterations = maxIterations;
  }

  /** The default decoder of a code. */
  public static Decoder of(Code code) {
    return new Decoder(code, CheckRule.sumProduct(), null, 50, false);
  }

  /** A copy that gives up after 0 to 100,000 iterations. */
  public Decoder withMaxIterations(int iterations) {
    return new Decoder(
        code, rule, quantizer, Checks.inRange("iterations", iterations, 0, 100_000), layered);
  }

  /** A copy that rounds its messages; see {@link Quantizer}. */
  public Decoder withQuantizer(int bits, double range) {
    return new Decoder(code, rule, new Quantizer(bits, range), maxIterations, layered);
  }

  /** A copy with another check-node rule. */
  public Decoder withCheckRule(CheckRule rule) {
    return new Decoder(code, rule, quantizer, maxIterations, layered);
  }

  /** A copy that updates its nodes in another order. */
  public Decoder withSchedule(Schedule schedule) {
    return new Decoder(code, rule, quantizer, maxIterations, schedule.equals(Schedule.LAYERED));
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

  /** The schedule. */
  public Schedule schedule() {
    return layered ? Schedule.LAYERED : Schedule.FLOODING;
  }

  /** The quantizer, if there is one. */
  public Optional<Quantizer> quantizer() {
    return Optional.ofNullable(quantizer);
  }

  /** The codeword that decoding reaches from an LLR for each bit, or nothing if it fails. */
  public Optional<int[]> decode(double[] llrs) {
    Checks.require(
        llrs.length == code.length(), "the number of LLRs", "" + code.length(), llrs.length);
    for (double llr : llrs) {
      Checks.require(!Double.isNaN(llr), "an LLR", "a number", llr);
    }
    return plan().decode(llrs, maxIterations);
  }

  /** Memory for decoding many frames at once, a step at a time. */
  public Frames newFrames() {
    return new Frames(plan(), code.length());
  }

  private Plan plan() {
    Plan known = plan;
    if (known == null) {
      known = new Plan(code.matrix(), rule, quantizer, layered);
      plan = known;
    }
    return known;
  }

  /** The decoder's settings, without the code. */
  @Override
  public String toString() {
    return (layered ? "layered " : "")
        + rule
        + ", "
        + (quantizer == null ? "unquantized" : quantizer)
        + "; at most "
        + maxIterations
        + " iterations";
  }
}
