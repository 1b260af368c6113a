/**
 * A pair of true LLRs as weights on a fine grid. It gives error probabilities, pictures and the
 * failing end of a bracket. Read {@link SplitGrid} first.
 */
@NullMarked
package org.densevo.density.internal.split;

import org.jspecify.annotations.NullMarked;
