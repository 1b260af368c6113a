package org.densevo.channel;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.density.Mass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredTableTest {
  private static final String CLEAN =
      "output,given 0,given 1\nlow,9000,500\nmid,800,1500\nhigh,200,8000\n";
  private static final Channel EXPECTED =
      Channel.discrete(new double[] {0.9, 0.08, 0.02}, new double[] {0.05, 0.15, 0.8});

  @TempDir Path folder;

  private String file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("table.csv"), text.getBytes(charset)).toString();
  }

  private String file(String text) throws IOException {
    return file(text, StandardCharsets.UTF_8);
  }

  private static void assertClean(Channel read) {
    List<Mass> atoms = read.densities().atoms();
    assertEquals(3, atoms.size());
    for (int y = 0; y < 3; y++) {
      assertEquals(EXPECTED.densities().atoms().get(y).given0(), atoms.get(y).given0(), 1e-12);
      assertEquals(EXPECTED.densities().atoms().get(y).given1(), atoms.get(y).given1(), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        CLEAN + ",10000,10000",
        "low,9000,500\nmid,800,1500\nhigh,200,8000",
        "Wafer 7, hot\n\ny\tP(y|0)\tP(y|1)\r\n0\t0.9\t0.05\r\n\t\t\r\n1\t8e-2\t.15\r\n2\t0.02\t0.8\r\n",
        "sep=;\na;0,9;0,05\nb;0,08;0,15\nc;0,02;0,8",
        "a,\"0,9\",\"0,05\"\n\"b, c\",\"0,08\",\"0,15\"\nd,\"0,02\",\"0,8\"",
        "a;9.000;500\nb;800;1.500\nc;200;8.000\nTotal;10.000;10.000",
        "v\tgiven 0\tgiven 1\nbelow 1\t9000\t500\n1 to 2\t800\t1500\nabove 2\t200\t8000",
        "given 1,given 0,y\n-,-,-\n500,9000,0\n1500,800,1\n8000,200,2\n10000,10000,cells",
        "a,90%,5%\nb,8%,15%\nc,2%,80%",
        "voltage,0,1\na,9000,500\nb,800,1500\nc,200,8000",
        "y,given 1,given 0\na,500,9000\nb,1500,800\nc,8000,200",
        "sent 1,sent 0,y,note\n500,9000,a,ok\n1500,800,b,\n8000,200,c,7",
        ",y,zero,one,\n, a , 9000 , 500,\n,b,800,1500,\n,c,200,8000,"
      })
  void ordinaryFormsGiveTheCleanResult(String text) throws IOException {
    assertClean(Channel.read(file(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void encodingsAreDetected(String name) throws IOException {
    String text = CLEAN.replace("low", "5 µV");
    assertClean(Channel.read(file(text, Charset.forName(name))));
    assertClean(
        Channel.read(file((name.startsWith("UTF") ? "\uFEFF" : "") + text, Charset.forName(name))));
  }

  @Test
  void aCertainFirstOutputIsNoHeader() throws IOException {
    assertEquals(1, Channel.read(file("on,0,1\noff,0.75,0\ndim,0.25,0")).capacity(), 1e-12);
  }

  @Test
  void faultsNameTheLineOrTheSum() {
    Map.of(
            CLEAN.replace("800,", "8oo,"),
            "line 3",
            CLEAN.replace("9000,500", "NaN,NaN"),
            "line 2",
            CLEAN.replace(",200", ",-200"),
            "line 4",
            CLEAN.replace(",1500", ""),
            "empty",
            CLEAN.replace("mid", "low"),
            "twice",
            "a,0,9,0,05\nb,0,1,0,95",
            "three columns",
            "a,0.5,0.5\nb,0.4,0.5",
            "0.9 and 1",
            "a,0,5\nb,0,5",
            "only zeros",
            "",
            "is empty")
        .forEach(
            (text, cause) -> assertRefused(() -> Channel.read(file(text)), "table.csv", cause));
    assertRefused(() -> Channel.read(file("a,1,0\nb,5,9")), "line 1", "header or counts");
  }

  @Test
  void anUnseenOutputWarnsAndCanBeSmoothed() throws IOException {
    String path = file("y,given 0,given 1\na,99,20\nb,0,79");
    assertTrue(
        Channel.read(path)
            .warnings()
            .get(0)
            .contains("line 3: the output 'b' is never seen when 0 is sent"));
    assertEquals(List.of(), Channel.read(path, 0.5).warnings());
    assertEquals(
        Channel.basc(0.005, 0.205).bhattacharyya(), Channel.read(path, 0.5).bhattacharyya(), 1e-12);
    assertRefused(() -> Channel.read(file("a,1,0.2\nb,0,0.8"), 0.5), "needs counts");
  }

  @Test
  void damagedTablesAreReadOrClearlyRefused() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < Effort.trials(200, 1500); trial++) {
      String text = Samples.mutated(CLEAN, random);
      try {
        assertTrue(Channel.read(file(text), 0.5).capacity() <= 1, text);
      } catch (IllegalArgumentException e) {
        assertTrue(e.getMessage().contains("table.csv"), text + " gave " + e);
      }
    }
  }
}
