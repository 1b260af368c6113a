package org.densevo.code.internal.decoding;

/**
 * What a decoder computes on single messages, which may be LLRs, level numbers or likelihood
 * ratios. A message above {@link #neutral} favours the bit 0.
 */
public interface NodeUpdates {
  /** The message that favours neither bit. */
  float neutral();

  /** The channel's message for an LLR, which may be infinite. */
  double message(double llr);

  /** The strongest message for 0 that a node may send. */
  double strongest();

  /** The message that favours the other bit as strongly. */
  default double reversed(double message) {
    return -message;
  }

  /** A check node's output for two inputs. */
  double check(double a, double b);

  /** A check node's message from the combination of all its inputs: min-sum's scale or offset. */
  double correct(double message);

  /** The joint evidence of two check messages, or of partial sums of them. */
  double add(double a, double b);

  /** The message of a bit, from the channel and two partial sums. */
  double send(double channel, double a, double b);
}
