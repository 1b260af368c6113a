package org.densevo.evolution.internal.fixedpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.densevo.channel.Channel;
import org.densevo.evolution.internal.iteration.Arithmetics;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.stability.StabilityAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * Finds the margins of exact decoding on a channel: all along a curve, or the least of them.
 *
 * <p>There are two ways to the least margin. {@link #followed} tracks one local minimum, which is
 * quick, but another may be lower. {@link #scanned} looks for all of them. A threshold search uses
 * the first, and checks its result with {@link #lowerMinimum}.
 */
public final class MarginSearch {
  /** The number of points on the coarse curve that picks a first minimum to follow. */
  private static final int COARSE_POINTS = 10;

  /**
   * The coarse curve's margins are good to this much, or to this share of their distance from 1.
   */
  private static final double COARSE_TOLERANCE = 3e-3;

  private static final double COARSE_SHARE = 0.03;

  /** Designs take differences of a curve's margins, so those need far more digits. */
  private static final double CURVE_TOLERANCE = 1e-9;

  /** A minimum is still refined if a scan puts it this far above the lowest so far. */
  private static final double SCAN_ERROR = 1e-3;

  /**
   * A scan has this many points, and more for each kind of bit that shares a type of edge, as the
   * degrees of an ensemble do.
   */
  private static final int LEAST_POINTS = 12;

  private static final int POINTS_PER_KIND = 5;
  private static final int MAX_POINTS = 96;

  /** Margins count as equal within this much, or within this share of their distance from 1. */
  private static final double TIE = 7e-7;

  private static final double TIE_SHARE = 0.01;

  /**
   * A coupled chain has a nearly equal minimum at each position. After so many, the rest are
   * skipped.
   */
  private static final int MAX_TIES = 2;

  private final Settings settings;
  private final double spacing;

  /**
   * The margin at a ⟨CBP⟩ of 0, and that at a minimum above 0.
   *
   * @param inconclusive whether the second proves nothing if it is below 1
   * @param bottleneck the densities at that minimum, if there is one
   */
  public record Margins(
      double atZero, double atMinimum, boolean inconclusive, Optional<MessageState<?>> bottleneck) {
    /** The smaller of the two; NaN if a pinned run has broken down. */
    public double least() {
      return Math.min(atZero, atMinimum);
    }

    /** Whether it is the stability condition that gives the least margin. */
    public boolean isLeastAtZero() {
      return atZero <= atMinimum;
    }
  }

  /** Refuses settings other than exact decoding without a target. */
  public MarginSearch(Settings settings) {
    this.settings = settings;
    settings.requirePapersRule("fixed points");
    int kinds = settings.graph().bits().mostKindsOnAType();
    spacing = Math.PI / 2 / Math.min(MAX_POINTS, LEAST_POINTS + POINTS_PER_KIND * kinds);
  }

  /** The margin at a ⟨CBP⟩ of 0, which is the inverse of λ₂ρ′(1)r. */
  public double marginAtZero(Channel channel) {
    return Math.min(PinnedRun.CAP, 1 / new StabilityAnalysis(settings, channel).contraction());
  }

  /** Settled runs at this many values of ⟨CBP⟩ above 0, in increasing order. */
  public List<PinnedRun> curve(Channel channel, int count) {
    List<PinnedRun> quick =
        curve(new Scenario(settings, channel).start(), count, CURVE_TOLERANCE, 0);
    if (quick.stream().noneMatch(PinnedRun::hasBrokenDown)) {
      return quick;
    }
    // A grid of weights is far slower, but round-off cannot make its probabilities negative.
    MessageState<?> start =
        new Scenario(settings, channel).start(Arithmetics.FineGrid.COARSE.arithmetic());
    List<PinnedRun> curve = new ArrayList<>(quick);
    PinnedRun run = PinnedRun.at(PinningDirection.uniform(start), Math.PI / 2, start);
    for (int i = count - 1; i >= 0; i--) {
      if (quick.get(i).hasBrokenDown()) {
        run = run.settled(Math.PI / 2 * (i + 1) / count, COARSE_TOLERANCE / 10, 0).requireIntact();
        curve.set(i, run);
      }
    }
    return curve;
  }

  /**
   * Goes down from the channel's own ⟨CBP⟩, as decoding does, each point starting from the last.
   */
  private static List<PinnedRun> curve(
      MessageState<?> start, int count, double tolerance, double share) {
    List<PinnedRun> curve = new ArrayList<>();
    PinnedRun run = PinnedRun.at(PinningDirection.uniform(start), Math.PI / 2, start);
    for (int i = count; i > 0; i--) {
      run = run.settled(Math.PI / 2 * i / count, tolerance, share);
      curve.add(run);
    }
    Collections.reverse(curve);
    return curve;
  }

  /** A first minimum to follow: the lowest point of a coarse curve, or one that has broken down. */
  public MarginMinimum coarseMinimum(Channel channel) {
    List<PinnedRun> curve =
        curve(
            new Scenario(settings, channel).start(), COARSE_POINTS, COARSE_TOLERANCE, COARSE_SHARE);
    PinnedRun lowest =
        Collections.min(
            curve, Comparator.comparingDouble(it -> it.hasBrokenDown() ? -1 : it.margin()));
    return new MarginMinimum(lowest, spacing, channel);
  }

  /** Moves a minimum to a channel, and gives the margins there. They are coarser far from 1. */
  public Margins followed(MarginMinimum minimum, Channel channel) {
    minimum.moveTo(settings, channel);
    return new Margins(
        marginAtZero(channel),
        minimum.margin(),
        minimum.inconclusive(),
        Optional.of(minimum.state()));
  }

  /** The margins with the lowest minimum that a scan of the channel finds. */
  public Margins scanned(Channel channel) {
    BottleneckScan scan = scan(channel);
    Optional<MarginMinimum> lowest = lowest(scan, channel, null);
    return new Margins(
        marginAtZero(channel), scan.leastMargin(lowest), false, lowest.map(MarginMinimum::state));
  }

  /**
   * Another minimum on the known one's channel that is below a margin and below 1, or has broken
   * down.
   */
  public Optional<MarginMinimum> lowerMinimum(MarginMinimum known, double margin) {
    Channel channel = known.channel();
    return lowest(scan(channel), channel, known)
        .filter(it -> !(it.margin() >= Math.min(1, margin) - TIE));
  }

  private BottleneckScan scan(Channel channel) {
    return BottleneckScan.from(new Scenario(settings, channel).start(), spacing);
  }

  /** The lowest minimum of a scan. Beside a known one, only those that could be below 1 count. */
  private Optional<MarginMinimum> lowest(
      BottleneckScan scan, Channel channel, @Nullable MarginMinimum known) {
    Optional<MarginMinimum> lowest = Optional.empty();
    double ceiling = known != null ? 1 : PinnedRun.CAP;
    int ties = 0;
    for (BottleneckScan.Candidate candidate : scan.minima()) {
      double least = lowest.map(MarginMinimum::margin).orElse(ceiling);
      double toBeat = lowest.isEmpty() ? least : Math.min(least, 1);
      if (candidate.lowerBound() > toBeat + SCAN_ERROR || ties == MAX_TIES) {
        break;
      }
      if (known == null || !known.contains(candidate.point())) {
        var minimum = new MarginMinimum(candidate.point(), spacing, channel);
        minimum.moveTo(settings, channel);
        if (Double.isNaN(minimum.margin())) {
          return Optional.of(minimum);
        }
        double tolerance = Math.max(TIE, TIE_SHARE * Math.abs(least - 1));
        ties = Math.abs(minimum.margin() - least) < tolerance ? ties + 1 : 0;
        if (!minimum.inconclusive() && minimum.margin() < least) {
          lowest = Optional.of(minimum);
        }
      }
    }
    return lowest;
  }
}
