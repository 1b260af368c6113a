package org.densevo.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.densevo.simulation.Estimate;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ClaimTest {
  private static final Estimate MEASURED = new Estimate(0.177123, 0.169049, 0.185301);

  private static List<String> verdicts(Claim... claims) {
    return Tables.ofClaims(claims).stringColumn("verdict").asList();
  }

  @Test
  void aRowHasThePredictionTheMeasurementAndAnIntervalRoundedOutwards() {
    Table table = Tables.ofClaims(Claim.of("floor", 0.18002, MEASURED));
    assertEquals(
        List.of("floor", "0.18002", "0.177", "[0.169, 0.186]", "✓ agrees"),
        table.columns().stream().map(column -> column.getString(0)).toList());
  }

  @Test
  void theToleranceWidensTheIntervalAndABoundHasOneSide() {
    assertEquals(
        List.of("✗ disagrees", "✓ agrees", "✓ agrees", "✗ disagrees", "✓ agrees", "✗ disagrees"),
        verdicts(
            Claim.of("", 0.19, MEASURED),
            Claim.of("", 0.19, MEASURED).within(0.005),
            Claim.of("", 0.19, MEASURED).orLess(),
            Claim.of("", 0.19, MEASURED).orMore(),
            Claim.of("", 0.16, MEASURED).orMore(),
            Claim.of("", 0.16, 0.1601)));
  }

  @Test
  void whatDoesNotApplyOrWasNotMeasuredNeverAgrees() {
    assertEquals(
        List.of(
            "does not apply: first",
            "cannot be measured with these settings",
            "cannot be measured with these settings"),
        verdicts(
            Claim.of("", 0.18, MEASURED)
                .onlyIf(true, "no")
                .onlyIf(false, "first")
                .onlyIf(false, "x"),
            Claim.of("", 1, Double.NaN).orLess(),
            Claim.of("", 1, Estimate.ofMean(new double[] {5}))));
  }
}
