package org.densevo.code;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.code.internal.decoding.RuleMatching;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.density.internal.rule.LabelRule;
import org.densevo.evolution.DensityEvolution;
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
  private final @Nullable MessageRule messages;
  private final int maxIterations;
  private final boolean layered;
  private transient volatile @Nullable Plan plan;

  private Decoder(Code code, DecoderSettings nodes, int maxIterations, Schedule schedule) {
    this.code = code;
    this.maxIterations = maxIterations;
    rule = nodes.rule();
    quantizer = nodes.quantizer();
    channelQuantizer = nodes.channelQuantizer();
    messages = nodes.messages();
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
    return prepared(nodes().withChannelQuantizer(bits, range));
  }

  /**
   * A copy that passes a few labels; see {@link MessageRule}.
   *
   * <p>Matched weights and best cuts depend on the channel. A simulation takes them from density
   * evolution on its own, and {@link #decode} from that on a symmetric channel with LLRs like the
   * word's. To decode many words, fix them once with {@link DensityEvolution#messagesFor}.
   *
   * @throws IllegalArgumentException if the rule does not suit this code
   */
  public Decoder withMessages(MessageRule other) {
    return prepared(nodes().withMessages(other));
  }

  private Decoder prepared(DecoderSettings nodes) {
    MessageRule given = nodes.messages();
    if (given == null) {
      return new Decoder(code, nodes, maxIterations, schedule());
    }
    LabelRule.Use use =
        new LabelRule.Use(
            degrees(code.columns()),
            degrees(code.rows()),
            this::edgeTypes,
            nodes.channelQuantizer());
    return new Decoder(
        code, nodes.withMessages(LabelRule.of(given).preparedFor(use)), maxIterations, schedule());
  }

  private static Set<Integer> degrees(int[][] nodes) {
    return Arrays.stream(nodes).map(node -> node.length).collect(Collectors.toSet());
  }

  private Set<List<Integer>> edgeTypes() {
    Set<List<Integer>> types = new HashSet<>();
    for (int check = 0; check < code.checks(); check++) {
      for (int bit : code.rows()[check]) {
        types.add(code.edgeTypes().of(check, bit));
      }
    }
    return types;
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
    return new DecoderSettings(rule, quantizer, channelQuantizer, messages);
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

  /** The rule for its messages, if it has one. */
  public Optional<MessageRule> messageRule() {
    return Optional.ofNullable(messages);
  }

  /**
   * The {@linkplain Code#evolution code's density evolution}, if it has one, with this decoder's
   * nodes and schedule. The iteration limit is not carried over.
   */
  public Optional<DensityEvolution> evolution() {
    return code.evolution().map(it -> RuleMatching.with(this, it));
  }

  /** The codeword that decoding reaches from an LLR for each bit, or nothing if it fails. */
  public Optional<int[]> decode(double[] llrs) {
    return decode(llrs, new int[code.checks()]);
  }

  /**
   * The word with this {@linkplain Code#syndrome syndrome} that decoding reaches, or nothing if it
   * fails. This reconciles keys: one party sends the syndrome of its bits, and the other decodes
   * from what it knows of them. A check whose parity is 1 reverses the sign of its messages.
   */
  public Optional<int[]> decode(double[] llrs, int[] syndrome) {
    return Optional.of(run(llrs, syndrome)).filter(Decoding::isSuccess).map(Decoding::word);
  }

  /** Decodes as {@link #decode(double[])} does, and tells how that ended, also after a failure. */
  public Decoding run(double[] llrs) {
    return run(llrs, new int[code.checks()]);
  }

  /** Decodes towards a syndrome, and tells how that ended. */
  public Decoding run(double[] llrs, int[] syndrome) {
    SparseMatrix.checkBits("syndrome", syndrome, code.checks());
    Checks.require(
        llrs.length == code.length(), "the number of LLRs", "" + code.length(), llrs.length);
    for (double llr : llrs) {
      Checks.require(!Double.isNaN(llr), "an LLR", "a number", llr);
    }
    Decoder fixed = RuleMatching.isNeeded(this) ? RuleMatching.toWord(this, llrs) : this;
    return new Decoding(fixed.plan().decode(llrs, syndrome, maxIterations));
  }

  /** Memory for decoding many frames at once, a step at a time. A message rule must be fixed. */
  public Frames newFrames() {
    Checks.require(
        !RuleMatching.isNeeded(this),
        "the rule for frames",
        "fixed, as DensityEvolution.messagesFor does",
        nodes());
    return new Frames(plan(), code.length());
  }

  private Plan plan() {
    Plan known = plan;
    if (known == null) {
      known = Plan.of(code.matrix(), code.edgeTypes(), nodes(), layered);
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
