package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.densevo.paper.Paper;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;

/** Progressive edge growth, of single edges and of shifts. */
class GrowthTest {
  private static final Ensemble REGULAR = Ensemble.regular(3, 6);
  private static final Protograph AR4JA =
      Protograph.of("[0 0 1 0 2; 1 1 0 1 3; 1 2 0 2 1]").withPunctured(4);

  private static void assertSameNodes(Code sampled, Code grown) {
    assertArrayEquals(sampled.channels(), grown.channels());
    for (int bit = 0; bit < sampled.length(); bit++) {
      assertEquals(sampled.column(bit).length, grown.column(bit).length);
    }
    for (int check = 0; check < sampled.checks(); check++) {
      assertEquals(sampled.row(check).length, grown.row(check).length);
    }
  }

  @Test
  void aRegularCodeOf504BitsHasGirth8() {
    for (long seed = 0; seed < 10; seed++) {
      Code code = Code.grow(REGULAR, 504, seed);
      assertEquals(8, code.girth());
      assertEquals(REGULAR.lambda(), code.ensemble().lambda());
      assertEquals(REGULAR.rho(), code.ensemble().rho());
    }
  }

  @Test
  void everyNodeHasTheDegreeAskedForEvenInCrampedCodes() {
    for (Ensemble ensemble :
        List.of(REGULAR, Ensemble.regular(2, 4), Paper.CODE_12A, Paper.CODE_12C)) {
      for (int length = 60; length < 300; length += 26) {
        assertSameNodes(
            Code.sample(ensemble, length, 1, Sampling.NO_PARALLEL_EDGES),
            Code.grow(ensemble, length, length));
      }
    }
    assertEquals(18, Code.grow(REGULAR, 6, 1).edges());
    assertRefused(() -> Code.grow(REGULAR, 4, 1), "long enough");
  }

  @Test
  void edgesOfAMultiEdgeEnsembleKeepToTheirTypes() {
    MultiEdgeEnsemble ensemble =
        MultiEdgeEnsemble.of(
            "0.5 r1 x1^2 + 0.3 r1 x1^3 + 0.2 r0 x2^3 x3^3 + 0.2 r1 x4",
            "0.4 x1^4 x2 + 0.1 x1^3 x2^2 + 0.2 x3^3 x4");
    Code code = Code.grow(ensemble, 600, 1);
    assertSameNodes(Code.sample(ensemble, 600, 1), code);
    assertTrue(code.girth() >= 6);
    for (int bit = 500; bit < 600; bit++) { // its one check has three punctured bits besides
      int[] row = code.row(code.column(bit)[0]);
      assertEquals(3, Arrays.stream(row).filter(j -> code.channels()[j] == 0).count());
    }
  }

  @Test
  @Thorough
  void theFloorOf12AFallsAHundredfold() {
    Channel channel = Channel.z(0.15);
    double sampled =
        Simulation.of(Code.sample(Paper.CODE_12A, 1000, 1, Sampling.NO_FOUR_CYCLES))
            .run(channel)
            .frameErrorRate();
    Simulation grown = Simulation.of(Code.grow(Paper.CODE_12A, 1000, 1)).withFrames(60_000);
    assertTrue(grown.run(channel).frameErrorEstimate().upper() < sampled / 100);
  }

  @Test
  void aGrownLiftingIsQuasiCyclicAndCoversItsProtograph() {
    Code code = Code.grow(AR4JA, 256, 1);
    assertSameNodes(Code.lift(AR4JA, 256, 1), code);
    assertTrue(code.girth() >= 8);
    for (int check = 0; check < code.checks(); check++) {
      int[] row = code.row(check);
      for (int j = 0; j < AR4JA.columns(); j++) {
        int column = j;
        assertEquals(
            AR4JA.edges(check / 256, j),
            Arrays.stream(row).filter(it -> it / 256 == column).count());
      }
      assertArrayEquals(
          Arrays.stream(row).map(GrowthTest::nextInBlock).sorted().toArray(),
          code.row(nextInBlock(check)));
    }
    assertRefused(() -> Code.grow(AR4JA, 251, 1), "a multiple of a number from 3 to 6");
  }

  private static int nextInBlock(int index) {
    return index / 64 * 64 + (index + 1) % 64;
  }

  /** Exhaustive searches put the least block size for girth 8 at 18 (Fossorier, 2004). */
  @Test
  void aFullBaseMatrixReachesGirth8AtTwiceTheLeastBlockSize() {
    Protograph full = Protograph.of("1 1 1 1 1 1; 1 1 1 1 1 1; 1 1 1 1 1 1");
    IntStream.range(0, 5).forEach(seed -> assertEquals(8, Code.grow(full, 36, seed).girth()));
  }

  @Test
  void theSeedDecidesTheCode() {
    assertEquals(Code.grow(Paper.CODE_12A, 300, 5), Code.grow(Paper.CODE_12A, 300, 5));
    assertNotEquals(Code.grow(Paper.CODE_12A, 300, 5), Code.grow(Paper.CODE_12A, 300, 6));
    assertEquals(Code.grow(AR4JA, 40, 5), Code.grow(AR4JA, 40, 5));
    assertNotEquals(Code.grow(AR4JA, 40, 5), Code.grow(AR4JA, 40, 6));
  }

  /** With checks filled evenly, this code loses about twice as many frames as a random one. */
  @Test
  @Thorough
  void theWaterfallIsNoWorseThanTheEnsembles() {
    Ensemble mixed = Ensemble.of("0.69x^2 + 0.31x^11", "0.3x^5 + 0.7x^8");
    ToDoubleFunction<Code> lost =
        code -> Simulation.of(code).withFrames(1500).run(Channel.z(0.22)).frameErrorRate();
    double random = lost.applyAsDouble(Code.sample(mixed, 3000, 1, Sampling.NO_FOUR_CYCLES));
    assertEquals(1, lost.applyAsDouble(Code.grow(mixed, 3000, 1)) / random, 0.35);
  }
}
