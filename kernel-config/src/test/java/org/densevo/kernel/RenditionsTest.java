package org.densevo.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.awt.Graphics2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Run;
import org.densevo.view.Plots;
import org.densevo.view.Sweep;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class RenditionsTest {
  private static final DensityEvolution DE = DensityEvolution.of(Ensemble.regular(3, 6));

  private static String rendered(Object value, String type) {
    Renderer renderer = new Renderer();
    Cells.register(renderer);
    DisplayData data = renderer.render(value);
    return (String) data.getData(MIMEType.parse(type));
  }

  @Test
  void resultsShowAsFormulasTablesAndCharts() throws IOException {
    assertTrue(
        rendered(Ensemble.of("0.3x + 0.7x^2", "x^5"), "text/html")
            .contains("0.3<i>x</i> + 0.7<i>x</i><sup>2</sup>"));
    assertTrue(
        rendered(DE.threshold(ChannelFamily.z()), "text/html").contains("<td>0.231553</td>"));
    assertEquals("[0.5, 2]", rendered(new double[] {0.5, 2}, "text/plain"));
    Run run = DE.run(Channel.z(0.2));
    for (Object value : List.of(run, run.densities(1), Plots.of(run).chart())) {
      byte[] png = Base64.getDecoder().decode(rendered(value, "image/png"));
      assertEquals(1520, ImageIO.read(new ByteArrayInputStream(png)).getWidth());
    }
  }

  @Test
  void usersTextStaysText() {
    String label = "<b>&\"$";
    String html =
        rendered(Sweep.over(label, List.of(label)).with("y", s -> 1), "text/html")
            + Html.progress(label, 0.5, 1);
    assertFalse(html.contains("<b>"));
    assertEquals(3, Pattern.compile("&lt;b&gt;&amp;&quot;\\$").matcher(html).results().count());
  }

  @Test
  void longTablesAreCut() {
    String text = rendered(Sweep.over("x", 1, 5000, 5000), "text/plain");
    assertEquals(62, text.lines().count());
    assertTrue(text.contains("part of 5000") && text.endsWith("5000"));
  }

  @Test
  void aRendererNeverThrows() {
    XYChart broken =
        new XYChart(10, 10) {
          @Override
          public void paint(Graphics2D graphics, int width, int height) {
            throw new StackOverflowError();
          }
        };
    assertTrue(rendered(broken, "text/plain").contains("Could not show"));
  }
}
