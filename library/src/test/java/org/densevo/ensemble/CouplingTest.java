package org.densevo.ensemble;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouplingTest {
  @Test
  void aRegularChainIsABand() {
    assertEquals(
        Protograph.of("1 1 0 0 0 0; 1 1 1 1 0 0; 1 1 1 1 1 1; 0 0 1 1 1 1; 0 0 0 0 1 1"),
        Protograph.coupled(3, 6, 3));
    assertEquals(0.48, Protograph.coupled(3, 6, 50).designRate(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"3, 4", "3, 5", "4, 6", "3, 9", "5, 7", "2, 5", "6, 9"})
  void anyDegreesAreKeptAwayFromTheEnds(int bitDegree, int checkDegree) {
    Protograph chain = Protograph.coupled(bitDegree, checkDegree, 9);
    for (int j = 0; j < chain.columns(); j++) {
      int column = j;
      assertEquals(
          bitDegree, IntStream.range(0, chain.rows()).map(i -> chain.edges(i, column)).sum());
    }
    int middle = chain.rows() / 2;
    assertEquals(
        checkDegree, IntStream.range(0, chain.columns()).map(j -> chain.edges(middle, j)).sum());
  }

  @Test
  void componentsKeepTheirPuncturingAndLoseEmptyRows() {
    List<Protograph> components =
        List.of(Protograph.of("1 2 0; 0 1 1").withPunctured(1), Protograph.of("0 0 0; 1 0 2"));
    assertEquals(
        Protograph.of("1 2 0 0 0 0; 0 1 1 0 0 0; 0 0 0 1 2 0; 1 0 2 0 1 1; 0 0 0 1 0 2")
            .withPunctured(1, 4),
        Protograph.coupled(components, 2));
  }

  @Test
  void badChainsAreRefusedAtOnce() {
    assertRefused(() -> Protograph.coupled(3, 6, 0), "positions");
    assertRefused(() -> Protograph.coupled(6, 3, 10), "check degree");
    assertRefused(() -> Protograph.coupled(3, 6, 100_000), "entries");
    assertRefused(() -> Protograph.coupled(List.of(), 5), "components");
    assertRefused(
        () -> Protograph.coupled(List.of(Protograph.of("1 1"), Protograph.of("1 1 1")), 5),
        "component 1");
  }
}
