package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.density.internal.rule.Labels;
import org.densevo.density.internal.rule.Stage;
import org.densevo.support.internal.Partition;

/**
 * The cuts of the bits' sums that keep the most information about the bits.
 *
 * <p>A min-sum check multiplies signs and compares magnitudes, so the cuts lie symmetrically around
 * 0, and only their magnitudes are chosen. The information is that of the density averaged over the
 * two bits, since little else passes through a check. On an asymmetric channel the label 0 can say
 * much about its own bit, and still silence the check.
 *
 * <p>A check also compares its edges with each other, so all types of edge share their cuts.
 *
 * <p>The sums come in narrow bins, whose edges are the candidates. To keep the most information is
 * to leave the least equivocation, which is a sum over the labels, so the bins are grouped by a
 * {@link Partition}.
 */
final class BestCuts {
  /**
   * A bin is this share of its magnitude wide. The information lost is of the second order in it.
   */
  private static final double BIN_WIDTH = 0.06;

  /** The largest bins are merged until they hold this share of all equivocation. */
  private static final double TAIL = 1e-6;

  private final Labels labels;
  private final double[] edgeCounts;

  /** The least magnitude in each bin, from 0 on. */
  private final int[] starts;

  private final int[] candidates;

  /** The bins from one up to another, and the probabilities of a right and a wrong sign in them. */
  private record Bin(int from, int to, double right, double wrong) {
    Bin plus(Bin above) {
      return new Bin(from, above.to, right + above.right, wrong + above.wrong);
    }

    /** What a positive and a negative label for these bins leave. */
    double equivocation() {
      return Partition.equivocation(right, wrong);
    }

    /** What the label 0 for these bins leaves. */
    double equivocationWithoutSign() {
      return (right + wrong) * Math.log(2);
    }
  }

  /** For cuts that are multiples of a step, on a graph with so many edges of each type. */
  BestCuts(Labels labels, int step, double[] edgeCounts) {
    this.labels = labels;
    this.edgeCounts = edgeCounts.clone();
    starts =
        IntStream.iterate(0, steps -> steps + Math.max(1, (int) Math.round(BIN_WIDTH * steps)))
            .map(steps -> steps * step)
            .takeWhile(it -> it <= Stage.MAX_LLR * Stage.UNITS)
            .toArray();
    candidates = onBothSides(Arrays.copyOfRange(starts, 1, starts.length), true);
  }

  /** Where the sums must be cut before {@link #of} can choose. */
  int[] candidates() {
    return candidates;
  }

  private static int[] onBothSides(int[] positive, boolean withZero) {
    return Stream.of(Stage.mirrored(positive), new int[withZero ? 1 : 0], positive)
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /**
   * The best of the candidates, given the probabilities of the intervals among them on each type of
   * edge. A cut lies in the middle of any gap. If the sums take few values, the largest labels are
   * left unused.
   */
  int[] of(List<double[][]> intervals) {
    List<Bin> bins = withShortTail(bins(intervals));
    int[] chosen = new int[(labels.count() - 1) / 2];
    int used = Math.min(chosen.length, bins.size() - 1);
    int[] ends = Partition.cheapest(bins.size(), used, last -> costs(bins, last));
    for (int k = 0; k < chosen.length; k++) {
      int bin =
          k < used
              ? (bins.get(ends[k]).to + bins.get(ends[k] + 1).from) / 2
              : bins.get(bins.size() - 1).to + k - used;
      chosen[k] = starts[Math.min(bin, starts.length - chosen.length + k)];
    }
    return onBothSides(chosen, !labels.hasZero());
  }

  /** The bins that hold anything, and the first if it is needed for the label 0. */
  private List<Bin> bins(List<double[][]> intervals) {
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < starts.length; bin++) {
      double right = 0;
      double wrong = 0;
      for (int type = 0; type < intervals.size(); type++) {
        for (double[] row : intervals.get(type)) {
          right += edgeCounts[type] * row[starts.length + bin];
          wrong += edgeCounts[type] * row[starts.length - 1 - bin];
        }
      }
      if ((bin == 0 && labels.hasZero()) || right + wrong > 0) {
        bins.add(new Bin(bin, bin + 1, right, wrong));
      }
    }
    return bins;
  }

  /** Bins that hold next to no errors would only slow the search down. */
  private static List<Bin> withShortTail(List<Bin> bins) {
    double all = bins.stream().mapToDouble(Bin::equivocation).sum();
    for (int last = bins.size() - 1; last > 1; last--) {
      Bin merged = bins.get(last - 1).plus(bins.get(last));
      if (merged.equivocation() > TAIL * all) {
        break;
      }
      bins.remove(last);
      bins.set(last - 1, merged);
    }
    return bins;
  }

  /** The equivocation of each group of bins that ends with this one, by its first bin. */
  private double[] costs(List<Bin> bins, int last) {
    double[] costs = new double[last + 1];
    Bin group = bins.get(last);
    for (int first = last; first >= 0; first--) {
      group = first == last ? group : bins.get(first).plus(group);
      costs[first] =
          first == 0 && labels.hasZero() ? group.equivocationWithoutSign() : group.equivocation();
    }
    return costs;
  }
}
