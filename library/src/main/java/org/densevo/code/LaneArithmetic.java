package org.densevo.code;

/**
 * What a finite decoder computes, on arrays that hold many nodes of many frames side by side. Each
 * loop is plain enough for the JIT compiler to vectorize. A message above {@link #neutral} favours
 * the bit 0.
 */
interface LaneArithmetic {
  /** The message that favours neither bit. */
  float neutral();

  /** The channel's message for an LLR, which may be infinite. */
  float message(double llr);

  /** The strongest message for 0 that a node may send. */
  float strongest();

  /** A check node's output for two inputs. */
  void check(float[] a, float[] b, float[] out, int size);

  /** Applied to a check node's message once all its inputs are combined. */
  void correct(float[] messages, int size);

  /** The joint evidence of two check messages or partial sums of them. */
  void add(float[] a, float[] b, float[] out, int size);

  /** The message of a variable node, from the channel and two partial sums. */
  void send(float[] channel, float[] a, float[] b, float[] out, int size);
}
