/** Randomly coupled chains, position by position and as the terms of a multi-edge ensemble. */
@NullMarked
package org.densevo.ensemble.internal.chain;

import org.jspecify.annotations.NullMarked;
