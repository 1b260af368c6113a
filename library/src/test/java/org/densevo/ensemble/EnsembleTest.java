package org.densevo.ensemble;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.densevo.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest {
  private static final Ensemble CLEAN =
      Ensemble.ofEdgeFractions(Map.of(2, 0.3, 3, 0.7), Map.of(6, 1.0));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.3x + 0.7x^2",
        "0.3*x+.7*x**2",
        "λ(x) = 0.3x + 0.7x²",
        "0.3 X + 0.7 X^{2}",
        "3e-1x + 7e-1x^2",
        "3/10 x + 7/10 x^2",
        "0.3x\n+\u00a00.7x^2,",
        "0.7x^2 + 0.3x.",
        "$\\frac{3}{10}x + 0.7 \\cdot x^2$",
        "\\lambda(x)&=&0.3x\\nonumber\\\\\n&&+0.7x^{2},\\nonumber\\\\"
      })
  void readsPolynomialsAsPrinted(String lambda) {
    assertEquals(CLEAN, Ensemble.of(lambda, "\\rho(x)&=&x^5.\\nonumber"));
  }

  @Test
  void refusesWithTheCause() {
    Map.of(
            "0.35x + 0.7x^2",
            "1.05",
            "1.3x - 0.3x^2",
            "negative",
            " ",
            "empty",
            "0.3x + 0.7y",
            "position 11",
            "0,3x + 0,7x^2",
            "position 2",
            "0.5x + 0.5x",
            "second term",
            "0/0 x",
            "NaN",
            "x^99999999999",
            "at most 19999",
            "ρ(x) = x^2",
            "swapped",
            "x^2.5",
            "position 4")
        .forEach((lambda, cause) -> assertRefused(() -> Ensemble.of(lambda, "x^5"), cause));
    assertRefused(() -> Ensemble.of("x^5", "x^2"), "-1", "swapped");
    assertRefused(() -> Ensemble.regular(3, 3), "swapped");
    assertRefused(
        () -> Ensemble.ofEdgeFractions(Map.of(2, -0.1, 3, 1.1), Map.of(6, 1.0)),
        "degree 2",
        "-0.1");
    assertRefused(() -> Ensemble.regular(0, 6), "degree", "0");
  }

  @Test
  void nearlyUnitSumsAreNormalized() {
    assertEquals(1, Ensemble.of("0.3x + 0.699x^2", "x^5").lambda().at(1), 1e-15);
  }

  @Test
  void nodeFractionsConvertToEdgeFractions() {
    Ensemble half = Ensemble.ofNodeFractions(Map.of(2, 0.5, 6, 0.5), Map.of(8, 1.0));
    assertEquals(0.25, half.lambda().edgeFraction(2), 1e-15);
    assertEquals(0.5, half.lambda().nodeFractions().get(6), 1e-15);
    assertEquals(0.5, half.designRate(), 1e-15);
    assertEquals(7, half.rho().derivative(1));
  }

  @Test
  void printedFormReadsBack() {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      Ensemble ensemble = Samples.ensemble(random);
      Ensemble back = Ensemble.of(ensemble.lambda().toString(), ensemble.rho().toString());
      assertEquals(ensemble.designRate(), back.designRate(), 1e-5);
    }
  }

  @Test
  void protographsAreTypedInSeveralWays() {
    for (String typed : List.of("[1 2 1; 0 1 3]", "1 2 1\n0 1 3", "[[1, 2, 1], [0, 1, 3]]")) {
      assertEquals("protograph [[1, 2, 1], [0, 1, 3]]", Protograph.of(typed).toString());
    }
    assertEquals(0.5, Samples.ar4ja().designRate());
    assertRefused(() -> Protograph.of("1 2 1 1; 1 1"), "line 2", "4 entries");
    assertRefused(() -> Protograph.of("3 3").withPunctured(2), "punctured column", "2");
  }
}
