/** Finite codes: sampling, files, GF(2) algebra, the encoder and decoder, and projections. */
@NullMarked
package org.densevo.code;

import org.jspecify.annotations.NullMarked;
