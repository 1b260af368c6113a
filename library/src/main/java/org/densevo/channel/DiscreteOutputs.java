package org.densevo.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.support.Checks;

/** Finitely many outputs. Unless they have an axis, y is an output's number, counted from 0. */
final class DiscreteOutputs implements Outputs {
  static final int MAX_OUTPUTS = 100_000;
  private static final int MAX_LEVELS = 256;

  private final List<Mass> masses;
  private final Axis axis;

  DiscreteOutputs(List<Mass> masses) {
    this(masses, Axis.numbered(masses.size()));
  }

  private DiscreteOutputs(List<Mass> masses, Axis axis) {
    this.masses = List.copyOf(masses);
    this.axis = axis;
  }

  DiscreteOutputs along(Axis places) {
    return new DiscreteOutputs(masses, places);
  }

  /** Checks two probability vectors and scales each to sum to exactly 1. */
  static DiscreteOutputs of(double[] given0, double[] given1) {
    Checks.inRange("the number of outputs", given0.length, 1, MAX_OUTPUTS);
    Checks.require(
        given1.length == given0.length,
        "the length of given1",
        given0.length + ", that of given0",
        given1.length);
    double sum0 = checkedSum("given0", given0);
    double sum1 = checkedSum("given1", given1);
    List<Mass> masses = new ArrayList<>();
    for (int y = 0; y < given0.length; y++) {
      masses.add(Mass.of(given0[y] / sum0, given1[y] / sum1));
    }
    return new DiscreteOutputs(masses);
  }

  private static double checkedSum(String name, double[] probabilities) {
    double sum = 0;
    for (int y = 0; y < probabilities.length; y++) {
      if (!(probabilities[y] >= 0)) {
        Checks.require(false, name + "[" + y + "]", "at least 0", probabilities[y]);
      }
      sum += probabilities[y];
    }
    return Checks.sumOfOne(name, sum);
  }

  @Override
  public DensityPair densities() {
    return DensityPair.of(masses);
  }

  @Override
  public Mass between(double from, double to) {
    return Outputs.sum(masses.subList(axis.countUpTo(from), axis.countUpTo(to)));
  }

  @Override
  public NavigableMap<Double, Mass> bins() {
    NavigableMap<Double, Mass> bins = new TreeMap<>();
    IntStream.range(0, masses.size()).forEach(y -> bins.put(axis.centre(y), masses.get(y)));
    return bins;
  }

  @Override
  public double[] levels(double from, double to) {
    int first = axis.countUpTo(from);
    int count = axis.countUpTo(to) - first - 1;
    int stride = count / MAX_LEVELS + 1;
    return IntStream.range(0, Math.max(0, count / stride))
        .mapToDouble(i -> axis.cutAfter(first + (i + 1) * stride - 1))
        .toArray();
  }
}
