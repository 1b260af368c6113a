package org.densevo.simulation;

import java.util.List;
import java.util.function.Predicate;
import org.densevo.code.Code;
import org.densevo.code.Neighborhood;
import org.densevo.code.Sampling;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;
import org.densevo.support.Parallel;
import org.densevo.support.Reproducible;
import org.densevo.support.internal.Draws;

/**
 * How often the supporting tree of a random edge of a random code is cycle-free and perfectly
 * projected. Every sample is a new code of the paper's ensemble, so the samples are independent.
 */
public final class ProjectionStatistics implements Reproducible {
  private final String settings;
  private final List<Sample> samples;

  private record Sample(boolean cycleFree, boolean perfect) {}

  private ProjectionStatistics(String settings, List<Sample> samples) {
    this.settings = settings;
    this.samples = samples;
  }

  /** Samples 1 to 10 million neighborhoods; depth is the paper's l, as in {@link Neighborhood}. */
  public static ProjectionStatistics of(
      Ensemble ensemble, int length, int depth, int samples, long seed) {
    Checks.inRange("samples", samples, 1, 10_000_000);
    return new ProjectionStatistics(
        "%s with n = %s, %s; l = %s; %s samples, seed %s"
            .formatted(ensemble, length, Sampling.SOCKETS, depth, samples, seed),
        Parallel.map(
            "Projections", samples, i -> sample(ensemble, length, depth, new Draws(seed, i))));
  }

  private static Sample sample(Ensemble ensemble, int length, int depth, Draws random) {
    for (int tries = 0; tries < 1000; tries++) {
      Code code = Code.sample(ensemble, length, random.nextLong());
      int edge = code.edges() == 0 ? -1 : random.below(code.edges());
      for (int check = 0; edge >= 0; check++) {
        int[] row = code.row(check);
        if (edge < row.length) {
          Neighborhood tree = code.neighborhood(row[edge], check, depth);
          return new Sample(tree.isCycleFree(), tree.isPerfectlyProjected());
        }
        edge -= row.length;
      }
    }
    throw new IllegalArgumentException(
        "length must leave some edges uncancelled, but is " + length);
  }

  /** The probability that the neighborhood has a cycle. */
  public Estimate cycles() {
    return share(sample -> !sample.cycleFree, sample -> true);
  }

  /** The probability that it is not perfectly projected. */
  public Estimate imperfect() {
    return share(sample -> !sample.perfect, sample -> true);
  }

  /** The same, given that it is cycle-free; NaN if no sample was. */
  public Estimate imperfectGivenCycleFree() {
    return share(sample -> !sample.perfect, Sample::cycleFree);
  }

  private Estimate share(Predicate<Sample> event, Predicate<Sample> condition) {
    return Estimate.ofProportion(
        (double) samples.stream().filter(condition.and(event)).count(),
        (double) samples.stream().filter(condition).count());
  }

  @Override
  public String settings() {
    return settings;
  }

  @Override
  public String toString() {
    return "cycles " + cycles() + ", imperfect " + imperfect() + " (" + settings + ")";
  }
}
