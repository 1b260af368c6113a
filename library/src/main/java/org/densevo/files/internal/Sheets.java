package org.densevo.files.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.densevo.files.internal.stored.Archive;
import org.densevo.files.internal.stored.StoredArrays;
import org.densevo.files.internal.stored.StoredFile;
import org.densevo.support.Progress;

/** Opens a file of any kind as a {@link Sheet}. Its first bytes tell the kind, never its name. */
public final class Sheets {
  /** Enough of a file to tell its encoding and its dialect. */
  private static final int HEAD_BYTES = 8 << 20;

  private Sheets() {}

  /**
   * What a reader makes of a file. One that is missing or larger than the limit is refused at once.
   */
  public static <T> T read(String path, int maxMegabytes, Function<Sheet, T> reader) {
    try (StoredFile file = naming(path, () -> StoredFile.open(path, maxMegabytes))) {
      return naming(path, () -> sheet(path, file)).readWith(reader);
    }
  }

  private interface Opening<T> {
    T open() throws IOException;
  }

  /** Takes a step whose refusal is to start with the path. */
  private static <T> T naming(String path, Opening<T> step) {
    try {
      return step.open();
    } catch (IOException e) {
      Progress.poll();
      throw new UncheckedIOException("cannot read " + path + ": " + e, e);
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage());
      throw reason.startsWith(path) ? e : new IllegalArgumentException(path + ": " + reason, e);
    }
  }

  private static Sheet sheet(String path, StoredFile file) throws IOException {
    if (file.startsWith("PK\3\4")) {
      Archive archive = new Archive(file.file().toFile());
      return archive.names().stream().anyMatch(entry -> entry.endsWith("workbook.xml"))
          ? new Workbook(archive, file).sheet(path)
          : ofArrays(path, StoredArrays.of(archive, file));
    }
    Optional<StoredArrays> arrays = StoredArrays.of(file);
    if (arrays.isPresent()) {
      return ofArrays(path, arrays.get());
    }
    file.checkHasNoPart();
    return new Sheet(TextCells.ofFile(path, file, file.head(HEAD_BYTES)));
  }

  private static Sheet ofArrays(String path, StoredArrays stored) {
    return new Sheet(path, stored.array(), stored.headings()).with(stored.note(), stored.warning());
  }

  /** A typed matrix, in which a semicolon ends a row. */
  public static Sheet typed(String name, String text) {
    return new Sheet(TextCells.typed(name, text));
  }

  /** Cells from any other source, whose numbers have a decimal point. */
  public static Sheet of(String name, Iterable<? extends List<String>> rows) {
    return new Sheet(
        name,
        Sheet.Kind.TYPED,
        () -> {
          long[] line = {0};
          return StreamSupport.stream(rows.spliterator(), false)
              .map(cells -> Row.of(++line[0], cells));
        });
  }
}
