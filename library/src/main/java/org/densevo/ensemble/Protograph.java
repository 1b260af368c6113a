package org.densevo.ensemble;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.ensemble.internal.files.KeywordProtograph;
import org.densevo.ensemble.internal.files.ShiftTable;
import org.densevo.files.internal.Sheets;
import org.densevo.files.internal.Shifts;
import org.densevo.support.Checks;
import org.densevo.support.TextFile;
import org.densevo.support.internal.Shares;
import org.jspecify.annotations.Nullable;

/**
 * A small Tanner graph that is copied many times and rewired edge by edge. Entry (i, j) of its base
 * matrix is the number of edges between check i and variable j. Punctured variables are not sent,
 * and neither are shortened ones, which are fixed at 0. Rows and columns count from 0. There may be
 * 20,000 edges and a million entries. For density evolution, every check and every variable needs
 * an edge.
 */
public final class Protograph {
  /** In place of a channel, this marks a column that is shortened. */
  private static final int SHORTENED = -1;

  private static final int MAX_MEGABYTES = 8;

  private final int[][] base;

  /** The channel of each column; 0 if it is punctured, or else {@link #SHORTENED}. */
  private final int[] channels;

  private final Set<Integer> punctured;
  private final Set<Integer> shortened;
  private final @Nullable ShiftTable shifts;
  private final String reading;
  private final boolean inferred;

  Protograph(int[][] base, Set<Integer> punctured, @Nullable ShiftTable shifts) {
    this(
        base,
        marked(base.length == 0 ? new int[0] : new int[base[0].length], punctured, 0),
        shifts,
        "",
        false);
  }

  /**
   * The channel of each column when exactly these columns are marked as punctured, or as shortened.
   * A column that loses its mark gets channel 1.
   */
  private static int[] marked(int[] channels, Set<Integer> columns, int mark) {
    String name = mark == SHORTENED ? "a shortened column" : "a punctured column";
    columns.forEach(j -> Checks.inRange(name, j, 0, channels.length - 1));
    return IntStream.range(0, channels.length)
        .map(j -> columns.contains(j) ? mark : channels[j] == mark ? 1 : channels[j])
        .toArray();
  }

  private static Set<Integer> columnsWith(int[] channels, int mark) {
    IntStream columns = IntStream.range(0, channels.length).filter(j -> channels[j] == mark);
    return Collections.unmodifiableSet(new TreeSet<>(columns.boxed().toList()));
  }

  private Protograph(
      int[][] base, int[] channels, @Nullable ShiftTable shifts, String reading, boolean inferred) {
    this.reading = reading;
    this.inferred = inferred;
    Checks.inRange("the number of rows", base.length, 1, Shifts.MAX_BASE_EDGES);
    Checks.inRange("the number of columns", base[0].length, 1, Shifts.MAX_ENTRIES / base.length);
    this.base = Arrays.stream(base).map(int[]::clone).toArray(int[][]::new);
    this.channels = channels;
    punctured = columnsWith(channels, 0);
    shortened = columnsWith(channels, SHORTENED);
    this.shifts = shifts;
    int edges = 0;
    for (int i = 0; i < base.length; i++) {
      Checks.require(
          base[i].length == base[0].length,
          "the length of row " + i,
          "" + base[0].length,
          base[i].length);
      for (int entry : base[i]) {
        edges += Checks.inRange("an entry of row " + i, entry, 0, Shifts.MAX_BASE_EDGES);
        Checks.inRange("the number of edges", edges, 0, Shifts.MAX_BASE_EDGES);
      }
    }
    Checks.require(punctured.size() < columns(), "the punctured columns", "not all", punctured);
    Checks.require(sent() > 0, "the shortened columns", "not all that are sent", shortened);
  }

  /** From a base matrix. */
  public static Protograph of(int[][] base) {
    return new Protograph(base, Set.of(), null);
  }

  /** From a base matrix typed as "[0 0 1 0 2; 1 1 0 1 3; 1 2 0 2 1]", or with a row per line. */
  public static Protograph of(String base) {
    return Sheets.typed("the base matrix", base)
        .readWith(ProtographLayout::ofTyped)
        .readAs("", false);
  }

  /**
   * A terminated chain of regular blocks, each tied to the checks of the next few positions. With g
   * the degrees' greatest common divisor, it has g components of all ones: [1 1] three times for
   * (3,6). If g is 1, each check takes half of its bits from the position before.
   */
  public static Protograph coupled(int bitDegree, int checkDegree, int positions) {
    return coupled(Coupling.regular(bitDegree, checkDegree), positions);
  }

  /**
   * A terminated chain in which component k joins the bits of each position to the checks k
   * positions on. Checks that get no edge are dropped. A column that is punctured or shortened in
   * any component is so at every position, and the others have the first component's channels.
   */
  public static Protograph coupled(List<Protograph> components, int positions) {
    return Coupling.chain(components, positions);
  }

  /**
   * Reads a file of at most 8 MB in the one {@link ProtographLayout} that fits it; {@link #reading}
   * says which that was.
   */
  public static Protograph read(String path) {
    return Sheets.read(path, MAX_MEGABYTES, ProtographLayout::detect);
  }

