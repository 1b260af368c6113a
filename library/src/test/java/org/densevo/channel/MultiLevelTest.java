package org.densevo.channel;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.densevo.density.Mass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultiLevelTest {
  private static final double[] VOLTS = {0, 1, 2, 3, 4};
  private static final double[][] COUNTS = {
    {8, 2, 0, 0, 0}, {2, 12, 6, 0, 0}, {0, 1, 3, 5, 1}, {0, 0, 1, 2, 7}
  };

  @Test
  void pamHoldsTheGaussianAndTheCompositeChannel() {
    for (double sigma : new double[] {0.1, 0.5, 2}) {
      Channel composite = Channel.compositeBiAwgn(sigma);
      assertEquals(composite.bhattacharyya(), Channel.pam(4, 1, sigma).bhattacharyya(), 1e-9);
      assertEquals(
          composite.densities().errorProbability(0),
          Channel.pam(4, 1, sigma).densities().errorProbability(0),
          1e-10);
      assertFalse(Channel.pam(2, 0, sigma).decodedAs(Channel.biAwgn(sigma)).isMismatched());
    }
  }

  @Test
  void grayPamMakesOneBitErrorForEachSymbolError() {
    double sigma = 0.02;
    double toNeighbour =
        Channel.biAwgn(sigma / Math.sqrt(3.0 / 255)).densities().errorProbability();
    double errors =
        MultiLevel.pam(16, sigma).bits().stream()
            .mapToDouble(it -> it.densities().errorProbability())
            .sum();
    assertEquals(2 * 15.0 / 16 * toNeighbour, errors, 1e-4 * errors);
    assertEquals(
        10 * Math.log10(1 / (2 * 4 * 0.5 * 0.01)),
        ChannelFamily.pam(16, 2).ebN0(0.1, 0.5).orElseThrow(),
        1e-12);
  }

  @Test
  void aMeasuredBitAveragesTheLevelsOfItsLabel() {
    MultiLevel cell = MultiLevel.measured(VOLTS, COUNTS);
    assertEquals(
        Mass.of((0.2 + 0.6) / 2, 0.1 / 2).llr(), cell.bit(0).outputs().get(1.0).llr(), 1e-12);
    assertEquals((0.2 + 0) / 2, cell.bit(1).outputs().get(1.0).given0(), 1e-12);
    assertEquals(
        (0.2 + 0.1) / 2, cell.withLabels(0, 1, 2, 3).bit(1).outputs().get(1.0).given0(), 1e-12);
    assertFalse(cell.bit(0).warnings().isEmpty());
  }

  @Test
  void aFileGivesTheSameWhateverTheOrderOfItsColumns(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mlc.csv"),
            "volts;B;ER;A;C\n4;1;0;0;7\n3;5;0;0;2\n2;3;0;6;1\n1;1;2;12;0\n0;0;8;2;0\n");
    MultiLevel read = MultiLevel.read(file.toString(), "ER", "A", "B", "C");
    for (int bit = 0; bit < 2; bit++) {
      assertEquals(MultiLevel.measured(VOLTS, COUNTS).bit(bit).outputs(), read.bit(bit).outputs());
    }
    assertRefused(() -> MultiLevel.read(file.toString(), "ER", "A", "B", "D"), "'D'");
    assertRefused(() -> MultiLevel.read(file.toString(), "ER", "A", "B"), "power of two");
    Files.writeString(file, "volts,L,H\n0.5,9,1\nn/a,3,4\n2.5,1,8\n");
    assertTrue(MultiLevel.read(file.toString(), "L", "H").toString().contains("by row number"));
  }

  @Test
  void aPagesBestReadsLieBetweenItsLevels() {
    MultiLevel cell =
        MultiLevel.gaussian(
            new double[] {0, 1, 2, 3, 4, 5, 6, 7},
            new double[] {0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15});
    assertArrayEquals(new double[] {1.5, 5.5}, cell.bit(1).bestReadLevels(2), 1e-3);
    assertArrayEquals(new double[] {0.5, 2.5, 4.5, 6.5}, cell.bit(2).bestReadLevels(4), 1e-3);
  }

  @Test
  void badSymbolsAreRefused() {
    assertRefused(() -> ChannelFamily.pam(6, 0), "power of two");
    assertRefused(() -> ChannelFamily.pam(4, 2), "bit");
    assertRefused(() -> MultiLevel.pam(4, 1).withLabels(0, 1, 1, 2), "each once");
    assertRefused(() -> MultiLevel.gaussian(new double[2], new double[2]), "deviation");
    assertRefused(() -> MultiLevel.measured(VOLTS, new double[2][5]), "level 0");
  }
}
