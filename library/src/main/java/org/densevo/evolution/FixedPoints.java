package org.densevo.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.evolution.internal.fixedpoint.MarginSearch;
import org.densevo.evolution.internal.fixedpoint.PinnedRun;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.support.Numbers;
import org.densevo.support.Reproducible;

/**
 * Where decoding on a channel comes nearest to getting stuck.
 *
 * <p>For each value b, take the density of ⟨CBP⟩ = b whose shape an iteration keeps. The margin is
 * the factor by which that iteration divides ⟨CBP⟩, so a margin of 1 is a fixed point. The channel
 * is decodable when every margin is above 1, and the least one is the bottleneck. Margins are not
 * followed above 2. They leave out the messages that bits of degree 1 keep uncertain, so they can
 * all be above 1 on a graph that has no threshold.
 */
public final class FixedPoints implements Reproducible {
  private final String settings;
  private final double[] cbps;
  private final double[] margins;

  FixedPoints(Settings settings, Channel channel, int points) {
    this.settings = settings + "; on " + channel;
    MarginSearch search = new MarginSearch(settings);
    List<PinnedRun> curve = search.curve(channel, points - 1);
    cbps =
        DoubleStream.concat(DoubleStream.of(0), curve.stream().mapToDouble(PinnedRun::meanCbp))
            .toArray();
    margins =
        DoubleStream.concat(
                DoubleStream.of(search.marginAtZero(channel)),
                curve.stream().mapToDouble(PinnedRun::margin))
            .toArray();
  }

  /**
   * The values b: the same fractions of the channel's parameter for every channel, rising from 0.
   */
  public double[] cbp() {
    return cbps.clone();
  }

  /** The margin at each b. At b = 0 it is 1 / (λ₂ρ′(1)r), from the stability condition. */
  public double[] margin() {
    return margins.clone();
  }

  @Override
  public String settings() {
    return settings;
  }

  @Override
  public String toString() {
    return "least margin "
        + Numbers.format(Arrays.stream(margins).min().orElseThrow())
        + " for "
        + settings;
  }
}
