package org.densevo.files;

import static org.densevo.Refusals.assertRefused;
import static org.densevo.files.Dialects.npy;
import static org.densevo.files.Dialects.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.densevo.Effort;
import org.densevo.Jvm;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelLayout;
import org.densevo.code.Code;
import org.densevo.code.CodeLayout;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.EnsembleLayout;
import org.densevo.ensemble.Protograph;
import org.densevo.ensemble.ProtographLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a file holds, every reader gives a value or a refusal that names the file. */
class DamagedFilesTest {
  private static final int TRIALS = Effort.trials(3, 30);
  private static final String BINARY = ".*\\.(xlsx|mat|npy|pchk)";
  private static final Code SMALL = Code.of(new int[][] {{1, 1, 0, 1}, {0, 1, 1, 0}});
  private static final List<Function<String, Object>> READERS = new ArrayList<>();

  static {
    READERS.addAll(
        List.of(
            path -> Channel.read(path, 0.5),
            Code::read,
            Protograph::read,
            Ensemble::read,
            path -> Code.readDvbS2(path, 1440),
            path ->
                Channel.read(
                    path, ChannelLayout.ANY.withColumns("erased", "0").withPseudoCount(1))));
    Stream.of(
            ChannelLayout.ROW_PER_OUTPUT,
            ChannelLayout.ROW_PER_BIT,
            ChannelLayout.SAMPLES,
            ChannelLayout.PAIR_COUNTS)
        .forEach(layout -> READERS.add(path -> Channel.read(path, layout.withPseudoCount(1))));
    Stream.of(CodeLayout.values()).forEach(layout -> READERS.add(path -> Code.read(path, layout)));
    Stream.of(ProtographLayout.values())
        .forEach(layout -> READERS.add(path -> Protograph.read(path, layout)));
    Stream.of(EnsembleLayout.values())
        .forEach(layout -> READERS.add(path -> Ensemble.read(path, layout)));
  }

  @TempDir Path folder;
  private final Random random = new Random(51);
  private final Map<String, String> crashes = new HashMap<>();

