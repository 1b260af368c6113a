package org.densevo.design;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.junit.jupiter.api.Test;

class MappingTest {
  private static final List<ChannelFamily> PAM =
      List.of(ChannelFamily.pam(4, 0), ChannelFamily.pam(4, 1));

  @Test
  @Thorough
  void itIsTheBestOfAllMappings() {
    double best =
        IntStream.range(0, 16)
            .filter(set -> Integer.bitCount(set) == 2)
            .mapToObj(
                set ->
                    Samples.ar4ja()
                        .withChannels(
                            IntStream.range(0, 5)
                                .map(j -> j == 4 ? 0 : 1 + (set >> j & 1))
                                .toArray()))
            .mapToDouble(graph -> DensityEvolution.of(graph).threshold(PAM).value())
            .max()
            .orElseThrow();
    ProtographOptimum found = ProtographDesign.bestMapping(Samples.ar4ja(), PAM);
    assertEquals(best, found.threshold().value(), 1e-7);
    assertEquals(best, DensityEvolution.of(found.protograph()).threshold(PAM).value(), 1e-7);
  }

  @Test
  @Thorough
  void classesKeepTheirSizes() {
    int[] found =
        ProtographDesign.bestMapping(Samples.ar4ja().withChannels(1, 2, 2, 2, 0), PAM)
            .protograph()
            .channels();
    assertArrayEquals(new int[] {0, 1, 2, 2, 2}, Arrays.stream(found).sorted().toArray());
    assertRefused(() -> ProtographDesign.bestMapping(Protograph.of("3 3 3"), PAM), "multiple of 2");
  }

  @Test
  @Thorough
  void manyColumnsAreSwapped() {
    List<ChannelFamily> erasures =
        List.of(ChannelFamily.bec(), ChannelFamily.of("ε", 0, 1, e -> Channel.bec(e / 3)));
    Protograph chain = Protograph.coupled(3, 6, 8);
    Protograph alternating =
        chain.withChannels(IntStream.range(0, 16).map(j -> 1 + j % 2).toArray());
    ProtographOptimum found = ProtographDesign.bestMapping(chain, erasures);
    assertTrue(found.settings().contains("no swap"));
    assertTrue(
        found.threshold().value()
            > DensityEvolution.of(alternating).threshold(erasures).value() + 1e-3);
  }

  @Test
  @Thorough
  void aMatrixIsDesignedForItsChannels() {
    ProtographOptimum found =
        ProtographDesign.ofSize(2, 4).withChannels(1, 1, 2, 2).withMoves(200).optimize(PAM);
    assertArrayEquals(new int[] {1, 1, 2, 2}, found.protograph().channels());
    assertTrue(
        found.threshold().value()
            > DensityEvolution.of(Protograph.of("3 3").withChannels(1, 2)).threshold(PAM).value());
  }

  @Test
  @Thorough
  void anEnsembleIsDesignedForASourceAndForWrongLlrs() {
    Design design = Design.forRate(0.5).withDegrees(List.of(2, 3, 5), List.of(5, 6, 7));
    ChannelFamily biased = ChannelFamily.z().map("biased", c -> c.withPrior(0.3));
    ChannelFamily wrong =
        ChannelFamily.biAwgn().map("fixed LLRs", c -> c.decodedAs(Channel.biAwgn(1.1)));
    DensityEvolution regular = DensityEvolution.of(Ensemble.regular(3, 6));
    assertTrue(
        design.optimize(biased).threshold().value() > 1.05 * regular.threshold(biased).value());
    assertTrue(
        design.withMaxIterations(15).optimize(wrong).threshold().value()
            > regular.withMaxIterations(15).threshold(wrong).value());
  }
}
