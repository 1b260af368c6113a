/**
 * A pair as one number: the probability of an erasure, or a bound on ⟨CBP⟩. Read {@link Bound}
 * first.
 */
@NullMarked
package org.densevo.density.internal.erasure;

import org.jspecify.annotations.NullMarked;
