package org.densevo.density.internal.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.densevo.density.MessageRule;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What the library needs of a {@link MessageRule}. A {@link WeightedRule} has weights and cuts, and
 * a {@link TabledRule} has lambdas.
 */
public sealed interface LabelRule extends MessageRule permits WeightedRule, TabledRule {
  /** The largest degree of a bit that any rule allows. */
  int MAX_DEGREE = 256;

  /**
   * The graph or the code that a rule is to run on.
   *
   * @param edges gives the name of each type of edge: a row and a column, or the number of an x
   * @param channelQuantizer the one that comes before the decoder, if any
   */
  record Use(
      Set<Integer> bitDegrees,
      Set<Integer> checkDegrees,
      Supplier<Set<List<Integer>>> edges,
      @Nullable Quantizer channelQuantizer) {
    /** Checks the limit. */
    public Use {
      bitDegrees.forEach(
          d -> Checks.inRange("a bit's degree under a message rule", d, 0, MAX_DEGREE));
    }
  }

  /** A user's rule as one of ours. */
  static LabelRule of(MessageRule rule) {
    if (rule instanceof LabelRule ours) {
      return ours;
    }
    throw new IllegalArgumentException(
        "a rule must come from the static methods of MessageRule, but is " + rule);
  }

  /** The labels. */
  Labels alphabet();

  @Override
  default int[] labels() {
    return alphabet().all();
  }

  /** The same rule, made ready for a use; or an error that says why it does not suit that. */
  LabelRule preparedFor(Use use);

  /** The iteration from which the rule stays the same. */
  int lastChange();

  /** Whether some weights or cuts are left for density evolution to choose. */
  boolean isMatched();

  /** Whether the rule is known to treat 0 and 1 alike, so that one codeword stands for all. */
  boolean isSymmetric();

  /** A text that differs between any two prepared rules that decode differently. */
  String identity();
}
