package org.densevo.code;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.densevo.code.internal.matrix.Incidence;
import org.densevo.density.CheckRule;
import org.densevo.support.Progress;

/**
 * Decodes one word on LLRs in double precision. It is slower than {@link Frames}, whose single
 * precision suits the LLRs that channels give, but it is right for LLRs of any size.
 */
final class WideDecoder {
  /** Messages stop here, where a sum over the largest degree cannot overflow. */
  private static final double MOST = 1e300;

  /** Finite channel values stop here, so that messages can still overrule them. */
  private static final double MOST_OBSERVED = 1e290;

  private final int[][] rows;
  private final CheckRule rule;
  private final double[] observed;
  private final double[] totals;

  /** The edges of each check, and those of each bit, as places in {@link #messages}. */
  private final int[][] edgesOfCheck;

  private final int[][] edgesOfBit;
  private final double[] messages;

  WideDecoder(Code code, CheckRule rule, double[] llrs) {
    this.rule = rule;
    rows = code.rows();
    observed =
        Arrays.stream(llrs).map(m -> Double.isFinite(m) ? limited(m, MOST_OBSERVED) : m).toArray();
    totals = observed.clone();
    messages = new double[code.edges()];
    edgesOfCheck = new int[rows.length][];
    int[][] bitOfEdge = new int[messages.length][];
    for (int check = 0, edge = 0; check < rows.length; check++) {
      edgesOfCheck[check] = new int[rows[check].length];
      for (int k = 0; k < rows[check].length; k++, edge++) {
        edgesOfCheck[check][k] = edge;
        bitOfEdge[edge] = new int[] {rows[check][k]};
        messages[edge] = limited(observed[rows[check][k]], MOST);
      }
    }
    edgesOfBit = Incidence.transpose(bitOfEdge, llrs.length);
  }

  private static double limited(double llr, double most) {
    return Math.max(-most, Math.min(most, llr));
  }

  Optional<int[]> decode(int maxIterations) {
    for (int count = 0; !isCodeword(); count++) {
      if (count == maxIterations) {
        return Optional.empty();
      }
      Progress.poll();
      for (int[] edges : edgesOfCheck) {
        replaceByTheOthers(edges, MOST, this::check);
        for (int edge : edges) {
          messages[edge] = Math.signum(messages[edge]) * rule.corrected(Math.abs(messages[edge]));
        }
      }
      for (int bit = 0; bit < totals.length; bit++) {
        totals[bit] = observed[bit] + replaceByTheOthers(edgesOfBit[bit], 0, Double::sum);
        for (int edge : edgesOfBit[bit]) {
          messages[edge] = limited(observed[bit] + messages[edge], MOST);
        }
      }
    }
    return Optional.of(Arrays.stream(totals).mapToInt(total -> total < 0 ? 1 : 0).toArray());
  }

  private double check(double a, double b) {
    return Math.signum(a) * Math.signum(b) * rule.combine(Math.abs(a), Math.abs(b));
  }

  /**
   * Gives each edge what all the others combine to, and returns what all do. Subtracting an edge
   * from the total instead would lose small LLRs beside a huge one.
   */
  private double replaceByTheOthers(int[] edges, double neutral, DoubleBinaryOperator combine) {
    double[] before = new double[edges.length + 1];
    before[0] = neutral;
    for (int k = 0; k < edges.length; k++) {
      before[k + 1] = combine.applyAsDouble(before[k], messages[edges[k]]);
    }
    double after = neutral;
    for (int k = edges.length - 1; k >= 0; k--) {
      double own = messages[edges[k]];
      messages[edges[k]] = combine.applyAsDouble(before[k], after);
      after = combine.applyAsDouble(after, own);
    }
    return before[edges.length];
  }

  private boolean isCodeword() {
    return Arrays.stream(rows)
        .allMatch(
            row ->
                Arrays.stream(row)
                        .mapToDouble(bit -> Math.signum(totals[bit]))
                        .reduce(1, (a, b) -> a * b)
                    > 0);
  }
}
