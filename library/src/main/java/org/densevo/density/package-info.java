/**
 * Pairs of LLR densities, and the settings of a decoder that acts on them.
 *
 * <p>On an asymmetric channel a message has one density when its bit is 0 and another when it is 1:
 * a {@link org.densevo.density.DensityPair}. {@link org.densevo.density.NodeArithmetic} gives the
 * formula that takes such a pair through one iteration. A {@link org.densevo.density.MessageRule}
 * describes a decoder with a few labels.
 */
@NullMarked
package org.densevo.density;

import org.jspecify.annotations.NullMarked;
