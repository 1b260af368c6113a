/**
 * How every file is read, and not for users. {@link org.densevo.files.internal.Sheets} turns a file
 * of any kind into rows of cells. {@link org.densevo.files.internal.Layout} then finds the one
 * meaning that fits them, and its opening comment states the rule by which it does.
 */
@NullMarked
package org.densevo.files.internal;

import org.jspecify.annotations.NullMarked;
