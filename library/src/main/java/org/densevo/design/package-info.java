/** Optimization of degree distributions. */
@NullMarked
package org.densevo.design;

import org.jspecify.annotations.NullMarked;
