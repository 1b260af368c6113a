package org.densevo.ensemble;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.densevo.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultiEdgeEnsembleTest {
  @Test
  void theRateCountsOnlyTheBitsThatAreSent() {
    assertEquals(0.5, Samples.multiEdgeHalf().designRate(), 1e-12);
    assertEquals(0.1, Samples.multiEdgeTenth().designRate(), 1e-12);
    assertEquals(0.02, Samples.multiEdgeFiftieth().designRate(), 1e-12);
    assertEquals(0.5, MultiEdgeEnsemble.of("2 r1 x1^3", "x1^6").designRate(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ν(r, x) = 0.1 r1 x1³ x2²⁰ + 0.025 r1 x1³ x2²⁵ + 0.875 r1 x3",
        "\\nu(\\mathbf{r},\\mathbf{x}) = 0.1 r_1 x_1^3 x_2^{20} + 0.025 r_{1} x_{1}^{3} x_2^{25} + 0.875 r_1 x_3",
        "0.1*r1*x1^3*x2^20+0.025*r1*x1^3*x2^25+0.875*r1*x3",
        "1/10 r₁x₁³x₂²⁰ + 1/40 r₁x₁³x₂²⁵ + 7/8 r₁x₃",
        "0.1 x2^20 x1^3 r1 + 0.025 r1 x1^3 x2^25\n + 0.875 r1 x3^1"
      })
  void itIsTypedAsPapersPrintIt(String nu) {
    assertEquals(Samples.multiEdgeTenth(), MultiEdgeEnsemble.of(nu, "0.025 x1^15 + 0.875 x2^3 x3"));
  }

  @Test
  void itsTextReadsBack() {
    String[] sides = Samples.multiEdgeHalf().toString().split(", ");
    assertEquals(Samples.multiEdgeHalf(), MultiEdgeEnsemble.of(sides[0], sides[1]));
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(() -> MultiEdgeEnsemble.of("r1 x1^3", "0.5 x1^5"), "x1", "ν has 3", "μ has 2.5");
    assertRefused(() -> MultiEdgeEnsemble.of("r1 x1^3", "0.5 x1^6 x2"), "x2", "ν has 0");
    assertRefused(() -> MultiEdgeEnsemble.of("0.5 x1^6", "r1 x1^3"), "swapped");
    assertRefused(() -> MultiEdgeEnsemble.of("r1 x1^2 x1", "0.5 x1^6"), "x1 twice");
    assertRefused(() -> MultiEdgeEnsemble.of("r0 x1^3", "0.5 x1^6"), "sent");
    assertRefused(() -> MultiEdgeEnsemble.of("r1 x1^3", "x1^3"), "rate");
    assertRefused(() -> MultiEdgeEnsemble.of("r1 y1^3", "0.5 x1^6"), "position");
    assertRefused(() -> MultiEdgeEnsemble.of("", "0.5 x1^6"), "empty");
  }

  @Test
  void damagedTextIsReadOrRefusedClearly() {
    Random random = new Random(1);
    String[] sides = Samples.multiEdgeHalf().toString().split(", ");
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
      try {
        assertTrue(
            MultiEdgeEnsemble.of(Samples.mutated(sides[0], random), sides[1]).designRate() > 0);
      } catch (IllegalArgumentException e) {
        assertEquals(IllegalArgumentException.class, e.getClass(), e::toString);
        refused++;
      }
    }
    assertTrue(refused > 1000);
  }
}
