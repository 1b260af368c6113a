package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** One layout's try at one file: the rows, the ways to give up, and what was assumed. */
public final class Attempt {
  private static final int SHOWN_LENGTH = 40;

  private final Layout<?> layout;
  private final List<String> notesOfFile;
  private final boolean asked;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Sheet sheet;
  private boolean claimed;
  private String doubt = "";

  Attempt(Sheet sheet, Layout<?> layout, boolean asked) {
    this.sheet = sheet;
    this.layout = layout;
    notesOfFile = sheet.notes();
    this.asked = asked;
  }

  /** The file. */
  public Sheet sheet() {
    return sheet;
  }

  /** From now on takes rows for columns, if the file has only two or three, at least this long. */
  public void turnIfWide(int leastWidth) {
    sheet
        .turned(leastWidth)
        .ifPresent(
            turned -> {
              sheet = turned;
              note("its rows are taken as columns");
            });
  }

  /** The rows of a matrix file, as words: without comments, and from the first that is no title. */
  public Stream<Row> body() {
    return sheet.words().dropWhile(Row::isText);
  }

  /** The next row, which the layout needs for something. */
  public Row next(Iterator<Row> rows, String wanted) {
    if (!rows.hasNext()) {
      long last = sheet.rows().mapToLong(Row::line).max().orElse(0);
      throw new Misfit(sheet.name(), last, "the file is truncated: it ends before " + wanted, last);
    }
    return rows.next();
  }

  /** A row's cells as whole numbers. */
  public int[] integers(Row row) {
    int[] values = new int[row.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = integer(row, i);
    }
    return values;
  }

  /** A cell as a whole number. */
  public int integer(Row row, int index) {
    String cell = row.cell(index);
    return Notation.whole(cell)
        .orElseThrow(
            () ->
                misfit(
                    row,
                    cell.isEmpty()
                        ? "a cell is empty; write its number"
                        : "expected a whole number within ±2³¹, but found " + quoted(cell)));
  }

  /** A cell for a message, cut short if it is long. */
  public static String quoted(String cell) {
    return "'"
        + (cell.length() > SHOWN_LENGTH ? cell.substring(0, SHOWN_LENGTH) + "…" : cell)
        + "'";
  }

  /** A text as it is written in a call. */
  public static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** The file declares this layout, by a banner or a header that fits; no other will be tried. */
  public void claim() {
    claimed = true;
  }

  boolean isClaimed() {
    return claimed && doubt.isEmpty();
  }

  /** Whether the user named this layout. */
  public boolean isAsked() {
    return asked;
  }

  /** Gives up at once unless the file has what the layout begins with. */
  public void expect(boolean present, String what) {
    if (!present) {
      throw new Misfit(sheet.name(), 0, "expected " + what, Misfit.FAR);
    }
  }

  /** A fault in one row. */
  public Misfit misfit(Row row, String reason) {
    return new Misfit(sheet.name(), row.line(), reason, row.line());
  }

  /** A fault of the whole, found after the rows were read. */
  public Misfit misfit(String reason) {
    return Misfit.ofWholeFile(sheet.name(), reason);
  }

  /**
   * Refuses, once the reading is done, cells that look like something else, unless the user asked.
   */
  public void doubt(boolean suspicious, String reason) {
    if (suspicious && !asked && doubt.isEmpty()) {
      doubt = reason;
    }
  }

  void raiseAnyDoubt() {
    if (!doubt.isEmpty()) {
      String advice =
          layout.call().isEmpty() ? "" : "; if it is " + layout.name() + ", use " + layout.call();
      throw new Misfit(sheet.name(), 0, doubt + advice, Misfit.DOUBTED);
    }
  }

  /** Warns of something that the layout takes for granted, unless the user named the layout. */
  public void convention(String assumed) {
    if (!asked) {
      warn(
          assumed
              + (layout.call().isEmpty() ? "" : "; " + layout.call() + " confirms this reading"));
    }
  }

  /** Warns of an assumption that naming the layout does not settle. The text must say what does. */
  public void warn(String assumed) {
    warnings.add(sheet.name() + ": " + assumed);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Records how something was read, for {@link #reading}. */
  public void note(String assumed) {
    notes.add(assumed);
  }

  /** How the file was read: the layout, and what was assumed. */
  public String reading() {
    return String.join(
        "; ", Stream.of(List.of(layout.name()), notes, notesOfFile).flatMap(List::stream).toList());
  }
}
