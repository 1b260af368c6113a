package org.densevo.evolution.internal.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.densevo.channel.Channel;
import org.densevo.evolution.Threshold;
import org.densevo.evolution.internal.fixedpoint.MarginMinimum;
import org.densevo.evolution.internal.fixedpoint.MarginSearch;
import org.densevo.evolution.internal.fixedpoint.MarginSearch.Margins;
import org.densevo.evolution.internal.iteration.Goal;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.evolution.internal.threshold.SearchResult.Route;

/**
 * The strategy for exact decoding without a budget: Brent's method on the logarithm of the least
 * margin to a fixed point, which is 0 at the threshold. Whole runs would take 12 to 63 times as
 * many iterations.
 *
 * <ol>
 *   <li>It follows one local minimum of the margin to the channel on which that is 1. A scan of
 *       that channel then looks for a lower minimum, and if there is one, that is followed instead.
 *   <li>If the minimum is lost on the way, or changes too often, every channel is scanned anew.
 *   <li>If round-off ruins a pinned run, the fallback does the whole search.
 * </ol>
 *
 * <p>A target has the same threshold if it is below the errors at the fixed point, since they fall
 * from there straight to 0. Any other target is left to the fallback too.
 */
record FixedPointMargin(Settings settings, RootBracketing roots, SearchStrategy fallback)
    implements SearchStrategy {
  /** The threshold's relative accuracy when one minimum is followed. */
  private static final double FOLLOWED_ACCURACY = 2e-8;

  /**
   * The threshold's relative accuracy with repeated scans, each of which meets the minima at other
   * points.
   */
  private static final double SCANNED_ACCURACY = 2e-7;

  /** The minimum has been lost if its margin at the supposed threshold is this far from 1. */
  private static final double LOST = 1e-4;

  /** With one edge type a minimum cannot be lost, so this many others may be followed in turn. */
  private static final int MAX_CHANGES = 8;

  /**
   * A margin's logarithm is about the distance in ln r, so a stride of a little more gets across.
   */
  private static final double OVERSHOOT = 1.1;

  private static final double LEAST_STRIDE = 1e-5;

  /** A target is safely below the errors of a fixed point if they are this many times as many. */
  private static final double ABOVE_THE_TARGET = 1.5;

  /** One search for the root, with the margins of the channels that it has tried. */
  private static final class Pass {
    private final Map<Double, Margins> tried = new HashMap<>();
    private final Optional<Double> root;

    Pass(RootBracketing roots, double start, Function<Channel, Margins> margins, double accuracy) {
      DoubleUnaryOperator slack =
          value -> {
            if (!brokeDown()) {
              tried.computeIfAbsent(value, it -> margins.apply(roots.member(it)));
            }
            double least = tried.containsKey(value) ? at(value).least() : Double.NaN;
            return Double.isNaN(least) ? 0 : Math.log(least); // no more runs after a breakdown
          };
      DoubleUnaryOperator stride =
          it -> OVERSHOOT * Math.abs(slack.applyAsDouble(it)) + LEAST_STRIDE;
      root =
          roots
              .from(start, it -> slack.applyAsDouble(it) > 0, stride)
              .map(it -> it.root(slack, 0, accuracy, accuracy));
    }

    Margins at(double value) {
      return Objects.requireNonNull(tried.get(value));
    }

    boolean brokeDown() {
      return tried.values().stream().anyMatch(it -> Double.isNaN(it.least()));
    }
  }

  @Override
  public Optional<SearchResult> searchFrom(double start) {
    MarginSearch search = new MarginSearch(settings.with(Goal.NONE));
    MarginMinimum minimum = search.coarseMinimum(roots.member(start));
    int maxChanges = settings.graph().edgeTypes() == 1 ? MAX_CHANGES : 1;
    double from = start;
    for (int changes = 0; changes <= maxChanges && !Double.isNaN(minimum.margin()); changes++) {
      MarginMinimum followed = minimum;
      Pass pass = new Pass(roots, from, it -> search.followed(followed, it), FOLLOWED_ACCURACY);
      from = pass.root.orElse(start);
      Margins there = search.followed(followed, roots.member(from));
      boolean found =
          Math.abs(there.least() - 1) <= LOST && (there.isLeastAtZero() || !there.inconclusive());
      if (!found) {
        break;
      }
      Optional<MarginMinimum> lower = search.lowerMinimum(followed, there.least());
      if (lower.isEmpty()) {
        Route route = changes == 0 ? Route.FIRST_MINIMUM : Route.LOWER_MINIMUM;
        return result(pass.root, it -> there, route, start);
      }
      minimum = lower.get();
    }
    if (Double.isNaN(minimum.margin())) {
      return fallback.searchFrom(start);
    }
    Pass pass = new Pass(roots, from, search::scanned, SCANNED_ACCURACY);
    return pass.brokeDown()
        ? fallback.searchFrom(start)
        : result(pass.root, pass::at, Route.REPEATED_SCANS, start);
  }

  private Optional<SearchResult> result(
      Optional<Double> root, Function<Double, Margins> margins, Route route, double start) {
    if (settings.target().isPresent()
        && root.map(margins).filter(this::missesTheTarget).isEmpty()) {
      return fallback.searchFrom(start);
    }
    return root.map(
        it -> {
          boolean unstable = margins.apply(it).isLeastAtZero();
          return new SearchResult(
              it,
              roots.member(it),
              unstable ? Threshold.Limit.STABILITY : Threshold.Limit.FIXED_POINT,
              route);
        });
  }

  /** Whether a run that is stuck at the bottleneck is sure to miss the target. */
  private boolean missesTheTarget(Margins there) {
    double errors =
        there.bottleneck().map(it -> settings.reported().in(it).errorProbability()).orElse(0.0);
    return !there.isLeastAtZero() && errors > ABOVE_THE_TARGET * settings.target().getAsDouble();
  }
}
