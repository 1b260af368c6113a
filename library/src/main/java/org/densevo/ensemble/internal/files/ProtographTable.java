package org.densevo.ensemble.internal.files;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a protograph, before that is checked.
 *
 * @param classes the class of each column, if the file gives them
 * @param shortened the columns that are fixed at 0
 */
@SuppressWarnings("ArrayRecordComponent") // handed straight to a constructor, and never compared
public record ProtographTable(
    int[][] base,
    Set<Integer> punctured,
    @Nullable ShiftTable shifts,
    int @Nullable [] classes,
    int[] shortened) {
  /** A table with one class of bits, and none shortened. */
  ProtographTable(int[][] base, Set<Integer> punctured, @Nullable ShiftTable shifts) {
    this(base, punctured, shifts, null, new int[0]);
  }
}
