package org.densevo.evolution.internal.threshold;

import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;

/** The one place that chooses how a threshold is searched. */
public final class ThresholdSearch {
  private ThresholdSearch() {}

  /**
   * The noisiest member of a family on which decoding works.
   *
   * @throws IllegalArgumentException if there is none within the family's range
   */
  public static SearchResult find(Settings settings, ChannelFamily family) {
    settings.graph().erasures().requireThreshold(settings.followsThePaper());
    try (Progress progress = Progress.start("Threshold on " + family)) {
      progress.update(Double.NaN);
      RootBracketing roots = new RootBracketing(family);
      double rate = settings.graph().designRate();
      Checks.require(
          roots.member(family.best()).rate(rate) > 0,
          "the fraction that is shortened",
          "below the design rate " + Numbers.format(rate),
          "not in " + family);
      RunTrials runs = new RunTrials(settings, roots);
      double start = roots.firstGuess(rate);
      return strategyFor(runs).searchFrom(start).orElseThrow(() -> outOfRange(runs, start));
    }
  }

  /**
   * The quickest strategy that suits the settings. Whole runs always do. With a budget they tell
   * how far off the threshold is, and without one they tell only on which side it lies.
   */
  static SearchStrategy strategyFor(RunTrials runs) {
    Settings settings = runs.settings();
    boolean limited = settings.budget().isPresent();
    SearchStrategy byRuns = limited ? new SpareIterations(runs) : new PacedBisection(runs);
    if (settings.isExact()) {
      boolean mayVanish = settings.graph().erasures().canCorrectAll(false);
      return !limited && mayVanish ? new FixedPointMargin(settings, runs.roots(), byRuns) : byRuns;
    }
    return settings.criterion() == Settings.Criterion.COLLAPSE
        ? new WaterfallSearch(runs, byRuns)
        : start -> byRuns.searchFrom(start).flatMap(it -> GapScan.beforeAnyGap(runs, it, byRuns));
  }

  private static IllegalArgumentException outOfRange(RunTrials runs, double start) {
    ChannelFamily family = runs.roots().family();
    boolean decodes = runs.decodes(start) && runs.decodes(family.best());
    double end = decodes ? family.worst() : family.best();
    boolean onFloor = !decodes && runs.at(end).verdict().stop() == Stop.SATURATION_FLOOR;
    return new IllegalArgumentException(
        "the range of %s does not contain the threshold: decoding %s end, %s = %s%s (%s)"
            .formatted(
                family,
                decodes ? "still succeeds at its noisiest" : "fails even at its best",
                family.parameter(),
                Numbers.format(end),
                onFloor ? ", on a saturation floor" : "",
                runs.settings()));
  }
}
