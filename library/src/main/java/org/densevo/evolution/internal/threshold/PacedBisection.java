package org.densevo.evolution.internal.threshold;

import java.util.Optional;
import org.densevo.channel.ChannelFamily;

/**
 * The strategy that suits every decoder without a budget: bisection on whole runs, which tell only
 * whether they succeed.
 *
 * <p>A run takes the longer the nearer it is to the threshold, so it pays to have few runs close
 * by. Call a run's <i>pace</i> the least fall of its error probability in its bottleneck. That is
 * proportional to the distance from the threshold. If the last two runs that decoded were at x₁ and
 * x₂, with the paces p₁ and p₂, the threshold therefore lies |x₂ − x₁| / (p₁/p₂ − 1) beyond x₂. The
 * next run is placed a little short of that. Where the pace misleads, this is plain bisection.
 *
 * <p>The result is always a channel on which a run has decoded. The threshold is within the
 * accuracy of it if a run has failed there. That would be the longest run of all, so if two
 * predictions in a row agree on it, a failure somewhat further out is enough.
 */
record PacedBisection(RunTrials runs) implements SearchStrategy {
  /** The threshold's relative accuracy for exact decoding. */
  private static final double EXACT_ACCURACY = 4e-6;

  /**
   * The threshold's relative accuracy with a quantizer or a message rule, whose iterations cost far
   * more. It is 0.001 dB. A window has it too, since its wave takes a time that grows as the
   * inverse of the distance from the threshold.
   */
  private static final double QUANTIZED_ACCURACY = 1e-4;

  /**
   * The threshold's relative accuracy on levels that are fitted to the channel, which add an error
   * of their own.
   */
  private static final double FITTED_ACCURACY = 5e-5;

  /** A run stays short of the predicted threshold by this share of the distance to it. */
  private static final double SHORT = 1 / 20.0;

  /**
   * The last run aims this share of the accuracy short. Predictions tend to be a little too far.
   */
  private static final double LAST = 0.7;

  /** A run that would aim less than this many times the accuracy short is made the last. */
  private static final double NEARLY_LAST = 2.5;

  /**
   * Beyond a threshold on which two predictions agree, a run must fail within this many times the
   * accuracy.
   */
  private static final double CONFIRMED_WITHIN = 5;

  /** Bisection gets this many steps to find a second run that decodes. */
  private static final int PATIENCE = 2;

  /** The pace is no longer trusted after this many wrong predictions. */
  private static final int MISSES = 3;

  @Override
  public Optional<SearchResult> searchFrom(double start) {
    return runs.roots().from(start, runs::decodes).map(this::narrow);
  }

  private SearchResult narrow(RootBracketing.Interval interval) {
    double width = accuracy() * interval.scale();
    int sign = runs.decodes(interval.low()) ? 1 : -1;
    double in = sign > 0 ? interval.low() : interval.high();
    double out = sign > 0 ? interval.high() : interval.low();
    double left = 0; // the predicted distance from in to the threshold
    double enough = width; // how near a failure must be found
    int misses = 0;
    for (int count = 0; Math.abs(out - in) > enough; count++) {
      double gap = Math.abs(out - in);
      if (count == PATIENCE && left == 0) { // a second pace costs little further inside
        left = distanceFrom(in, in - sign * gap);
      }
      boolean guided = misses < MISSES && left > 0 && left < gap + width / 2;
      boolean shouldFail = left < width;
      double step = !guided ? gap / 2 : shouldFail ? 0.999 * enough : justShortOf(left, width);
      double next = in + sign * step;
      boolean works = runs.decodes(next);
      misses += guided && works == shouldFail ? 1 : 0;
      if (works) {
        double expected = left - step;
        left = distanceFrom(next, in);
        boolean agree = guided && left > 0 && left < width && Math.abs(left - expected) < width / 2;
        enough = agree ? CONFIRMED_WITHIN * width : width;
        in = next;
      } else {
        out = next;
      }
    }
    return runs.result(in, out, SearchResult.Route.PACED_BISECTION);
  }

  /** A step that ends a little before a predicted threshold. */
  private static double justShortOf(double distance, double width) {
    return distance - (SHORT * distance < NEARLY_LAST * width ? LAST * width : SHORT * distance);
  }

  private double accuracy() {
    if (runs.settings().hasWindow()) {
      return QUANTIZED_ACCURACY;
    }
    if (runs.settings().isExact()) {
      return EXACT_ACCURACY;
    }
    boolean ownLevels =
        runs.settings().decoder().quantizer() != null || runs.settings().rule().isPresent();
    return ownLevels ? QUANTIZED_ACCURACY : FITTED_ACCURACY;
  }

  /**
   * The distance from a value to the threshold, as its pace and that of a cleaner value predict it;
   * or 0.
   */
  private double distanceFrom(double near, double cleaner) {
    ChannelFamily family = runs.roots().family();
    boolean inRange = (cleaner - family.best()) * (family.worst() - cleaner) >= 0;
    return inRange && runs.decodes(cleaner)
        ? Math.abs(near - cleaner) / (runs.at(cleaner).pace() / runs.at(near).pace() - 1)
        : 0;
  }
}
