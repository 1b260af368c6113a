/** Joins the library to IJava, and installs and starts the notebooks. */
@NullMarked
package org.densevo.kernel;

import org.jspecify.annotations.NullMarked;
