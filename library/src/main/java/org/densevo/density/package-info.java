/** Pairs of LLR densities, and what variable and check nodes do to them. */
@NullMarked
package org.densevo.density;

import org.jspecify.annotations.NullMarked;
