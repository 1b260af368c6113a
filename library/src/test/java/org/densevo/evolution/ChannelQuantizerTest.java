package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.code.Sampling;
import org.densevo.density.CheckRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.simulation.ErrorRates;
import org.densevo.simulation.Simulation;
import org.densevo.simulation.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelQuantizerTest {
  private static final Ensemble REGULAR = Ensemble.regular(3, 6);
  private static final DensityEvolution MIN_SUM =
      DensityEvolution.of(Ensemble.regular(4, 8)).withCheckRule(CheckRule.minSum());

  /** The value is from a separate evolution in NumPy. */
  @Test
  void fiveBitMinSumGainsFromAWiderRangeForTheChannel() {
    DensityEvolution de = MIN_SUM.withQuantizer(5, 2).withChannelQuantizer(5, 4);
    assertEquals(2.069, de.threshold(ChannelFamily.biAwgn()).ebN0().orElseThrow(), 0.015);
  }

  /** Mheich, Nguyen-Ly, Savin and Declercq (2016) feed round(gain · y) to min-sum on integers. */
  @ParameterizedTest
  @CsvSource({"0.7952, 2, 1, 1e-3, 0.5362, 0.001", "1.3183, 3, 3, 1e-5, 0.635, 0.0015"})
  void aFixedGainGivesThePublishedThresholds(
      double gain, int bits, int top, double target, double variance, double tolerance) {
    Ensemble ensemble =
        Ensemble.ofEdgeFractions(
            Map.of(2, 0.23882, 3, 0.29515, 4, 0.03261, 11, 0.43342),
            Map.of(7, 0.43011, 8, 0.56989));
    Channel assumed = Channel.biAwgn(Math.sqrt(2 / gain));
    double sigma =
        DensityEvolution.of(ensemble)
            .withCheckRule(CheckRule.minSum())
            .withChannelQuantizer(bits, top)
            .withQuantizer(bits, top)
            .withTargetBitErrorRate(target)
            .threshold(ChannelFamily.biAwgn().map("fixed gain", it -> it.decodedAs(assumed)))
            .value();
    assertEquals(variance, sigma * sigma, tolerance);
  }

  @Test
  void theMessagesOwnQuantizerChangesNothing() {
    DensityEvolution de = MIN_SUM.withQuantizer(5, 7.5);
    Channel channel = Channel.onOffKeying(0.2, 0.4);
    assertArrayEquals(
        de.trace(channel, 5).bitErrorRate(),
        de.withChannelQuantizer(5, 7.5).trace(channel, 5).bitErrorRate(),
        1e-12);
  }

  /** Two bits on ±2 turn a BSC's LLR of 2.2 into 2, which sum-product takes for another BSC's. */
  @Test
  void aloneItActsAsAMismatch() {
    DensityEvolution de = DensityEvolution.of(REGULAR);
    Channel channel = Channel.bsc(0.1);
    assertArrayEquals(
        de.trace(channel.decodedAs(Channel.bsc(1 / (1 + Math.exp(2)))), 5).errorProbability(),
        de.withChannelQuantizer(2, 2).trace(channel, 5).errorProbability(),
        1e-6);
  }

  /** The rows reach each kind of lanes; 0 bits leave the messages unquantized. */
  @ParameterizedTest
  @CsvSource({
    "false, 4, 2, 5, 8",
    "false, 5, 1, 6, 9",
    "false, 6, 12, 3, 3.3",
    "false, 0, 0, 3, 4.1",
    "true, 4, 3.5, 5, 9",
    "true, 0, 0, 3, 4.1"
  })
  void simulationFollowsEvolution(
      boolean sumProduct, int bits, double range, int channelBits, double channelRange) {
    CheckRule rule = sumProduct ? CheckRule.sumProduct() : CheckRule.minSum();
    DensityEvolution de = DensityEvolution.of(REGULAR).coset().withCheckRule(rule);
    Simulation simulation =
        Simulation.of(Code.sample(REGULAR, 10_000, 1, Sampling.NO_PARALLEL_EDGES))
            .withWords(Words.RANDOM_COSET)
            .withCheckRule(rule)
            .withFrames(64)
            .withMaxIterations(3)
            .withMessageErrors(3);
    if (bits > 0) {
      de = de.withQuantizer(bits, range);
      simulation = simulation.withQuantizer(bits, range);
    }
    Channel channel = Channel.onOffKeying(0.27, 0.54);
    Run run = de.withChannelQuantizer(channelBits, channelRange).trace(channel, 3);
    ErrorRates rates = simulation.withChannelQuantizer(channelBits, channelRange).run(channel);
    for (int l = 0; l <= 3; l++) {
      assertEquals(run.errorProbability()[l], rates.messageErrorEstimates().get(l).value(), 0.002);
    }
    assertEquals(run.bitErrorRate()[3], rates.bitErrorRate(), 0.002);
  }

  /** The third LLR outweighs the others together, until it is clipped. */
  @Test
  void aDecoderSeesTheRoundedLlrs() {
    Decoder decoder = Decoder.of(Code.of(new int[][] {{1, 1, 0}, {0, 1, 1}}));
    double[] llrs = {2, 2, -9};
    assertArrayEquals(new int[] {1, 1, 1}, decoder.decode(llrs).orElseThrow());
    assertArrayEquals(new int[3], decoder.withChannelQuantizer(3, 3).decode(llrs).orElseThrow());
    assertTrue(decoder.withChannelQuantizer(3, 3).toString().contains("±3 for the channel"));
  }

  @Test
  void rangesThatDoNotFitTogetherAreRefused() {
    assertRefused(() -> MIN_SUM.withQuantizer(2, 10).withChannelQuantizer(4, 1), "in steps");
    assertRefused(() -> MIN_SUM.withChannelQuantizer(4, 64).withQuantizer(14, 1), "in steps");
    assertRefused(() -> MIN_SUM.withChannelQuantizer(1, 4), "bits");
  }
}
