package org.densevo.view;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.paper.Paper;
import org.densevo.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.Table;

class ViewTest {
  private static final DensityEvolution DE = DensityEvolution.of(Ensemble.regular(3, 6));

  @Test
  void sweepsMakeTablesAndFits() {
    Sweep<Double> sweep =
        Sweep.over("x", 1, 4, 4)
            .with("square", x -> 3 * x * x)
            .with("power", x -> Math.pow(0.5, x))
            .withDifference("gap", "square", "power");
    assertEquals(List.of("x", "square", "power", "gap"), Tables.of(sweep).columnNames());
    assertEquals(11.75, Tables.of(sweep).doubleColumn("gap").get(1));
    assertEquals(2, sweep.fitExponent("square"), 1e-12);
    assertEquals(0.5, sweep.fitRatio("power"), 1e-12);
    assertArrayEquals(
        new double[] {3, 12, 27, 48}, Plots.of(sweep).chart().getSeries("square").getYData());
    assertRefused(() -> sweep.with("SQUARE", x -> x), "new");
    assertRefused(() -> sweep.values("cube"), "square", "cube");
  }

  @Test
  void tablesHoldTheResults() {
    Table threshold = Tables.of(DE.threshold(ChannelFamily.biAwgn()));
    assertEquals(0.880910, threshold.doubleColumn("threshold σ").get(0), 1e-6);
    assertEquals(1.1014, threshold.doubleColumn("Eb/N0 (dB)").get(0), 1e-4);
    assertTrue(threshold.name().contains("no iteration limit"));
    assertEquals(
        0.11, Tables.of(DE.run(Channel.z(0.22))).doubleColumn("error probability").get(0), 1e-12);
    assertEquals(
        9.0 / 23,
        Tables.of(Ensemble.of("0.3x + 0.7x^2", "x^5")).doubleColumn("fraction of nodes").get(0),
        1e-12);
  }

  @Test
  void atomsAreDrawnAsAtomsAndDensitiesIntegrateToOne() {
    assertArrayEquals(
        new double[] {0.78, 0.22},
        Plots.of(Channel.z(0.22).densities()).chart().getSeries("given 1").getYData(),
        1e-12);
    XYSeries curve = Plots.of(Channel.biAwgn(1).densities()).chart().getSeries("given 0");
    assertEquals(
        1,
        Arrays.stream(curve.getYData()).sum() * (curve.getXData()[1] - curve.getXData()[0]),
        2e-3);
  }

  @Test
  void awkwardResultsStillDraw() throws IOException {
    Simulation simulation = Simulation.of(Paper.figure1()).withFrames(10);
    for (Plot plot :
        List.of(
            Plot.of("", "", ""),
            Plot.of("", "", "").withLogX().withLogY().withLine("zeros", new double[3]),
            Plots.of(DE.run(Channel.z(0))),
            Plots.of(DE.run(Channel.bec(1))),
            Plots.of(Channel.bec(1).densities()),
            Plots.of(DE.run(Channel.z(0.22)).densities(8)),
            Plots.of(Channel.biAwgn(1e-3).densities()),
            Plots.aligned(Channel.z(0.2).densities(), 3),
            Plots.of(DE.fixedPoints(Channel.z(0), 5)),
            Plots.of(simulation.sweep(ChannelFamily.z(), 0)),
            Plots.of(Sweep.over("name", List.of("a", "b")).with("y", name -> Double.NaN)))) {
      assertEquals(
          1520,
          ImageIO.read(new ByteArrayInputStream(Export.png(plot.chart()))).getWidth(),
          plot::toString);
    }
  }

  @Test
  void csvKeepsTextAsTextAndEveryDigit(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("new folder/out.csv");
    Export.csv(
        Tables.of(Sweep.over("a,\"b\"", List.of("=1+1", "ε")).with("y", s -> -1.0 / 3)),
        file.toString());
    assertEquals(
        List.of("\"a,\"\"b\"\"\",y", "'=1+1,-0.3333333333333333", "ε,-0.3333333333333333"),
        Files.readAllLines(file));
  }
}
