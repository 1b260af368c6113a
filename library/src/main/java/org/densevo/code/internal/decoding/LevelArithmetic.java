package org.densevo.code.internal.decoding;

import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.jspecify.annotations.Nullable;

/**
 * Min-sum and quantized decoders, on LLRs or on the quantizer's level numbers. As in density
 * evolution, a variable node adds exactly and saturates once.
 *
 * <p>A check node combines its inputs two at a time. Under sum-product, two LLRs a and b give
 *
 * <pre>
 * sign(a) sign(b) min(|a|, |b|) + ln(1 + exp(−|a + b|)) − ln(1 + exp(−|a − b|)),
 * </pre>
 *
 * <p>where the logarithms come from a table, and their difference is rounded to a whole number of
 * steps. Min-sum keeps only the first term, and applies its scale or offset once all inputs are
 * combined.
 */
final class LevelArithmetic implements PageArithmetic {
  /** Without a quantizer messages stop here, where their sums cannot overflow. */
  private static final float MAX_MESSAGE = 1e30f;

  private final CheckRule rule;
  private final @Nullable Quantizer quantizer;
  private final float strongest;

  /** The channel's LLRs saturate at this many of the quantizer's steps. */
  private final int channelTop;

  /** By level: the corrected magnitude for min-sum; ln(1 + e<sup>−m</sup>) in steps otherwise. */
  private final float[] table;

  LevelArithmetic(CheckRule rule, @Nullable Quantizer quantizer, int channelTop) {
    this.channelTop = channelTop;
    this.rule = rule;
    this.quantizer = quantizer;
    strongest = quantizer == null ? MAX_MESSAGE : quantizer.maxLevel();
    table = new float[quantizer == null ? 0 : 2 * quantizer.maxLevel() + 1];
    for (int level = 0; quantizer != null && level < table.length; level++) {
      double m = level * quantizer.step();
      table[level] =
          rule.isSumProduct()
              ? (float) (Math.log1p(Math.exp(-m)) / quantizer.step())
              : quantizer.level(rule.corrected(m));
    }
  }

  @Override
  public float neutral() {
    return 0;
  }

  @Override
  public double message(double llr) {
    if (quantizer != null) {
      return (int) Math.max(-channelTop, Math.min(channelTop, Math.rint(llr / quantizer.step())));
    }
    // Messages must be able to overrule a finite LLR.
    return (float)
        (Double.isFinite(llr) ? Math.max(-MAX_MESSAGE / 4, Math.min(MAX_MESSAGE / 4, llr)) : llr);
  }

  @Override
  public double strongest() {
    return strongest;
  }

  /** sign(a) sign(b) min(|a|, |b|), without a branch. */
  private static float signedMinimum(float a, float b) {
    return Math.max(Math.min(a, b), -Math.max(a, b));
  }

  private float sumProduct(float a, float b) {
    float shift = table[(int) Math.abs(a + b)] - table[(int) Math.abs(a - b)];
    return signedMinimum(a, b) + (float) Math.rint(shift);
  }

  private float corrected(float message) {
    float size = Math.abs(message);
    return Math.copySign(
        quantizer == null ? (float) rule.corrected(size) : table[(int) size], message);
  }

  @Override
  public double check(double a, double b) {
    return rule.isSumProduct()
        ? sumProduct((float) a, (float) b)
        : signedMinimum((float) a, (float) b);
  }

  @Override
  public double correct(double message) {
    return rule.isSumProduct() ? message : corrected((float) message);
  }

  @Override
  public double add(double a, double b) {
    return (float) a + (float) b;
  }

  @Override
  public double send(double channel, double a, double b) {
    return Math.max(-strongest, Math.min(strongest, (float) channel + (float) a + (float) b));
  }

  @Override
  public void checkAll(float[] a, float[] b, float[] out, int size) {
    if (rule.isSumProduct()) {
      for (int i = 0; i < size; i++) {
        out[i] = sumProduct(a[i], b[i]);
      }
    } else {
      for (int i = 0; i < size; i++) {
        out[i] = signedMinimum(a[i], b[i]);
      }
    }
  }

  @Override
  public void correctAll(float[] messages, int size) {
    for (int i = 0; i < size && !rule.isSumProduct(); i++) {
      messages[i] = corrected(messages[i]);
    }
  }

  @Override
  public void addAll(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] + b[i];
    }
  }

  @Override
  public void sendAll(float[] channel, float[] a, float[] b, float[] out, int size) {
    float most = strongest;
    for (int i = 0; i < size; i++) {
      out[i] = Math.max(-most, Math.min(most, channel[i] + a[i] + b[i]));
    }
  }
}
