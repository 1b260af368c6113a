package org.densevo.code.internal.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.densevo.ensemble.Protograph;
import org.densevo.files.internal.Shifts;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Finds the protograph that a matrix is a lifting of.
 *
 * <p>A matrix is a lifting by Z if it falls into square blocks of size Z, in each of which all rows
 * and all columns have the same number of ones. That number is the entry of the base matrix. The
 * blocks of a quasi-cyclic code are such, whatever kind of file it came from, and so are those of a
 * random lifting.
 */
public final class Blocks {

  private Blocks() {}

  /**
   * The types of a matrix's edges: those of its base matrix if it has one, and otherwise a single
   * type. The smallest blocks are taken, since larger ones would merge rows that a layered decoder
   * takes in turn.
   */
  public static EdgeTypes typesOf(SparseMatrix matrix) {
    int common = ArithmeticUtils.gcd(matrix.length(), matrix.checks());
    int edges = matrix.edges();
    for (int size = 2; size <= common && matrix.length() > matrix.checks(); size++) {
      if (common % size == 0
          && edges / size <= Shifts.MAX_BASE_EDGES
          && (long) (matrix.length() / size) * (matrix.checks() / size) <= Shifts.MAX_ENTRIES
          && isEven(matrix.rows(), size)
          && isEven(matrix.columns(), size)) {
        return new EdgeTypes.Lifted(size, List.of());
      }
    }
    return EdgeTypes.ONE_TYPE;
  }

  /** Whether each node has edges, and to the same blocks as the first node of its own block has. */
  private static boolean isEven(int[][] nodes, int size) {
    for (int i = 0; i < nodes.length; i++) {
      int[] first = nodes[i - i % size];
      if (first.length == 0 || nodes[i].length != first.length) {
        return false;
      }
      for (int k = 0; k < first.length; k++) {
        if (nodes[i][k] / size != first[k] / size) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The protograph of a lifting, with the classes of its bits. It is empty if the matrix is none,
   * or if the bits of one column differ in their class.
   */
  public static Optional<Protograph> protograph(SparseMatrix matrix, EdgeTypes types) {
    if (!(types instanceof EdgeTypes.Lifted lifted)) {
      return Optional.empty();
    }
    int size = lifted.copies();
    int[] classes = matrix.channels();
    if (IntStream.range(0, classes.length).anyMatch(j -> classes[j] != classes[j - j % size])) {
      return Optional.empty();
    }
    int[] channels = new int[matrix.length() / size + lifted.shortened().size()];
    int[][] base = new int[matrix.checks() / size][channels.length];
    for (int bit = 0; bit < classes.length; bit += size) {
      int column = lifted.column(bit);
      channels[column] = classes[bit];
      Arrays.stream(matrix.columns()[bit]).forEach(check -> base[check / size][column]++);
    }
    for (int[] row : base) { // a check that shortening has emptied must have had such an edge
      if (Arrays.stream(row).sum() == 0) {
        lifted.shortened().forEach(column -> row[column] = 1);
      }
    }
    int[] shortened = lifted.shortened().stream().mapToInt(Integer::intValue).toArray();
    return Optional.of(Protograph.of(base).withShortened(shortened).withChannels(channels));
  }
}
