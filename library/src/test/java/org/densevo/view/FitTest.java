package org.densevo.view;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.densevo.simulation.Estimate;
import org.junit.jupiter.api.Test;

class FitTest {
  @Test
  void exactLawsAreRecovered() {
    Sweep<Integer> sweep =
        Sweep.counting("x", 0, 9)
            .with("power", x -> 3 * Math.pow(x, -2.5))
            .with("geometric", x -> 7 * Math.pow(0.4, x));
    Estimate exponent = Fit.powerLaw(sweep, "power").estimate();
    assertEquals(-2.5, exponent.lower(), 1e-12);
    assertEquals(-2.5, exponent.upper(), 1e-12);
    assertEquals(0.4, Fit.exponential(sweep, "geometric").estimate().value(), 1e-12);
    assertEquals(7 * Math.pow(0.4, 20), Fit.exponential(sweep, "geometric").at(20), 1e-18);
  }

  @Test
  void scatterGivesStudentsInterval() {
    // ln y = 0, 2, 1, 3 has the slope 0.8 and residual squares of 1.8; t is 4.302653 for 2 degrees.
    Sweep<Integer> sweep =
        Sweep.counting("x", 0, 3).with("y", x -> Math.exp(List.of(0, 2, 1, 3).get(x)));
    Estimate slope = Fit.exponential(sweep, "y").estimate().map(Math::log);
    assertEquals(0.8, slope.value(), 1e-12);
    assertEquals(0.8 + 4.302653 * Math.sqrt(1.8 / 2 / 5), slope.upper(), 1e-6);
  }

  @Test
  void intervalsOfCountsCoverTheTrueExponent() {
    Random random = new Random(1);
    List<Integer> lengths = List.of(10, 20, 40, 80, 160);
    int covered = 0;
    double width = 0;
    for (int trial = 0; trial < 200; trial++) {
      List<Estimate> counts =
          lengths.stream()
              .map(n -> random.doubles(4000).filter(u -> u < 2.0 / n).count())
              .map(events -> Estimate.ofProportion(events, 4000))
              .toList();
      Estimate exponent =
          Fit.powerLaw(
                  Sweep.over("n", lengths).withEstimate("p", n -> counts.get(lengths.indexOf(n))),
                  "p")
              .estimate();
      covered += exponent.contains(-1) ? 1 : 0;
      width += (exponent.upper() - exponent.lower()) / 200;
    }
    assertTrue(covered >= 186 && width < 0.25, covered + " of 200, " + width + " wide");
  }

  @Test
  void rowsOutsideTheRangeOrWithoutALogarithmAreLeftOut() {
    Sweep<Integer> sweep =
        Sweep.counting("x", 1, 8).with("y", x -> x < 4 ? 1 : x == 6 ? 0 : 1.0 / x);
    assertEquals(-1, Fit.powerLaw(sweep, "y").between(4, 8).estimate().value(), 1e-12);
    assertTrue(Double.isNaN(Fit.powerLaw(sweep, "y").between(6, 7).estimate().value()));
    assertEquals(
        Double.POSITIVE_INFINITY, Fit.powerLaw(sweep, "y").between(7, 8).estimate().upper());
    assertRefused(() -> Fit.powerLaw(sweep, "y").between(8, 4), "rising");
    assertRefused(() -> Fit.powerLaw(sweep, "z"), "one of [y]");
    assertRefused(
        () -> Fit.powerLaw(Sweep.over("name", List.of("a")).with("y", it -> 1), "y"), "a number");
  }

  @Test
  void aCrossingIsInterpolatedOnLogarithms() {
    Sweep<Integer> falling =
        Sweep.over("x", IntStream.of(3, 2, 1, 0).boxed().toList())
            .withEstimate("y", x -> new Estimate(1, 0.5, 2).map(it -> it * Math.pow(16, -x)));
    Estimate crossing = falling.crossing("y", 1 / 64.0);
    assertEquals(1.5, crossing.value(), 1e-12);
    assertEquals(1.25, crossing.lower(), 1e-12);
    assertEquals(1.75, crossing.upper(), 1e-12);
    assertTrue(Double.isNaN(falling.crossing("y", 5).value()));
  }
}
