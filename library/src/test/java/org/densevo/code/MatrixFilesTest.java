package org.densevo.code;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFilesTest {
  private static final Code SMALL = Code.of(new int[][] {{1, 1, 0, 1}, {0, 1, 1, 0}});
  private static final String ALIST = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n2 0\n1 0\n1 2 4\n2 3 0\n";
  private static final String MARKET =
      "%%MatrixMarket matrix coordinate integer general\n% note\n\n2 4 5\n1 1 1\n2 3 1\n1 2 1\n2 2 1\n1 4 1\n";
  private static final String CYCLIC = "4 2 3\n\n0 4 -1 2\n-1 0 1 0\n\n1 1 1 0\n";
  private static final String FOLDER = "densevo.matrices";

  @TempDir Path folder;

  private Code read(String text) throws IOException {
    return Code.read(Files.writeString(folder.resolve("matrix.any"), text).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ALIST,
        MARKET,
        "\uFEFF# unpadded\r\n4\t2\r\n2 3\r\n1 2 1 1\r\n3 2\r\n1\r\n2 1 # unsorted\r\n2\r\n1\r\n4 1 2\r\n2 3",
        "2 4\n3 2\n3 2\n1 2 1 1\n1 2 4\n2 3\n1\n1 2\n2\n1\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 4 5\n1 1\n2 3\n1 2\n2 2\n1 4\n",
        "%%MatrixMarket matrix array real general\n2 4\n1\n0\n1.0\n1\n0\n1\n1\n0\n",
        "1,1,0,1\n0,1,1,0\n",
        "   1.0000000e+00   1.0000000e+00   0.0000000e+00   1.0000000e+00\n0.0e+00 1.0e+00 1.0e+00 0.0e+00"
      })
  void everyDialectGivesTheSameCode(String text) throws IOException {
    assertEquals(SMALL, read(text));
  }

  @Test
  void quasiCyclicShiftsAreTakenModuloTheBlockSize() throws IOException {
    Code code = read(CYCLIC);
    assertArrayEquals(new int[] {0, 4, 11}, code.row(0));
    assertArrayEquals(new int[] {5, 6, 11}, code.row(5));
    assertArrayEquals(new int[] {9, 10, 11}, code.punctured());
  }

  @Test
  void writtenFilesReadBack() throws IOException {
    Path path = folder.resolve("out.alist");
    SMALL.write(path.toString());
    assertEquals(ALIST, Files.readString(path));
    Random random = new Random(10);
    for (int trial = 0; trial < 100; trial++) { // with empty nodes, and more checks than bits
      int[][] matrix = new int[2 + random.nextInt(6)][2 + random.nextInt(6)];
      Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> random.nextInt(4) / 3));
      Code.of(matrix).write(path.toString());
      assertEquals(Code.of(matrix), Code.read(path.toString()));
    }
  }

  @Test
  void faultsNameTheFileAndTheCause() {
    Map.of(
            ALIST.substring(0, 30),
            "truncated",
            ALIST.replace("1 2 4", "1 3 4"),
            "line 9: the two halves disagree",
            ALIST.replace("4 2\n", "4 2 16\n"),
            "non-binary",
            ALIST.replace("1 0\n1 2\n", "1 5\n1 2 2 3\n"),
            "non-binary",
            "2000000000 1000000000\n3 6",
            "1000000",
            "68 46 100000\n",
            "1000000",
            MARKET.replace("2 4 5", "2 4 2000000000"),
            "edges",
            MARKET.replace("1 4 1", "1 1 1"),
            "twice",
            CYCLIC.substring(0, 15),
            "truncated",
            "1 0 1 1\n1 2 0 0",
            "only 0 and 1")
        .forEach((text, cause) -> assertRefused(() -> read(text), "matrix.any", cause));
    assertRefused(() -> read("1,,0,1\n0,,1,1"), "line 1", "empty");
    assertRefused(() -> read("1,1,0,1\n#DIV/0!,1,1,0"), "line 2", "#DIV/0!");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ALIST,
        MARKET,
        CYCLIC,
        "1 1 0 1\n0 1 1 0\n",
        "2 4\ntransmitted_bits 1 2 3\ndense\n1 2 0 1\n0 1 1 3\n",
        "Row index;Column index\n;;0;1;2;3;4;5;6;7\n0;0;1;2;3;4;5;6;7;8\n;1;1;2;3;4;5;6;7;8\n"
      })
  void damagedFilesAreReadOrClearlyRefused(String clean) throws IOException {
    Random random = new Random(11);
    for (int trial = 0; trial < Effort.trials(50, 1500); trial++) {
      String text = Samples.mutated(clean, random);
      String path = Files.writeString(folder.resolve("matrix.any"), text).toString();
      for (IntSupplier reader :
          List.<IntSupplier>of(
              () -> Code.read(path).length(), () -> Protograph.read(path).columns())) {
        try {
          assertTrue(reader.getAsInt() > 0);
        } catch (IllegalArgumentException e) {
          assertTrue(e.getMessage().contains("matrix.any"), text + " gave " + e);
        }
      }
    }
  }

  @Test
  @EnabledIfSystemProperty(named = FOLDER, matches = ".+")
  void publicMatricesHaveTheirListedSizesAndRanks() throws IOException {
    Path matrices = Path.of(System.getProperty(FOLDER));
    List<String> listed = Files.readAllLines(matrices.resolve("SOURCES.tsv"));
    assertTrue(listed.size() > 1);
    for (String line : listed.subList(1, listed.size())) {
      List<String> cells = List.of(line.split("\t"));
      String path = matrices.resolve(cells.get(0)).toString();
      if (cells.get(8).equals("NA")) {
        assertEquals(Samples.ar4ja().toString(), Protograph.read(path).toString());
      } else {
        Code code = path.endsWith(".csv") ? Code.lift(Protograph.read(path), 16) : Code.read(path);
        assertEquals(
            cells.subList(5, 9),
            Stream.of(code.length(), code.checks(), code.edges(), code.rank())
                .map(String::valueOf)
                .toList(),
            path);
        assertTrue(
            code.contains(code.encode(new Random(1).ints(code.dimension(), 0, 2).toArray())));
      }
    }
  }

  @Test
  @EnabledIfSystemProperty(named = FOLDER, matches = ".+")
  void aBaseGraphOf5gDecodesWherePredicted() {
    Protograph graph =
        Protograph.read(Path.of(System.getProperty(FOLDER), "sionna_5G_bg2.csv").toString())
            .topLeft(12, 22);
    assertEquals(0.5, graph.designRate());
    double threshold =
        DensityEvolution.of(graph).withMaxIterations(100).threshold(ChannelFamily.z()).value();
    Simulation simulation =
        Simulation.of(Code.lift(graph, 384)).withMaxIterations(100).withFrames(64);
    assertTrue(simulation.run(Channel.z(threshold - 0.025)).frameErrorRate() < 0.05);
    assertTrue(simulation.run(Channel.z(threshold + 0.02)).frameErrorRate() > 0.95);
    assertRefused(() -> Code.lift(graph, 17), "block size");
  }
}
