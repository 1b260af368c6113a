package org.densevo.density.internal;

import java.util.List;
import org.densevo.density.CheckRule;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder's nodes compute. Density evolution and the finite decoder both follow it.
 *
 * @param quantizer rounds the messages, and the channel's LLRs unless they have their own
 * @param channelQuantizer rounds the channel's LLRs before the decoder sees them
 */
public record DecoderSettings(
    CheckRule rule, @Nullable Quantizer quantizer, @Nullable Quantizer channelQuantizer) {
  /** Belief propagation on real numbers. */
  public static final DecoderSettings EXACT = new DecoderSettings(CheckRule.sumProduct(), null);

  /** The channel's range may span at most this many steps of the messages. */
  private static final int MAX_CHANNEL_STEPS = 16_383;

  /** Refuses settings that do not fit together. */
  public DecoderSettings {
    if (quantizer != null && channelQuantizer != null) {
      double steps = Math.rint(channelQuantizer.range() / quantizer.step());
      Checks.inRange("the channel's range in steps of the messages", steps, 1, MAX_CHANNEL_STEPS);
    }
  }

  /** A decoder that rounds the channel's LLRs as it rounds its messages, if at all. */
  public DecoderSettings(CheckRule rule, @Nullable Quantizer quantizer) {
    this(rule, quantizer, null);
  }

  /** A copy with another check-node rule. */
  public DecoderSettings withRule(CheckRule other) {
    return new DecoderSettings(other, quantizer, channelQuantizer);
  }

  /** A copy that rounds its messages. */
  public DecoderSettings withQuantizer(int bits, double range) {
    return new DecoderSettings(rule, new Quantizer(bits, range), channelQuantizer);
  }

  /** A copy that rounds the channel's LLRs. */
  public DecoderSettings withChannelQuantizer(int bits, double range) {
    return new DecoderSettings(rule, quantizer, new Quantizer(bits, range));
  }

  /** Whether it neither rounds nor approximates. */
  public boolean isExact() {
    return rule.isSumProduct() && quantizer == null && channelQuantizer == null;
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
    return rule
        + ", "
        + (quantizer == null ? "unquantized" : quantizer)
        + (channelQuantizer == null ? "" : " for the messages, " + channelQuantizer)
        + (channelQuantizer == null ? "" : " for the channel");
  }
}
