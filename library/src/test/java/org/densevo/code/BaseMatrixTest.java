package org.densevo.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaseMatrixTest {
  private static final ChannelFamily GAUSS = ChannelFamily.biAwgn();

  @TempDir Path folder;

  private static double threshold(Code code) {
    return code.evolution().orElseThrow().threshold(GAUSS).value();
  }

  private Code readAgain(Code code, boolean asShifts) {
    String path = folder.resolve("code").toString();
    if (asShifts) {
      code.writeQuasiCyclic(path);
    } else {
      code.write(path);
    }
    return Code.read(path);
  }

  @Test
  void aCodeThatIsWrittenAndReadKeepsItsThreshold() {
    for (Protograph graph :
        List.of(
            Protograph.coupled(3, 6, 20),
            Samples.ar4ja(),
            Samples.ar4ja().withChannels(1, 2, 2, 1, 0))) {
      double expected = DensityEvolution.of(graph).threshold(GAUSS).value();
      assertEquals(expected, threshold(readAgain(Code.lift(graph, 60, 1), false)), 1e-9);
      boolean hasOneClass = Arrays.stream(graph.channels()).allMatch(it -> it <= 1);
      assertEquals(expected, threshold(readAgain(Code.grow(graph, 60, 1), hasOneClass)), 1e-5);
    }
  }

  /** Three rows of ones are also one row of threes, but a layered decoder takes them in turn. */
  @Test
  void theSmallestBlocksAreTaken() {
    Code code =
        readAgain(Code.grow(Protograph.of("1 1 1 1 1 1; 1 1 1 1 1 1; 1 1 1 1 1 1"), 31, 1), true);
    assertEquals(List.of(2, 0), code.edgeType(62, code.row(62)[0]));
  }

  @Test
  void wholeColumnsCanBePuncturedAfterLifting() {
    Protograph graph = Protograph.of("1 1 0 0 0; 1 1 2 1 3; 0 1 1 2 1").withShortened(0, 1);
    Code code = Code.lift(graph, 50, 1);
    Protograph punctured = graph.withChannels(0, 0, 1, 2, 1);
    int[] classes = IntStream.range(0, 150).map(bit -> bit / 50 == 1 ? 2 : 1).toArray();
    assertEquals(
        DensityEvolution.of(punctured).threshold(GAUSS).value(),
        threshold(code.withChannels(classes)),
        1e-9);
    Code sent = Code.lift(Samples.ar4ja().withPunctured(), 50, 1);
    assertEquals(
        DensityEvolution.of(Samples.ar4ja()).threshold(GAUSS).value(),
        threshold(sent.withPunctured(IntStream.range(200, 250).toArray())),
        1e-9);
    assertTrue(sent.withPunctured(200, 201).evolution().isEmpty());
  }

  @Test
  void aRandomCodeHasOnlyItsDegrees() {
    Code code = Code.sample(Ensemble.regular(3, 6), 1200, 1, Sampling.NO_PARALLEL_EDGES);
    assertEquals(
        code.evolution().orElseThrow().toString(),
        readAgain(code, false).evolution().orElseThrow().toString());
  }
}
