package org.densevo.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns the layers of a {@link Plot} into XChart series. NaN breaks a series into strokes. */
final class ChartMaker {
  private static final int MAX_POINTS = 4000;
  private static final int FEW_POINTS = 16;

  private final Plot.Axes axes;
  private final List<Layer> layers;
  private final XYChart chart;
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

  /** On a logarithmic axis, the points without errors: their x, and how sure that is. */
  private final List<Layer> errorless = new ArrayList<>();

  ChartMaker(Plot.Axes axes, List<Layer> layers) {
    this.axes = axes;
    this.layers = layers;
    chart = Style.blank(axes.title(), 420);
  }

  XYChart chart() {
    boolean curves = layers.stream().anyMatch(layer -> layer.kind() == Layer.Kind.DENSITY);
    Map<List<?>, Integer> uses = new HashMap<>();
    for (Layer layer : layers) {
      // A second series of the same colour and kind takes the next dash and marker.
      int variant =
          layer.ink() + uses.merge(List.of(layer.ink(), layer.kind()), 1, Integer::sum) - 1;
      switch (layer.kind()) {
        case LINE -> line(layer, variant);
        case DENSITY ->
            add(layer.name(), layer.x(), shown(layer.x(), layer.y()), layer.ink())
                .setLineStyle(Style.stroke(2 + layer.ink(), variant));
        case PATH ->
            add(layer.name(), layer.x(), shown(layer.x(), layer.y()), layer.ink())
                .setLineStyle(Style.stroke(1, 0));
        case POINTS -> points(layer, variant);
        case ATOMS -> atoms(layer, curves);
        case VERTICAL, HORIZONTAL -> shown(layer.x(), layer.y());
      }
    }
    frame();
    noErrors();
    marks();
    return chart;
  }

