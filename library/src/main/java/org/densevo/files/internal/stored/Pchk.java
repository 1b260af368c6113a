package org.densevo.files.internal.stored;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import org.densevo.support.Checks;

/**
 * The parity-check files of Radford Neal's LDPC programs. All numbers have four bytes, with the
 * lowest first: a magic number, the rows and the columns; then for each row its number, negated,
 * and the columns of its ones; and a final 0. Rows and columns count from 1.
 */
final class Pchk {
  static final String MAGIC = "\u0080P\0\0";

  private Pchk() {}

  static NumberArray read(StoredFile file) throws IOException {
    Checks.fitsInHeap("an array", file.size());
    IntBuffer numbers =
        ByteBuffer.wrap(Files.readAllBytes(file.file()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asIntBuffer();
    int last = numbers.limit() - 1;
    if (last < 3 || file.size() % Integer.BYTES != 0 || numbers.get(last) != 0) {
      throw new IllegalArgumentException("the .pchk file is truncated: it does not end in 0");
    }
    return new NumberArray.Sparse(
        numbers.get(1),
        numbers.get(2),
        entry -> {
          long row = -1;
          for (int at = 3; at < last; at++) {
            long number = numbers.get(at);
            if (number < 0) {
              row = -number - 1;
            } else {
              entry.accept(row, number - 1, 1);
            }
          }
        });
  }
}
