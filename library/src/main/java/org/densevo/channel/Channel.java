package org.densevo.channel;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;

/**
 * A memoryless channel with a binary input. Channels that send ±1 send bit 0 as +1. A standard
 * deviation or scale may be from 1e-6 to 1e6.
 */
public final class Channel {
  private final Supplier<String> name;
  private final Outputs outputs;
  private final DensityPair densities;
  private final double bhattacharyya;
  private final List<String> warnings;

  Channel(Supplier<String> name, Outputs outputs, List<String> warnings) {
    this.name = name;
    this.outputs = outputs;
    this.warnings = List.copyOf(warnings);
    densities = outputs.densities();
    bhattacharyya = densities.bhattacharyya();
  }

  /** A channel whose name is the template with each %s replaced by a parameter. */
  private static Channel named(Outputs outputs, String template, double... parameters) {
    return new Channel(
        () -> template.formatted(Arrays.stream(parameters).mapToObj(Numbers::format).toArray()),
        outputs,
        List.of());
  }

  /** The binary erasure channel, which erases with probability ε. */
  public static Channel bec(double epsilon) {
    Checks.inRange("epsilon", epsilon, 0, 1);
    double[] given0 = {1 - epsilon, epsilon, 0};
    double[] given1 = {0, epsilon, 1 - epsilon};
    return named(DiscreteOutputs.of(given0, given1), "BEC(ε = %s)", epsilon);
  }

  /** The binary symmetric channel, which flips a bit with probability p. */
  public static Channel bsc(double p) {
    return named(flips(Checks.inRange("p", p, 0, 1), p), "BSC(p = %s)", p);
  }

  /** The Z-channel: a 1 turns into 0 with probability ε₁, and a 0 never changes. */
  public static Channel z(double eps1) {
    return named(flips(0, Checks.inRange("eps1", eps1, 0, 1)), "Z(ε₁ = %s)", eps1);
  }

  /** The binary asymmetric channel: a 0 flips with probability ε₀, and a 1 with ε₁. */
  public static Channel basc(double eps0, double eps1) {
    Outputs outputs = flips(Checks.inRange("eps0", eps0, 0, 1), Checks.inRange("eps1", eps1, 0, 1));
    return named(outputs, "BASC(ε₀ = %s, ε₁ = %s)", eps0, eps1);
  }

  private static Outputs flips(double eps0, double eps1) {
    return DiscreteOutputs.of(new double[] {1 - eps0, eps0}, new double[] {eps1, 1 - eps1});
  }

  private static double scale(String name, double value) {
    return Checks.inRange(name, value, 1e-6, 1e6);
  }

  /** Inputs ±1 plus Gaussian noise of standard deviation σ. */
  public static Channel biAwgn(double sigma) {
    return named(Models.gaussian(1, scale("sigma", sigma), -1, sigma), "BiAWGN(σ = %s)", sigma);
  }

  /** {@link #biAwgn} at Es/N0 = 1/(2σ²), given in dB. */
  public static Channel biAwgnEsN0(double decibels) {
    return biAwgnEbN0(decibels, 1);
  }

  /** {@link #biAwgn} at Eb/N0 = 1/(2 · rate · σ²), given in dB. */
  public static Channel biAwgnEbN0(double decibels, double rate) {
    Checks.inRange("decibels", decibels, -100, 100);
    Checks.inRange("rate", Checks.positive("rate", rate), 0, 1);
    return biAwgn(Math.sqrt(1 / (2 * rate * Math.pow(10, decibels / 10))));
  }

  /**
   * The paper's composite BiAWGN: 0 is sent as ±3/√5 and 1 as ±1/√5, a bit of Gray-coded 4-PAM.
   * Read levels apply to |y|.
   */
  public static Channel compositeBiAwgn(double sigma) {
    return named(Models.composite(scale("sigma", sigma)), "composite BiAWGN(σ = %s)", sigma);
  }

  /**
   * On-off keying with signal-dependent noise: the output is N(0, σ₀²) for 0 and N(1, σ₁²) for 1.
   */
  public static Channel onOffKeying(double sigma0, double sigma1) {
    Outputs outputs = Models.gaussian(0, scale("sigma0", sigma0), 1, scale("sigma1", sigma1));
    return named(outputs, "on-off keying(σ₀ = %s, σ₁ = %s)", sigma0, sigma1);
  }

  /**
   * A flash cell whose voltage is N(0, σ₀²) when programmed to 0 and N(1, σ₁²) when programmed to
   * 1, read at the given number of voltages, which are placed by {@link #bestReadLevels}.
   */
  public static Channel flash(double sigma0, double sigma1, int reads) {
    Channel cell = onOffKeying(sigma0, sigma1);
    Outputs outputs = cell.readAt(cell.bestReadLevels(reads)).outputs;
    return named(outputs, "flash(σ₀ = %s, σ₁ = %s, reads = %s)", sigma0, sigma1, reads);
  }

  /** Photon counting: a Poisson count of mean dark for 0 and dark + signal for 1, up to 10,000. */
  public static Channel poisson(double dark, double signal) {
    Checks.inRange("dark", dark, 0, 1e4);
    Checks.inRange("signal", signal, 0, 1e4);
    return named(
        Models.poisson(dark, dark + signal), "Poisson(dark = %s, signal = %s)", dark, signal);
  }

