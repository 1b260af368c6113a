/**
 * A pair as two probabilities on each level or label of a decoder. {@link QuantizedArithmetic}
 * serves quantizers, min-sum, wrong LLRs and the decodable end of a bracket; read it first. {@link
 * LabelArithmetic} and its two subclasses serve message rules, with the same check node and sums.
 */
@NullMarked
package org.densevo.density.internal.quantized;

import org.jspecify.annotations.NullMarked;
