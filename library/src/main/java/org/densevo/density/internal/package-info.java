/** The node operations that an evolution is built from, and not for users. */
@NullMarked
package org.densevo.density.internal;

import org.jspecify.annotations.NullMarked;
