package org.densevo.paper;

import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;

/**
 * A threshold as the paper prints it.
 *
 * @param ensemble the ensemble
 * @param coset whether it is the coset ensemble's
 * @param family the channels; the paper's "Z-channel" is the BASC with ε₀ = 1e-5
 * @param value the printed parameter
 */
public record Printed(Ensemble ensemble, boolean coset, ChannelFamily family, double value) {
  /** This entry's evolution with the library's defaults: no quantizer and no iteration limit. */
  public DensityEvolution evolution() {
    DensityEvolution linear = DensityEvolution.of(ensemble);
    return coset ? linear.coset() : linear;
  }

  @Override
  public String toString() {
    return ensemble + (coset ? " coset" : "") + " on " + family;
  }
}
