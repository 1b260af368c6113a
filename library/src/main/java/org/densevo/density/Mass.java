package org.densevo.density;

/**
 * The probability of one message value under each transmitted bit.
 *
 * @param llr the value; ln(given0 / given1) unless the decoder rounds or approximates
 * @param given0 its probability when 0 was sent
 * @param given1 its probability when 1 was sent
 */
public record Mass(double llr, double given0, double given1) {
  /** An observation with these two probabilities, at its true LLR. */
  public static Mass of(double given0, double given1) {
    return new Mass(Math.log(given0) - Math.log(given1), given0, given1);
  }
}
