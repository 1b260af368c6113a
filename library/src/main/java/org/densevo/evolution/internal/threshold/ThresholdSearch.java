package org.densevo.evolution.internal.threshold;

import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.Stop;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.verdict.ErrorFloor;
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
      RunTrials runs = new RunTrials(settings, roots, ErrorFloor.USUAL);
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
    SearchStrategy byRuns = byRuns(runs);
    if (settings.isExact()) {
      boolean mayVanish = !settings.hasWindow() && settings.graph().erasures().canCorrectAll(false);
      return !limited && mayVanish ? new FixedPointMargin(settings, runs.roots(), byRuns) : byRuns;
    }
    return settings.criterion() == Settings.Criterion.COLLAPSE
        ? new WaterfallSearch(runs, ThresholdSearch::byRuns)
        : start -> byRuns.searchFrom(start).flatMap(it -> GapScan.beforeAnyGap(runs, it, byRuns));
  }

  private static SearchStrategy byRuns(RunTrials runs) {
    return runs.settings().budget().isPresent()
        ? new SpareIterations(runs)
        : new PacedBisection(runs);
  }

  /**
   * Whether a channel belongs to a high floor that ends in a jump, as a threshold search would
   * find. One run cannot tell that from being stuck. It has no family either, so the search is made
   * on the channel with more and fewer erasures.
   */
  public static boolean jumpsFromAHighFloor(Settings settings, Channel channel) {
    ChannelFamily family = ErasureFamily.around(channel, settings.graph().shares(), "share erased");
    RunTrials runs = new RunTrials(settings, new RootBracketing(family), ErrorFloor.USUAL);
    return new WaterfallSearch(runs, ThresholdSearch::byRuns).hasAHighFloor(0);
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
