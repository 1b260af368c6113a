package org.densevo.evolution.internal.graph;

import java.util.Objects;
import org.densevo.density.internal.Mixer;
import org.jspecify.annotations.Nullable;

/** A weighted mean of densities, which grows by one density at a time. */
public final class Mixture<X> {
  private final Mixer<X> mixer;
  private final double weight;
  private final @Nullable X mean;

  private Mixture(Mixer<X> mixer, double weight, @Nullable X mean) {
    this.mixer = mixer;
    this.weight = weight;
    this.mean = mean;
  }

  /** A mixture of nothing so far. */
  public static <X> Mixture<X> empty(Mixer<X> mixer) {
    return new Mixture<>(mixer, 0, null);
  }

  /** A mixture of nothing, of the same kind. */
  public Mixture<X> emptied() {
    return empty(mixer);
  }

  /** A copy with one more density, whose weight is above 0. */
  public Mixture<X> plus(double added, X density) {
    double share = added / (weight + added);
    return new Mixture<>(
        mixer, weight + added, mean == null ? density : mixer.mix(1 - share, mean, share, density));
  }

  /** A copy with all the densities of another mixture as well. */
  public Mixture<X> plus(Mixture<X> other) {
    return other.mean == null ? this : plus(other.weight, other.mean);
  }

  /** The mean, once there is a density. */
  public X mean() {
    return Objects.requireNonNull(mean);
  }
}
