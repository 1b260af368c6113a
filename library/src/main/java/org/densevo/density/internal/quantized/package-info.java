/**
 * A pair as two probabilities on each level of a decoder. It serves quantizers, min-sum, wrong LLRs
 * and the decodable end of a bracket. Read {@link QuantizedArithmetic} first.
 */
@NullMarked
package org.densevo.density.internal.quantized;

import org.jspecify.annotations.NullMarked;
