package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Arithmetic;

/**
 * Several density pairs with weights, such as those of all types of edge, and the means of their
 * measures.
 */
public final class WeightedMessages<M> {
  private final Arithmetic<M> arithmetic;
  private final List<Part<M>> parts = new ArrayList<>();
  private double total;

  private record Part<M>(double weight, M message) {}

  WeightedMessages(Arithmetic<M> arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** Adds a message, and returns this object. */
  WeightedMessages<M> with(double weight, M message) {
    parts.add(new Part<>(weight, message));
    total += weight;
    return this;
  }

  /** Adds certainty, in the form of the message before it, and returns this object. */
  WeightedMessages<M> withCertainty(double weight) {
    return weight > 0
        ? with(weight, arithmetic.certain(parts.get(parts.size() - 1).message))
        : this;
  }

  /** The mean ⟨CBP⟩. */
  public double cbp() {
    return mean(arithmetic::cbp);
  }

  /** The mean Bhattacharyya parameter. */
  public double bhattacharyya() {
    return mean(arithmetic::bhattacharyya);
  }

  /** The mean error probability. */
  public double errorProbability() {
    return mean(arithmetic::errorProbability);
  }

  /** The mean weight of the detail that the error probability does not resolve. */
  double unresolved() {
    return mean(arithmetic::unresolved);
  }

  /** The mean entropy of a bit given its message, in bits. */
  public double entropy() {
    return mean(arithmetic::entropy);
  }

  /** The mean of any measure. */
  double mean(ToDoubleFunction<M> measure) {
    double sum = 0;
    for (Part<M> part : parts) {
      sum += part.weight / total * measure.applyAsDouble(part.message);
    }
    return sum;
  }

  /** The densities of a message that is drawn by the weights. */
  public DensityPair densities() {
    List<Mass> atoms = List.of();
    List<Mass> points = List.of();
    for (Part<M> part : parts) {
      DensityPair pair = arithmetic.densities(part.message);
      atoms = plus(atoms, part.weight / total, pair.atoms());
      points = plus(points, part.weight / total, pair.continuousPart(1));
    }
    List<Mass> spread = points;
    return DensityPair.of(atoms, spread, width -> spread);
  }

  /** Equal values are merged at once, since a graph can have more of them than the heap holds. */
  private static List<Mass> plus(List<Mass> sum, double share, List<Mass> masses) {
    List<Mass> all = new ArrayList<>(sum);
    masses.forEach(m -> all.add(new Mass(m.llr(), share * m.given0(), share * m.given1())));
    return DensityPair.of(all).atoms();
  }
}
