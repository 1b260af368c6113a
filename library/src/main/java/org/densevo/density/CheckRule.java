package org.densevo.density;

import java.io.Serializable;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder computes at a check node. The sign is always the product of the inputs' signs. For
 * min-sum the magnitude is max(0, scale · least input − offset).
 */
public final class CheckRule implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean sumProduct;
  private final double scale;
  private final double offset;

  private CheckRule(boolean sumProduct, double scale, double offset) {
    this.sumProduct = sumProduct;
    this.scale = scale;
    this.offset = offset;
  }

  /** Belief propagation: tanh(m/2) multiplies. */
  public static CheckRule sumProduct() {
    return new CheckRule(true, 1, 0);
  }

  /** The least magnitude, uncorrected. */
  public static CheckRule minSum() {
    return new CheckRule(false, 1, 0);
  }

  /** The least magnitude times a scale in (0, 1]. Near 0.8 suits checks of degree 6. */
  public static CheckRule normalizedMinSum(double scale) {
    Checks.require(
        scale > 0 && scale <= 1, "scale", "in (0, 1] (to divide by 1.25, give 0.8)", scale);
    return new CheckRule(false, scale, 0);
  }

  /** The least magnitude minus an offset such as 0.5, in units of LLR, and not below 0. */
  public static CheckRule offsetMinSum(double offset) {
    return new CheckRule(false, 1, Checks.inRange("offset", offset, 0, 64));
  }

  /** Whether this is belief propagation. */
  public boolean isSumProduct() {
    return sumProduct;
  }

  /** The magnitude that two magnitudes give, before {@link #corrected}. */
  public double combine(double a, double b) {
    double least = Math.min(a, b);
    if (!sumProduct || least == Double.POSITIVE_INFINITY) {
      return least;
    }
    double gap = Math.exp(-Math.abs(a - b));
    return Math.max(0, least + Math.log1p(gap * Math.expm1(-2 * least) / (1 + gap)));
  }

  /** The magnitude sent once all inputs are combined. */
  public double corrected(double magnitude) {
    return Math.max(0, scale * magnitude - offset);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CheckRule rule
        && sumProduct == rule.sumProduct
        && scale == rule.scale
        && offset == rule.offset;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return (sumProduct ? "sum-product" : "min-sum")
        + (scale == 1 ? "" : " × " + scale)
        + (offset == 0 ? "" : " − " + offset);
  }
}
