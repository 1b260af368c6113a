package org.densevo.code;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.densevo.code.internal.files.Alist;
import org.densevo.code.internal.files.DvbTable;
import org.densevo.code.internal.files.MatrixMarket;
import org.densevo.code.internal.files.QuasiCyclic;
import org.densevo.code.internal.files.RowFiles;
import org.densevo.code.internal.files.StoredMatrix;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.Protograph;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Sheet;
import org.densevo.files.internal.Sheets;

/** What a code's file can hold. Naming one in {@link Code#read} settles any doubt. */
public enum CodeLayout {
  /** Zeros and ones in a binary file, dense or sparse: .npz, .npy, .mat or Radford Neal's .pchk. */
  NPZ("an array of 0 and 1", StoredMatrix::read),
  /** Coordinates or an array, after the banner %%MatrixMarket. */
  MATRIX_MARKET("MatrixMarket", MatrixMarket::read),
  /** MacKay's lists of neighbours, for the bits and again for the checks. */
  ALIST("an alist", Alist::read),
  /** The columns, the rows and Z in any order, or Z alone, and then a table of shifts. */
  QUASI_CYCLIC("a quasi-cyclic table", QuasiCyclic::read),
  /** Rows of 0 and 1, with or without separators. */
  DENSE("a dense matrix", RowFiles::dense),
  /** A line for each check, with its bits counted from 1, or from 0 if a 0 occurs. */
  CHECK_LISTS("a list of each check's bits", RowFiles::checkLists);

  private static final int MAX_MEGABYTES = 64;
  private static final String NEEDS_BLOCK_SIZE =
      "%s: holds a %s, which needs a block size: Code.lift(Protograph.read(path), Z)";
  private static final String OTHER_READERS =
      ". For a base matrix use Protograph.read, and for a DVB-S2 table Code.readDvbS2(path, length)";

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // method references have no state
  private final Function<Attempt, SparseMatrix> reader;

  CodeLayout(String description, Function<Attempt, SparseMatrix> reader) {
    this.description = description;
    this.reader = reader;
  }

  Layout<Code> layout() {
    return layout(description, "Code.read(path, CodeLayout." + name() + ")", reader);
  }

  /** A layout whose codes are named after their file and how it was read. */
  static Layout<Code> layout(String name, String call, Function<Attempt, SparseMatrix> reader) {
    return new Layout<>(
        name,
        call,
        in -> {
          SparseMatrix matrix = reader.apply(in); // which notes how it reads
          return new Code(in.sheet().name() + " (read as " + in.reading() + ")", matrix);
        });
  }

  static Code detect(Sheet sheet) {
    try {
      return Layout.choose(
          sheet, Arrays.stream(values()).map(CodeLayout::layout).toList(), Code::equals);
    } catch (IllegalArgumentException refusal) {
      String message =
          asProtograph(sheet.name())
              .map(graph -> NEEDS_BLOCK_SIZE.formatted(sheet.name(), graph))
              .orElse(refusal.getMessage() + OTHER_READERS);
      throw new IllegalArgumentException(message, refusal);
    }
  }

  /**
   * The file's protograph, if it has shifts but no block size, and is no damaged matrix of ones.
   */
  private static Optional<Protograph> asProtograph(String path) {
    try {
      return Optional.of(Protograph.read(path))
          .filter(graph -> graph.blockSize().isEmpty() && hasShiftAboveOne(graph));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Shifts are taken at 384, the largest block size of 5G. */
  private static boolean hasShiftAboveOne(Protograph graph) {
    int columns = graph.columns();
    return IntStream.range(0, graph.rows() * columns)
        .anyMatch(k -> graph.shift(k / columns, k % columns, 384).orElse(0) > 1);
  }

  @Override
  public String toString() {
    return description;
  }

  static Code read(String path, Function<Sheet, Code> reader) {
    return Sheets.read(path, MAX_MEGABYTES, reader);
  }

  static Code readDvbS2(String path, int length) {
    return read(path, layout("a DVB-S2 address table", "", in -> DvbTable.read(in, length))::read);
  }
}
