package org.densevo.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.densevo.channel.ChannelFamily;
import org.densevo.design.internal.family.PastTheEnd;
import org.densevo.design.internal.protograph.Annealing;
import org.densevo.design.internal.protograph.BitMappingSearch;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.support.Checks;
import org.densevo.support.Parallel;
import org.densevo.support.Progress;
import org.densevo.support.internal.Shares;

/**
 * A search for the base matrix with the best threshold under unquantized belief propagation, by
 * simulated annealing from several starts. A seed gives one result on any number of threads. It is
 * the best found, not a proven optimum. By default entries go up to 3, and nothing is punctured.
 */
public final class ProtographDesign {
  private static final int MAX_ENTRIES = 600;
  private static final int STARTS = 4;
  private static final int MOVES_PER_ENTRY = 150;

  private final Annealing.Limits limits;
  private final int moves;
  private final long seed;

  private ProtographDesign(Annealing.Limits limits, int moves, long seed) {
    this.limits = limits;
    this.moves = moves;
    this.seed = seed;
  }

  /** Seeks a matrix with more columns than rows, and at most 600 entries. */
  public static ProtographDesign ofSize(int rows, int columns) {
    Checks.inRange("rows", rows, 1, MAX_ENTRIES);
    Checks.require(columns > rows, "columns", "more than rows", columns);
    Checks.inRange("rows × columns", (double) rows * columns, 2, MAX_ENTRIES);
    Protograph shape = Protograph.of(new int[rows][columns]);
    return new ProtographDesign(
        new Annealing.Limits(shape, 3, columns), MOVES_PER_ENTRY * rows * columns, 1);
  }

  /** A copy in which exactly these columns, counted from 0, are punctured. */
  public ProtographDesign withPunctured(int... columns) {
    return shaped(limits.shape().withPunctured(columns));
  }

  /** A copy with a class for each column, as in {@link Protograph#withChannels}. */
  public ProtographDesign withChannels(int... classes) {
    return shaped(limits.shape().withChannels(classes));
  }

  private ProtographDesign shaped(Protograph shape) {
    Checks.require(shape.designRate() < 1, "the design rate", "below 1", shape.designRate());
    return with(new Annealing.Limits(shape, limits.entry(), limits.degreeTwo()));
  }

  /** A copy with at most this many parallel edges, from 1 to 30. */
  public ProtographDesign withMaxEntry(int entry) {
    return with(
        new Annealing.Limits(
            limits.shape(), Checks.inRange("entry", entry, 1, 30), limits.degreeTwo()));
  }

  /** A copy with at most this many columns of degree 2. Fewer give a lower error floor. */
  public ProtographDesign withMaxDegreeTwo(int columns) {
    Checks.inRange("columns", columns, 0, limits.shape().columns());
    return with(new Annealing.Limits(limits.shape(), limits.entry(), columns));
  }

  private ProtographDesign with(Annealing.Limits other) {
    return new ProtographDesign(other, moves, seed);
  }

  /** A copy that tries this many changes in all; the default is 150 for each entry. */
  public ProtographDesign withMoves(int count) {
    return new ProtographDesign(limits, Checks.inRange("count", count, 1, 100_000_000), seed);
  }

  /** A copy with another seed; the default is 1. */
  public ProtographDesign withSeed(long seed) {
    return new ProtographDesign(limits, moves, seed);
  }

  /**
   * The matrix with the best threshold on a family. Matrices are compared at 200 iterations during
   * the search, and the best of each start without a limit.
   */
  public ProtographOptimum optimize(ChannelFamily family) {
    try (Progress progress = Progress.start("Design for " + family)) {
      List<Protograph> found = new ArrayList<>(annealed(family, progress));
      boolean outlasts =
          found.stream().anyMatch(it -> PastTheEnd.decodesOnAll(DensityEvolution.of(it), family));
      ChannelFamily used =
          outlasts ? PastTheEnd.of(family, Shares.of(limits.shape().channels())) : family;
      if (outlasts) {
        found.addAll(annealed(used, progress));
      }
      return found.stream()
          .map(
              it ->
                  new ProtographOptimum(
                      this + "; on " + family,
                      it,
                      DensityEvolution.of(it).threshold(used),
                      outlasts))
          .max(Comparator.comparingDouble(it -> it.threshold().bhattacharyya()))
          .orElseThrow();
    }
  }

  /** The best matrix from each start. */
  private List<Protograph> annealed(ChannelFamily family, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    Runnable moved = () -> progress.update((double) done.incrementAndGet() / moves);
    List<Protograph> found = new ArrayList<>();
    Parallel.inOrder(
        STARTS,
        Runtime.getRuntime().availableProcessors(),
        start -> new Annealing(limits, family, seed, start).run(moves / STARTS, moved),
        found::add);
    return found;
  }

  /** The matrix with the best threshold, with a family for each class of columns. */
  public ProtographOptimum optimize(List<ChannelFamily> families) {
    return optimize(ChannelFamily.byClass(Shares.of(limits.shape().channels()), families));
  }

  /**
   * The assignment of a protograph's columns to families that gives the best threshold. If the
   * columns have classes already, each class keeps its size; otherwise all get the same, as the
   * bits of a symbol do. Up to 3,000 assignments are all tried. With more, columns are swapped
   * until no swap helps.
   */
  public static ProtographOptimum bestMapping(Protograph protograph, List<ChannelFamily> families) {
    BitMappingSearch.Result best = new BitMappingSearch(protograph, families).best();
    return new ProtographOptimum(
        best.method() + "; on " + best.family(),
        best.protograph(),
        best.threshold(),
        best.outlastsFamily());
  }

  @Override
  public String toString() {
    return limits + "; " + moves + " moves, seed " + seed;
  }
}
