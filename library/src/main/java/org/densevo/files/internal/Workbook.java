package org.densevo.files.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.densevo.files.internal.stored.Archive;
import org.densevo.files.internal.stored.StoredFile;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The cells of one sheet of an .xlsx workbook: the one named, or the first visible with numbers.
 */
final class Workbook {
  private static final int MAX_MEGABYTES = 64;
  private static final int MAX_CELLS = 4_000_000;

  /** A cell past column ZZZ, for whose row the library would take gigabytes. */
  private static final Pattern FAR_CELL =
      Pattern.compile("\\sr\\s*=\\s*[\"'](?![$A-Za-z]{0,4}\\$?\\d{1,7}[\"'])");

  private List<Row> rows = List.of();
  private String note = "";
  private String warning = "";

  Workbook(Archive archive, StoredFile file) {
    Checks.fitsInHeap("reading the workbook", 6 * archive.checkedSize(MAX_MEGABYTES));
    for (String entry : archive.names()) { // the library would trust whatever comes out
      archive.read(
          entry,
          (in, size) -> {
            String text = new String(in.readNBytes((int) size), StandardCharsets.ISO_8859_1);
            if (entry.contains("worksheets/") && FAR_CELL.matcher(text).find()) {
              throw new IOException("a cell is outside the sheet");
            }
            return size;
          });
    }
    List<String> names =
        withSheets(file, sheets -> sheets.stream().map(it -> it.getName()).toList());
    List<String> candidates =
        file.part().isEmpty()
            ? withSheets(file, Workbook::visibleWithNumbers)
            : List.of(StoredFile.named(file.part(), names, "sheet"));
    if (!candidates.isEmpty()) {
      String chosen = candidates.get(0);
      rows = withSheets(file, sheets -> read(sheets.get(names.indexOf(chosen))));
      note = names.size() > 1 ? "sheet " + Attempt.quoted(chosen) : "";
      warning = candidates.size() > 1 ? StoredFile.choice(chosen, candidates, "sheet") : "";
    }
  }

  private interface SheetReader<T> {
    T read(List<org.dhatim.fastexcel.reader.Sheet> sheets) throws IOException;
  }

  private static <T> T withSheets(StoredFile file, SheetReader<T> reader) {
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.file().toFile())) {
      return reader.read(workbook.getSheets().toList());
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) { // the library reports bad XML in many ways
      Progress.poll();
      throw new IllegalArgumentException("cannot read this workbook (" + e.getMessage() + ")", e);
    }
  }

  private static List<String> visibleWithNumbers(List<org.dhatim.fastexcel.reader.Sheet> sheets)
      throws IOException {
    List<String> names = new ArrayList<>();
    for (var sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (var stream = sheet.openStream()) {
          if (sheets.size() == 1
              || stream.map(row -> row(0, row)).anyMatch(row -> row.size() > 0 && !row.isText())) {
            names.add(sheet.getName());
          }
        }
      }
    }
    return names;
  }

  private static List<Row> read(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
    List<Row> rows = new ArrayList<>();
    long cells = 0;
    try (var stream = sheet.openStream()) {
      for (var all = stream.iterator(); all.hasNext(); ) {
        var row = all.next();
        cells += row.getCellCount();
        if (cells > MAX_CELLS) {
          throw new IOException("more than the limit of " + MAX_CELLS + " cells");
        }
        rows.add(row(Math.max(row.getRowNum(), rows.size() + 1), row));
      }
    }
    return rows;
  }

  /** The stored values, not the displayed ones, which may be rounded. */
  private static Row row(long line, org.dhatim.fastexcel.reader.Row row) {
    Progress.poll();
    return Row.of(line, row.stream().map(cell -> cell == null ? "" : cell.getText()).toList());
  }

  /** The cells, with a note of which sheet they are, and a warning if there was a choice. */
  Sheet sheet(String name) {
    return new Sheet(name, Sheet.Kind.TYPED, rows::stream).with(note, warning);
  }
}
