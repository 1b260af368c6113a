package org.densevo.code;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.densevo.code.internal.files.Alist;
import org.densevo.code.internal.files.CheckLists;
import org.densevo.code.internal.files.DenseTable;
import org.densevo.code.internal.files.DvbTable;
import org.densevo.code.internal.files.IndexPairs;
import org.densevo.code.internal.files.MatrixMarket;
import org.densevo.code.internal.files.Plausibility;
import org.densevo.code.internal.files.QuasiCyclic;
import org.densevo.code.internal.files.StoredMatrix;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.internal.files.BareTables;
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
  DENSE("a dense matrix", DenseTable::read),
  /** A line for each check, with its bits counted from 1, or from 0 if a 0 occurs. */
  CHECK_LISTS("a list of each check's bits", CheckLists::read),
  /** A line for each one, with its row and column, counted likewise, and perhaps its value. */
  INDEX_PAIRS("a list of rows and columns", IndexPairs::read),
  /** An array, MatrixMarket, a dense matrix, lists or pairs, with a row for each bit. */
  TRANSPOSED("a transposed matrix", CodeLayout::transposed);

  private static final int MAX_MEGABYTES = 64;

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // method references have no state
  private final Function<Attempt, SparseMatrix> reader;

  CodeLayout(String description, Function<Attempt, SparseMatrix> reader) {
    this.description = description;
    this.reader = reader;
  }

  Layout<Code> layout() {
    return layout(description, "Code.read(path, CodeLayout." + name() + ")", this::plausible);
  }

  /** An alist or a table with its block size states what its rows are, and may be our own. */
  private SparseMatrix plausible(Attempt in) {
    SparseMatrix matrix = reader.apply(in);
    if (this != ALIST && this != QUASI_CYCLIC) {
      Plausibility.checkRate(in, matrix);
    }
    return matrix;
  }

  private static SparseMatrix transposed(Attempt in) {
    List<Layout<SparseMatrix>> layouts =
        Stream.of(NPZ, MATRIX_MARKET, INDEX_PAIRS, DENSE, CHECK_LISTS)
            .map(it -> new Layout<>(it.description, "", it.reader))
            .toList();
    SparseMatrix matrix =
        Layout.choose(in.sheet(), layouts, (a, b) -> Arrays.deepEquals(a.rows(), b.rows()));
    return SparseMatrix.of(matrix.checks(), matrix.columns());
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
    List<Layout<Code>> layouts =
        Stream.of(NPZ, MATRIX_MARKET, ALIST, DENSE, INDEX_PAIRS, QUASI_CYCLIC, CHECK_LISTS)
            .map(CodeLayout::layout)
            .toList();
    try {
      return Layout.choose(sheet, layouts, Code::equals);
    } catch (IllegalArgumentException refusal) {
      throw BareTables.holdsShiftsAlone(sheet)
          ? new IllegalArgumentException(
              sheet.name()
                  + ": holds shifts, but the block size is missing, or is not alone on the first line: use Code.lift(Protograph.read(path), Z)",
              refusal)
          : refusal;
    }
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
