/**
 * Matrices made from ensembles and protographs, at random or avoiding short cycles. Not for users.
 */
@NullMarked
package org.densevo.code.internal.construction;

import org.jspecify.annotations.NullMarked;
