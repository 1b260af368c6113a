/** Monte Carlo experiments on finite codes. */
@NullMarked
package org.densevo.simulation;

import org.jspecify.annotations.NullMarked;
