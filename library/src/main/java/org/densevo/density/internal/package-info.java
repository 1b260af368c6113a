/**
 * The paper's formula, apart from how a density pair is stored.
 *
 * <p>Read {@link MainFormula} first. It needs only the two {@link Nodes}, each of which is a
 * product of two operands: a {@link Node}. An {@link Arithmetic} supplies them for one
 * representation, and each of the four packages below this holds one. They do not use each other,
 * so they can be read in any order; {@code erasure} is the shortest.
 */
@NullMarked
package org.densevo.density.internal;

import org.jspecify.annotations.NullMarked;
