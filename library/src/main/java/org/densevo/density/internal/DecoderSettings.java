package org.densevo.density.internal;

import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.jspecify.annotations.Nullable;

/** What a decoder's nodes compute. Density evolution and the finite decoder both follow it. */
public record DecoderSettings(CheckRule rule, @Nullable Quantizer quantizer) {
  /** Belief propagation on real numbers. */
  public static final DecoderSettings EXACT = new DecoderSettings(CheckRule.sumProduct(), null);

  /** A copy with another check-node rule. */
  public DecoderSettings withRule(CheckRule other) {
    return new DecoderSettings(other, quantizer);
  }

  /** A copy that rounds its messages. */
  public DecoderSettings withQuantizer(int bits, double range) {
    return new DecoderSettings(rule, new Quantizer(bits, range));
  }

  /** Whether it neither rounds nor approximates. */
  public boolean isExact() {
    return rule.isSumProduct() && quantizer == null;
  }

  @Override
  public String toString() {
    return rule + ", " + (quantizer == null ? "unquantized" : quantizer);
  }
}
