package org.densevo.density;

import java.io.Serializable;
import org.densevo.density.internal.rule.RuleFile;
import org.densevo.density.internal.rule.TabledRule;
import org.densevo.density.internal.rule.WeightedRule;

/**
 * A decoder whose messages are a few signed whole numbers, its <i>labels</i>. Three labels are −1,
 * 0 and 1, and four are −2, −1, 1 and 2: only an odd number includes 0. A positive label favours
 * the bit 0. There may be from 2 to 64.
 *
 * <p>Most published decoders of this kind have one form. A check sends the product of its other
 * inputs' signs times their least magnitude. A bit gives each incoming label a <i>weight</i>, adds
 * the channel's LLR, and sends the number of the interval in which the sum lies among some
 * <i>cuts</i>. {@link #cutAt} and {@link #bestCuts} make such rules. Any other is written as
 * lambdas, for {@link #of}.
 *
 * <pre>{@code
 * MessageRule ternary = MessageRule.cutAt(-1.3, 1.3);
 * DensityEvolution.of(Ensemble.regular(3, 6)).withMessages(ternary).threshold(ChannelFamily.biAwgn())
 * }</pre>
 *
 * <p>Rules are immutable, and come only from the static methods here.
 */
public interface MessageRule extends Serializable {
  /** What a variable node computes. It must depend on its arguments alone. */
  @FunctionalInterface
  interface Bit {
    /**
     * The label to send.
     *
     * @param received the sign of the channel's LLR, or with {@code withChannelQuantizer} the
     *     signed number of its level. It is 0 only if 0 is a label; otherwise a coin makes it ±1.
     * @param labels what the other checks have sent, in increasing order. For the first message
     *     there are none.
     */
    int send(int received, int[] labels);
  }

  /** What a check node computes. It must depend on its argument alone. */
  @FunctionalInterface
  interface Check {
    /** The label to send, given those from the other bits in increasing order. */
    int send(int[] labels);
  }

  /**
   * The rule with these increasing cuts, and so with one label more. {@code cutAt(0)} is binary
   * message passing, which on the BSC is Gallager's algorithm B; {@code cutAt(-1.3, 1.3)} is
   * ternary.
   *
   * <p>Its weights are <i>matched</i>: each is the true LLR of its label, which density evolution
   * finds for every iteration and type of edge. Cuts and weights lie within ±64, and are rounded to
   * four decimals. A sum that falls on a cut goes to the side of the channel's sign.
   */
  static MessageRule cutAt(double... cuts) {
    return WeightedRule.cutAt(cuts);
  }

  /**
   * The rule with this many labels and matched weights, whose cuts are chosen anew in every
   * iteration to keep the most information. {@code DensityEvolution.messagesFor} gives the numbers.
   */
  static MessageRule bestCuts(int labels) {
    return WeightedRule.bestCuts(labels);
  }

  /** Gallager's algorithm A: a bit sends what it received, unless all its other checks disagree. */
  static MessageRule gallagerA() {
    return TabledRule.gallagerA();
  }

  /**
   * A rule of your own for the bits, with min-sum at the checks. See {@link #of(int, Bit, Check)}.
   */
  static MessageRule of(int labels, Bit bit) {
    return TabledRule.of(labels, bit, null);
  }

  /**
   * A rule of your own for both kinds of node. It need not treat 0 and 1 alike.
   *
   * <p>When the rule is given to a graph or a code, the lambdas are called once for every
   * combination of inputs that its degrees allow, and never again. The rule is refused there if one
   * of them throws or returns no label, or if there are too many combinations.
   */
  static MessageRule of(int labels, Bit bit, Check check) {
    return TabledRule.of(labels, bit, check);
  }

  /** Reads a file of at most 64 MB that {@link #write} made. */
  static MessageRule read(String path) {
    return RuleFile.read(path);
  }

  /** The labels, in increasing order. */
  int[] labels();

  /**
   * A copy of a rule with cuts that has fixed weights in all iterations, one for each label in
   * increasing order.
   */
  MessageRule withWeights(double... weights);

  /** A copy with other weights on a multi-edge ensemble's edges of the type x1, x2, … */
  MessageRule withWeights(int type, double[] weights);

  /**
   * A copy with other weights on a protograph's edges between a check and a bit. The edges that are
   * not named must have fixed weights too.
   */
  MessageRule withWeights(int row, int column, double[] weights);

  /**
   * A copy of a rule with cuts that follows another, with as many labels, from an iteration on. The
   * first messages, which come from the channel alone, are iteration 0. Both rules count their
   * iterations from there, so what either does on the other side of this one is dropped.
   *
   * @param iteration from 1 to 10,000
   */
  MessageRule thenFrom(int iteration, MessageRule later);

  /**
   * A copy of a rule made of lambdas whose bits are decided by the sign of this one, which gets the
   * labels from all of a bit's checks. The default is the sum of those labels and the received
   * value, which also breaks a tie.
   */
  MessageRule withDecision(Bit decision);

  /** Writes a rule with cuts as text, atomically. */
  void write(String path);
}
