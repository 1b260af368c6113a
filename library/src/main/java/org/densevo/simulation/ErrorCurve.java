package org.densevo.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.evolution.Threshold;
import org.densevo.support.Reproducible;

/** Error rates along a family of channels. */
public final class ErrorCurve implements Reproducible {
  private final String settings;
  private final Decoder decoder;
  private final Words words;
  private final ChannelFamily family;
  private final double[] values;
  private final List<ErrorRates> points;

  ErrorCurve(
      String settings,
      Decoder decoder,
      Words words,
      ChannelFamily family,
      double[] values,
      List<ErrorRates> points) {
    this.decoder = decoder;
    this.words = words;
    this.settings = settings;
    this.family = family;
    this.values = values;
    this.points = List.copyOf(points);
  }

  /** The code. */
  public Code code() {
    return decoder.code();
  }

  /**
   * The threshold of the code's {@linkplain Code#evolution evolution} with this decoder and its
   * schedule, given any number of iterations. It is empty if the code has none, and for the
   * all-zero word. Its Eb/N0 is at the code's true rate, as that of the points is.
   */
  public Optional<Threshold> threshold() {
    return decoder
        .evolution()
        .filter(it -> words != Words.ALL_ZERO)
        .map(it -> (words == Words.RANDOM_COSET ? it.coset() : it).threshold(family))
        // The rate takes an elimination, which is spared where there is no Eb/N0.
        .map(it -> it.ebN0().isPresent() ? it.withCodeRate(code().rate()) : it);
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
