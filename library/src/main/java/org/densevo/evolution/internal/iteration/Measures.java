package org.densevo.evolution.internal.iteration;

/**
 * What is measured after an iteration. A Bhattacharyya parameter Σ √(P(0) P(1)) is ⟨CBP⟩ for true
 * LLRs, does not depend on how a decoder scales its messages, and is least for exact decoding.
 *
 * @param cbp the Chernoff bound ⟨CBP⟩ of what a {@code Run} reports
 * @param error its error probability
 * @param unresolved the weight of the detail that this error probability does not resolve
 * @param messageError the error probability of the messages from bits to checks
 * @param worst the largest Bhattacharyya parameter among the messages that can become certain
 * @param bitBhattacharyya the Bhattacharyya parameter of the decisions on the bits
 * @param bitError the error probability of those decisions, which a simulation counts. Exact
 *     decoding has no need to tell bits from messages, and repeats cbp and error.
 */
public record Measures(
    int iteration,
    double cbp,
    double error,
    double unresolved,
    double messageError,
    double worst,
    double bitBhattacharyya,
    double bitError) {
  /** No errors at all. */
  public static final Measures PERFECT = new Measures(0, 0, 0, 0, 0, 0, 0, 0);

  /** The reported errors, or the bits' if a poor rule for decisions leaves more than that. */
  public double errorsLeft() {
    return Math.max(error, bitError);
  }
}
