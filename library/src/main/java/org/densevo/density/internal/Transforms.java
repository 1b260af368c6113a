package org.densevo.density.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The one place that makes JTransforms plans. */
public final class Transforms {
  /** Plans up to this length are kept, which takes 2 MB at most. */
  private static final int LONGEST_KEPT = 1 << 16;

  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  private Transforms() {}

  /**
   * A plan that several threads may use. JTransforms is set to one thread for the whole JVM: with
   * more, an interrupt makes it return wrong numbers and no exception.
   */
  public static DoubleFFT_1D ofLength(int length) {
    if (ConcurrencyUtils.getNumberOfThreads() != 1) {
      ConcurrencyUtils.setNumberOfThreads(1);
    }
    return length <= LONGEST_KEPT
        ? PLANS.computeIfAbsent(length, DoubleFFT_1D::new)
        : new DoubleFFT_1D(length);
  }

  /** The least power of two that is at least this, and at least 4. */
  public static int paddedLength(int length) {
    return Math.max(4, Integer.highestOneBit(length - 1) << 1);
  }

  /** The product of two spectra as {@code realForward} packs them. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    product[0] = a[0] * b[0];
    product[1] = a[1] * b[1];
    for (int i = 2; i < a.length; i += 2) {
      product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
      product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    }
    return product;
  }
}
