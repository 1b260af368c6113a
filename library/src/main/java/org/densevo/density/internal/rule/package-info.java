/**
 * The two kinds of {@link org.densevo.density.MessageRule}, as data that density evolution and the
 * finite decoder both follow. Read {@link org.densevo.density.internal.rule.LabelRule} first.
 */
@NullMarked
package org.densevo.density.internal.rule;

import org.jspecify.annotations.NullMarked;
