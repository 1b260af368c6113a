/**
 * A pair of true LLRs as a short Fourier transform. It is the fastest form, and gives unquantized
 * ⟨CBP⟩ and thresholds, but no picture. Read {@link SpectralArithmetic} first.
 */
@NullMarked
package org.densevo.density.internal.spectral;

import org.jspecify.annotations.NullMarked;
