package org.densevo.density.internal.quantized;

/**
 * Collects probabilities at any positions into a density on whole levels, from −top to top.
 *
 * <p>A probability that lies the fraction f of a step above a level is shared with the next level.
 * That keeps its mean, but adds the variance f (1 − f), which acts as extra noise. So in the end
 * each level takes equal amounts from its two neighbours, until that variance is gone again or a
 * neighbour has given half of what it had. On a smooth density this makes the error of a grid
 * several times smaller.
 */
final class DensityBuilder {
  /** Most of a wide density is far below this, where no variable node would keep it. */
  private static final double NEGLIGIBLE = 1e-24;

  private final int top;
  private final double[] density;

  /** The variance that sharing has added around each level; empty while nothing has been shared. */
  private double[] added = {};

  DensityBuilder(int top) {
    this.top = top;
    density = new double[2 * top + 1];
  }

  /** Adds a probability at a signed number of steps. */
  void add(double position, double probability) {
    if (probability < NEGLIGIBLE) {
      return;
    }
    int below = (int) (top + position);
    double above = top + position - below;
    density[below] += (1 - above) * probability;
    if (above > 0) {
      density[below + 1] += above * probability;
      added = added.length == 0 ? new double[density.length] : added;
      double variance = above * (1 - above) * probability;
      added[below] += (1 - above) * variance;
      added[below + 1] += above * variance;
    }
  }

  /**
   * The density. The top level stands for certainty wherever anything is shared, and gives nothing.
   */
  double[] build() {
    if (added.length == 0) {
      return density;
    }
    double[] narrowed = density.clone();
    for (int i = 1; i < 2 * top - 1; i++) {
      double least = density[i - 1] < density[i + 1] ? density[i - 1] : density[i + 1];
      double taken = (added[i] < least ? added[i] : least) / 2;
      narrowed[i - 1] -= taken;
      narrowed[i] += 2 * taken;
      narrowed[i + 1] -= taken;
    }
    return narrowed;
  }
}
