package org.densevo.evolution;

import java.util.Locale;
import java.util.OptionalDouble;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.support.Numbers;
import org.densevo.support.Reproducible;

/** The noisiest member of a family on which density evolution succeeds. */
public final class Threshold implements Reproducible {
  private final Settings settings;
  private final ChannelFamily family;
  private final double value;
  private final Limit limit;

  /** What makes decoding fail just past the threshold. */
  public enum Limit {
    /** The densities get stuck on the way down. */
    FIXED_POINT,
    /** λ₂ρ′(1)r reaches 1. */
    STABILITY,
    /** The iterations run out. */
    ITERATIONS,
    /** The floor that saturated messages leave rises above what counts as success. */
    SATURATION_FLOOR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  Threshold(Settings settings, ChannelFamily family, double value, Limit limit) {
    this.settings = settings;
    this.family = family;
    this.value = value;
    this.limit = limit;
  }

  /** The family's parameter at the threshold. */
  public double value() {
    return value;
  }

  /** The family that was searched. */
  public ChannelFamily family() {
    return family;
  }

  /** The channel at the threshold. */
  public Channel channel() {
    return family.at(value);
  }

  /** The Bhattacharyya parameter at the threshold. */
  public double bhattacharyya() {
    return channel().bhattacharyya();
  }

  /** The design rate of the ensemble or protograph. */
  public double designRate() {
    return settings.graph().designRate();
  }

  /** The channel's symmetric information rate at the threshold, less the design rate, in bits. */
  public double gapToSymmetricInformationRate() {
    return channel().symmetricInformationRate() - designRate();
  }

  /** Eb/N0 in dB, for the Gaussian families. */
  public OptionalDouble ebN0() {
    return family.ebN0(value, designRate());
  }

  /** What limits the threshold. */
  public Limit limit() {
    return limit;
  }

  /** Whether the threshold is the stability limit. */
  public boolean isStabilityLimited() {
    return limit == Limit.STABILITY;
  }

  @Override
  public String settings() {
    return settings + "; on " + family;
  }

  @Override
  public String toString() {
    String decibels =
        ebN0().isPresent() ? ", Eb/N0 = " + Numbers.format(ebN0().getAsDouble()) + " dB" : "";
    return family.parameter() + " = " + Numbers.format(value) + decibels + " (" + settings() + ")";
  }
}
