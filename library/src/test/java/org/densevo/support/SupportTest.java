package org.densevo.support;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupportTest {
  @Test
  void numbersIgnoreTheLocale() {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertEquals(
          List.of("0.231553", "1.5e-7", "1234567", "-0.0001", "∞", "1e20"),
          DoubleStream.of(0.2315529, 1.5e-7, 1234567, -1e-4, 1 / 0.0, 1e20)
              .mapToObj(Numbers::format)
              .toList());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void resultsComeInOrderAndFailuresAsThrown() {
    assertEquals(IntStream.range(0, 100).boxed().toList(), Parallel.map("", 100, i -> i));
    assertRefused(
        () -> Parallel.map("", 4, i -> Checks.inRange("i", i, 0, 2)),
        "i must be from 0 to 2, but is 3");
  }

  @Test
  void nestedWorkSharesOneBarThatIsClosed() throws InterruptedException {
    List<String> events = new ArrayList<>();
    Progress.showWith(
        label -> {
          events.add("open " + label);
          return new Progress.Bar() {
            @Override
            public void update(double fraction) {
              events.add("at " + fraction);
            }

            @Override
            public void close() {
              events.add("close");
            }
          };
        });
    try (Progress outer = Progress.start("outer")) {
      outer.update(0.25);
      try (Progress inner = Progress.start("inner")) {
        while (events.isEmpty()) {
          Thread.sleep(20);
          inner.update(0.9);
        }
      }
    } finally {
      Progress.showWith(null);
    }
    assertEquals(List.of("open outer", "at 0.25", "close"), events);
  }

  @Test
  void workBeyondTheHeapIsRefusedWithTheRemedy() {
    assertRefused(
        () -> Checks.fitsInHeap("this", Runtime.getRuntime().maxMemory()), "this needs", "--heap");
  }

  @Test
  void aFailedWriteLeavesNothingBehind(@TempDir Path folder) throws IOException {
    Path taken = Files.createDirectories(folder.resolve("taken/inside")).getParent();
    assertThrows(UncheckedIOException.class, () -> TextFile.write(taken.toString(), new byte[1]));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(taken), files.toList());
    }
  }

  @Test
  void aTextFileGivesItsLinesAsWords() {
    TextFile.Line line = TextFile.of("typed", "# title\n[1, 2.0; -3] % note").lines().next();
    assertArrayEquals(new int[] {1, 2, -3}, line.integers());
    assertEquals("typed, line 2: odd", line.error("odd").getMessage());
  }

  @Test
  void missingBinaryAndOversizedFilesAreRefused(@TempDir Path folder) throws IOException {
    String path = folder.resolve("file").toString();
    assertRefused(() -> TextFile.read(path, 1), "no such file");
    Files.write(Path.of(path), new byte[] {'P', 'K', 3, 4, 0, 0});
    assertRefused(() -> TextFile.read(path, 1), "not a text file");
    Files.write(Path.of(path), new byte[(1 << 20) + 1]);
    assertRefused(() -> TextFile.read(path, 1), "at most 1 MB");
  }
}
