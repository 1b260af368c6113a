package org.densevo.code;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.densevo.code.internal.construction.Construction;
import org.densevo.code.internal.construction.EdgeGrowth;
import org.densevo.code.internal.construction.Lifting;
import org.densevo.code.internal.construction.ShiftGrowth;
import org.densevo.code.internal.construction.SocketGraph;
import org.densevo.code.internal.construction.Sockets;
import org.densevo.code.internal.files.Alist;
import org.densevo.code.internal.files.QuasiCyclic;
import org.densevo.code.internal.matrix.Blocks;
import org.densevo.code.internal.matrix.Cycles;
import org.densevo.code.internal.matrix.Echelon;
import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.support.Checks;
import org.densevo.support.internal.Draws;
import org.jspecify.annotations.Nullable;

/**
 * A binary linear code, given by a sparse parity-check matrix H of at most 1,000,000 rows and
 * columns and 20,000,000 ones. Rows are checks and columns are bits; both count from 0. The rank
 * and the encoder are worked out on first use.
 */
public final class Code implements Serializable {
  private static final long serialVersionUID = 1;

  private final String origin;
  private final int[][] rows;
  private final int[][] columns;
  private final BitSet punctured;

  /** The class of each bit that is sent; null if all are of class 1. */
  private final int @Nullable [] classes;

  /** Null in a code that release 1.1 serialized. */
  private final @Nullable EdgeTypes edgeTypes;

  private transient volatile @Nullable Echelon echelon;
  private transient volatile @Nullable Encoder systematic;

  /** The evolution of the graph that the code was made from. */
  private final transient @Nullable Supplier<DensityEvolution> source;

  Code(String origin, SparseMatrix matrix) {
    this(new Origin(origin, new Construction(matrix, Blocks.typesOf(matrix)), null));
  }

  private Code(Origin how) {
    SparseMatrix matrix = how.made().matrix();
    origin = how.name();
    edgeTypes = how.made().edgeTypes();
    source = how.source();
    rows = matrix.rows();
    columns = matrix.columns();
    classes = matrix.hasClasses() ? matrix.channels() : null;
    punctured = new BitSet();
    Arrays.stream(matrix.punctured()).forEach(punctured::set);
  }

  /** The code whose parity-check matrix has these rows of zeros and ones. */
  public static Code of(int[][] matrix) {
    return new Code("typed matrix", SparseMatrix.ofDense(matrix));
  }

  /** A random code of the paper's ensemble, in which parallel edges cancel. */
  public static Code sample(Ensemble ensemble, int length, long seed) {
    return sample(ensemble, length, seed, Sampling.SOCKETS);
  }

  /**
   * A random code of an ensemble. Node counts are rounded to whole numbers. Where the two sides
   * then differ in edges, the fewest possible checks get one edge more or less; a regular ensemble
   * instead refuses a length that does not fit.
   */
  public static Code sample(Ensemble ensemble, int length, long seed, Sampling sampling) {
    Construction made = SocketGraph.sample(Sockets.of(ensemble, length), sampling, seed);
    return new Code(
        Origin.drawn(ensemble, sampling, seed, made, () -> DensityEvolution.of(ensemble)));
  }

  /** A random code of a multi-edge ensemble, without parallel edges. */
  public static Code sample(MultiEdgeEnsemble ensemble, int length, long seed) {
    return sample(ensemble, length, seed, Sampling.NO_PARALLEL_EDGES);
  }

  /**
   * A random code of a multi-edge ensemble, with any sampling. The length counts punctured bits
   * too, and the bits are in the order of ν's terms. Where rounding leaves a type's sockets
   * unequal, a few checks make up for it.
   */
  public static Code sample(MultiEdgeEnsemble ensemble, int length, long seed, Sampling sampling) {
    Construction made = SocketGraph.sample(Sockets.of(ensemble, length, seed), sampling, seed);
    return new Code(
        Origin.drawn(ensemble, sampling, seed, made, () -> DensityEvolution.of(ensemble)));
  }

  /**
   * A random code of the semi-regular ensemble in the paper's appendix: all variables have one
   * degree, some checks have one edge fewer than the rest, and parallel edges cancel.
   */
  public static Code sampleSemiRegular(
      int variableDegree, int checkDegree, int length, int shortChecks, long seed) {
    return new Code(Origin.semiRegular(variableDegree, checkDegree, length, shortChecks, seed));
  }

