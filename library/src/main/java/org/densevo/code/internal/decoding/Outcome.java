package org.densevo.code.internal.decoding;

/**
 * Where the decoding of one word ended.
 *
 * @param signs the decision on each bit: 1 for the bit 0, −1 for the bit 1, and 0 for a tie
 * @param unsatisfied the checks whose parity is wrong or holds a tie, in increasing order
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record Outcome(int[] signs, double[] llrs, int[] unsatisfied, int iterations) {}
