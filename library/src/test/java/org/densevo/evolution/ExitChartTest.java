package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;

class ExitChartTest {
  private static final DensityEvolution REGULAR = DensityEvolution.of(Ensemble.regular(3, 6));

  @Test
  void onTheErasureChannelTheCurvesArePolynomials() {
    ExitChart chart = REGULAR.exitChart(Channel.bec(0.45));
    for (ExitChart.Point point : chart.curves()) {
      assertEquals(Math.pow(point.intoChecks(), 5), point.outOfChecks(), 1e-9);
      assertEquals(1 - 0.45 * Math.pow(1 - point.outOfChecks(), 2), point.outOfBits(), 1e-9);
    }
    assertEquals(0, chart.curves().get(0).intoChecks(), 1e-9);
    assertEquals(1, chart.curves().get(chart.curves().size() - 1).intoChecks(), 1e-3);
  }

  @Test
  void theStaircaseIsTheRun() {
    Channel channel = Channel.z(0.22);
    ExitChart chart = REGULAR.exitChart(channel);
    List<ExitChart.Point> steps = chart.steps();
    assertEquals(chart.run().iterations(), steps.size());
    assertEquals(channel.symmetricInformationRate(), steps.get(0).intoChecks(), 1e-6);
    for (int l = 1; l < steps.size(); l++) {
      assertEquals(steps.get(l - 1).outOfBits(), steps.get(l).intoChecks(), 1e-12);
    }
    assertTrue(chart.curves().containsAll(steps));
  }

  @Test
  void theTunnelClosesAtTheThreshold() {
    for (DensityEvolution de :
        List.of(REGULAR, DensityEvolution.of(Ensemble.regular(4, 8)).coset())) {
      double threshold = de.threshold(ChannelFamily.z()).value();
      assertTrue(narrowest(de.exitChart(Channel.z(0.99 * threshold))) > -1e-6);
      assertTrue(narrowest(de.exitChart(Channel.z(1.05 * threshold))) < -1e-3);
    }
  }

  private static double narrowest(ExitChart chart) {
    return chart.curves().stream()
        .mapToDouble(it -> it.outOfBits() - it.intoChecks())
        .min()
        .orElseThrow();
  }

  @Test
  void itNeedsTrueLlrs() {
    assertRefused(() -> REGULAR.withQuantizer(5, 7).exitChart(Channel.z(0.2)), "unquantized");
  }
}
