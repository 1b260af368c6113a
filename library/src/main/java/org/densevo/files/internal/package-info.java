/**
 * How every file is read, and not for users. A {@link org.densevo.files.internal.Sheet} turns a
 * file of any dialect into rows of cells; {@link org.densevo.files.internal.Layout} then finds the
 * one meaning that fits them.
 */
@NullMarked
package org.densevo.files.internal;

import org.jspecify.annotations.NullMarked;
