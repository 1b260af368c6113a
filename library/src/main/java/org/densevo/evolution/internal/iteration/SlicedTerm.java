package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.List;
import org.densevo.evolution.internal.graph.Mixture;

/**
 * What the bits hear on one type of edge, in the middle of each slice of a kind of check in turn.
 *
 * <p>In slice k, the slices before it count with their new terms N, and those after it with their
 * old ones. Slice k itself counts half with its old term and half with its new one, which is
 * extrapolated as 2N<sub>k−1</sub> − N<sub>k−2</sub>. Together with their own, that gives those two
 * slices the weights 2 and ½. No weight is negative, so the result is always a density.
 */
final class SlicedTerm<M> {
  private final double share;
  private final List<M> slices;
  private final M atStart;

  /** Entry k mixes the old terms of the slices after k. */
  private final List<Mixture<M>> later = new ArrayList<>();

  /** All other checks, and the new terms that are too early for the extrapolation. */
  private Mixture<M> settled;

  private int next;

  /**
   * Starts before the first slice.
   *
   * @param others what all other kinds of check have sent on this type
   * @param share each slice's share of the edges
   * @param slices the term of each slice, which the caller renews as it goes
   * @param atStart the term that the very first check sends
   */
  SlicedTerm(Mixture<M> others, double share, List<M> slices, M atStart) {
    this.share = share;
    this.slices = slices;
    this.atStart = atStart;
    settled = others;
    later.add(others.emptied());
    for (int k = slices.size() - 1; k > 0; k--) {
      later.add(0, later.get(0).plus(share, slices.get(k)));
    }
  }

  /** The term in the middle of the next slice. */
  M inNextSlice() {
    int k = next++;
    settled = k < 3 ? settled : settled.plus(share, slices.get(k - 3));
    Mixture<M> known = settled.plus(later.get(k)).plus(share / 2, slices.get(k));
    Mixture<M> all =
        switch (k) {
          case 0 -> known.plus(share / 2, atStart);
          case 1 -> known.plus(1.5 * share, slices.get(0));
          default -> known.plus(2 * share, slices.get(k - 1)).plus(share / 2, slices.get(k - 2));
        };
    return all.mean();
  }
}
