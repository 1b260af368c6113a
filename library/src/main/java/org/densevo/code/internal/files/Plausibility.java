package org.densevo.code.internal.files;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.densevo.code.internal.matrix.Echelon;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.files.internal.Attempt;

/**
 * Whether a matrix that was read can be the parity-check matrix that its file was meant to hold.
 */
public final class Plausibility {
  /** Up to this many checks, the rank is found at once. */
  private static final int QUICK_RANK = 4096;

  private static final Pattern GENERATOR = Pattern.compile("(?m)^\\s*G\\s*=|^array 'G'");

  private Plausibility() {}

  /**
   * A matrix with no more columns than rows is a code only if enough of its rows are dependent. It
   * is refused if it leaves no codeword but 0, or, with more rows than columns, only one other.
   */
  public static void checkRate(Attempt in, SparseMatrix matrix) {
    boolean tall = matrix.checks() > matrix.length();
    String shape = matrix.checks() + " checks on " + matrix.length() + " bits";
    String transposed = "if each row is a bit, use Code.read(path, CodeLayout.TRANSPOSED)";
    if (matrix.checks() >= matrix.length()
        && matrix.checks() <= QUICK_RANK
        && matrix.length() - new Echelon(matrix.rows(), matrix.columns()).rank()
            <= (tall ? 1 : 0)) {
      throw in.misfit(
          shape
              + " leave a design rate at or below 0, and no code"
              + (tall && matrix.length() > 1 ? "; " + transposed : ""));
    }
    if (GENERATOR.matcher(in.sheet().opening()).find()) {
      in.warn(
          "the matrix is called G, but is taken as the parity-check matrix; a generator matrix gives the dual code");
    }
    if (tall) {
      in.convention(
          "the rows are taken as " + shape + ", so many must be dependent (" + transposed + ")");
    }
  }

  /** Where the largest numbers give the size, a stray one leaves rows or columns empty. */
  static void checkInferredSize(Attempt in, SparseMatrix matrix) {
    for (boolean bits : new boolean[] {true, false}) {
      int[][] nodes = bits ? matrix.columns() : matrix.rows();
      long empty = Arrays.stream(nodes).filter(node -> node.length == 0).count();
      String reason =
          empty + " of " + nodes.length + (bits ? " bits are in no check" : " checks have no bit");
      if (2 * empty > nodes.length) {
        throw in.misfit(
            reason
                + ", so these are not the places of ones. Shifts are read by Protograph.read, and a DVB-S2 table by Code.readDvbS2(path, length)");
      }
      in.doubt(empty > 0, reason);
      if (empty > 0) {
        in.warn(reason + "; if that is not meant, look for a line that is no part of the matrix");
      }
    }
  }
}
