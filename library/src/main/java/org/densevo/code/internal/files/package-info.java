/** One class for each format of a matrix on disk. Not for users. */
@NullMarked
package org.densevo.code.internal.files;

import org.jspecify.annotations.NullMarked;
