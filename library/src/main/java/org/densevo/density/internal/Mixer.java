package org.densevo.density.internal;

/** A way to mix two densities that are kept in the form X. */
public interface Mixer<X> {
  /** The mixture p·a + q·b. */
  X mix(double p, X a, double q, X b);
}
