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
  private final boolean outlastsFamily;

  ProtographOptimum(
      String settings, Protograph protograph, Threshold threshold, boolean outlastsFamily) {
    this.outlastsFamily = outlastsFamily;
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

  /**
   * Whether it decodes even on the family's worst channel. The parameter of its {@link #threshold}
   * is then the share of that channel's outputs that could also be erased.
   */
  public boolean outlastsFamily() {
    return outlastsFamily;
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
