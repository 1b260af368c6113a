package org.densevo.code;

import java.io.Serializable;
import java.util.Optional;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A message-passing decoder for a code. It works for any channel, since it sees only LLRs, and
 * those may be of any size, or infinite. The default is flooding sum-product with at most 50
 * iterations; it stops at a codeword.
 */
public final class Decoder implements Serializable {
  private static final long serialVersionUID = 1;

  // These fields are the serial form, which stays readable from release to release.
  private final Code code;
  private final CheckRule rule;
  private final @Nullable Quantizer quantizer;
  private final @Nullable Quantizer channelQuantizer;
  private final int maxIterations;
  private final boolean layered;
  private transient volatile @Nullable Plan plan;

  private Decoder(Code code, DecoderSettings nodes, int maxIterations, Schedule schedule) {
    this.code = code;
    this.maxIterations = maxIterations;
    rule = nodes.rule();
    quantizer = nodes.quantizer();
    channelQuantizer = nodes.channelQuantizer();
    layered = schedule.equals(Schedule.LAYERED);
  }

  /** The default decoder of a code. */
  public static Decoder of(Code code) {
    return new Decoder(code, DecoderSettings.EXACT, 50, Schedule.FLOODING);
  }

  /** A copy that gives up after 0 to 100,000 iterations. */
  public Decoder withMaxIterations(int iterations) {
    return new Decoder(
        code, nodes(), Checks.inRange("iterations", iterations, 0, 100_000), schedule());
  }

  /** A copy that rounds its messages; see {@link Quantizer}. */
  public Decoder withQuantizer(int bits, double range) {
    return new Decoder(code, nodes().withQuantizer(bits, range), maxIterations, schedule());
  }

  /** A copy that rounds the channel's LLRs apart from its messages; see {@link Quantizer}. */
  public Decoder withChannelQuantizer(int bits, double range) {
    return new Decoder(code, nodes().withChannelQuantizer(bits, range), maxIterations, schedule());
  }

  /** A copy with another check-node rule. */
  public Decoder withCheckRule(CheckRule rule) {
    return new Decoder(code, nodes().withRule(rule), maxIterations, schedule());
  }

  /** A copy that updates its nodes in another order. */
  public Decoder withSchedule(Schedule schedule) {
    return new Decoder(code, nodes(), maxIterations, schedule);
  }

  private DecoderSettings nodes() {
    return new DecoderSettings(rule, quantizer, channelQuantizer, null);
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

  /** The channel's own quantizer, if there is one. */
  public Optional<Quantizer> channelQuantizer() {
    return Optional.ofNullable(channelQuantizer);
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
      known = new Plan(code.matrix(), nodes(), layered);
      plan = known;
    }
    return known;
  }

  /** The decoder's settings, without the code. */
  @Override
  public String toString() {
    return (layered ? "layered " : "") + nodes() + "; at most " + maxIterations + " iterations";
  }
}
