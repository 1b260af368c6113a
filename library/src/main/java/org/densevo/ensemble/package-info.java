/** Degree distributions, the ensembles they define, and protographs. */
@NullMarked
package org.densevo.ensemble;

import org.jspecify.annotations.NullMarked;
