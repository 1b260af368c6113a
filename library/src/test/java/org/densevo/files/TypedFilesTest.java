package org.densevo.files;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.Samples;
import org.densevo.Warnings;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.ensemble.ProtographLayout;
import org.densevo.simulation.Simulation;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files of the kinds that people type, and real ones from a folder that a property names. */
class TypedFilesTest {
  static final Path FOLDER = Path.of("src/test/resources/org/densevo/files");
  private static final String PUBLIC = "densevo.inputs";
  private static final String MORE = "densevo.moreInputs";

  static String path(String name) {
    return FOLDER.resolve(name).toString();
  }

  private static void assertErrors(double given0, double given1, Channel channel) {
    assertEquals(given0, channel.densities().errorProbability(0), 1e-12);
    assertEquals(given1, channel.densities().errorProbability(1), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crosstab.csv",
        "digits-in-headings.csv",
        "ones-first.csv",
        "ones-first-in-words.csv",
        "no-labels.csv",
        "numpy-savetxt.txt",
        "workbook.xlsx"
      })
  void oneChannelInManyLayouts(String name) {
    Channel channel = Channel.read(path(name));
    assertEquals(0.448168, channel.bhattacharyya(), 1e-6);
    assertErrors(0.1, 0.05, channel);
    assertTrue(Tables.of(channel).name().contains("bit 0 is"), channel::toString);
  }

  @Test
  void otherChannels() {
    assertErrors(0.001, 0.2, Channel.read(path("confusion-matrix.csv")));
    assertEquals(0, Channel.read(path("bit-log.csv")).bhattacharyya());
    Channel byPosition = Channel.read(path("erased-programmed.csv"));
    assertErrors(0.05, 0.1, byPosition);
    assertTrue(byPosition.toString().contains("by position, bit 0 is 'erased'"));
    assertErrors(0.1, 0.05, Channel.read(path("erased-programmed.csv"), "programmed", "erased"));
    assertRefused(
        () -> Channel.read(path("erased-programmed.csv"), "worn", "erased"),
        "'worn'",
        "'programmed'");
  }

  @ParameterizedTest
  @CsvSource({
    "one-line.txt, 3, 6, 9, 3, dense",
    "assignment.m, 3, 6, 9, 3, dense",
    "no-separators.txt, 3, 6, 9, 3, dense",
    "pandas-header.csv, 3, 6, 18, 1, line 1 is a header",
    "symmetric-array.mtx, 3, 3, 6, 2, MatrixMarket",
    "check-lists.txt, 4, 8, 16, 3, bits count from 1",
    "shifts-dash.qc, 10, 20, 30, 10, quasi-cyclic",
    "z-first.qc, 10, 20, 30, 10, Z = 5"
  })
  void codes(String name, int checks, int length, int ones, int rank, String reading) {
    Code code = Code.read(path(name));
    assertEquals(
        List.of(checks, length, ones, rank),
        List.of(code.checks(), code.length(), code.edges(), code.rank()));
    assertTrue(code.toString().contains(reading), code::toString);
  }

  @Test
  void protographs() {
    assertEquals(18, Protograph.read(path("pandas-header.csv")).edges());
    assertEquals(
        Code.read(path("shifts-dash.qc")),
        Code.lift(Protograph.read(path("shifts-no-header.txt")), 5));
    assertRefused(
        () -> Code.read(path("shifts-no-header.txt")), "Code.lift(Protograph.read(path), Z)");
    Protograph shifts =
        Warnings.warned(
            () -> Protograph.read(path("shifts-or-edges.txt")), "ProtographLayout.BASE_MATRIX");
    assertEquals(18, shifts.edges());
    assertTrue(shifts.toString().contains("table of shifts"));
    assertEquals(
        111, Protograph.read(path("shifts-or-edges.txt"), ProtographLayout.BASE_MATRIX).edges());
    assertEquals(111, Protograph.of("1 2 4 8 3 6; 5 10 7 9 12 11; 2 9 1 4 10 7").edges());
  }

  @ParameterizedTest
  @ValueSource(strings = {"degrees.csv", "degrees.ens"})
  void ensembles(String name) {
    assertEquals(Ensemble.of("0.3x + 0.7x^2", "x^5"), Ensemble.read(path(name)));
  }

