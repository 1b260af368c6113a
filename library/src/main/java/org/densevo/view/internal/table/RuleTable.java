package org.densevo.view.internal.table;

import java.util.List;
import org.densevo.density.MessageRule;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.WeightedRule;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The cuts and weights of a message rule, with a row for each iteration and type of edge. */
public final class RuleTable {
  private RuleTable() {}

  /** Whether a rule has any numbers but its cuts to show. */
  public static boolean isWorthShowing(MessageRule rule) {
    return rule instanceof WeightedRule weighted && !weighted.isMatched();
  }

  /** Numbers that are left to density evolution are missing, as are the weights of iteration 0. */
  public static Table of(MessageRule rule) {
    Checks.require(
        rule instanceof WeightedRule, "a rule for a table", "from cutAt or bestCuts", rule);
    WeightedRule weighted = (WeightedRule) rule;
    int[] labels = rule.labels();
    TableBuilder rows = new TableBuilder(rule.toString());
    weighted
        .stages()
        .forEach(
            (iteration, stage) -> {
              for (List<Integer> edge :
                  stage.weights().isEmpty() ? List.of(Stage.ALL_EDGES) : stage.edges()) {
                rows.put("from iteration", iteration);
                if (weighted.namesEdges()) {
                  rows.put("edges", WeightedRule.name(edge));
                }
                for (int i = 0; i < labels.length; i++) {
                  rows.put("weight of " + labels[i], llr(stage.weightsOn(edge), i));
                }
                for (int i = 0; i + 1 < labels.length; i++) {
                  rows.put("cut " + (i + 1), llr(stage.cuts(), i));
                }
              }
            });
    return rows.table();
  }

  private static double llr(int @Nullable [] units, int index) {
    return units == null ? Double.NaN : (double) units[index] / Stage.UNITS;
  }
}