  /** Reads a file in this layout. */
  public static Protograph read(String path, ProtographLayout layout) {
    return Sheets.read(path, MAX_MEGABYTES, layout.layout()::read);
  }

  /**
   * Writes the matrix, the puncturing and shortening, the channels and any shifts, atomically, for
   * {@link #read}.
   */
  public void write(String path) {
    TextFile.write(
        path, KeywordProtograph.format(this, shifts).getBytes(StandardCharsets.US_ASCII));
  }

  /** How its file was read, if it came from one. */
  public Optional<String> reading() {
    return Optional.of(reading).filter(text -> !text.isEmpty());
  }

  /** A copy that says how it was read; in its name too, if that was inferred. */
  Protograph readAs(String how, boolean inferred) {
    return new Protograph(base, channels, shifts, how, inferred);
  }

  /** A copy in which exactly these columns are punctured. */
  public Protograph withPunctured(int... columns) {
    return with(columns, 0);
  }

  /**
   * A copy in which exactly these columns are shortened: their bits are fixed at 0 and not sent,
   * which lowers the rate. The columns keep their numbers, but a lifted code leaves their bits out.
   * A punctured column that is shortened is no longer punctured, and the other way round.
   */
  public Protograph withShortened(int... columns) {
    return with(columns, SHORTENED);
  }

  private Protograph with(int[] columns, int mark) {
    Set<Integer> chosen = Arrays.stream(columns).boxed().collect(Collectors.toSet());
    return new Protograph(base, marked(channels, chosen, mark), shifts, reading, inferred);
  }

  /**
   * A copy in which each column has a class, from 1 to 1,000, or 0 if it is punctured. Class k is
   * sent over channel k of a list; given one channel, all classes use it. Shortened columns stay
   * shortened.
   */
  public Protograph withChannels(int... classes) {
    int[] given = Shares.checked(classes, columns(), "column");
    return new Protograph(base, marked(given, shortened, SHORTENED), shifts, reading, inferred);
  }

  /** The class of each column: 0 if it is not sent, and else 1 or that of {@link #withChannels}. */
  public int[] channels() {
    return Arrays.stream(channels).map(channel -> Math.max(0, channel)).toArray();
  }

  /** The first rows and columns alone, which is how 5G raises the rate. */
  public Protograph topLeft(int rows, int columns) {
    int[][] part = new int[Checks.inRange("rows", rows, 1, rows())][];
    Checks.inRange("columns", columns, 1, columns());
    Arrays.setAll(part, i -> Arrays.copyOf(base[i], columns));
    return new Protograph(part, Arrays.copyOf(channels, columns), shifts, reading, inferred);
  }

  /** The number of checks. */
  public int rows() {
    return base.length;
  }

  /** The number of variables, punctured and shortened ones included. */
  public int columns() {
    return base[0].length;
  }

  /** The number of edges between a check and a variable. */
  public int edges(int row, int column) {
    return base[Checks.inRange("row", row, 0, rows() - 1)][
        Checks.inRange("column", column, 0, columns() - 1)];
  }

  /** The number of edges in all. */
  public int edges() {
    return Arrays.stream(base).flatMapToInt(Arrays::stream).sum();
  }

  /** The punctured columns, in increasing order. */
  public Set<Integer> punctured() {
    return punctured;
  }

  /** The shortened columns, in increasing order. */
  public Set<Integer> shortened() {
    return shortened;
  }

  /**
   * (columns − rows) / columns sent. Shortened columns do not count, and neither does a row whose
   * edges all go to them.
   */
  public double designRate() {
    long idle = Arrays.stream(base).filter(this::checksOnlyShortened).count();
    return (double) (columns() - shortened.size() - rows() + idle) / sent();
  }

  private boolean checksOnlyShortened(int[] row) {
    int edges = shortened.stream().mapToInt(j -> row[j]).sum();
    return edges > 0 && edges == Arrays.stream(row).sum();
  }

  private int sent() {
    return columns() - punctured.size() - shortened.size();
  }

  /** The block size Z, if this was read from a quasi-cyclic file. */
  public OptionalInt blockSize() {
    return shifts == null ? OptionalInt.empty() : shifts.blockSize();
  }

  /** The cyclic shift of a block of this size, if the file gave one. */
  public OptionalInt shift(int row, int column, int blockSize) {
    return shifts == null || edges(row, column) == 0
        ? OptionalInt.empty()
        : OptionalInt.of(shifts.shift(row, column, blockSize));
  }

  /** Protographs are equal when their edges, channels and shifts are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Protograph that
        && KeywordProtograph.format(this, shifts)
            .equals(KeywordProtograph.format(that, that.shifts));
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(base);
  }

  @Override
  public String toString() {
    String shape =
        rows() * columns() <= 24 ? Arrays.deepToString(base) : rows() + " × " + columns();
    return "protograph "
        + shape
        + (Arrays.stream(channels).anyMatch(channel -> channel > 1)
            ? ", channels " + Arrays.toString(channels())
            : punctured.isEmpty() ? "" : ", punctured " + punctured)
        + (shortened.isEmpty() ? "" : ", shortened " + shortened)
        + (inferred ? " (read as " + reading + ")" : "");
  }
}
