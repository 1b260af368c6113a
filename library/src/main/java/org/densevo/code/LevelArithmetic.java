package org.densevo.code;

import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.jspecify.annotations.Nullable;

/**
 * Min-sum and quantized decoders, on LLRs or on the quantizer's level numbers. As in density
 * evolution, a variable node adds exactly and saturates once.
 */
final class LevelArithmetic implements LaneArithmetic {
  /** Without a quantizer messages stop here, where their sums cannot overflow. */
  private static final float MOST = 1e30f;

  private final CheckRule rule;
  private final @Nullable Quantizer quantizer;
  private final float strongest;

  /** By level: the corrected magnitude for min-sum; ln(1 + e<sup>−m</sup>) in steps otherwise. */
  private final float[] table;

  LevelArithmetic(CheckRule rule, @Nullable Quantizer quantizer) {
    this.rule = rule;
    this.quantizer = quantizer;
    strongest = quantizer == null ? MOST : quantizer.maxLevel();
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
  public float message(double llr) {
    if (quantizer != null) {
      return quantizer.level(llr);
    }
    // Messages must be able to overrule a finite LLR.
    return (float) (Double.isFinite(llr) ? Math.max(-MOST / 4, Math.min(MOST / 4, llr)) : llr);
  }

  @Override
  public float strongest() {
    return strongest;
  }

  @Override
  public void check(float[] a, float[] b, float[] out, int size) {
    if (rule.isSumProduct()) {
      for (int i = 0; i < size; i++) {
        float shift = table[(int) Math.abs(a[i] + b[i])] - table[(int) Math.abs(a[i] - b[i])];
        out[i] = signedLeast(a[i], b[i]) + (float) Math.rint(shift);
      }
    } else {
      for (int i = 0; i < size; i++) {
        out[i] = signedLeast(a[i], b[i]);
      }
    }
  }

  private static float signedLeast(float a, float b) {
    return Math.max(Math.min(a, b), -Math.max(a, b));
  }

  @Override
  public void correct(float[] messages, int size) {
    for (int i = 0; i < size && !rule.isSumProduct(); i++) {
      float magnitude = Math.abs(messages[i]);
      magnitude = quantizer == null ? (float) rule.corrected(magnitude) : table[(int) magnitude];
      messages[i] = Math.copySign(magnitude, messages[i]);
    }
  }

  @Override
  public void add(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] + b[i];
    }
  }

  @Override
  public void send(float[] channel, float[] a, float[] b, float[] out, int size) {
    float most = strongest;
    for (int i = 0; i < size; i++) {
      out[i] = Math.max(-most, Math.min(most, channel[i] + a[i] + b[i]));
    }
  }
}
