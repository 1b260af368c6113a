package org.densevo.evolution;

/**
 * What is measured after an iteration: first on what a {@link Run} reports, which is an ensemble's
 * messages or a protograph's decisions, and then on the bits, which is what a simulation counts.
 * Exact decoding has no need of the second, and repeats the first.
 *
 * @param cbp the Chernoff bound ⟨CBP⟩
 * @param bhattacharyya Σ √(P(0) P(1)). It is ⟨CBP⟩ for true LLRs, does not depend on how a decoder
 *     scales its messages, and is least for exact decoding.
 * @param error the error probability
 */
record Reading(
    int iteration,
    double cbp,
    double bhattacharyya,
    double error,
    double bitBhattacharyya,
    double bitError) {
  /** No errors at all. */
  static final Reading PERFECT = new Reading(0, 0, 0, 0, 0, 0);
}
