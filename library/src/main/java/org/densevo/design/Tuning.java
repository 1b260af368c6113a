package org.densevo.design;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.NoWaterfallException;
import org.densevo.evolution.Threshold;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Parallel;
import org.densevo.support.Reproducible;

/**
 * The value of one of a decoder's parameters that gives the best threshold: a quantizer's range,
 * min-sum's scale or offset, or a cut.
 *
 * <pre>{@code
 * Tuning.of("offset", 0, 1, x -> de.withCheckRule(CheckRule.offsetMinSum(x)), ChannelFamily.biAwgn())
 * }</pre>
 *
 * <p>The search tries 13 evenly spaced values, and then halves their spacing around the best again
 * and again, down to a hundredth of the range or less. Rounding makes a threshold jump, which would
 * mislead a method that needs a smooth function. A peak between the first values can still be
 * missed.
 */
public final class Tuning implements Reproducible {
  private static final int FIRST_INTERVALS = 12;

  private final String name;
  private final double from;
  private final double to;
  private final double value;
  private final DensityEvolution evolution;
  private final Threshold threshold;

  private Tuning(
      String name,
      double from,
      double to,
      double value,
      DensityEvolution evolution,
      Threshold threshold) {
    this.name = name;
    this.from = from;
    this.to = to;
    this.value = value;
    this.evolution = evolution;
    this.threshold = threshold;
  }

  /**
   * Searches a range on all processors. A value at which the decoder has no threshold, because it
   * has no waterfall or fails on every channel, counts as the worst.
   *
   * @param decoder gives the evolution for a value; it must not change shared state
   */
  public static Tuning of(
      String name,
      double from,
      double to,
      DoubleFunction<DensityEvolution> decoder,
      ChannelFamily family) {
    Checks.require(
        to - from > 1e-9 * Math.max(1, Math.abs(from)) && Double.isFinite(to - from),
        "the range of " + name,
        "finite and rising",
        from + " to " + to);
    // Values are counted in steps of a power of ten, so that the result is a round number.
    int decimals = (int) Math.ceil(Math.log10(100 / (to - from)));
    long first = (long) Math.floor(from * Math.pow(10, decimals) + 1e-6);
    long last = (long) Math.ceil(to * Math.pow(10, decimals) - 1e-6);
    NavigableMap<Double, Optional<Threshold>> tried = new TreeMap<>();
    long spacing = (last - first + FIRST_INTERVALS - 1) / FIRST_INTERVALS;
    LongStream steps =
        LongStream.rangeClosed(0, FIRST_INTERVALS)
            .map(i -> first + (last - first) * i / FIRST_INTERVALS);
    while (true) {
      List<Double> values =
          steps
              .mapToObj(
                  it ->
                      Math.max(from, Math.min(to, BigDecimal.valueOf(it, decimals).doubleValue())))
              .filter(it -> !tried.containsKey(it))
              .toList();
      List<Optional<Threshold>> found =
          Parallel.map(
              "Tuning " + name,
              values.size(),
              i -> threshold(at(name, values.get(i), decoder), family));
      for (int i = 0; i < values.size(); i++) {
        tried.put(values.get(i), found.get(i));
      }
      Map.Entry<Double, Threshold> best = best(name, tried, family);
      if (spacing == 1) {
        return new Tuning(
            name, from, to, best.getKey(), decoder.apply(best.getKey()), best.getValue());
      }
      spacing = (spacing + 1) / 2;
      long middle = Math.round(best.getKey() * Math.pow(10, decimals));
      steps = LongStream.of(middle - spacing, middle + spacing);
    }
  }

  private static DensityEvolution at(
      String name, double value, DoubleFunction<DensityEvolution> decoder) {
    try {
      return decoder.apply(value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "at " + name + " = " + Numbers.format(value) + ", " + e.getMessage(), e);
    }
  }

  private static Optional<Threshold> threshold(DensityEvolution evolution, ChannelFamily family) {
    try {
      return Optional.of(evolution.threshold(family));
    } catch (NoWaterfallException e) {
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      if (evolution.run(family.at(family.best())).converged()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** The first of the values with the noisiest threshold. */
  private static Map.Entry<Double, Threshold> best(
      String name, NavigableMap<Double, Optional<Threshold>> tried, ChannelFamily family) {
    double noisier = Math.signum(family.worst() - family.best());
    return tried.entrySet().stream()
        .flatMap(it -> it.getValue().map(found -> Map.entry(it.getKey(), found)).stream())
        .max(Comparator.comparingDouble(it -> noisier * it.getValue().value()))
        .orElseThrow(
            () ->
                new NoWaterfallException(
                    "no %s from %s to %s gives this decoder a threshold on %s"
                        .formatted(
                            name,
                            Numbers.format(tried.firstKey()),
                            Numbers.format(tried.lastKey()),
                            family)));
  }

  /** The parameter's name. */
  public String name() {
    return name;
  }

  /** The best value that was found. */
  public double value() {
    return value;
  }

  /** The evolution with that value. */
  public DensityEvolution evolution() {
    return evolution;
  }

  /** Its threshold. */
  public Threshold threshold() {
    return threshold;
  }

  /** Whether the value is an end of the range, so that a better one may lie beyond it. */
  public boolean isAtAnEnd() {
    return value == from || value == to;
  }

  @Override
  public String settings() {
    return "the best %s from %s to %s%s; %s"
        .formatted(
            name,
            Numbers.format(from),
            Numbers.format(to),
            isAtAnEnd() ? ", which is an end of that range" : "",
            threshold.settings());
  }

  @Override
  public String toString() {
    return name
        + " "
        + Numbers.format(value)
        + (isAtAnEnd() ? ", at an end of its range: " : ": ")
        + threshold;
  }
}