  /** The y values that the axes can show, NaN for the rest; it also widens the ranges. */
  private double[] shown(double[] x, double[] y) {
    double[] kept = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      boolean fitsX = Double.isFinite(x[i]) && (x[i] > 0 || !axes.logX());
      boolean fitsY = Double.isFinite(y[i]) && (y[i] > 1e-300 || !axes.logY());
      kept[i] = fitsX && fitsY ? y[i] : Double.NaN;
      if (fitsX) {
        xs.accept(x[i]);
      }
      if (fitsY) {
        ys.accept(y[i]);
      }
    }
    return kept;
  }

  private XYSeries add(String name, double[] x, double[] y, int ink) {
    String unique = name.isEmpty() ? " " : name;
    while (chart.getSeries(unique) != null) {
      unique += " ";
    }
    int stride = x.length / MAX_POINTS + 1;
    int[] kept =
        IntStream.range(0, x.length)
            .filter(
                i ->
                    (i % stride == 0 || i == x.length - 1)
                        && Double.isFinite(x[i])
                        && (x[i] > 0 || !axes.logX()))
            .toArray();
    XYSeries series =
        kept.length == 0
            ? chart.addSeries(unique, new double[] {1}, new double[] {Double.NaN})
            : chart.addSeries(unique, pick(x, kept), pick(y, kept));
    series
        .setMarker(SeriesMarkers.NONE)
        .setMarkerColor(Style.color(ink))
        .setLineColor(Style.color(ink));
    return series;
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  private void line(Layer layer, int variant) {
    boolean beside = layers.stream().anyMatch(other -> other.kind() == Layer.Kind.POINTS);
    XYSeries series = add(layer.name(), layer.x(), shown(layer.x(), layer.y()), layer.ink());
    series.setLineStyle(axes.ticks().isEmpty() ? Style.stroke(2, variant) : SeriesLines.NONE);
    if ((layer.x().length <= FEW_POINTS && !beside) || !axes.ticks().isEmpty()) {
      series.setMarker(Style.marker(variant));
    } else if (variant > 0 && !beside) {
      series.setMarker(Style.occasional(Style.marker(variant)));
    }
  }

  private void points(Layer layer, int variant) {
    double[] x = layer.x();
    double[] y = shown(x, layer.y());
    int[] none =
        IntStream.range(0, x.length).filter(i -> layer.y()[i] == 0 && axes.logY()).toArray();
    if (none.length > 0) {
      errorless.add(
          new Layer(
              layer.kind(), layer.name(), layer.ink(), pick(x, none), pick(layer.high(), none)));
    }
    double[] high = layer.high().clone();
    Arrays.stream(none).forEach(i -> high[i] = Double.NaN);
    boolean hasTheory =
        layers.stream()
            .anyMatch(other -> other.kind() == Layer.Kind.LINE && other.ink() == layer.ink());
    add(layer.name(), x, y, layer.ink())
        .setMarker(Style.marker(variant))
        .setLineStyle(hasTheory ? SeriesLines.NONE : Style.stroke(1.4f, variant - layer.ink()));
    double[] low = new double[x.length];

    for (int i = 0; i < x.length; i++) {
      // A bar may leave the chart at the bottom; it should not stretch the axis by decades.
      low[i] = axes.logY() ? Math.max(layer.low()[i], y[i] / 50) : layer.low()[i];
    }
    strokes(layer.name() + " interval", x, low, shown(x, high), layer.ink());
  }

  /** They sit on the bottom edge. At its upper limit, such a point could look like a rise. */
  private void noErrors() {
    for (Layer layer : errorless) {
      double[] bottom = new double[layer.x().length];
      Arrays.fill(bottom, chart.getStyler().getYAxisMin());
      add(layer.name() + " without errors", layer.x(), bottom, layer.ink())
          .setMarker(SeriesMarkers.TRIANGLE_DOWN)
          .setLineStyle(SeriesLines.NONE)
          .setShowInLegend(false);
    }
    if (!errorless.isEmpty()) {
      add("no errors seen", new double[] {xs.getMin()}, new double[] {Double.NaN}, -1)
          .setMarker(SeriesMarkers.TRIANGLE_DOWN)
          .setLineStyle(SeriesLines.NONE);
    }
  }

  private XYSeries strokes(String name, double[] x, double[] from, double[] to, int ink) {
    double[] at = new double[3 * Math.min(x.length, MAX_POINTS / 3 - 1)];
    double[] ends = new double[at.length];
    Arrays.setAll(at, i -> x[i / 3]);
    Arrays.setAll(ends, i -> i % 3 == 0 ? from[i / 3] : i % 3 == 1 ? to[i / 3] : Double.NaN);
    XYSeries series = add(name, at, ends, ink);
    series.setLineStyle(Style.stroke(1.3f, 0)).setShowInLegend(false);
    return series;
  }

  /** Atoms are probabilities, so beside densities they get the right-hand axis. */
  private void atoms(Layer layer, boolean ownAxis) {
    int group = ownAxis ? 1 : 0;
    Arrays.stream(layer.x()).forEach(xs);
    strokes(
            layer.name() + " stems",
            layer.x(),
            new double[layer.x().length],
            layer.y(),
            layer.ink())
        .setYAxisGroup(group);
    add(layer.name(), layer.x(), layer.y(), layer.ink())
        .setMarker(layer.ink() == 0 ? SeriesMarkers.CIRCLE : SeriesMarkers.DIAMOND)
        .setLineStyle(SeriesLines.NONE)
        .setYAxisGroup(group);
    chart.setYAxisGroupTitle(group, "probability of an atom");
    chart.getStyler().setYAxisGroupPosition(1, Styler.YAxisPosition.Right);
  }

  private void frame() {
    XYStyler styler = chart.getStyler();
    // XChart puts its ticks on evenly spaced data, however odd the values; this makes them uneven.
    double left = xs.getCount() == 0 ? 1 : xs.getMin();
    double width = xs.getCount() == 0 ? 9 : xs.getMax() - left;
    double[] uneven = {left, left + width / 1000, left + width / Math.PI, left + width};
    add("axis", uneven, new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN}, -1)
        .setShowInLegend(false);
    chart.setXAxisTitle(axes.x());
    chart.setYAxisTitle(axes.y());
    styler.setXAxisLogarithmic(axes.logX()).setYAxisLogarithmic(axes.logY());
    boolean markAtEdge =
        layers.stream().anyMatch(layer -> layer.isMark() && layer.x()[0] < left + width / 50);
    styler
        .setXAxisMin(markAtEdge && !axes.logX() ? left - width / 40 : left)
        .setXAxisMax(left + width);
    double min = ys.getCount() == 0 ? 0.1 : ys.getMin();
    double max = ys.getCount() == 0 ? 1 : ys.getMax();
    if (!Double.isNaN(axes.yMin())) {
      Checks.require(axes.yMin() > 0 || !axes.logY(), "a logarithmic axis", "above 0", axes.yMin());
      styler.setYAxisMin(axes.yMin()).setYAxisMax(axes.yMax());
    } else if (axes.logY()) {
      double least =
          errorless.stream()
              .flatMapToDouble(it -> Arrays.stream(it.y()))
              .reduce(errorless.isEmpty() ? min : min / 2, Math::min);
      double bottom = Math.max(-16, Math.floor(Math.log10(least)));
      styler
          .setYAxisMin(Math.pow(10, bottom))
          .setYAxisMax(Math.pow(10, Math.max(bottom + 1, Math.ceil(Math.log10(max) - 0.02))));
    } else if (layers.stream().noneMatch(layer -> layer.kind() == Layer.Kind.ATOMS)) {
      boolean markOnTop =
          layers.stream()
              .anyMatch(layer -> layer.isMark() && layer.y()[0] > max - (max - min) / 20);
      styler.setYAxisMin(min).setYAxisMax(markOnTop ? max + (max - min) / 20 : max);
    }
    styler.setYAxisTickLabelsFormattingFunction(y -> axes.logY() ? Style.logLabel(y) : plain(y));
    boolean counts =
        layers.stream()
            .filter(layer -> !layer.isMark())
            .flatMapToDouble(layer -> Arrays.stream(layer.x()))
            .allMatch(x -> x == Math.rint(x));
    styler.setXAxisTickLabelsFormattingFunction(x -> xLabel(x, counts));
    styler.setXAxisLogarithmicDecadeOnly(xs.getMax() > 30 * xs.getMin());
    styler.setLegendVisible(
        layers.stream().filter(layer -> !layer.isMark()).count() > 1 || !errorless.isEmpty());
  }

  private static String plain(double value) {
    return Math.abs(value) < 1e-15 ? "0" : Numbers.format(value);
  }

  private String xLabel(double x, boolean counts) {
    if (!axes.ticks().isEmpty()) {
      int index = (int) Math.rint(x);
      return Math.abs(x - index) < 1e-6 && index >= 0 && index < axes.ticks().size()
          ? axes.ticks().get(index)
          : " ";
    }
    // Nothing is numbered at or past a line that stands for infinity.
    boolean infinite =
        layers.stream()
            .anyMatch(
                l ->
                    l.kind() == Layer.Kind.VERTICAL
                        && l.name().endsWith("∞")
                        && x / l.x()[0] > 0.95);

    return infinite || (counts && Math.abs(x - Math.rint(x)) > 1e-9)
        ? " "
        : axes.logX() ? Style.logLabel(x) : plain(x);
  }

  private void marks() {
    List<Layer> earlier = new ArrayList<>();
    double near = (xs.getMax() - xs.getMin()) / 30;
    for (Layer layer : layers) {
      if (layer.isMark() && (Double.isFinite(layer.x()[0]) || Double.isFinite(layer.y()[0]))) {
        long crowd =
            earlier.stream().filter(other -> Math.abs(other.x()[0] - layer.x()[0]) < near).count();
        chart.addAnnotation(new Mark(layer, (int) crowd + (layer.name().endsWith("∞") ? 2 : 0)));
        earlier.add(layer);
      }
    }
  }
}
