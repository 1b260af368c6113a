/** A parity-check matrix and its algebra: rank, encoding and cycles. Not for users. */
@NullMarked
package org.densevo.code.internal.matrix;

import org.jspecify.annotations.NullMarked;
