package org.densevo.code.internal.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Draws;

/**
 * The rank of a sparse matrix over GF(2), and the completion of information bits to a codeword.
 *
 * <p>{@link Peeling} splits the checks into a triangle, in which each check determines one
 * <i>pivot</i> bit, and g leftover checks. The gap g is about 2% of n for a (3,6) code. Adding
 * checks of the triangle to the leftover ones clears their pivot bits, and leaves a dense matrix of
 * g rows. Gaussian elimination picks a largest independent set of its columns, the <i>core</i>
 * bits. The rank of H is the number of pivot bits and core bits together, and all other bits are
 * <i>free</i>: they hold the information.
 *
 * <p>Encoding takes three steps:
 *
 * <ol>
 *   <li>Set the free bits, leave the core at 0, and solve the triangle for the pivot bits.
 *   <li>Set the core bits whose dense columns sum to the syndrome of the leftover checks.
 *   <li>Solve the triangle again.
 * </ol>
 */
public final class Echelon {

  private final int length;
  private final Peeling peeling;
  private final int[] freeColumns;
  private final List<Integer> coreColumns = new ArrayList<>();

  /**
   * A reduced basis: entry i has its 1 at leftover check leads[i], and 0 at every other lead. The
   * second half of an entry tells which core bits sum to it.
   */
  private final List<long[]> basis = new ArrayList<>();

  private final int[] leads;

  /** The number of 64-bit words that hold one bit for each leftover check. */
  private final int wordsPerHalf;

  /** Eliminates, with a progress bar if that takes long. */
  public Echelon(int[][] rows, int[][] columns) {
    this(rows, columns, 0);
  }

  /** Eliminates so that this many first bits stay free. The rank is that of the other columns. */
  public Echelon(int[][] rows, int[][] columns, int reserved) {
    length = columns.length;
    Checks.fitsInHeap(
        "the elimination", 24L * Arrays.stream(rows).mapToInt(row -> row.length).sum());
    peeling = new Peeling(rows, columns, reserved);
    wordsPerHalf = (peeling.gap() + 63) / 64;
    leads = new int[peeling.gap()];
    BitSet free = new BitSet();
    free.set(0, length);
    Arrays.stream(peeling.pivotColumns()).forEach(free::clear);
    int[] unused = free.stream().filter(bit -> bit >= reserved).toArray();
    // The basis has two halves, and a batch has twice as many vectors of one half.
    Checks.fitsInHeap("the elimination", 32L * wordsPerHalf * peeling.gap() + 16L * length);
    // Candidates come in shuffled batches, the first of which nearly always holds the whole core.
    int[] candidates =
        Arrays.stream(new Draws(0, 0).permutation(unused.length)).map(i -> unused[i]).toArray();
    int batch = 2 * peeling.gap() + 512;
    try (Progress progress = Progress.start("Gaussian elimination")) {
      for (int from = 0; from < candidates.length && basis.size() < leads.length; from += batch) {
        eliminate(
            Arrays.copyOfRange(candidates, from, Math.min(candidates.length, from + batch)),
            progress);
      }
    }
    coreColumns.forEach(free::clear);
    freeColumns = free.stream().toArray();
  }

  /** Works out the dense columns of these bits, and adds the independent ones to the core. */
  private void eliminate(int[] candidates, Progress progress) {
    long[][] vectors = new long[candidates.length][wordsPerHalf];
    for (int block = 0; block < wordsPerHalf; block++) {
      Progress.poll();
      long[] words = peeling.reducedChecks(block, length);
      for (int i = 0; i < candidates.length; i++) {
        vectors[i][block] = words[candidates[i]];
      }
    }
    for (int i = 0; i < candidates.length && basis.size() < leads.length; i++) {
      progress.update((double) basis.size() / leads.length);
      if (isIndependent(vectors[i])) {
        insert(Arrays.copyOf(vectors[i], 2 * wordsPerHalf), candidates[i]);
      }
    }
  }

  /** Whether a vector is outside the span. The first half alone decides that. */
  private boolean isIndependent(long[] vector) {
    long[] rest = vector.clone();
    reduce(rest);
    return Arrays.stream(rest).anyMatch(word -> word != 0);
  }

  private void reduce(long[] vector) {
    for (int i = 0; i < basis.size(); i++) {
      if (bit(vector, leads[i])) {
        xor(vector, basis.get(i));
      }
    }
  }

  private void insert(long[] vector, int column) {
    int index = basis.size();
    reduce(vector);
    vector[wordsPerHalf + index / 64] ^= 1L << index;
    leads[index] = BitSet.valueOf(vector).nextSetBit(0);
    for (long[] other : basis) {
      if (bit(other, leads[index])) {
        xor(other, vector);
      }
    }
    basis.add(vector);
    coreColumns.add(column);
  }

  private static boolean bit(long[] vector, int index) {
    return (vector[index / 64] >>> index & 1) != 0;
  }

  private static void xor(long[] target, long[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= source[i];
    }
  }

  /** The rank over GF(2). */
  public int rank() {
    return length - freeColumns.length;
  }

  /** The columns that hold the information, in increasing order. */
  public int[] freeColumns() {
    return freeColumns;
  }

  /** The codeword that holds these bits in the free columns. */
  public int[] encode(int[] information) {
    SparseMatrix.checkBits("information", information, freeColumns.length);
    return Arrays.stream(complete(i -> information[i])).mapToInt(bit -> (int) bit).toArray();
  }

  /** 64 codewords at once, from a word of 64 values for each free column in turn. */
  public long[] complete(IntToLongFunction information) {
    long[] words = new long[length];
    for (int i = 0; i < freeColumns.length; i++) {
      words[freeColumns[i]] = information.applyAsLong(i);
    }
    peeling.solve(words);
    long[] core = new long[64 * wordsPerHalf];
    for (int i = 0; i < basis.size(); i++) {
      long violated = peeling.violation(leads[i], words);
      long[] vector = basis.get(i);
      for (int block = 0; block < wordsPerHalf; block++) {
        for (long bits = vector[wordsPerHalf + block]; bits != 0; bits &= bits - 1) {
          core[64 * block + Long.numberOfTrailingZeros(bits)] ^= violated;
        }
      }
    }
    for (int i = 0; i < basis.size(); i++) {
      words[coreColumns.get(i)] = core[i];
    }
    peeling.solve(words);
    return words;
  }
}
