/** The painting of charts, which the kernel shares with {@code Export}. */
@NullMarked
package org.densevo.view.internal;

import org.jspecify.annotations.NullMarked;
