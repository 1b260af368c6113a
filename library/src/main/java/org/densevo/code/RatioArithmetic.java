package org.densevo.code;

/**
 * Sum-product on likelihood ratios e<sup>m</sup>, which needs no transcendental function.
 *
 * <p>Unlike tanh(m/2), which is 1 in single precision from m = 17 on, a ratio keeps its relative
 * precision throughout. Messages are limited to |m| ≤ 41, so that a product of two cannot overflow.
 * The channel's ratio may be 0 or infinite: it is multiplied last, by finite numbers, so that it
 * overrules everything and never meets its opposite.
 */
final class RatioArithmetic implements LaneArithmetic {

  private static final float LEAST = 0x1p-60f;

  private static final float LEAST_SUM = 0x1p-124f;

  /** Two messages must be able to overrule any finite LLR. No channel errs with one this large. */
  private static final double MOST_OBSERVED = 70;

  /** Whether ratios keep apart the LLRs of a word whose largest finite magnitude is this. */
  static boolean suits(double largest) {
    return largest == 0 || (largest > 1e-3 && largest < -Math.log(LEAST));
  }

  @Override
  public float neutral() {
    return 1;
  }

  @Override
  public float message(double llr) {
    return (float)
        Math.exp(
            Double.isFinite(llr) ? Math.max(-MOST_OBSERVED, Math.min(MOST_OBSERVED, llr)) : llr);
  }

  @Override
  public float strongest() {
    return 1 / LEAST;
  }

  @Override
  public void check(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = (1 + a[i] * b[i]) / (a[i] + b[i]);
    }
  }

  @Override
  public void correct(float[] messages, int size) {}

  /** The ratio, kept within [least, 1/least]. Two divisions are faster than min and max. */
  private static float limited(float ratio, float least) {
    return 1 / (1 / (ratio + least) + least);
  }

  @Override
  public void add(float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = limited(a[i] * b[i], LEAST_SUM);
    }
  }

  @Override
  public void send(float[] channel, float[] a, float[] b, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = limited(channel[i] * a[i] * b[i], LEAST);
    }
  }
}
