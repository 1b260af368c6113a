/** Argument checks, progress and cancellation, threads, and text files. */
@NullMarked
package org.densevo.support;

import org.jspecify.annotations.NullMarked;
