/** The paper's ensembles, and its printed figures, which are kept for comparison only. */
@NullMarked
package org.densevo.paper;

import org.jspecify.annotations.NullMarked;
