package org.densevo.channel;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.Thorough;
import org.densevo.view.Plots;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Histograms, densities and raw samples, whose outputs have a place in volts. All are synthetic.
 */
class MeasuredAxisTest {
  private static final Channel CELL = Channel.onOffKeying(0.2, 0.32);

  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text).toString();
  }

  private static double gaussian(double y, double mean, double sigma) {
    return Math.exp(-0.5 * Math.pow((y - mean) / sigma, 2)) / sigma / Math.sqrt(2 * Math.PI);
  }

  private static void assertNearTheCell(Channel channel, double tolerance) {
    assertEquals(CELL.symmetricInformationRate(), channel.symmetricInformationRate(), tolerance);
    assertEquals(
        CELL.readAt(0.3).bhattacharyya(), channel.readAt(0.3).bhattacharyya(), 10 * tolerance);
    assertArrayEquals(CELL.bestReadLevels(3), channel.bestReadLevels(3), 25 * tolerance);
  }

  @Test
  void densitiesKeepTheirAxisInAnyOrderAndSpacing() throws IOException {
    DoubleFunction<String> line = y -> y + "," + gaussian(y, 0, 0.2) + "," + gaussian(y, 1, 0.32);
    String falling =
        IntStream.range(0, 900)
            .mapToDouble(i -> 0.4 + Math.sinh((450 - i) / 270.0))
            .mapToObj(line)
            .collect(Collectors.joining("\n"));
    assertNearTheCell(Channel.read(file("volts,pdf 0,pdf 1\n" + falling)), 3e-4);
  }

  @Test
  void binEdgesAreReadLevels() throws IOException {
    Channel channel =
        Channel.read(
            file("lot,from,to,ER,A,B\n7,0,1,90,5,0\n7,1,1.5,8,15,1\n7,1.5,4,2,80,99"), "er", "A");
    assertArrayEquals(new double[] {1, 1.5}, channel.bestReadLevels(2));
    assertEquals(Channel.basc(0.1, 0.05).bhattacharyya(), channel.readAt(1).bhattacharyya(), 1e-12);
  }

  @Test
  void aTableThatCanBeReadBothWaysNamesTheCalls() throws IOException {
    String path = file("0,90,10\n1,30,75");
    assertRefused(
        () -> Channel.read(path), "ChannelLayout.ROW_PER_OUTPUT", "ChannelLayout.ROW_PER_BIT");
    assertEquals(
        0.1, Channel.read(path, ChannelLayout.ROW_PER_BIT).densities().errorProbability(0), 1e-12);
    assertEquals(
        0.25,
        Channel.read(path, ChannelLayout.ROW_PER_OUTPUT).densities().errorProbability(0),
        1e-12);
    assertRefused(() -> Channel.read(file("trial,sent\n1,0\n2,1\n3,1\n4,0")), "table.csv");
    assertRefused(() -> Channel.read(file("some,words\nand,more")), "no row holds a number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "received 1,received 0,sent\n10,9990,sent 0\n8000,2000,sent 1",
        "sent,received 0,received 1,note\n0,9990,10,ok\n1,2000,8000,worn",
        "sent,received 0,received 1\nsent 0,9.99E+03,1.0E+01\nsent 1,2E+03,8E+03",
        "sent,0,1,All\n0,9990,10,10000\n1,2000,8000,10000\nAll,11990,8010,20000",
        ",pred 0,pred 1\ntrue 1,2000,8000\ntrue 0,9990,10",
        "[[0.999, 0.001], [0.2, 0.8]]",
        "```\nsent 0 9990 10\nsent 1 2000 8000\n```",
        "y,P(y|x=1),P(y|x=0)\n0,0.2,0.999\n1,0.8,0.001",
        "0,9990,2000\n1,10,8000"
      })
  void aConfusionMatrixIsReadTheRightWayRound(String text) throws IOException {
    Channel channel = Channel.read(file(text));
    assertEquals(0.001, channel.densities().errorProbability(0), 1e-12);
    assertEquals(0.2, channel.densities().errorProbability(1), 1e-12);
  }

  @Test
  void aTablesawTableIsReadLikeAFile() {
    Table table =
        Table.create(
            "reads",
            StringColumn.create("y", "lo", "hi"),
            IntColumn.create("erased", 20, 80),
            DoubleColumn.create("programmed", 999, 1));
    Channel channel =
        Tables.toChannel(table, ChannelLayout.ANY.withColumns("programmed", "erased"));
    assertEquals(Channel.basc(0.001, 0.2).capacity(), channel.capacity(), 1e-12);
    assertTrue(Tables.toChannel(table).toString().contains("by position, bit 0 is 'erased'"));
    assertEquals(
        2,
        Plots.of(channel).chart().getSeriesCollection().stream()
            .filter(it -> it.isShowInLegend())
            .count());
  }

  private static Channel sampled(int count, long seed, double gap, double sigma0, double sigma1) {
    Random random = new Random(seed);
    int[] sent = random.ints(count, 0, 2).toArray();
    return Channel.ofSamples(
        sent,
        IntStream.of(sent)
            .mapToDouble(x -> x * gap + (x == 0 ? sigma0 : sigma1) * random.nextGaussian())
            .toArray());
  }

  @Test
  void manySamplesGiveTheChannel() {
    Channel channel = sampled(2_000_000, 1, 1, 0.2, 0.32);
    assertNearTheCell(channel, 1e-3);
    assertEquals(CELL.bhattacharyya(), channel.bhattacharyya(), 2e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000, 100_000})
  @Thorough
  void binningInventsNeitherInformationNorCertainty(int count) {
    double useless = 0;
    double excess = 0;
    for (int seed = 0; seed < 20; seed++) {
      useless += sampled(count, seed, 0, 1, 1).symmetricInformationRate() / 20;
      excess +=
          (sampled(count, seed, 1, 0.2, 0.32).symmetricInformationRate()
                  - CELL.symmetricInformationRate())
              / 20;
      Channel apart = sampled(count, seed, 1, 0.01, 0.01);
      assertEquals(2 * Math.sqrt(2.0 / count), apart.bhattacharyya(), 1 / Math.sqrt(count));
      assertEquals(List.of(), apart.warnings());
    }
    assertTrue(useless < 2.0 / count, "information from nothing: " + useless);
    assertTrue(
        excess < 0.1 / Math.sqrt(count) && excess > -1.5 / Math.sqrt(count), "excess " + excess);
  }

  @Test
  void aLogIsReadAsItsSamplesAre() throws IOException {
    Random random = new Random(2);
    int[] sent = random.ints(3000, 0, 2).toArray();
    double[] volts = IntStream.of(sent).mapToDouble(x -> x + 0.3 * random.nextGaussian()).toArray();
    double expected = Channel.ofSamples(sent, volts).densities().errorProbability(1);
    String lines =
        IntStream.range(0, 3000)
            .mapToObj(i -> i + ";" + volts[i] + ";" + (1 - 2 * sent[i]) + ";" + random.nextDouble())
            .collect(Collectors.joining("\n"))
            .replace('.', ',');
    assertEquals(
        expected, Channel.read(file("t;rx;tx;heat\n" + lines)).densities().errorProbability(1));
    String unclear = file("t;a;b;c\n" + lines);
    assertRefused(() -> Channel.read(unclear), "table.csv");
    assertEquals(
        expected,
        Channel.read(unclear, ChannelLayout.SAMPLES.withColumns("b", "a"))
            .densities()
            .errorProbability(1));
  }

  @Test
  void badSamplesAreRefused() {
    assertRefused(() -> Channel.ofSamples(new int[] {0, 2}, new double[2]), "a sent bit", "2");
    assertRefused(
        () -> Channel.ofSamples(new int[] {0, 1}, new double[] {0, Double.NaN}), "value 1", "NaN");
    assertRefused(() -> Channel.ofSamples(new int[] {0, 0}, new double[2]), "both 0 and 1");
    assertRefused(() -> Channel.ofSamples(new int[] {0, 1}, new double[3]), "received values");
  }
}
