package org.densevo.files.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.densevo.files.internal.stored.StoredFile;
import org.densevo.support.Checks;
import org.densevo.support.internal.Encodings;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into cells, in the {@link Dialect} that its start shows.
 *
 * @param name the file's path, or what stands for it in messages
 * @param text opens the text at its start, once for each pass
 * @param printed the text, if it is a {@linkplain PrintedMatrix printed matrix}; otherwise empty
 */
record TextCells(String name, Supplier<Reader> text, Dialect dialect, String printed) {
  /** No layout has a longer line. */
  private static final int MAX_LINE = 64 << 20;

  static TextCells ofFile(String path, StoredFile file, byte[] head) {
    boolean whole = head.length == file.size();
    Charset charset = Encodings.of(path, head, whole);
    String start = new String(head, charset);
    boolean printed = PrintedMatrix.isIn(start);
    Checks.require(
        whole || !printed, "a matrix as LaTeX or MATLAB prints it", "at most 8 MB", "more");
    return new TextCells(
        path, () -> open(file.file().toString(), charset), Dialect.of(start), printed ? start : "");
  }

  static TextCells typed(String name, String text) {
    return new TextCells(
        name,
        () -> new StringReader(text.replaceAll(";\\s*", ";\n")),
        Dialect.BRACKETS,
        PrintedMatrix.isIn(text) ? text : "");
  }

  /** A reader past any byte-order mark, which refuses a line before it fills the heap. */
  private static Reader open(String path, Charset charset) {
    try {
      return new InputStreamReader(new FileInputStream(path), charset) {
        private boolean started;
        private long length;

        @Override
        public int read(char[] buffer, int from, int most) throws IOException {
          int count = super.read(buffer, from, most);
          if (!started && count > 0 && buffer[from] == '\uFEFF') {
            System.arraycopy(buffer, from + 1, buffer, from, --count);
          }
          started = true;
          for (int i = from; i < from + count; i++) {
            length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            if (length > 0 && length % (1 << 22) == 0) {
              Checks.require(length <= MAX_LINE, "a line", "at most 64 MB", "longer");
              Checks.fitsInHeap("a line this long", 6 * length);
            }
          }
          return count == 0 && most > 0 ? read(buffer, from, most) : count;
        }
      };
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e, e);
    }
  }

  Sheet.Kind kind() {
    return dialect.isSeparated() || !printed.isEmpty() ? Sheet.Kind.SEPARATED : Sheet.Kind.SPACED;
  }

  String start() {
    try (Reader reader = text.get()) {
      char[] start = new char[500];
      return new String(start, 0, Math.max(0, reader.read(start)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isBlank() {
    try (BufferedReader reader = new BufferedReader(text.get())) {
      return reader.lines().allMatch(String::isBlank);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> lines() {
    try (BufferedReader reader = new BufferedReader(text.get())) {
      return reader.lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new pass over the rows, to be closed. */
  Stream<Row> rows() {
    if (!printed.isEmpty()) {
      return PrintedMatrix.rows(printed).stream();
    }
    BufferedReader reader = new BufferedReader(text.get());
    Supplier<@Nullable Row> next =
        dialect.isSeparated()
            ? separated(reader)
            : dialect.equals(Dialect.BRACKETS)
                ? new BracketCells(reader.lines().iterator())
                : spaced(reader.lines().iterator());
    return Stream.generate(next)
        .takeWhile(Objects::nonNull)
        .onClose(
            () -> {
              try {
                reader.close();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  private Supplier<@Nullable Row> separated(Reader reader) {
    Iterator<CsvRecord> records = records(reader, dialect.separator());
    return () -> {
      try {
        if (!records.hasNext()) {
          return null;
        }
        CsvRecord record = records.next();
        Row row = Row.of(record.getStartingLineNumber(), record.getFields());
        return row.line() == 1 && row.cell(0).startsWith("sep=") ? new Row(1, List.of()) : row;
      } catch (CsvParseException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        throw new Misfit(name, 0, "not a table: " + cause.getMessage(), Misfit.FAR);
      }
    };
  }

  static Iterator<CsvRecord> records(Reader reader, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .build(CsvRecordHandler.of(limits -> limits.maxFields(Row.MAX_CELLS)), reader)
        .iterator();
  }

  /** A line may end in a semicolon, as it does in MATLAB. */
  private static Supplier<@Nullable Row> spaced(Iterator<String> lines) {
    long[] number = {0};
    return () -> {
      if (!lines.hasNext()) {
        return null;
      }
      String line = lines.next().stripTrailing();
      return new Row(
          ++number[0], atBlanks(line.endsWith(";") ? line.substring(0, line.length() - 1) : line));
    };
  }

  /** The words of a line. Double quotes hold several together. */
  static List<String> atBlanks(String line) {
    List<String> words = new ArrayList<>();
    for (int at = 0; at < line.length(); at++) {
      int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
      if (close > 0 && (close + 1 == line.length() || Row.isBlank(line.charAt(close + 1)))) {
        words.add(line.substring(at + 1, close).strip());
        at = close;
      } else if (!Row.isBlank(line.charAt(at))) {
        int from = at;
        while (at < line.length() && !Row.isBlank(line.charAt(at))) {
          at++;
        }
        words.add(line.substring(from, at));
        checkWidth(words);
      }
    }
    return words;
  }

  static void checkWidth(List<String> cells) {
    if (cells.size() > Row.MAX_CELLS) {
      throw new IllegalArgumentException("a row has more than the limit of 1000000 cells");
    }
  }
}
