package org.densevo.code.internal.decoding.vector;

import java.util.Optional;
import java.util.function.Function;
import jdk.incubator.vector.FloatVector;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.LlrPlan;

/**
 * Chooses the narrowest lanes that compute a decoder exactly. There are none for quantized
 * sum-product.
 */
public final class VectorLanes implements Function<LlrPlan, Optional<Lanes>> {
  /** An array's own header and this many bytes fill a cache line. */
  static final int PADDING = 48;

  /** With more, looking each correction up in floats is faster. */
  private static final int MOST_KINKS = 32;

  @Override
  public Optional<Lanes> apply(LlrPlan plan) {
    if (FloatVector.SPECIES_PREFERRED.vectorBitSize() < 128) {
      return Optional.empty();
    }
    if (plan.rule().isSumProduct()) {
      return plan.isQuantized() ? Optional.empty() : Optional.of(new RatioLanes(plan));
    }
    if (plan.isQuantized()) {
      Correction correction = new Correction(plan.arithmetic());
      long largestSum =
          Math.max(correction.top, plan.nodes().channelTop())
              + (long) correction.top * plan.wiring().maxBitDegree();
      if (correction.kinks.length <= MOST_KINKS && largestSum <= Short.MAX_VALUE) {
        return Optional.of(wholeNumbers(plan, correction, largestSum));
      }
    }
    return Optional.of(new MinSumLanes(plan));
  }

  private static Lanes wholeNumbers(LlrPlan plan, Correction correction, long largestSum) {
    if (largestSum <= Byte.MAX_VALUE) {
      return new ByteLanes(plan, correction);
    }
    return correction.top <= HighDegreeLanes.MAX_TOP && plan.nodes().channelTop() <= Byte.MAX_VALUE
        ? new HighDegreeLanes(plan, correction)
        : new ShortLanes(plan, correction);
  }
}
