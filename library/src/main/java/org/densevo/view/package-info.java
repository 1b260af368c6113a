/** Results as Tablesaw tables and XChart charts, and sweeps that make such results. */
@NullMarked
package org.densevo.view;

import org.jspecify.annotations.NullMarked;
