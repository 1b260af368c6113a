/**
 * Files that are not plain text: gzip, zip archives, and the arrays of NumPy, SciPy, MATLAB and
 * Radford Neal's programs. Nothing here knows what the numbers mean. Messages leave out the file's
 * name, which the caller adds.
 */
@NullMarked
package org.densevo.files.internal.stored;

import org.jspecify.annotations.NullMarked;
