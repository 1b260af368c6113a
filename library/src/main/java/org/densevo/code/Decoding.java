package org.densevo.code;

import java.util.Arrays;
import org.densevo.code.internal.decoding.Outcome;

/** How the decoding of one word ended, whether or not it succeeded; see {@link Decoder#run}. */
public final class Decoding {
  private final Outcome outcome;

  Decoding(Outcome outcome) {
    this.outcome = outcome;
  }

  /** Whether the decisions satisfy every check. They may still be another word than was sent. */
  public boolean isSuccess() {
    return outcome.unsatisfied().length == 0;
  }

  /** The last decision on each bit. A bit whose LLR is 0 is given as 0. */
  public int[] word() {
    return Arrays.stream(outcome.signs()).map(sign -> sign < 0 ? 1 : 0).toArray();
  }

  /**
   * The last LLR of each bit, from the channel and all its checks; positive for the bit 0. They
   * saturate where the decoder's messages do. A rule made of lambdas has no LLRs, and gives 1, 0 or
   * −1.
   */
  public double[] llrs() {
    return outcome.llrs().clone();
  }

  /**
   * The checks that the decisions violate, or that have a bit whose LLR is 0, in increasing order.
   */
  public int[] unsatisfiedChecks() {
    return outcome.unsatisfied().clone();
  }

  /**
   * The iterations used: 0 if the channel's own decisions sufficed, and the limit after a failure.
   */
  public int iterations() {
    return outcome.iterations();
  }

  @Override
  public String toString() {
    int unsatisfied = outcome.unsatisfied().length;
    return (isSuccess()
            ? "decoded"
            : "failed, with "
                + unsatisfied
                + (unsatisfied == 1 ? " check" : " checks")
                + " unsatisfied")
        + " after "
        + iterations()
        + (iterations() == 1 ? " iteration" : " iterations");
  }
}