  @Test
  @EnabledIfSystemProperty(named = PUBLIC, matches = ".+")
  void publicFilesHaveTheirListedSizes() throws IOException {
    Path folder = Path.of(System.getProperty(PUBLIC));
    List<String> listed = Files.readAllLines(folder.resolve("SOURCES.tsv"));
    assertTrue(listed.size() > 1);
    for (String line : listed.subList(1, listed.size())) {
      List<String> cells = List.of(line.split("\t"));
      String path = folder.resolve(cells.get(0)).toString();
      String format = cells.get(4);
      if (format.startsWith("protograph")) {
        assertEquals(Samples.ar4ja(), Protograph.read(path));
      } else if (cells.get(5).equals("NA")) { // many channels in one file
        assertRefused(() -> Channel.read(path), cells.get(0));
      } else {
        Code code =
            format.startsWith("DVB")
                ? Code.readDvbS2(path, Integer.parseInt(cells.get(5)))
                : format.startsWith("shift table")
                    ? Code.lift(Protograph.read(path), 27)
                    : Code.read(path);
        assertEquals(
            cells.subList(5, 9),
            Stream.of(code.length(), code.checks(), code.edges(), code.rank())
                .map(String::valueOf)
                .toList(),
            path);
      }
    }
  }

  @Test
  @EnabledIfSystemProperty(named = MORE, matches = ".+")
  void binaryFilesAndListsHaveTheirListedSizes() throws IOException {
    Path folder = Path.of(System.getProperty(MORE));
    List<String> levels = new ArrayList<>();
    for (String line :
        Files.readAllLines(folder.resolve("SOURCES.tsv")).stream().skip(1).toList()) {
      List<String> cells = List.of(line.split("\t"));
      String path = folder.resolve(cells.get(0)).toString();
      if (cells.get(4).equals("NA")) {
        levels.add(path);
      } else {
        Code code = Warnings.of(() -> Code.read(path)).value();
        assertEquals(
            cells.subList(4, 8),
            Stream.of(code.length(), code.checks(), code.edges(), code.rank())
                .map(String::valueOf)
                .toList(),
            path);
      }
    }
    Channel cells = Warnings.none(() -> Channel.readSamples(levels.get(0), levels.get(1)));
    assertTrue(cells.capacity() > 0.8 && cells.capacity() < 1, () -> "" + cells.capacity());
    assertEquals(1.8e-4, cells.bestReadLevels(1)[0], 0.1e-4);
  }

  @Test
  @EnabledIfSystemProperty(named = MORE, matches = ".+")
  @EnabledIfSystemProperty(named = "densevo.matrices", matches = ".+")
  void theWorkbookOf3gppGivesTheShiftsOfTheStandard() {
    String book = Path.of(System.getProperty(MORE), "3gpp_R1-1711982_BG2.xlsx").toString();
    Protograph standard =
        Protograph.read(
            Path.of(System.getProperty("densevo.matrices"), "sionna_5G_bg2.csv").toString());
    for (int set = 1; set <= 8; set++) {
      int size = Math.max(2, 2 * set - 1);
      String sheet = "%s#Set %s (a = %s)".formatted(book, set, size);
      assertEquals(
          Code.lift(standard.withPunctured(), 16 * size),
          Code.lift(Warnings.none(() -> Protograph.read(sheet)), 16 * size));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = PUBLIC, matches = ".+")
  void theCcsdsCodeSimulatesAtRateOneHalf() {
    int[] last = IntStream.range(2048, 2560).toArray();
    Code code =
        Code.read(Path.of(System.getProperty(PUBLIC), "grldpc_ar4ja_1_2_1024.alist").toString())
            .withPunctured(last);
    assertEquals(0.5, code.rate());
    assertArrayEquals(last, code.punctured());
    Simulation simulation = Simulation.of(code).withMaxIterations(100).withFrames(128);
    assertEquals(0, simulation.run(Channel.biAwgnEbN0(2, 0.5)).frameErrors());
    assertTrue(simulation.run(Channel.biAwgnEbN0(0.3, 0.5)).frameErrorRate() > 0.5);
  }
}
