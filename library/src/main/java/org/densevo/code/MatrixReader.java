package org.densevo.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.densevo.ensemble.Protograph;
import org.densevo.support.Progress;
import org.densevo.support.TextFile;

/**
 * Tells parity-check files apart by their first line, and reads the MatrixMarket and dense ones.
 */
final class MatrixReader {
  private static final int MAX_MEGABYTES = 64;

  private final String path;
  private final TextFile file;
  private final Iterator<TextFile.Line> lines;

  private MatrixReader(String path) {
    this.path = path;
    file = TextFile.read(path, MAX_MEGABYTES);
    lines = file.lines();
  }

  static Code read(String path) {
    return new MatrixReader(path).code();
  }

  static void checkSize(TextFile.Line line, long length, long checks, long edges) {
    try {
      Code.checkSize(length, checks, edges);
    } catch (IllegalArgumentException e) {
      throw line.error(String.valueOf(e.getMessage()));
    }
  }

  private Code code() {
    if (!lines.hasNext()) {
      throw file.error("holds no numbers");
    }
    TextFile.Line first = lines.next();
    String banner =
        file.text().stripLeading().lines().findFirst().orElse("").toLowerCase(Locale.ROOT);
    if (banner.matches("%+\\s*matrixmarket.*")) {
      return matrixMarket(banner, first);
    }
    if (first.words().get(0).equalsIgnoreCase("row")) {
      throw first.error("a 5G base graph needs a block size: Code.lift(Protograph.read(path), Z)");
    }
    int[] header = first.integers();
    if (Arrays.stream(header).allMatch(v -> v == 0 || v == 1)
        || header.length > 3
        || header.length == 1) {
      return dense(first);
    }
    return header.length == 2
        ? new Alist(file, lines).read(path, first)
        : quasiCyclic(first, header);
  }

  private Code quasiCyclic(TextFile.Line first, int[] header) {
    if (header[0] != 2 && lines.hasNext() && lines.next().words().size() == 2) {
      throw first.error(
          "this is a non-binary alist over GF(" + header[2] + "), which is not supported");
    }
    checkSize(first, (long) header[0] * header[2], (long) header[1] * header[2], 0);
    Protograph protograph = Protograph.read(path);
    int size =
        protograph
            .blockSize()
            .orElseThrow(
                () -> first.error("expected 'columns rows Z', or a row of zeros and ones"));
    checkSize(first, 1, 1, (long) size * protograph.edges());
    return Lifting.cyclic(protograph, size, path);
  }

  private Code dense(TextFile.Line first) {
    int length = first.words().size();
    List<int[]> rows = new ArrayList<>();
    long edges = 0;
    for (TextFile.Line line = first; line != null; line = lines.hasNext() ? lines.next() : null) {
      Progress.poll();
      int[] entries = line.integers();
      if (entries.length != length) {
        throw line.error(
            "expected " + length + " entries, as in the first row, but found " + entries.length);
      }
      if (Arrays.stream(entries).anyMatch(v -> v != 0 && v != 1)) {
        throw line.error("a dense parity-check matrix holds only 0 and 1");
      }
      rows.add(IntStream.range(0, length).filter(j -> entries[j] == 1).toArray());
      edges += rows.get(rows.size() - 1).length;
      if (edges > Code.MAX_EDGES || Math.max(length, rows.size()) > Code.MAX_LENGTH) {
        checkSize(line, length, rows.size(), edges);
      }
    }
    return new Code(path, length, rows.toArray(int[][]::new), new BitSet());
  }

  private Code matrixMarket(String banner, TextFile.Line sizeLine) {
    if (!banner.matches(
        ".*matrix\\s+(coordinate|array)\\s+(integer|real|pattern)\\s+(general|symmetric)\\W*")) {
      throw file.error(1, "expected a general or symmetric matrix of integers, reals or a pattern");
    }
    boolean array = banner.contains("array");
    boolean symmetric = banner.contains("symmetric");
    int[] size = sizeLine.integers();
    if (size.length != (array ? 2 : 3) || (symmetric && (array || size[0] != size[1]))) {
      throw sizeLine.error(
          "expected the rows, the columns and, unless it is a general array, the entries");
    }
    long entries = array ? (long) size[0] * size[1] : size[2];
    checkSize(sizeLine, size[1], size[0], entries);
    int width = array ? 1 : banner.contains("pattern") ? 2 : 3;
    LongStream.Builder ones = LongStream.builder();
    for (long k = 0; k < entries; k++) {
      Progress.poll();
      if (!lines.hasNext()) {
        throw file.error(
            file.text().lines().count(),
            "the file is truncated: " + k + " of " + entries + " entries");
      }
      TextFile.Line line = lines.next();
      int[] entry = line.integers();
      int value = width == 2 ? 1 : entry[entry.length - 1];
      if (entry.length != width || (value != 0 && value != 1)) {
        throw line.error("expected " + width + " numbers, with a value of 0 or 1");
      }
      long row = array ? k % size[0] : entry[0] - 1L;
      long column = array ? k / size[0] : entry[1] - 1L;
      if (row < 0 || row >= size[0] || column < 0 || column >= size[1]) {
        throw line.error("the entry is outside the matrix, whose rows and columns count from 1");
      }
      if (value == 1) {
        ones.add(row * size[1] + column);
        if (symmetric && row != column) {
          ones.add(column * size[1] + row);
        }
      }
    }
    if (lines.hasNext()) {
      throw lines.next().error("more than the " + entries + " entries that the header promises");
    }
    return new Code(
        path, size[1], rows(ones.build().sorted().toArray(), size[0], size[1]), new BitSet());
  }

  /** From the sorted numbers row · length + column of the ones. */
  private int[][] rows(long[] ones, int checks, int length) {
    int[][] rows = new int[checks][];
    int end = 0;
    for (int row = 0; row < checks; row++) {
      int start = end;
      for (; end < ones.length && ones[end] / length == row; end++) {
        if (end > start && ones[end] == ones[end - 1]) {
          throw file.error(
              "entry (" + (row + 1) + ", " + (ones[end] % length + 1) + ") is listed twice");
        }
      }
      rows[row] = Arrays.stream(ones, start, end).mapToInt(one -> (int) (one % length)).toArray();
    }
    return rows;
  }
}
