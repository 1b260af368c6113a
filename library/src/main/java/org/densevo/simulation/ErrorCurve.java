package org.densevo.simulation;

import java.util.Arrays;
import java.util.List;
import org.densevo.channel.ChannelFamily;
import org.densevo.support.Reproducible;

/** Error rates along a family of channels. */
public final class ErrorCurve implements Reproducible {
  private final String settings;
  private final ChannelFamily family;
  private final double[] values;
  private final List<ErrorRates> points;

  ErrorCurve(String settings, ChannelFamily family, double[] values, List<ErrorRates> points) {
    this.settings = settings;
    this.family = family;
    this.values = values;
    this.points = List.copyOf(points);
  }

  /** The family. */
  public ChannelFamily family() {
    return family;
  }

  /** The parameter at each finished point. */
  public double[] values() {
    return Arrays.copyOf(values, points.size());
  }

  /** The finished points. */
  public List<ErrorRates> points() {
    return points;
  }

  /** False if an interrupt cut the sweep short. */
  public boolean isComplete() {
    return points.size() == values.length;
  }

  @Override
  public String settings() {
    return settings + "; on " + family;
  }

  @Override
  public String toString() {
    return points.size() + " of " + values.length + " points (" + settings() + ")";
  }
}
