package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.densevo.Samples;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.DensityPair;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.quantized.QuantizedArithmetic;
import org.densevo.density.internal.spectral.Range;
import org.densevo.density.internal.spectral.SpectralArithmetic;
import org.densevo.density.internal.split.SplitArithmetic;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;

class BracketTest {
  /** The fast threshold only suggests where to try: that both proofs succeed there confirms it. */
  @Test
  void randomProblemsAreBracketedAsNarrowlyAsAsked() {
    Random random = new Random(6);
    for (int trial = 0; trial < 16; trial++) {
      DensityEvolution de = DensityEvolution.of(Samples.ensemble(random));
      de = trial % 2 == 0 ? de.withMaxIterations(40) : trial % 3 == 0 ? de.coset() : de;
      Bracket bracket = de.bracket(Samples.family(random), 2e-3);
      assertTrue(bracket.isAsNarrowAsAsked(), bracket::toString);
      assertTrue(
          bracket.lower() < bracket.estimate().value()
              && bracket.estimate().value() < bracket.upper());
    }
  }

  @Test
  void coarseGridsStillBoundTheTruthInEveryIteration() {
    Random random = new Random(7);
    for (int trial = 0; trial < 30; trial++) {
      Graph graph = Graphs.of(Samples.ensemble(random));
      ChannelFamily family = Samples.family(random);
      DensityPair channel =
          family.at(family.whereBhattacharyya(0.2 + 0.4 * random.nextDouble())).densities();
      Quantizer grid = new Quantizer(4 + trial % 3, 6);
      Iteration<?> better = new Iteration<>(graph, new SplitArithmetic(grid, 0), List.of(channel));
      Iteration<?> exact =
          new Iteration<>(graph, SpectralArithmetic.of(Range.WIDE), List.of(channel));
      Iteration<?> worse =
          new Iteration<>(
              graph, QuantizedArithmetic.degraded(grid, graph.maxInputs()), List.of(channel));
      for (int l = 0; l < 15; l++) {
        assertTrue(
            better.cbp(0) <= exact.cbp(0) + 1e-8 && exact.cbp(0) <= worse.cbp(0) + 1e-8,
            graph + " on " + family);
        List.of(better, exact, worse).forEach(Iteration::step);
      }
    }
  }

  @Test
  void linearAndCosetThresholdsProvablyDiffer() {
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(3, 4));
    assertTrue(
        de.coset().bracket(ChannelFamily.z()).upper() < de.bracket(ChannelFamily.z()).lower());
  }

  @Test
  void aStabilityLimitIsBracketed() {
    Bracket bracket = DensityEvolution.of(Ensemble.regular(2, 4)).bracket(ChannelFamily.z());
    assertTrue(
        bracket.lower() < 1.0 / 9 && 1.0 / 9 < bracket.upper() && bracket.isAsNarrowAsAsked());
  }

  @Test
  void roundedDecodersAreRefused() {
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(3, 6));
    assertRefused(
        () -> de.withQuantizer(8, 15).bracket(ChannelFamily.z()), "unquantized sum-product");
    assertRefused(() -> de.bracket(ChannelFamily.z(), 0), "width");
  }
}
