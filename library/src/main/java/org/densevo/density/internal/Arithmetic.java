package org.densevo.density.internal;

import java.util.List;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;

/**
 * One representation M of a density pair: its nodes, the ways in and out, and its measures. An
 * arithmetic can be shared between threads, and never changes a message.
 */
public interface Arithmetic<M> extends Nodes<M> {
  /** A channel's densities as a message. */
  M load(DensityPair densities);

  /** What a bit makes of the channel's message before it has heard from any check. */
  default M alone(M observed) {
    return observed;
  }

  /** The arithmetic of the bits in an iteration, if a message rule changes with that. */
  default Arithmetic<M> inIteration(int iteration) {
    return this;
  }

  /**
   * The term that a bit adds for what a check has sent on a type of edge. Only a decoder with
   * labels has to weigh it first.
   *
   * @param typical the message that matched weights on this type are matched to
   */
  default M weighed(int edgeType, M message, M typical) {
    return message;
  }

  /**
   * The same message or term, if with some probability the checks behind it fix its bit at 0. Only
   * an arithmetic that follows such bits takes note of it.
   */
  default M fixedWith(double probability, M message) {
    return message;
  }

  /** The term of a check that has not spoken yet. */
  default M silence() {
    return alone(load(DensityPair.of(List.of(Mass.of(1, 1)))));
  }

  /** The mixture p·a + q·b of two terms, where p + q = 1. */
  default M mixTerms(double p, M a, double q, M b) {
    return mix(p, a, q, b);
  }

  /**
   * This arithmetic with the cuts that it chooses for these outputs on all types of edge. It then
   * labels any other outputs in the same way.
   */
  default Arithmetic<M> withCutsFor(List<M> outputs) {
    return this;
  }

  /** What the bits send, given their nodes' outputs on each type of edge. */
  default List<M> labelled(List<M> outputs) {
    return outputs;
  }

  /**
   * The arithmetic whose variable nodes decide the bits, if they do more than add one more input.
   */
  default Arithmetic<M> forDecisions() {
    return this;
  }

  /** Whether a bit that has learnt nothing is sure to send the value 0. */
  default boolean keepsSilence() {
    return true;
  }

  /** A message's densities. */
  DensityPair densities(M message);

  /** The averaged Chernoff bound ⟨CBP⟩. */
  double cbp(M message);

  /**
   * Σ √(P(0) P(1)). It is ⟨CBP⟩ for true LLRs; for any other messages it is less, and this must be
   * overridden.
   */
  default double bhattacharyya(M message) {
    return cbp(message);
  }

  /** The error probability. */
  double errorProbability(M message);

  /**
   * The weight of the detail that {@link #errorProbability} does not resolve. It is 0 wherever that
   * is no mere estimate.
   */
  default double unresolved(M message) {
    return 0;
  }

  /** The entropy of a bit given the message, in bits. */
  default double entropy(M message) {
    return densities(message).points().stream().mapToDouble(Masses::entropy).sum();
  }

  /**
   * A message with the given ⟨CBP⟩, made by mixing in either certainty or a noisier message. Both
   * give a valid density pair; mere rescaling would not, and what grows from that can overflow.
   */
  default M withCbp(M message, double cbp, M noisier) {
    double own = cbp(message);
    if (cbp <= own) {
      return mix(own == 0 ? 1 : cbp / own, message, 0, message);
    }
    double most = cbp(noisier);
    double share = cbp >= most ? 1 : (cbp - own) / (most - own);
    return mix(1 - share, message, share, noisier);
  }
}