  /**
   * A code with the degrees that {@link #sample} gives, whose edges are placed one by one so as to
   * avoid short cycles: progressive edge growth. Its error floor is far lower.
   */
  public static Code grow(Ensemble ensemble, int length, long seed) {
    Construction made = EdgeGrowth.grow(Sockets.of(ensemble, length), seed);
    return new Code(
        Origin.drawn(ensemble, "grown", seed, made, () -> DensityEvolution.of(ensemble)));
  }

  /** A code of a multi-edge ensemble, made by progressive edge growth to avoid short cycles. */
  public static Code grow(MultiEdgeEnsemble ensemble, int length, long seed) {
    Construction made = EdgeGrowth.grow(Sockets.of(ensemble, length, seed), seed);
    return new Code(
        Origin.drawn(ensemble, "grown", seed, made, () -> DensityEvolution.of(ensemble)));
  }

  /**
   * A quasi-cyclic {@linkplain #lift(Protograph, int, long) lifting} whose shifts avoid short
   * cycles. The block size is the number of copies. Where a protograph has up to p parallel edges,
   * that number needs a divisor from p to 2p, and the blocks are smaller by the least such.
   */
  public static Code grow(Protograph protograph, int copies, long seed) {
    String how = " × " + copies + ", grown, seed " + seed;
    return new Code(Origin.lifted(protograph, how, ShiftGrowth.grow(protograph, copies, seed)));
  }

  /**
   * This many copies of a protograph, with the copies of each edge permuted at random, no parallel
   * edges, and the protograph's puncturing. Column j becomes bits j · copies onwards, except that
   * shortened columns are left out.
   */
  public static Code lift(Protograph protograph, int copies, long seed) {
    String how = " × " + copies + ", " + Sampling.NO_PARALLEL_EDGES + ", seed " + seed;
    return new Code(Origin.lifted(protograph, how, Lifting.random(protograph, copies, seed)));
  }

  /** The quasi-cyclic code with the shifts that came with a protograph's file, at a block size. */
  public static Code lift(Protograph protograph, int blockSize) {
    return new Code(
        Origin.lifted(protograph, " with Z = " + blockSize, Lifting.cyclic(protograph, blockSize)));
  }

  /**
   * Reads a file of at most 64 MB in the one {@link CodeLayout} that fits it, whatever its
   * extension. The code's name says which that was. "codes.mat#H" names an array or a sheet.
   */
  public static Code read(String path) {
    return CodeLayout.read(path, CodeLayout::detect);
  }

  /** Reads a file in this layout. */
  public static Code read(String path, CodeLayout layout) {
    return CodeLayout.read(path, layout.layout()::read);
  }

  /** Reads a DVB-S2 or DVB-T2 address table, which does not say its length: 16200 or 64800. */
  public static Code readDvbS2(String path, int length) {
    return CodeLayout.readDvbS2(path, length);
  }

  /**
   * Writes H as a zero-padded alist file, atomically. Punctured bits and classes go in last
   * comments.
   */
  public void write(String path) {
    Alist.write(path, matrix());
  }

  /**
   * Writes H as a table of shifts after the line "columns rows Z", atomically.
   *
   * @throws IllegalArgumentException unless H is made of shifted identity matrices
   */
  public void writeQuasiCyclic(String path) {
    QuasiCyclic.write(path, matrix(), origin);
  }

  /** A copy in which exactly these bits, counted from 0, are not sent. */
  public Code withPunctured(int... bits) {
    SparseMatrix copy = matrix().withPunctured(bits);
    return renamed(copy.punctured().length + " bits punctured", copy);
  }

  /**
   * A copy in which each bit has a class, from 1 to 1,000, or 0 if it is punctured. Class k is sent
   * over channel k of a list. A lifted or sampled code has the classes of its graph.
   */
  public Code withChannels(int... classes) {
    return renamed("channels assigned", matrix().withChannels(classes));
  }

  /** A copy with other classes of bits. H is the same, so its elimination is kept. */
  private Code renamed(String change, SparseMatrix matrix) {
    Code copy =
        new Code(new Origin(origin + ", " + change, new Construction(matrix, edgeTypes()), null));
    copy.echelon = echelon;
    return copy;
  }

  /** The class of each bit: 1 unless its graph, puncturing or {@link #withChannels} changes it. */
  public int[] channels() {
    int[] given = classes;
    return IntStream.range(0, length())
        .map(j -> punctured.get(j) ? 0 : given == null ? 1 : Math.max(1, given[j]))
        .toArray();
  }

  SparseMatrix matrix() {
    return new SparseMatrix(rows, columns, channels());
  }

  /** The number of bits n, punctured ones included. */
  public int length() {
    return columns.length;
  }

  /** The number of rows m, dependent ones included. */
  public int checks() {
    return rows.length;
  }

