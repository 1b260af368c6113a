package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the degrees that people write beside a matrix: a last column or row that sums the others,
 * or, in a table of shifts, counts their blocks.
 *
 * <p>Beside zeros and ones, a sum above 1 can be nothing else. Among larger entries a line may be
 * such a sum by chance, so it is dropped only if chance is unlikely, and either way with a warning.
 */
final class MatrixTotals {
  /** So many entries seldom add up by chance. */
  private static final int ENOUGH_ENTRIES = 12;

  private static final int ENOUGH_COUNTS = 4;

  private final Attempt in;
  private final boolean binary;
  private final int width;
  private final boolean inLastColumn;
  private long rows;
  private long sum;

  /** The entries of one row or column so far, summed up in both ways. */
  private static final class Tally {
    private long sum;
    private int blocks;
    private int entries;

    void add(String cell) {
      OptionalInt value = Notation.whole(cell);
      sum += value.orElse(0);
      blocks += value.orElse(-1) >= 0 ? 1 : 0;
      entries++;
    }
  }

  /** Looks for a column of totals in the first rows. */
  MatrixTotals(Attempt in, boolean binary, List<Row> head) {
    this.in = in;
    this.binary = binary;
    int cells = head.stream().mapToInt(Row::size).max().orElse(0);
    List<Tally> tallies = new ArrayList<>();
    for (Row row : head) {
      Tally tally = new Tally();
      IntStream.range(0, cells - 1).forEach(j -> tally.add(row.cell(j)));
      tallies.add(tally);
    }
    inLastColumn =
        cells > 2
            && areTotals(
                new Row(0, head.stream().map(row -> row.cell(cells - 1)).toList()),
                tallies,
                "column");
    width = inLastColumn ? cells - 1 : cells;
  }

  private boolean areTotals(Row line, List<Tally> tallies, String kind) {
    int[] stated = line.wholeNumbers();
    if (stated.length != tallies.size() || stated.length < 2 || tallies.get(0).entries < 2) {
      return false;
    }
    boolean gaps = tallies.stream().anyMatch(it -> it.blocks < it.entries);
    boolean sums = IntStream.range(0, stated.length).allMatch(k -> stated[k] == tallies.get(k).sum);
    boolean counts =
        gaps && IntStream.range(0, stated.length).allMatch(k -> stated[k] == tallies.get(k).blocks);
    if ((!sums && !counts)
        || (!binary
            && (stated[0] == 0 || tallies.get(0).entries < 3)
            && stated.length < ENOUGH_COUNTS)
        || Arrays.stream(stated).allMatch(v -> v == 0 || v == 1)) {
      return false;
    }
    boolean dropped =
        binary
            || ((long) stated.length * tallies.get(0).entries >= ENOUGH_ENTRIES
                && (!gaps || stated.length >= ENOUGH_COUNTS));
    if (dropped) {
      in.note("the last " + kind + " holds totals");
    }
    if (!binary) {
      in.warn(
          "the last %s sums up the others, and is taken as %s; remove totals from the table, or move a %1$s of entries to another place"
              .formatted(kind, dropped ? "totals" : "entries"));
    }
    return dropped;
  }

  boolean isInLastColumn() {
    return inLastColumn;
  }

  /** Hands over the rows without any totals. Each is held back until it is known not to be last. */
  void forEachOther(Stream<Row> all, Consumer<Row> consumer) {
    List<Tally> tallies = Stream.generate(Tally::new).limit(width).toList();
    Row[] held = new Row[1];
    all.forEach(
        row -> {
          if (held[0] != null) {
            hand(held[0], tallies, consumer);
          }
          if (inLastColumn && row.size() != width + 1) {
            throw in.misfit(row, "expected " + width + " entries and their total");
          }
          held[0] = inLastColumn ? new Row(row.line(), row.cells().subList(0, width)) : row;
        });
    if (held[0] != null && !areTotals(held[0], tallies, "row")) {
      hand(held[0], tallies, consumer);
    }
  }

  private void hand(Row row, List<Tally> tallies, Consumer<Row> consumer) {
    consumer.accept(row);
    rows++;
    for (int j = 0; j < width; j++) {
      sum -= tallies.get(j).sum;
      tallies.get(j).add(row.cell(j));
      sum += tallies.get(j).sum;
    }
  }

  long rows() {
    return rows;
  }

  int columns() {
    return width;
  }

  /** The sum of all entries that were handed over. */
  long sum() {
    return sum;
  }
}
