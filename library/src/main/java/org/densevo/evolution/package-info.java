/** Density evolution: runs, stability, thresholds and their brackets, and typicality. */
@NullMarked
package org.densevo.evolution;

import org.jspecify.annotations.NullMarked;
