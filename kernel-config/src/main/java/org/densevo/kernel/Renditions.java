package org.densevo.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.channel.MultiLevel;
import org.densevo.code.Code;
import org.densevo.density.DensityPair;
import org.densevo.design.Optimum;
import org.densevo.design.ProtographOptimum;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.Bracket;
import org.densevo.evolution.ExitChart;
import org.densevo.evolution.FixedPoints;
import org.densevo.evolution.Run;
import org.densevo.evolution.Stability;
import org.densevo.evolution.Threshold;
import org.densevo.simulation.ErrorCurve;
import org.densevo.simulation.ErrorRates;
import org.densevo.simulation.ProjectionStatistics;
import org.densevo.simulation.RankStatistics;
import org.densevo.support.Numbers;
import org.densevo.view.Export;
import org.densevo.view.Plot;
import org.densevo.view.Plots;
import org.densevo.view.Sweep;
import org.densevo.view.Tables;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.AxesChartSeriesNumerical;
import tech.tablesaw.api.Table;

/** Which table, chart or formula each kind of value shows as. */
final class Renditions {
  /** A renderer cannot be interrupted, so the rank of a longer code is not worked out for show. */
  private static final int MAX_CODE_EDGES = 400_000;

  private static final Map<Class<?>, Function<Object, Rendition>> FORMS = new LinkedHashMap<>();

  static {
    form(Rendition.class, rendition -> rendition);
    form(Table.class, Renditions::table);
    form(Chart.class, Renditions::chart);
    form(Plot.class, plot -> chart(plot.chart()));
    form(Ensemble.class, Renditions::ensemble);
    form(Optimum.class, Renditions::optimum);
    form(Protograph.class, protograph -> table(Tables.of(protograph)));
    form(MultiEdgeEnsemble.class, ensemble -> table(Tables.of(ensemble)));
    form(ProtographOptimum.class, Renditions::optimum);
    form(Channel.class, channel -> table(Tables.of(channel)));
    form(MultiLevel.class, symbol -> table(Tables.of(symbol)));
    form(Threshold.class, threshold -> table(Tables.of(threshold)));
    form(Bracket.class, bracket -> table(Tables.of(bracket)));
    form(Stability.class, stability -> table(Tables.of(stability)));
    form(
        Code.class,
        code -> code.edges() > MAX_CODE_EDGES ? text(code.toString()) : table(Tables.of(code)));
    form(ErrorRates.class, rates -> table(Tables.of(rates)));
    form(ProjectionStatistics.class, statistics -> table(Tables.of(statistics)));
    form(RankStatistics.class, statistics -> table(Tables.of(statistics)));
    form(Sweep.class, sweep -> table(Tables.of(sweep)));
    form(Run.class, run -> chart(Plots.of(run).chart()));
    form(DensityPair.class, pair -> chart(Plots.of(pair).chart()));
    form(FixedPoints.class, points -> chart(Plots.of(points).chart()));
    form(ExitChart.class, exit -> chart(Plots.of(exit).chart()));
    form(ErrorCurve.class, curve -> chart(Plots.of(curve).chart()));
    form(double[].class, values -> listed(Arrays.stream(values)));
    form(int[].class, values -> listed(Arrays.stream(values).asDoubleStream()));
  }

  static final Set<Class<?>> TYPES = Collections.unmodifiableSet(FORMS.keySet());

  private Renditions() {}

  private static <T> void form(Class<T> type, Function<T, Rendition> form) {
    FORMS.put(type, value -> form.apply(type.cast(value)));
  }

  /** Never throws: an Error in a renderer would hang the kernel for good. */
  static Rendition of(Object value) {
    try {
      return FORMS.entrySet().stream()
          .filter(form -> form.getKey().isInstance(value))
          .findFirst()
          .orElseThrow()
          .getValue()
          .apply(value);
    } catch (RuntimeException | Error e) {
      return text("Could not show this " + value.getClass().getSimpleName() + ": " + e);
    }
  }

  private static Rendition html(String text, String html) {
    return new Rendition(text, "text/html", Html.block(html), 0);
  }

  private static Rendition text(String text) {
    return html(text, "<pre>" + Html.escape(text) + "</pre>");
  }

  private static Rendition listed(DoubleStream values) {
    List<String> shown = new ArrayList<>(values.limit(201).mapToObj(Numbers::format).toList());
    if (shown.size() > 200) {
      shown.set(200, "…");
    }
    return text(shown.toString());
  }

  private static Rendition table(Table table) {
    Grid grid = Grid.of(table);
    return html(grid.text(), Html.table(grid));
  }

  private static Rendition ensemble(Ensemble ensemble) {
    Grid grid = Grid.of(Tables.of(ensemble));
    return html(polynomials(ensemble) + grid.text(), Html.formulas(ensemble) + Html.table(grid));
  }

  private static Rendition optimum(Optimum optimum) {
    Grid grid = Grid.of(Tables.of(optimum.threshold()).setName(optimum.settings()));
    return html(
        polynomials(optimum.ensemble()) + grid.text(),
        Html.formulas(optimum.ensemble()) + Html.table(grid));
  }

  private static Rendition optimum(ProtographOptimum optimum) {
    Grid matrix = Grid.of(Tables.of(optimum.protograph()));
    Grid grid = Grid.of(Tables.of(optimum.threshold()).setName(optimum.settings()));
    return html(matrix.text() + "\n" + grid.text(), Html.table(matrix) + Html.table(grid));
  }

  private static String polynomials(Ensemble ensemble) {
    return "λ(x) = " + ensemble.lambda() + "\nρ(x) = " + ensemble.rho() + "\n";
  }

  private static Rendition chart(Chart<?, ?> chart) {
    StringBuilder text = new StringBuilder("Chart: " + chart.getTitle());
    for (Object series : chart.getSeriesCollection()) {
      if (series instanceof AxesChartSeriesNumerical numbers && numbers.isShowInLegend()) {
        DoubleSummaryStatistics values =
            Arrays.stream(numbers.getYData()).filter(Double::isFinite).summaryStatistics();
        text.append(
            "\n%s: %s points, mean %s"
                .formatted(
                    numbers.getName().strip(),
                    values.getCount(),
                    Numbers.format(values.getAverage())));
      }
    }
    return new Rendition(
        text.toString(),
        "image/png",
        Base64.getEncoder().encodeToString(Export.png(chart)),
        chart.getWidth());
  }
}