  /**
   * Inputs ±1 times a Rayleigh gain of mean square 1 that the receiver knows, plus Gaussian noise.
   * Read levels apply to the LLR.
   */
  public static Channel rayleigh(double sigma) {
    return named(Models.rayleigh(scale("sigma", sigma)), "Rayleigh(σ = %s)", sigma);
  }

  /** Inputs ±1 plus noise of density e<sup>−|z|/b</sup> / 2b. */
  public static Channel laplace(double b) {
    return named(Models.laplace(scale("b", b)), "Laplace(b = %s)", b);
  }

  /** Up to 100,000 outputs with these probabilities. Each array must sum to 1 within 0.001. */
  public static Channel discrete(double[] given0, double[] given1) {
    return named(DiscreteOutputs.of(given0, given1), "discrete(%s outputs)", given0.length);
  }

  /**
   * A real output with these two densities. Each must integrate to 1 within 0.001 over the range,
   * and be callable from any thread.
   */
  public static Channel continuous(
      DoubleUnaryOperator given0, DoubleUnaryOperator given1, double from, double to) {
    return named(Models.ofDensities(given0, given1, from, to), "continuous on [%s, %s]", from, to);
  }

  /**
   * Reads a measured channel from a text file or an .xlsx workbook, in the one {@link
   * ChannelLayout} that fits it. The channel's name says how it was read. In a table, an output
   * seen under one bit only is taken as certain; the first such {@linkplain #warnings warning} is
   * also logged.
   */
  public static Channel read(String path) {
    return read(path, ChannelLayout.ANY);
  }

  /** The same, with a pseudo-count such as 0.5 added to every count. */
  public static Channel read(String path, double pseudoCount) {
    return read(path, ChannelLayout.ANY.withPseudoCount(pseudoCount));
  }

  /** The same, from the columns or rows with these headings for the bit 0 and the bit 1. */
  public static Channel read(String path, String zero, String one) {
    return read(path, ChannelLayout.ANY.withColumns(zero, one));
  }

  /** Reads a file in this layout, which can also name the columns and smooth the counts. */
  public static Channel read(String path, ChannelLayout layout) {
    return layout.read(path);
  }

  /**
   * A channel from up to 50 million samples. Up to three distinct values are counted as they are.
   * More are binned so that chance does not pass for information, and no output is certain; few
   * samples therefore give a channel that is somewhat worse than the true one.
   */
  public static Channel ofSamples(int[] sentBits, double[] receivedValues) {
    return Binning.of(sentBits, receivedValues)
        .readAs("samples")
        .channel(sentBits.length + " values", 0);
  }

  /**
   * This channel with its outputs merged into 2 to 64 groups so as to keep the most information.
   * The groups are intervals of the LLR, whatever the order of the outputs.
   */
  public Channel quantized(int groups) {
    Checks.inRange("groups", groups, 2, 64);
    Outputs merged = new DiscreteOutputs(Information.quantize(densities, groups));
    return new Channel(() -> this + " in " + groups + " groups", merged, warnings);
  }

  /**
   * This channel seen through comparisons of its output (or, without an axis, its number) with
   * rising levels.
   */
  public Channel readAt(double... levels) {
    Checks.inRange("the number of levels", levels.length, 1, DiscreteOutputs.MAX_OUTPUTS - 1);
    List<String> printed = Arrays.stream(levels).mapToObj(Numbers::format).toList();
    Checks.require(
        IntStream.range(0, levels.length)
            .allMatch(i -> Double.isFinite(levels[i]) && (i == 0 || levels[i] > levels[i - 1])),
        "levels",
        "finite and increasing",
        printed);
    Outputs bins = new DiscreteOutputs(Information.read(outputs, levels));
    return new Channel(() -> this + " read at " + printed, bins, warnings);
  }

  /** The 1 to 63 levels for {@link #readAt} that keep the most information. */
  public double[] bestReadLevels(int count) {
    return Information.bestLevels(outputs, count);
  }

  /**
   * The probabilities of the outputs, by where each lies on the axis that {@link #readAt} uses. A
   * continuous output comes in 1,000 even bins, which leave out its far tails.
   */
  public NavigableMap<Double, Mass> outputs() {
    return Collections.unmodifiableNavigableMap(outputs.bins());
  }

  /** The densities of the LLR. */
  public DensityPair densities() {
    return densities;
  }

  /** The Bhattacharyya parameter r = ∫ √(P(y|0) P(y|1)): 0 if noiseless, 1 if useless. */
  public double bhattacharyya() {
    return bhattacharyya;
  }

  /** 1 − log₂(1 + r), in bits. */
  public double cutoffRate() {
    return 1 - Math.log1p(bhattacharyya) / Math.log(2);
  }

  /** The mutual information in bits with equally likely inputs: the limit for linear codes. */
  public double symmetricInformationRate() {
    return Information.of(densities, 0.5);
  }

  /** The mutual information in bits with the best input distribution. */
  public double capacity() {
    return Information.capacity(densities);
  }

  /** What was assumed in reading a measured table; empty for other channels. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return name.get();
  }
}