  /** The number of ones in H. */
  public int edges() {
    return Arrays.stream(rows).mapToInt(row -> row.length).sum();
  }

  /** The rank of H over GF(2). */
  public int rank() {
    return echelon().rank();
  }

  /** The number of information bits, k = n − rank. */
  public int dimension() {
    return length() - rank();
  }

  /** Information bits per bit sent. */
  public double rate() {
    return (double) dimension() / (length() - punctured.cardinality());
  }

  /** The bits that are not sent, in increasing order. */
  public int[] punctured() {
    return punctured.stream().toArray();
  }

  /** The bits in a check, in increasing order. */
  public int[] row(int check) {
    return rows[Checks.inRange("check", check, 0, checks() - 1)].clone();
  }

  /** The checks on a bit, in increasing order. */
  public int[] column(int bit) {
    return columns[Checks.inRange("bit", bit, 0, length() - 1)].clone();
  }

  /**
   * The type of the edge between a check and one of its bits: the row and the column of a base
   * matrix, or the number of a multi-edge ensemble's x. Any other code has only the type 1.
   */
  public List<Integer> edgeType(int check, int bit) {
    Checks.require(Arrays.binarySearch(row(check), bit) >= 0, "the bit", "in check " + check, bit);
    return edgeTypes().of(check, bit);
  }

  EdgeTypes edgeTypes() {
    return edgeTypes == null ? EdgeTypes.ONE_TYPE : edgeTypes;
  }

  int[][] rows() {
    return rows;
  }

  int[][] columns() {
    return columns;
  }

  /** The length of the Tanner graph's shortest cycle; {@link Integer#MAX_VALUE} if it has none. */
  public int girth() {
    return Cycles.girth(matrix());
  }

  /** The numbers of cycles by length, for the girth and the girth plus 2. */
  public SortedMap<Integer, Long> shortestCycles() {
    return Cycles.shortest(matrix());
  }

  /** The degrees of H, ready for density evolution. Nodes of degree 0 have no edges to count. */
  public Ensemble ensemble() {
    return matrix().ensemble();
  }

  /**
   * The density evolution of ever longer codes like this: of the graph that it was made from, or
   * else of the base matrix that its square blocks form, or else of its degrees. It is empty if
   * bits were punctured or given classes other than by the terms or columns of such a graph.
   */
  public Optional<DensityEvolution> evolution() {
    if (source != null) {
      return Optional.of(source.get());
    }
    boolean oneChannel = punctured.isEmpty() && classes == null;
    return Blocks.protograph(matrix(), edgeTypes())
        .map(DensityEvolution::of)
        .or(() -> oneChannel ? Optional.of(DensityEvolution.of(ensemble())) : Optional.empty());
  }

  /** Whether H times the word is 0. */
  public boolean contains(int[] word) {
    return Arrays.stream(syndrome(word)).allMatch(parity -> parity == 0);
  }

  /** H times a word: for each check, 0 if it holds and otherwise 1. */
  public int[] syndrome(int[] word) {
    return matrix().syndrome(word);
  }

  /**
   * The encoder whose codewords begin with the message, as those of the standards do.
   *
   * @throws IllegalArgumentException if the first k bits cannot all be chosen freely
   */
  public Encoder systematic() {
    systematic = Objects.requireNonNullElseGet(systematic, () -> new Encoder(this));
    return systematic;
  }

  /** Where {@link #encode} puts the k information bits, in increasing order. */
  public int[] informationPositions() {
    return echelon().freeColumns().clone();
  }

  /** The codeword that holds these k bits at {@link #informationPositions}. */
  public int[] encode(int[] information) {
    return echelon().encode(information);
  }

  /** 64 independent, uniformly random codewords: bit f of entry j is bit j of word f. */
  public long[] randomCodewords(long seed) {
    Draws random = new Draws(seed, 0);
    return echelon().complete(i -> random.nextLong());
  }

  private Echelon echelon() {
    synchronized (rows) { // so that threads do not all eliminate at once
      echelon = Objects.requireNonNullElseGet(echelon, () -> new Echelon(rows, columns));
      return echelon;
    }
  }

  /** The supporting tree of the message from a bit to a check in iteration depth, from 1. */
  public Neighborhood neighborhood(int bit, int check, int depth) {
    return new Neighborhood(this, bit, check, depth);
  }

  /** Codes are equal when H and the channels of the bits are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Code that
        && length() == that.length()
        && Arrays.equals(channels(), that.channels())
        && Arrays.deepEquals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }

  /**
   * Where the code came from: the file and how it was read, or the ensemble, the kind of sampling
   * and the seed.
   */
  @Override
  public String toString() {
    return origin;
  }
}
