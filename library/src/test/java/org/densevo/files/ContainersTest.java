package org.densevo.files;

import static org.densevo.Refusals.assertRefused;
import static org.densevo.Warnings.none;
import static org.densevo.Warnings.warned;
import static org.densevo.files.Dialects.npy;
import static org.densevo.files.Dialects.utf8;
import static org.densevo.files.TypedFilesTest.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.ensemble.Protograph;
import org.densevo.files.internal.stored.StoredFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Arrays, workbooks and gzip give the same values as the text that they stand for. */
class ContainersTest {
  static final Code HAMMING =
      Code.of(new int[][] {{1, 1, 0, 1, 1, 0, 0}, {1, 0, 1, 1, 0, 1, 0}, {0, 1, 1, 1, 0, 0, 1}});

  private static final double EXAMPLE = 0.41776;

  @TempDir Path folder;

  private String file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file#1"), bytes).toString();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static Matrix matrix(int rows, double... values) {
    int columns = values.length / rows;
    Matrix matrix = Mat5.newMatrix(rows, columns);
    IntStream.range(0, values.length)
        .forEach(k -> matrix.setDouble(k / columns, k % columns, values[k]));
    return matrix;
  }

  private String file(MatFile content) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(10_000);
    content.writeTo(Sinks.wrap(bytes));
    return file(Arrays.copyOf(bytes.array(), bytes.position()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dense.mat", "sparse.mat", "dense.npy", "neal.pchk", "matlab-columns.txt"})
  void oneCodeInManyFilesPackedOrNot(String name) throws IOException {
    assertEquals(HAMMING, none(() -> Code.read(path(name))));
    byte[] bytes = Files.readAllBytes(Path.of(path(name)));
    assertEquals(HAMMING, Code.read(file(gzip(bytes))));
    assertEquals(12, Protograph.read(path(name)).edges());
    String cut = file(Arrays.copyOf(bytes, bytes.length - 12));
    assertRefused(() -> Code.read(cut), cut, "truncated");
  }

  @Test
  void gzipHoldsAnyFormatAndLeavesNothingBehind() throws IOException {
    for (String name : List.of("workbook.xlsx", "crosstab.csv")) {
      byte[] packed = gzip(Files.readAllBytes(Path.of(path(name))));
      assertEquals(0.448168, Channel.read(file(packed)).bhattacharyya(), 1e-6);
      String cut = file(Arrays.copyOf(packed, packed.length - 9));
      assertRefused(() -> Channel.read(cut), cut, "gzip");
    }
    String large = file(gzip(new byte[9 << 20]));
    assertRefused(() -> Protograph.read(large), large, "limit of 8 MB");
    Path unpacked;
    try (StoredFile stored = StoredFile.open(file(gzip(utf8("1 1"))), 1)) {
      unpacked = stored.file();
      assertEquals("1 1", Files.readString(unpacked));
    }
    assertFalse(Files.exists(unpacked));
  }

  @Test
  void aSheetByName() {
    String book = path("second-sheet.xlsx");
    Protograph first = warned(() -> Protograph.read(book), "'Shifts'", "path + \"#Base\"");
    assertEquals(first, none(() -> Protograph.read(book + "#Base")));
    assertEquals(OptionalInt.of(4), none(() -> Protograph.read(book + "#shifts")).shift(1, 2, 5));
    assertRefused(() -> Protograph.read(book + "#Third"), "no sheet 'Third'", "'Base', 'Shifts'");
    assertRefused(() -> Code.read(path("one-line.txt") + "#H"), "leave out #H");
  }

  @Test
  void anArrayByName() throws IOException {
    Matrix small = matrix(1, 1, 1, 1);
    Matrix other = matrix(2, 1, 1, 0, 0, 1, 1);
    String both =
        file(
            Mat5.newMatFile()
                .addArray("G", matrix(2, 1, 0, 1, 0, 1, 1))
                .addArray("title", Mat5.newString("a code"))
                .addArray("code", Mat5.newStruct().set("H", other).set("v", small)));
    assertEquals(4, warned(() -> Code.read(both), "'G'", "#code.H").edges());
    assertArrayEquals(new int[] {0, 2}, warned(() -> Code.read(both + "#G"), "generator").row(0));
    assertEquals(3, Code.read(both + "#code.v").edges());
    String two = file(Mat5.newMatFile().addArray("A", other).addArray("B", other));
    assertRefused(() -> Code.read(two), "'A', 'B'", "#name");
    String archive =
        file(
            Dialects.zip(
                Map.of("Z.npy", npy("", 5), "shifts.npy", npy("2, 4", 3, 1, 0, -1, 2, -1, 4, 0))));
    assertEquals(30, Code.lift(none(() -> Protograph.read(archive)), 5).edges());
  }

  @Test
  void vectorsAreTheColumnsOfATable() throws IOException {
    String table =
        file(
            Mat5.newMatFile()
                .addArray("given1", matrix(3, 0.05, 0.15, 0.8))
                .addArray("given0", matrix(1, 0.9, 0.09, 0.01))
                .addArray("volts", matrix(1, 0.1, 0.2, 0.3))
                .addArray("cells", Mat5.newScalar(1000)));
    Channel channel = none(() -> Channel.read(table));
    assertEquals(EXAMPLE, channel.bhattacharyya(), 1e-5);
    assertEquals(0.15, channel.bestReadLevels(1)[0], 1e-12);
    assertEquals(EXAMPLE, Channel.read(table + "#given0, given1").bhattacharyya(), 1e-5);
    assertRefused(() -> Channel.read(table + "#given0,cells"), "one length");
    ByteBuffer doubles = ByteBuffer.allocate(48);
    doubles.asDoubleBuffer().put(new double[] {0.9, 0.05, 0.09, 0.15, 0.01, 0.8});
    assertEquals(
        EXAMPLE, Channel.read(file(npy(">f8", "3, 2", doubles.array()))).bhattacharyya(), 1e-5);
  }

  @Test
  void whatCannotBeReadSaysWhy() throws IOException {
    String hdf = file(Arrays.copyOf(utf8("MATLAB 7.3 MAT-file, Platform: GLNXA64"), 600));
    assertRefused(() -> Code.read(hdf), "version 7.3", "'-v7'");
    assertRefused(() -> Code.read(file(npy("1, 2, 1", 1, 1))), "[1, 2, 1]");
    assertRefused(() -> Code.read(file(npy("<c8", "1,", new byte[8]))), "real numbers");
  }

  @Test
  void anArrayPastTheLimitIsRefusedBeforeItIsUnpacked() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(path("sparse.mat"))))
            .order(ByteOrder.LITTLE_ENDIAN);
    int sizeOfTheValues = bytes.limit() - HAMMING.edges() * Double.BYTES - Integer.BYTES;
    String huge = file(bytes.putInt(sizeOfTheValues, 600 << 20).array());
    assertRefused(() -> Code.read(huge), "600 MB", "limit is 480 MB");
  }

  @Test
  void latex() throws IOException {
    Protograph expected = Protograph.of(new int[][] {{1, 2, 0, 1}, {2, 1, 1, 1}});
    assertEquals(expected, Protograph.read(path("latex-matrix.txt")));
    assertEquals(
        expected,
        Protograph.of(
            "$B = \\left[\\begin{array}{cc|cc} 1 & 2 &\n 0 & 1 \\\\[2pt] \\hline % top\n"
                + "2 & \\mathbf{1} & 1 & 1 \\\\ \\end{array}\\right]$"));
    String one = Files.readString(Path.of(path("latex-matrix.txt")));
    assertRefused(() -> Protograph.of(one + one), "one matrix");
  }
}
