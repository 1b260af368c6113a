package org.densevo.channel;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Channels that get steadily worse, or steadily better, as one parameter grows. Thresholds assume
 * that a code which decodes on one member decodes on all the better ones.
 */
public final class ChannelFamily {
  private final String name;
  private final String parameter;
  private final double best;
  private final double worst;
  private final DoubleFunction<Channel> members;
  private final boolean gaussian;

  private ChannelFamily(
      String name,
      String parameter,
      double best,
      double worst,
      DoubleFunction<Channel> members,
      boolean gaussian) {
    this.name = name;
    this.parameter = parameter;
    this.best = best;
    this.worst = worst;
    this.members = members;
    this.gaussian = gaussian;
  }

  /** Erasure channels by ε. */
  public static ChannelFamily bec() {
    return new ChannelFamily("BEC", "ε", 0, 1, Channel::bec, false);
  }

  /** Binary symmetric channels by p. */
  public static ChannelFamily bsc() {
    return new ChannelFamily("BSC", "p", 0, 0.5, Channel::bsc, false);
  }

  /** Z-channels by ε₁. */
  public static ChannelFamily z() {
    return new ChannelFamily("Z", "ε₁", 0, 1, Channel::z, false);
  }

  /** Binary asymmetric channels by ε₁, at a fixed ε₀. */
  public static ChannelFamily basc(double eps0) {
    Checks.require(eps0 >= 0 && eps0 < 1, "eps0", "in [0, 1)", eps0);
    String name = "BASC(ε₀ = " + Numbers.format(eps0) + ")";
    return new ChannelFamily(name, "ε₁", 0, 1 - eps0, eps1 -> Channel.basc(eps0, eps1), false);
  }

  /** Gaussian channels by σ. */
  public static ChannelFamily biAwgn() {
    return new ChannelFamily("BiAWGN", "σ", 1e-3, 100, Channel::biAwgn, true);
  }

  /** The paper's composite Gaussian channels by σ. */
  public static ChannelFamily compositeBiAwgn() {
    return new ChannelFamily("composite BiAWGN", "σ", 1e-3, 100, Channel::compositeBiAwgn, true);
  }

  /** Rayleigh fading with known gain, by σ. */
  public static ChannelFamily rayleigh() {
    return new ChannelFamily("Rayleigh", "σ", 1e-3, 100, Channel::rayleigh, true);
  }

  /** Laplace noise by its scale b. */
  public static ChannelFamily laplace() {
    return new ChannelFamily("Laplace", "b", 1e-3, 100, Channel::laplace, false);
  }

  /** On-off keying by σ₀, with σ₁ = ratio · σ₀. */
  public static ChannelFamily onOffKeying(double ratio) {
    Checks.inRange("ratio", ratio, 1e-3, 1e3);
    String name = "on-off keying(σ₁/σ₀ = " + Numbers.format(ratio) + ")";
    return new ChannelFamily(name, "σ₀", 1e-3, 100, s -> Channel.onOffKeying(s, ratio * s), false);
  }

  /** Flash cells by σ₀, with σ₁ = ratio · σ₀ and the read voltages placed anew for each. */
  public static ChannelFamily flash(double ratio, int reads) {
    Checks.inRange("ratio", ratio, 1e-3, 1e3);
    Checks.inRange("reads", reads, 1, 63);
    String name = "flash(σ₁/σ₀ = " + Numbers.format(ratio) + ", reads = " + reads + ")";
    return new ChannelFamily(name, "σ₀", 1e-3, 100, s -> Channel.flash(s, ratio * s, reads), false);
  }

  /** Photon counting by the signal's mean count, so larger is better. */
  public static ChannelFamily poisson(double dark) {
    Checks.inRange("dark", dark, 0, 1e4);
    String name = "Poisson(dark = " + Numbers.format(dark) + ")";
    return new ChannelFamily(
        name, "signal", 100 + 20 * Math.sqrt(dark), 0, s -> Channel.poisson(dark, s), false);
  }

  /**
   * A family of your own. Which end is better is found from the Bhattacharyya parameter, which must
   * move one way across the range; that is checked at 17 points. The function may be called from
   * any thread.
   */
  public static ChannelFamily of(
      String parameter, double min, double max, DoubleFunction<Channel> members) {
    Checks.positive("max − min", max - min);
    double[] noise = new double[17];
    Arrays.setAll(
        noise, i -> members.apply(Math.min(max, min + (max - min) * i / 16)).bhattacharyya());
    double direction = Math.signum(noise[16] - noise[0]);
    Checks.require(
        direction != 0
            && IntStream.range(0, 16).allMatch(i -> direction * (noise[i + 1] - noise[i]) > -1e-9),
        "the Bhattacharyya parameter along " + parameter,
        "steadily rising or steadily falling",
        Arrays.stream(noise).mapToObj(Numbers::format).toList());
    String name = "family by " + parameter;
    return direction > 0
        ? new ChannelFamily(name, parameter, min, max, members, false)
        : new ChannelFamily(name, parameter, max, min, members, false);
  }

  /** The member at a value of the parameter. */
  public Channel at(double value) {
    return members.apply(
        Checks.inRange(parameter, value, Math.min(best, worst), Math.max(best, worst)));
  }

  /** The parameter's name, such as σ. */
  public String parameter() {
    return parameter;
  }

  /** The end of the parameter's range with the least noise. */
  public double best() {
    return best;
  }

  /** The end of the parameter's range with the most noise. */
  public double worst() {
    return worst;
  }

  /** Eb/N0 in dB for a code of this rate, if the parameter is σ against symbols of energy 1. */
  public OptionalDouble ebN0(double value, double rate) {
    return gaussian
        ? OptionalDouble.of(-10 * Math.log10(2 * rate * value * value))
        : OptionalDouble.empty();
  }

  /** The parameter at which the symmetric information rate equals this rate. */
  public double whereSymmetricInformationRate(double rate) {
    return where("symmetric information rate", Channel::symmetricInformationRate, rate);
  }

  /** The parameter at which the capacity equals this rate. */
  public double whereCapacity(double rate) {
    return where("capacity", Channel::capacity, rate);
  }

  /** The parameter at which the cutoff rate equals this rate. */
  public double whereCutoffRate(double rate) {
    return where("cutoff rate", Channel::cutoffRate, rate);
  }

  /** The parameter at which the Bhattacharyya parameter equals r. */
  public double whereBhattacharyya(double r) {
    return where("Bhattacharyya parameter", Channel::bhattacharyya, r);
  }

  private double where(String what, ToDoubleFunction<Channel> measure, double target) {
    double atBest = measure.applyAsDouble(at(best));
    double atWorst = measure.applyAsDouble(at(worst));
    Checks.inRange(
        "the " + what + " on " + name,
        target,
        Math.min(atBest, atWorst),
        Math.max(atBest, atWorst));
    double low = Math.min(best, worst);
    double high = Math.max(best, worst);
    // Both tolerances are relative: r = 1e-8 is the BSC with p = 2.5e-17.
    double unit = Math.max(target, 1e-150);
    return new BrentSolver(1e-11, Double.MIN_NORMAL, 0)
        .solve(10_000, value -> (measure.applyAsDouble(at(value)) - target) / unit, low, high);
  }

  @Override
  public String toString() {
    return name;
  }
}
