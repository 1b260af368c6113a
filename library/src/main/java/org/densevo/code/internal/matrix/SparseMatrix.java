package org.densevo.code.internal.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;
import org.densevo.support.internal.Shares;

/**
 * A parity-check matrix as lists, which are shared and never changed.
 *
 * @param rows the bits of each check, in increasing order
 * @param columns the checks on each bit, in increasing order
 * @param channels the class of each bit, from 1; 0 if it is punctured
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record SparseMatrix(int[][] rows, int[][] columns, int[] channels) {
  /** The most rows, and the most columns. */
  public static final int MAX_LENGTH = 1_000_000;

  private static final int MAX_EDGES = 20_000_000;

  /** Takes over the rows. A column listed twice in a row cancels, as parallel edges do. */
  public static SparseMatrix of(int length, int[][] rows) {
    Arrays.setAll(rows, i -> Incidence.withoutPairs(rows[i]));
    int[] channels = new int[length];
    Arrays.fill(channels, 1);
    return new SparseMatrix(rows, Incidence.transpose(rows, length), channels);
  }

  /** The matrix with these rows of zeros and ones. */
  public static SparseMatrix ofDense(int[][] matrix) {
    checkSize(matrix.length == 0 ? 1 : matrix[0].length, matrix.length, 0);
    int length = matrix[0].length;
    int[][] rows = new int[matrix.length][];
    for (int i = 0; i < rows.length; i++) {
      int[] row = matrix[i];
      Checks.require(row.length == length, "the length of row " + i, "" + length, row.length);
      String name = "an entry of row " + i;
      rows[i] =
          IntStream.range(0, length).filter(j -> Checks.inRange(name, row[j], 0, 1) == 1).toArray();
    }
    return of(length, rows);
  }

  /** Refuses a matrix past the limits, or too large for the heap, before it is made. */
  public static void checkSize(long length, long checks, long edges) {
    String range = "from 1 to " + MAX_LENGTH;
    Checks.require(length >= 1 && length <= MAX_LENGTH, "the length", range, length);
    Checks.require(checks >= 1 && checks <= MAX_LENGTH, "the number of checks", range, checks);
    Checks.require(edges <= MAX_EDGES, "the number of edges", "at most " + MAX_EDGES, edges);
    Checks.fitsInHeap("the code", 24 * edges + 40 * (length + checks));
  }

  /** A copy with these classes of bits. */
  public SparseMatrix withChannels(int[] classes) {
    SparseMatrix copy = new SparseMatrix(rows, columns, Shares.checked(classes, length(), "bit"));
    Checks.inRange("the number of punctured bits", copy.punctured().length, 0, length() - 1);
    return copy;
  }

  /** A copy in which exactly these bits are not sent. */
  public SparseMatrix withPunctured(BitSet bits) {
    return withChannels(
        IntStream.range(0, length())
            .map(j -> bits.get(j) ? 0 : Math.max(1, channels[j]))
            .toArray());
  }

  /** A copy in which exactly these bits, counted from 0, are not sent. */
  public SparseMatrix withPunctured(int[] bits) {
    BitSet unsent = new BitSet();
    Arrays.stream(bits)
        .forEach(j -> unsent.set(Checks.inRange("a punctured bit", j, 0, length() - 1)));
    return withPunctured(unsent);
  }

  /** The matrix of some bits alone, which are numbered anew. */
  public SparseMatrix withOnly(IntPredicate isKept) {
    int[] kept = IntStream.range(0, length()).filter(isKept).toArray();
    int[][] lists = Arrays.stream(kept).mapToObj(j -> columns[j]).toArray(int[][]::new);
    return new SparseMatrix(
        Incidence.transpose(lists, checks()),
        lists,
        Arrays.stream(kept).map(j -> channels[j]).toArray());
  }

  /** The parity of each check in a word. */
  public int[] syndrome(int[] word) {
    checkBits("word", word, length());
    return Arrays.stream(rows)
        .mapToInt(row -> Arrays.stream(row).map(j -> word[j]).sum() % 2)
        .toArray();
  }

  /** Refuses anything but so many zeros and ones. */
  public static void checkBits(String name, int[] bits, int length) {
    Checks.require(bits.length == length, "the length of " + name, "" + length, bits.length);
    String entry = "an entry of " + name;
    Arrays.stream(bits).forEach(bit -> Checks.inRange(entry, bit, 0, 1));
  }

  /** The bits that are not sent. */
  public int[] punctured() {
    return IntStream.range(0, length()).filter(j -> channels[j] == 0).toArray();
  }

  /** Whether any bit is of a class above 1. */
  public boolean hasClasses() {
    return Arrays.stream(channels).anyMatch(it -> it > 1);
  }

  /** The number of columns. */
  public int length() {
    return columns.length;
  }

  /** The number of rows. */
  public int checks() {
    return rows.length;
  }

  /** The number of ones. */
  public int edges() {
    return Arrays.stream(rows).mapToInt(row -> row.length).sum();
  }

  /** The degrees of the nodes that have edges. */
  public Ensemble ensemble() {
    int unsent = punctured().length;
    Checks.require(unsent == 0, "the number of punctured bits", "0 (use a Protograph)", unsent);
    return Ensemble.ofEdgeFractions(edgeFractions(columns), edgeFractions(rows));
  }

  private Map<Integer, Double> edgeFractions(int[][] nodes) {
    Map<Integer, Double> fractions = new TreeMap<>();
    Arrays.stream(nodes)
        .filter(node -> node.length > 0)
        .forEach(node -> fractions.merge(node.length, (double) node.length, Double::sum));
    double edges = edges();
    fractions.replaceAll((degree, count) -> count / edges);
    return fractions;
  }
}
