package org.densevo.simulation;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.densevo.Effort;
import org.densevo.Thorough;
import org.densevo.code.Code;
import org.densevo.code.Neighborhood;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Parallel;
import org.densevo.support.internal.Draws;
import org.junit.jupiter.api.Test;

class NeighborhoodSamplerTest {
  private static final Ensemble REGULAR = Ensemble.regular(3, 6);
  private static final Ensemble IRREGULAR = Ensemble.of("0.5x + 0.5x^3", "0.4x^2 + 0.6x^4");

  /** Within twice the 95% interval, which is four standard errors. */
  private static void assertNear(double expected, Estimate measured) {
    assertEquals(expected, measured.value(), measured.upper() - measured.lower());
  }

  /**
   * The exact probability of a cycle at depth 2 of (3,6), given that a bit and a check are joined.
   * A tree needs exactly one edge between them, two new checks, and ten new bits.
   */
  private static double exactCycles(int n) {
    double edges = 3.0 * n;
    double tree = 3 * 6 / edges * (edges - 6) / (edges - 1) * (edges - 12) / (edges - 2);
    for (int k = 0; k < 10; k++) {
      tree *= 1 - 2 * k / (edges - 3 - k);
    }
    double apart = (1 - 6 / edges) * (1 - 6 / (edges - 1)) * (1 - 6 / (edges - 2));
    return 1 - tree / (1 - apart);
  }

  @Test
  void parallelEdgesCountAsCyclesInEveryKindOfSampling() {
    assertEquals(0.0841, exactCycles(384), 1e-4);
    NeighborhoodSampler sampler = NeighborhoodSampler.of(REGULAR, 384, 2);
    assertNear(exactCycles(384), sampler.cycles(Effort.trials(300_000, 5_000_000)));
    assertNear(exactCycles(384), sampler.projections(Effort.trials(200, 3000)).cycles());
    assertNear(exactCycles(48), NeighborhoodSampler.of(REGULAR, 48, 2).cycles(500_000));
    assertNear(
        exactCycles(96),
        ProjectionStatistics.of(REGULAR, 96, 2, Effort.trials(1500, 30_000), 1).cycles());
  }

  @Test
  void cyclesAreCountedInAMillionBits() {
    assertNear(
        100 / 3e6,
        NeighborhoodSampler.of(REGULAR, 1_000_000, 2).cycles(Effort.trials(1_000_000, 30_000_000)));
  }

  @Test
  void partialGraphsAgreeWithWholeOnesAtEveryDepth() {
    for (int depth = 1; depth <= 4; depth++) {
      NeighborhoodSampler sampler = NeighborhoodSampler.of(IRREGULAR, 10 << 2 * depth, depth);
      Estimate whole = sampler.withEdgesPerCode(40).projections(Effort.trials(60, 1000)).cycles();
      assertNear(sampler.cycles(400_000).value(), whole);
    }
  }

  @Test
  void theSharedEliminationAgreesWithTestingEachEdgeAlone() {
    List<Ensemble> ensembles =
        List.of(Ensemble.regular(2, 3), REGULAR, Ensemble.regular(4, 6), IRREGULAR);
    int mixed = 0;
    for (int seed = 0; seed < 24; seed++) {
      Ensemble ensemble = ensembles.get(seed % 4);
      int length = seed < 12 ? 24 : 120; // neighborhoods of one word of bits, and of two
      int depth = 2 + seed % 3;
      Code code = Code.sample(ensemble, length, new Draws(seed, 0).nextLong());
      int imperfect = 0;
      for (int check = 0; check < code.checks(); check++) {
        for (int bit : code.row(check)) {
          Neighborhood one = code.neighborhood(bit, check, depth);
          imperfect += one.isPerfectlyProjected() ? 0 : 1;
        }
      }
      ProjectionStatistics all =
          NeighborhoodSampler.of(ensemble, length, depth).withSeed(seed).projections(1);
      assertEquals(code.edges(), all.neighborhoods());
      assertEquals((double) imperfect / code.edges(), all.imperfect().value(), 1e-12);
      mixed += imperfect > 0 && imperfect < code.edges() ? 1 : 0;
    }
    assertTrue(mixed >= 8, mixed + " codes had both kinds");
  }

  @Test
  @Thorough
  void intervalsAllowForEdgesOfOneCodeFaringAlike() {
    // One pinned bit spoils every tree that holds it, so events come in bursts.
    NeighborhoodSampler sampler = NeighborhoodSampler.of(Ensemble.regular(2, 3), 60, 3);
    ProjectionStatistics truth = sampler.withSeed(-1).projections(10_000);
    List<ProjectionStatistics> small =
        LongStream.range(0, 200).mapToObj(seed -> sampler.withSeed(seed).projections(25)).toList();
    double imperfect = truth.imperfect().value();
    double amongTrees = truth.imperfectGivenCycleFree().value();
    assertTrue(small.stream().filter(it -> it.imperfect().contains(imperfect)).count() >= 182);
    assertTrue(
        small.stream().filter(it -> it.imperfectGivenCycleFree().contains(amongTrees)).count()
            >= 182);
    long naive =
        small.stream()
            .map(
                it ->
                    Estimate.ofProportion(
                        Math.round(it.imperfect().value() * (double) it.neighborhoods()),
                        it.neighborhoods()))
            .filter(it -> it.contains(imperfect))
            .count();
    assertTrue(naive < 150, "counting edges as trials covers " + naive + " of 200");
  }

  @Test
  @Thorough
  void intervalsAllowForBurstsThatTheSampleMissed() {
    // Half of the events come a dozen at a time, and 60 codes hold about one such burst.
    NeighborhoodSampler sampler = NeighborhoodSampler.of(REGULAR, 60, 2);
    double truth = sampler.withSeed(-1).projections(40_000).imperfect().value();
    long covered =
        LongStream.range(0, 400)
            .filter(seed -> sampler.withSeed(seed).projections(60).imperfect().contains(truth))
            .count();
    assertTrue(covered >= 376, covered + " of 400");
  }

  @Test
  void countsDoNotDependOnTheNumberOfThreads() {
    NeighborhoodSampler sampler = NeighborhoodSampler.of(IRREGULAR, 200, 3).withSeed(4);
    // Work that is started from a worker stays on that one thread.
    List<String> alone =
        Parallel.map("", 2, i -> sampler.projections(100) + " " + sampler.cycles(50_000));
    assertEquals(alone.get(0), sampler.projections(100) + " " + sampler.cycles(50_000));
  }

  @Test
  void badInputIsRefusedAndAnInterruptStops() {
    assertRefused(() -> NeighborhoodSampler.of(REGULAR, 385, 2), "multiple of 6");
    assertRefused(() -> NeighborhoodSampler.of(REGULAR, 2_000_000, 2), "1000000");
    assertRefused(() -> NeighborhoodSampler.of(REGULAR, 384, 0), "depth");
    assertRefused(() -> NeighborhoodSampler.of(REGULAR, 384, 2).cycles(0), "neighborhoods");
    assertRefused(
        () -> NeighborhoodSampler.of(Ensemble.regular(2, 4), 2, 2).projections(1), "uncancelled");
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class,
        () -> NeighborhoodSampler.of(REGULAR, 384, 2).cycles(1_000_000_000_000L));
    assertTrue(Thread.interrupted());
  }
}
