package org.densevo.evolution;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.DensityPair;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.quantized.QuantizedArithmetic;
import org.densevo.density.internal.split.SplitArithmetic;
import org.densevo.support.Checks;
import org.densevo.support.Parallel;

/**
 * Proves one channel decodable and one not, on either side of the fast threshold. A proof that does
 * not go through is tried again on a finer grid, and at last further from the threshold.
 */
final class BracketSearch {
  private static final double RANGE = 26;
  private static final int MAX_BITS = 13;
  private static final int MAX_ITERATIONS = 30_000;

  private final Settings settings;

  private final ChannelFamily family;
  private final double width;
  private final Threshold estimate;

  BracketSearch(Settings settings, ChannelFamily family, double width) {
    this.settings = settings;
    this.family = family;
    this.width = Checks.inRange("width", width, 1e-9, 1e9);
    settings.requireExact("a bracket");
    Checks.require(
        settings.graph().reportsMessages(),
        "the graph for a bracket",
        "an ensemble",
        settings.graph());
    Checks.inRange(
        "the largest variable degree for a bracket", settings.graph().maxInputs(), 2, 500);
    estimate = ThresholdSearch.of(settings, family);
  }

  Bracket find() {
    List<Double> ends = Parallel.map("Bracket on " + family, 2, side -> prove(side == 0));
    return new Bracket(estimate, ends.get(0), ends.get(1), width);
  }

  private double prove(boolean decodable) {
    double end = decodable ? family.best() : family.worst();
    double room = Math.abs(end - estimate.value());
    int finest = MAX_BITS;
    while (((long) settings.graph().maxInputs() << finest) > 1 << 19) {
      finest--;
    }
    int tried = 0;
    for (double offset = 0.49 * width; ; offset *= 2) {
      double value =
          offset >= room ? end : estimate.value() + Math.signum(end - estimate.value()) * offset;
      Channel channel = family.at(value);
      double distance = Math.abs(channel.bhattacharyya() - estimate.bhattacharyya());
      // A grid of step h moves the threshold's Bhattacharyya parameter by roughly h²/20.
      int bits = (int) Math.ceil(Math.log(2 * RANGE / Math.sqrt(20 * distance)) / Math.log(2));
      if (bits > finest && offset < room) {
        continue; // hopeless even on the finest grid
      }
      for (bits = Math.min(finest, Math.max(Math.max(8, tried), bits)); ; bits++) {
        Quantizer grid = new Quantizer(bits, RANGE);
        if (decodable ? succeeds(channel, grid) : fails(channel, grid, distance)) {
          return value;
        }
        tried = bits;
        if (bits == finest) {
          break;
        }
      }
      if (offset >= room) {
        throw new IllegalArgumentException(
            "no bound could be proved within the range of " + family + "; widen the range");
      }
    }
  }

  /** The true ⟨CBP⟩ is at most the degraded one, so it is below ε* no later. */
  private boolean succeeds(Channel channel, Quantizer grid) {
    Arithmetic<?> degraded = QuantizedArithmetic.degraded(grid, settings.graph().maxInputs());
    Descent descent = new Descent(settings.start(degraded, channel, null), true);
    int budget = settings.budget().orElse(MAX_ITERATIONS);
    return Success.byRadius(settings.stability(channel).radius(), descent, budget).succeeded();
  }

  /**
   * With a budget, it is enough that the upgraded ⟨CBP⟩ is not below ε* in time. Without, we look
   * for a noisy message y whose upgraded successor is degraded from y. By induction every true
   * density is then degraded from y too. Making each message slightly better than it should be
   * leads to such a y, with slack to cover round-off.
   */
  private boolean fails(Channel channel, Quantizer grid, double distance) {
    Stability stability = settings.stability(channel);
    if (stability.contraction() > 1) {
      return true;
    }
    double radius = stability.radius();
    Iteration<?> iteration = settings.start(new SplitArithmetic(grid, 0), channel, null);
    double improvement = settings.budget().isPresent() ? 0 : Math.max(2e-7, distance / 8);
    while (iteration.count() < settings.budget().orElse(MAX_ITERATIONS)
        && iteration.cbp(0) >= radius) {
      iteration.holdEach(edge -> (1 - improvement) * iteration.cbp(0));
      DensityPair before =
          iteration.count() % 16 == 15 ? iteration.in(Focus.MESSAGES).densities() : null;
      iteration.step();
      if (before != null
          && before.bhattacharyya() >= radius
          && iteration.in(Focus.MESSAGES).densities().isDegradedFrom(before)) {
        return true;
      }
    }
    return settings.budget().isPresent() && iteration.cbp(0) >= radius;
  }
}
