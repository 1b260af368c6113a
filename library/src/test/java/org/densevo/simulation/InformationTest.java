package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.channel.MultiLevel;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.paper.Paper;
import org.junit.jupiter.api.Test;

/** The error rate of the information bits, and Eb/N0. */
class InformationTest {
  private static final int[][] HAMMING = {
    {1, 1, 0, 1, 1, 0, 0}, {1, 0, 1, 1, 0, 1, 0}, {0, 1, 1, 1, 0, 0, 1}
  };

  @Test
  void undecodedInformationBitsHaveTheErrorsOfTheirOwnChannel() {
    ErrorRates rates =
        Simulation.of(Code.of(HAMMING).withChannels(1, 1, 1, 1, 2, 2, 2))
            .withMaxIterations(0)
            .withFrames(20_000)
            .run(List.of(Channel.bsc(0.05), Channel.bsc(0.3)));
    assertEquals(0.05, rates.informationBitErrorRate(), 0.003);
    assertEquals((4 * 0.05 + 3 * 0.3) / 7, rates.bitErrorRate(), 0.004);
  }

  @Test
  void aCodeOfAnotherShapeHasItsEncodersPositions() {
    Code code = Code.sample(Paper.CODE_12A, 200, 1);
    assertArrayEquals(code.informationPositions(), InformationBits.of(code).stream().toArray());
  }

  @Test
  void aLongCodeThatNeedsNoEncoderIsNotEliminated() {
    Simulation large =
        Simulation.of(Code.sample(Ensemble.regular(3, 6), 40_002, 1))
            .withFrames(1)
            .withMaxIterations(0);
    Channel channel = Channel.bsc(0.1);
    assertEquals(0.1, large.run(channel).informationBitErrorRate(), 0.01);
    assertEquals(
        Double.NaN, large.withWords(Words.ALL_ZERO).run(channel).informationBitErrorRate());
  }

  @Test
  void ebN0CountsDependentChecksPuncturingAndBitsInASymbol() {
    Code code = Code.of(new int[][] {HAMMING[0], HAMMING[1], HAMMING[2], HAMMING[0]});
    Simulation once = Simulation.of(code).withFrames(1);
    assertEquals(3, once.run(Channel.biAwgnEbN0(3, 4.0 / 7)).ebN0().orElseThrow(), 1e-12);
    Channel thinned = Channel.biAwgnEbN0(3, 4 / 5.6).punctured(0.2);
    assertEquals(3, once.run(thinned).ebN0().orElseThrow(), 1e-12);
    ErrorRates pam =
        Simulation.of(code.withChannels(0, 1, 1, 1, 2, 2, 2))
            .withFrames(1)
            .run(MultiLevel.pam(4, 0.5).bits());
    assertEquals(10 * Math.log10(1 / (2 * 0.25 * 2 * 4 / 6)), pam.ebN0().orElseThrow(), 1e-12);
    assertTrue(once.run(Channel.z(0.1)).ebN0().isEmpty());
  }
}