  private String file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file.any"), bytes).toString();
  }

  private void tryEveryReader(byte[] bytes) throws IOException {
    String path = file(bytes);
    for (Function<String, Object> reader : READERS) {
      try {
        assertNotNull(reader.apply(path));
      } catch (RuntimeException e) {
        if (!(e instanceof IllegalArgumentException)
            || !e.getMessage().startsWith(path)
            || e.getMessage().contains("For input string")) {
          String place =
              Stream.of(e.getStackTrace())
                  .map(String::valueOf)
                  .filter(it -> it.contains("densevo"))
                  .findFirst()
                  .orElse("");
          crashes.putIfAbsent(
              place,
              e
                  + " for "
                  + new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.UTF_8));
        }
      }
    }
  }

  @Test
  void text() throws IOException {
    List<String> texts =
        new ArrayList<>(
            List.of(
                "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n2 0\n1 0\n1 2 4\n2 3 0\n# densevo punctured 1 2\n",
                "2 3\ntransmitted_bits 1 2\nsparse\n1 1 2\n1 3 1\n2 2 3\n",
                "1 2\ndense\n1 1\ndensevo_shifts 1 1 5\n0 3\n",
                "0,700\n1,33,500\n",
                "sent,y,count\n0,a,5\n1,a,1\n1,b,7\n",
                "lo hi p0 p1\n0 1 0.5 0.25\n1 2 0.5 0.75\n",
                "{\"given 0\": [9, 1],\n\"given 1\": [2, 8], \"n\": 3}",
                "λ(x) = 0.3x + 0.7x^2\nρ(x) = x^5"));
    try (Stream<Path> files = Files.list(TypedFilesTest.FOLDER)) {
      for (Path typed : files.filter(it -> !it.toString().matches(BINARY)).sorted().toList()) {
        texts.add(Files.readString(typed));
      }
    }
    for (String text : texts) {
      for (int trial = 0; trial < TRIALS; trial++) {
        tryEveryReader(utf8(Samples.mutated(text, random)));
      }
    }
    assertEquals(Map.of(), crashes);
  }

  private static Map<String, byte[]> sparse(String format, Map<String, byte[]> arrays) {
    Map<String, byte[]> entries =
        new HashMap<>(
            Map.of("format.npy", npy("|S3", "", utf8(format)), "shape.npy", npy("2,", 2, 4)));
    arrays.forEach((name, array) -> entries.put(name + ".npy", array));
    return entries;
  }

  private static List<Map<String, byte[]>> archivesOfSmall() {
    byte[] ones = npy("5,", 1, 1, 1, 1, 1);
    return List.of(
        sparse(
            "csr",
            Map.of(
                "data", ones, "indices", npy("5,", 0, 1, 3, 1, 2), "indptr", npy("3,", 0, 3, 5))),
        sparse(
            "csc",
            Map.of(
                "data",
                ones,
                "indices",
                npy("5,", 0, 0, 1, 1, 0),
                "indptr",
                npy("5,", 0, 1, 3, 4, 5))),
        sparse(
            "coo",
            Map.of("data", ones, "row", npy("5,", 0, 1, 0, 1, 0), "col", npy("5,", 3, 2, 1, 1, 0))),
        sparse(
            "bsr",
            Map.of(
                "data",
                npy("2, 2, 2", 1, 1, 0, 1, 0, 1, 1, 0),
                "indices",
                npy("2,", 0, 1),
                "indptr",
                npy("2,", 0, 2))),
        sparse(
            "dia",
            Map.of(
                "data",
                npy("3, 4", 1, 1, 7, 7, 7, 1, 1, 7, 7, 7, 7, 1),
                "offsets",
                npy("3,", 0, 1, 3))),
        Map.of("arr_0.npy", npy("2, 4", 1, 1, 0, 1, 0, 1, 1, 0)));
  }

  @Test
  void archives() throws IOException {
    for (Map<String, byte[]> clean : archivesOfSmall()) {
      assertEquals(SMALL, Code.read(file(Dialects.zip(clean))));
      for (int trial = 0; trial < 3 * TRIALS; trial++) {
        Map<String, byte[]> entries = new HashMap<>(clean);
        entries.compute(
            Dialects.pick(random, clean.keySet().stream().sorted().toList()),
            (name, bytes) -> flipped(bytes));
        tryEveryReader(trial % 4 == 0 ? flipped(Dialects.zip(clean)) : Dialects.zip(entries));
      }
    }
    String rows =
        "<row r='1'><c r='A1'><v>9</v></c><c r='B1' t='s'><v>1</v></c></row><row r='2'><c r='A2'><v>1</v></c><c r='B2'><v>8</v></c></row>";
    for (int trial = 0; trial < TRIALS; trial++) {
      tryEveryReader(Dialects.workbook(Samples.mutated(rows, random)));
      tryEveryReader(flipped(Dialects.workbook(rows.replace(" t='s'", ""))));
    }
    assertEquals(Map.of(), crashes);
  }

  @Test
  void binaryFiles() throws IOException {
    for (String name : List.of("dense.mat", "sparse.mat", "packed.mat", "dense.npy", "neal.pchk")) {
      byte[] clean = Files.readAllBytes(TypedFilesTest.FOLDER.resolve(name));
      for (int trial = 0; trial < 2 * TRIALS; trial++) {
        tryEveryReader(
            switch (trial % 6) {
              case 0 -> Arrays.copyOf(clean, random.nextInt(clean.length));
              case 1 -> flipped(ContainersTest.gzip(clean));
              default -> flipped(flipped(clean));
            });
      }
    }
    assertEquals(Map.of(), crashes);
  }

  private byte[] flipped(byte[] bytes) {
    byte[] copy = bytes.clone();
    copy[random.nextInt(copy.length)] =
        (byte) Dialects.pick(random, List.of(0, 2, 9, 255, 127, 48, 57)).intValue();
    return copy;
  }

  /** Tries the files that are named, and prints why each is refused. */
  public static void main(String[] paths) {
    for (String path : paths) {
      assertRefused(() -> Channel.read(path), path);
      try {
        Code.read(path);
      } catch (IllegalArgumentException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  /** An archive with an entry of 600 MB of zeros, which may claim to be small. */
  private String bomb(String file, String entry, boolean lying) throws IOException {
    Path path = folder.resolve(file);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(npy("|u1", "600, 1000000", new byte[0]));
      for (int megabyte = 0; megabyte < 600; megabyte++) {
        zip.write(new byte[1_000_000]);
      }
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    return lying
        ? Files.write(path, bytes.putInt(directory + 24, 1000).array()).toString()
        : path.toString();
  }

  @Test
  @Thorough
  void archivesThatUnpackPastTheLimitsAreRefusedInASmallHeap()
      throws IOException, InterruptedException {
    List<String> reasons =
        Jvm.inSmallHeap(
                getClass(),
                bomb("a", "arr_0.npy", false),
                bomb("b", "arr_0.npy", true),
                bomb("c", "xl/workbook.xml", false),
                bomb("d", "xl/workbook.xml", true),
                file(Dialects.workbook("<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>")))
            .lines()
            .toList();
    List<String> expected =
        List.of(
            "limit is 480 MB",
            "at most 20000000",
            "limit is 64 MB",
            "damaged",
            "outside the sheet");
    for (int i = 0; i < expected.size(); i++) {
      assertTrue(reasons.get(i).contains(expected.get(i)), reasons::toString);
    }
  }
}
