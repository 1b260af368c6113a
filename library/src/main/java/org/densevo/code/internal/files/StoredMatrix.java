package org.densevo.code.internal.files;

import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.stored.NumberArray;

/** A parity-check matrix that a binary file holds as an array, read without making cells of it. */
public final class StoredMatrix {
  private StoredMatrix() {}

  /** Reads a sparse array, or a dense one of 0 and 1. Other dense ones are left to the tables. */
  public static SparseMatrix read(Attempt in) {
    in.expect(
        in.sheet().array().isPresent(), "an array of NumPy, SciPy or MATLAB, or a .pchk file");
    NumberArray array = in.sheet().array().orElseThrow();
    boolean[] binary = {true};
    if (array instanceof NumberArray.Dense) {
      array.forEach((row, column, value) -> binary[0] &= value == 0 || value == 1);
    }
    in.expect(binary[0], "an array that holds only 0 and 1");
    in.claim();
    Ones ones = new Ones(array.rows(), array.columns());
    array.forEach(ones::add);
    return ones.code();
  }
}
