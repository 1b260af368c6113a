package org.densevo.design;

import org.densevo.ensemble.Protograph;
import org.densevo.evolution.Threshold;
import org.densevo.support.Numbers;
import org.densevo.support.Reproducible;

/** The best base matrix that a {@link ProtographDesign} found. */
public final class ProtographOptimum implements Reproducible {
  private final String settings;
  private final Protograph protograph;
  private final Threshold threshold;

  ProtographOptimum(String settings, Protograph protograph, Threshold threshold) {
    this.settings = settings;
    this.protograph = protograph;
    this.threshold = threshold;
  }

  /** The base matrix, with its puncturing. */
  public Protograph protograph() {
    return protograph;
  }

  /** Its threshold. */
  public Threshold threshold() {
    return threshold;
  }

  @Override
  public String settings() {
    return settings;
  }

  @Override
  public String toString() {
    return "rate " + Numbers.format(protograph.designRate()) + ", " + threshold;
  }
}
