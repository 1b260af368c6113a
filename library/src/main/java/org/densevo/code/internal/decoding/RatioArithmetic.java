package org.densevo.code.internal.decoding;

/**
 * Sum-product on likelihood ratios e<sup>m</sup> of the LLRs m, which needs no transcendental
 * function.
 *
 * <p>A variable node multiplies ratios. The sum of two bits with the ratios a and b is 0 when both
 * are 0 or both are 1, so a check node gives (ab + 1) / (a + b).
 *
 * <p>Unlike tanh(m/2), which is 1 in single precision from about m = 17 on, a ratio keeps its
 * relative precision throughout. Messages are limited to [2⁻⁶⁰, 2⁶⁰], or |m| ≤ 41.6, so that a
 * product of two cannot overflow. The channel's ratio may be 0 or infinite: it is only multiplied
 * by finite numbers, so that it overrules everything and never meets its opposite.
 */
public final class RatioArithmetic implements PageArithmetic {
  /** The least message, whose inverse is the greatest. */
  public static final float LEAST = 0x1p-60f;

  /** The least product of messages, which stands for a sum of LLRs. Its inverse is the greatest. */
  public static final float LEAST_SUM = 0x1p-124f;

  /** Two messages must be able to overrule any finite LLR. No channel errs with one this large. */
  private static final double MAX_CHANNEL_LLR = 70;

  /** Whether ratios keep apart the LLRs of a word whose largest finite magnitude is this. */
  static boolean suits(double largest) {
    return largest == 0 || (largest > 1e-3 && largest < -Math.log(LEAST));
  }

  @Override
  public float neutral() {
    return 1;
  }

  @Override
  public double message(double llr) {
    return (float)
        Math.exp(
            Double.isFinite(llr)
                ? Math.max(-MAX_CHANNEL_LLR, Math.min(MAX_CHANNEL_LLR, llr))
                : llr);
  }

  @Override
  public double strongest() {
    return 1 / LEAST;
  }

  @Override
  public double reversed(double message) {
    return 1 / (float) message;
  }

  private static float parity(float a, float b) {
    return (1 + a * b) / (a + b);
  }

  /**
   * The ratio, kept within [least, 1/least]. Without the Vector API two divisions are faster than
   * min and max, and their round-off is part of every stored count.
   */
  private static float limited(float ratio, float least) {
    return 1 / (1 / (ratio + least) + least);
  }

  @Override
  public double check(double a, double b) {
    return parity((float) a, (float) b);
  }

  @Override
  public double correct(double message) {
    return message;
  }

  @Override
  public double add(double a, double b) {
    return limited((float) a * (float) b, LEAST_SUM);
  }

  @Override
  public double send(double channel, double a, double b) {
    return limited((float) channel * (float) a * (float) b, LEAST);
  }

  @Override
  public void checkAll(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = parity(a[i], b[i]);
    }
  }

  @Override
  public void correctAll(float[] messages, int size) {}

  @Override
  public void addAll(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = limited(a[i] * b[i], LEAST_SUM);
    }
  }

  @Override
  public void sendAll(float[] channel, float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = limited(channel[i] * a[i] * b[i], LEAST);
    }
  }
}
