package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.densevo.Effort;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.simulation.Simulation;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomChainTest {
  private static final ChannelFamily BEC = ChannelFamily.bec();

  /** The values come from the scalar recursion; arXiv 1802.07598 prints 0.4981 for the second. */
  @ParameterizedTest
  @CsvSource({"3, 6, 16, 3, 0.443073, 0.48822", "4, 8, 10, 3, 0.403917, 0.498132"})
  void ratesAndThresholdsOnTheErasureChannel(
      int bit, int check, int positions, int width, double rate, double threshold) {
    MultiEdgeEnsemble chain = MultiEdgeEnsemble.coupled(bit, check, positions, width);
    assertEquals(rate, chain.designRate(), 1e-6);
    assertEquals(threshold, DensityEvolution.of(chain).threshold(BEC).value(), 1e-5);
  }

  @Test
  void aWidthOfOneIsTheRegularEnsemble() {
    assertEquals(
        DensityEvolution.of(Ensemble.regular(3, 6)).threshold(ChannelFamily.z()).value(),
        DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 3, 1))
            .threshold(ChannelFamily.z())
            .value(),
        1e-6);
  }

  /** Typed term by term, the ensemble is evolved without any mixing of positions. */
  @Test
  void itsTermsGiveTheSameEvolution() {
    MultiEdgeEnsemble chain = MultiEdgeEnsemble.coupled(3, 5, 6, 3);
    MultiEdgeEnsemble typed = MultiEdgeEnsemble.of(sum(chain.variables()), sum(chain.checks()));
    assertEquals(chain.designRate(), typed.designRate(), 1e-5);
    List<UnaryOperator<DensityEvolution>> decoders =
        List.of(
            de -> de,
            de -> de.withCheckRule(CheckRule.minSum()).withQuantizer(4, 5),
            de -> de.withMessages(MessageRule.gallagerA()));
    for (UnaryOperator<DensityEvolution> decoder : decoders) {
      assertArrayEquals(
          decoder.apply(DensityEvolution.of(typed)).trace(Channel.z(0.3), 5).profile(5),
          decoder.apply(DensityEvolution.of(chain)).trace(Channel.z(0.3), 5).profile(5),
          1e-5);
    }
    assumeTrue(Effort.isThorough());
    assertEquals(
        DensityEvolution.of(typed).mapThreshold(ChannelFamily.z()).value(),
        DensityEvolution.of(chain).mapThreshold(ChannelFamily.z()).value(),
        1e-5);
  }

  private static String sum(List<MultiEdgeEnsemble.Term> terms) {
    return terms.stream().map(Object::toString).collect(Collectors.joining(" + "));
  }

  @Test
  @Thorough
  void aLongChainReachesTheMapThreshold() {
    for (ChannelFamily family : List.of(ChannelFamily.biAwgn(), ChannelFamily.z())) {
      assertEquals(
          DensityEvolution.of(Ensemble.regular(3, 6)).mapThreshold(family).value(),
          DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 100, 5)).threshold(family).value(),
          1e-5);
    }
  }

  @Test
  void sampledCodesHaveItsRateAndFollowItsEvolution() {
    MultiEdgeEnsemble chain = MultiEdgeEnsemble.coupled(3, 6, 8, 3);
    Channel channel = Channel.z(0.29);
    Code code = Code.sample(chain, 40_000, 1);
    assertEquals(chain.designRate(), 1 - code.checks() / 40_000.0, 1e-3);
    // Near the ends a few checks hold only bits that other checks fix, and are redundant.
    assertEquals(chain.designRate() + 2e-3, code.rate(), 1e-3);
    assertEquals(code, Code.sample(chain, 40_000, 1));
    for (int bit = 0; bit < code.length(); bit += 97) {
      assertEquals(List.of(bit / 5000 + 1), code.edgeType(code.column(bit)[2], bit));
    }
    double expected = DensityEvolution.of(chain).trace(channel, 8).bitErrorRate()[8];
    Simulation simulation = Simulation.of(code).withFrames(32).withMaxIterations(8);
    assertEquals(expected, simulation.run(channel).bitErrorRate(), 0.03 * expected);
    assertTrue(Code.grow(chain, 1600, 1).girth() >= 6);
  }

  @Test
  void itIsAValueAndRefusesWhatCannotBe() {
    MultiEdgeEnsemble chain = MultiEdgeEnsemble.coupled(3, 6, 16, 3);
    assertEquals(chain, MultiEdgeEnsemble.coupled(3, 6, 16, 3));
    assertNotEquals(chain, MultiEdgeEnsemble.coupled(3, 6, 16, 4));
    assertEquals("randomly coupled (3,6,16,3)", chain.toString());
    assertEquals(1, Tables.of(chain).rowCount());
    assertRefused(() -> Code.sample(chain, 1000, 1), "a multiple of 32", "1000");
    assertRefused(() -> MultiEdgeEnsemble.coupled(3, 6, 2, 9), "design rate");
    assertRefused(() -> MultiEdgeEnsemble.coupled(3, 6, 16, 0), "coupling width");
    assertRefused(() -> MultiEdgeEnsemble.coupled(5, 30, 100, 10).checks(), "terms to list");
  }
}
