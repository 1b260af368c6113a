package org.densevo.density.internal;

import java.util.List;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.MessageRule;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder's nodes compute. Density evolution and the finite decoder both follow it.
 *
 * @param quantizer rounds the messages, and the channel's LLRs unless they have their own
 * @param channelQuantizer rounds the channel's LLRs before the decoder sees them
 * @param messages a rule for both kinds of node, which takes the place of the first two
 */
public record DecoderSettings(
    CheckRule rule,
    @Nullable Quantizer quantizer,
    @Nullable Quantizer channelQuantizer,
    @Nullable MessageRule messages) {
  /** Belief propagation on real numbers. */
  public static final DecoderSettings EXACT = new DecoderSettings(CheckRule.sumProduct(), null);

  /** The channel's range may span at most this many steps of the messages. */
  private static final int MAX_CHANNEL_STEPS = 16_383;

  /** Refuses settings that do not fit together. */
  public DecoderSettings {
    if (messages != null
        && (quantizer != null || !(rule.isSumProduct() || rule.equals(CheckRule.minSum())))) {
      throw new IllegalArgumentException(
          "a message rule has its own labels and its own checks, so it cannot be combined with "
              + (quantizer != null
                  ? "withQuantizer; withChannelQuantizer rounds the channel's LLRs"
                  : rule));
    }
    if (quantizer != null && channelQuantizer != null) {
      double steps = Math.rint(channelQuantizer.range() / quantizer.step());
      Checks.inRange("the channel's range in steps of the messages", steps, 1, MAX_CHANNEL_STEPS);
    }
  }

  /** A decoder that rounds the channel's LLRs as it rounds its messages, if at all. */
  public DecoderSettings(CheckRule rule, @Nullable Quantizer quantizer) {
    this(rule, quantizer, null, null);
  }

  /** A copy with another check-node rule. */
  public DecoderSettings withRule(CheckRule other) {
    return new DecoderSettings(other, quantizer, channelQuantizer, messages);
  }

  /** A copy that rounds its messages. */
  public DecoderSettings withQuantizer(int bits, double range) {
    return new DecoderSettings(rule, new Quantizer(bits, range), channelQuantizer, messages);
  }

  /** A copy that rounds the channel's LLRs. */
  public DecoderSettings withChannelQuantizer(int bits, double range) {
    return new DecoderSettings(rule, quantizer, new Quantizer(bits, range), messages);
  }

  /** A copy with a rule for its messages. */
  public DecoderSettings withMessages(MessageRule other) {
    return new DecoderSettings(rule, quantizer, channelQuantizer, other);
  }

  /** Whether it neither rounds nor approximates. */
  public boolean isExact() {
    return rule.isSumProduct() && quantizer == null && channelQuantizer == null && messages == null;
  }

  /** A channel's LLR as it enters the decoder. */
  public double received(double llr) {
    return channelQuantizer == null ? llr : channelQuantizer.level(llr) * channelQuantizer.step();
  }

  /** A channel's densities as they enter the decoder. */
  public DensityPair received(DensityPair channel) {
    if (channelQuantizer == null) {
      return channel;
    }
    List<Mass> cells = channel.masses(Masses.cellWidth(channelQuantizer.step()));
    return DensityPair.of(
        cells.stream().map(it -> new Mass(received(it.llr()), it.given0(), it.given1())).toList());
  }

  /** The largest channel LLR that a bit adds, in steps of the messages; 0 if they have no steps. */
  public int channelTop() {
    if (quantizer == null) {
      return 0;
    }
    return channelQuantizer == null
        ? quantizer.maxLevel()
        : (int) Math.rint(received(Double.POSITIVE_INFINITY) / quantizer.step());
  }

  @Override
  public String toString() {
    String channel = channelQuantizer == null ? "" : ", " + channelQuantizer + " for the channel";
    if (messages != null) {
      return messages + channel;
    }
    String rounding = quantizer == null ? "unquantized" : quantizer.toString();
    return rule + ", " + rounding + (channel.isEmpty() ? "" : " for the messages" + channel);
  }
}
