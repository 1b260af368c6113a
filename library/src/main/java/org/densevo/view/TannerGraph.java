package org.densevo.view;

import java.awt.Color;
import java.util.List;
import org.densevo.code.Code;
import org.densevo.code.Neighborhood;
import org.densevo.support.Checks;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws checks above bits. Nodes are labelled from 1, as in print. */
final class TannerGraph {
  private static final Color FAINT = new Color(0xB0B0B0);

  private TannerGraph() {}

  static XYChart of(Neighborhood tree) {
    Code code = tree.code();
    Checks.inRange(
        "the number of bits or checks to draw", Math.max(code.length(), code.checks()), 1, 40);
    XYChart chart = Style.blank("Tanner graph, with the supporting tree in blue", 280);
    chart
        .getStyler()
        .setAxisTicksVisible(false)
        .setPlotGridLinesVisible(false)
        .setLegendVisible(false);
    chart.getStyler().setYAxisMin(-0.25).setYAxisMax(1.25).setXAxisMin(0.0).setXAxisMax(1.0);
    chart
        .getStyler()
        .setMarkerSize(18)
        .setPlotBorderVisible(false)
        .setAnnotationTextFont(Style.SMALL.deriveFont(14f));
    for (int check = 0; check < code.checks(); check++) {
      for (int bit : code.row(check)) {
        boolean inside = tree.checks().contains(check);
        chart
            .addSeries(
                check + "-" + bit,
                new double[] {place(check, code.checks()), place(bit, code.length())},
                new double[] {1, 0})
            .setMarker(SeriesMarkers.NONE)
            .setLineColor(inside ? Style.color(0) : FAINT)
            .setLineStyle(Style.stroke(inside ? 3 : 1.5f, 0));
      }
    }
    nodes(chart, "x", code.length(), 0, SeriesMarkers.CIRCLE, tree.bits());
    nodes(chart, "check ", code.checks(), 1, SeriesMarkers.SQUARE, tree.checks());
    return chart;
  }

  private static double place(int index, int count) {
    return (index + 0.5) / count;
  }

  private static void nodes(
      XYChart chart, String prefix, int count, double y, Marker marker, List<Integer> inside) {
    for (int i = 0; i < count; i++) {
      chart
          .addSeries(prefix + (i + 1), new double[] {place(i, count)}, new double[] {y})
          .setMarker(marker)
          .setMarkerColor(inside.contains(i) ? Style.color(0) : FAINT)
          .setLineStyle(SeriesLines.NONE);
      String label = (count > 10 ? "" : prefix) + (i + 1);
      chart.addAnnotation(new AnnotationText(label, place(i, count), y == 0 ? -0.17 : 1.17, false));
    }
  }
}
