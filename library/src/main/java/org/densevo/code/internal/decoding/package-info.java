/**
 * The finite decoders, and not for users. {@link org.densevo.code.internal.decoding.OneFrame}
 * spells out what is computed. Every other kind of {@link org.densevo.code.internal.decoding.Lanes}
 * computes the same numbers on many frames at once, and {@link
 * org.densevo.code.internal.decoding.LlrPlan} picks the fastest that applies. A decoder with a
 * message rule has {@link org.densevo.code.internal.decoding.LabelLanes} instead.
 */
@NullMarked
package org.densevo.code.internal.decoding;

import org.jspecify.annotations.NullMarked;
