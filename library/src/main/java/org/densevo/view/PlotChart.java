package org.densevo.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** An XChart chart that remembers the layers it shows, and keeps the dashes of dense curves. */
final class PlotChart extends XYChart {
  private static final Color INVISIBLE = new Color(0, 0, 0, 0);

  /** The data as given, before any was thinned or left out for drawing. */
  final List<Layer> layers = new ArrayList<>();

  /** The names of x = 0, 1, 2, …, if it is not a number. */
  final List<String> ticks = new ArrayList<>();

  /** The series that were made from the layers. Any other is the user's. */
  final Set<XYSeries> drawn = new HashSet<>();

  PlotChart(int width, int height) {
    super(width, height);
  }

  /** XChart starts the dashes anew at each point, which makes a dense curve solid. */
  @Override
  public synchronized void paint(Graphics2D graphics, int width, int height) {
    List<XYSeries> dashed =
        getSeriesCollection().stream()
            .filter(series -> drawn.contains(series) && series.isEnabled())
            .filter(
                series ->
                    series.getLineStyle() != null && series.getLineStyle().getDashArray() != null)
            .toList();
    List<Color> colors = dashed.stream().map(XYSeries::getLineColor).toList();
    dashed.forEach(series -> series.setLineColor(INVISIBLE));
    try {
      super.paint(graphics, width, height);
    } finally {
      for (int i = 0; i < dashed.size(); i++) {
        dashed.get(i).setLineColor(colors.get(i));
      }
    }
    if (!dashed.isEmpty()) {
      dashed.forEach(series -> paintWhole(graphics, series));
      legend.paint(graphics);
    }
  }

  private void paintWhole(Graphics2D shared, XYSeries series) {
    Path2D path = new Path2D.Double();
    boolean gap = true;
    for (int i = 0; i < series.getXData().length; i++) {
      double x = getScreenXFromChart(series.getXData()[i]);
      double y = getScreenYFromChart(series.getYData()[i], series.getYAxisGroup());
      boolean shown = Double.isFinite(x + y);
      if (shown && gap) {
        path.moveTo(x, y);
      } else if (shown) {
        path.lineTo(x, y);
      }
      gap = !shown;
    }
    Graphics2D graphics = (Graphics2D) shared.create();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.clip(plot.getBounds());
    graphics.setColor(series.getLineColor());
    graphics.setStroke(series.getLineStyle());
    graphics.draw(path);
    graphics.dispose();
  }
}
