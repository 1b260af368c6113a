package org.densevo.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.support.Progress;
import org.densevo.support.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * MacKay's alist format: the two sizes, the two largest degrees, the two lists of degrees, and then
 * each node's neighbours, counted from 1. The longer side is taken for the bits.
 */
final class Alist {
  /** Marks a written matrix that has more checks than bits. */
  private static final String COLUMNS_FIRST = "# columns first";

  private final TextFile file;
  private final Iterator<TextFile.Line> lines;
  private TextFile.@Nullable Line pending;

  Alist(TextFile file, Iterator<TextFile.Line> lines) {
    this.file = file;
    this.lines = lines;
  }

  Code read(String origin, TextFile.Line header) {
    int[] sizes = header.integers();
    MatrixReader.checkSize(header, sizes[0], sizes[1], 0);
    TextFile.Line second = next("the largest degrees");
    int[] largest = second.integers();
    if (largest.length != 2) {
      throw second.error("expected the two largest degrees of an alist file");
    }
    int[] firstDegrees = degrees(sizes[0], Math.min(largest[0], sizes[1]));
    int[] secondDegrees = degrees(sizes[1], Math.min(largest[1], sizes[0]));
    for (int[] degrees : List.of(firstDegrees, secondDegrees)) {
      MatrixReader.checkSize(header, 1, 1, Arrays.stream(degrees).asLongStream().sum());
    }
    int[][] first = new int[sizes[0]][];
    Arrays.setAll(first, i -> neighbours(i, firstDegrees[i], sizes[1], null));
    int[][] others = Code.transpose(first, sizes[1]);
    for (int i = 0; i < others.length; i++) {
      neighbours(i, secondDegrees[i], sizes[0], others[i]);
    }
    if (pending != null || lines.hasNext()) {
      throw next("").error("unexpected numbers after the last list");
    }
    return sizes[0] >= sizes[1] || file.text().startsWith(COLUMNS_FIRST)
        ? new Code(origin, sizes[0], others, new BitSet())
        : new Code(origin, sizes[1], first, new BitSet());
  }

  private TextFile.Line next(String wanted) {
    TextFile.Line line = pending;
    pending = null;
    if (line == null && !lines.hasNext()) {
      throw file.error(
          file.text().lines().count(), "the file is truncated: it ends before " + wanted);
    }
    return line == null ? lines.next() : line;
  }

  /** A list of degrees, which may run over several lines. */
  private int[] degrees(int count, int largest) {
    IntStream.Builder degrees = IntStream.builder();
    for (int found = 0; found < count; ) {
      TextFile.Line line = next("all " + count + " degrees");
      int[] part = line.integers();
      found += part.length;
      if (found > count || Arrays.stream(part).anyMatch(d -> d < 0 || d > largest)) {
        throw line.error("expected " + count + " degrees, each from 0 to " + largest);
      }
      Arrays.stream(part).forEach(degrees);
    }
    return degrees.build().toArray();
  }

  /** One node's list, from 0 and sorted. In the second half it is checked against the first. */
  private int[] neighbours(int node, int degree, int limit, int @Nullable [] expected) {
    Progress.poll();
    if (degree == 0) { // its line is blank, or all padding
      TextFile.Line line = pending != null || lines.hasNext() ? next("") : null;
      pending = line != null && Arrays.stream(line.integers()).anyMatch(v -> v != 0) ? line : null;
      if (expected != null && expected.length > 0) {
        throw file.error(
            "the two halves disagree: node " + (node + 1) + " has degree 0 but is listed");
      }
      return new int[0];
    }
    TextFile.Line line = next("the list of node " + (node + 1));
    int[] list =
        Arrays.stream(line.integers()).filter(v -> v != 0).map(v -> v - 1).sorted().toArray();
    if (list.length != degree) {
      throw line.error(
          "expected "
              + degree
              + " indices from 1, but found "
              + list.length
              + (list.length == 2 * degree
                  ? "; a non-binary alist is not supported"
                  : "; is the file truncated?"));
    }
    for (int k = 0; k < degree; k++) {
      if (list[k] < 0 || list[k] >= limit || (k > 0 && list[k] == list[k - 1])) {
        throw line.error("index " + (list[k] + 1) + " is repeated or not from 1 to " + limit);
      }
    }
    if (expected != null && !Arrays.equals(list, expected)) {
      throw line.error("the two halves disagree about the neighbours of node " + (node + 1));
    }
    return list;
  }

  static String format(Code code) {
    StringBuilder text =
        new StringBuilder(code.checks() > code.length() ? COLUMNS_FIRST + "\n" : "");
    List<int[][]> sides = List.of(code.columns(), code.rows());
    int[] widths = sides.stream().mapToInt(side -> degreesOf(side).max().orElse(0)).toArray();
    append(text, IntStream.of(code.length(), code.checks()));
    append(text, IntStream.of(widths));
    sides.forEach(side -> append(text, degreesOf(side)));
    // Padding to one very high degree would swell the file past what can be read back.
    boolean padded =
        (long) widths[0] * code.length() + (long) widths[1] * code.checks() < 16_000_000;
    for (int s = 0; s < 2; s++) {
      for (int[] list : sides.get(s)) {
        int width = padded ? widths[s] : list.length;
        append(text, IntStream.range(0, width).map(k -> k < list.length ? list[k] + 1 : 0));
      }
    }
    return text.toString();
  }

  private static IntStream degreesOf(int[][] side) {
    return Arrays.stream(side).mapToInt(list -> list.length);
  }

  private static void append(StringBuilder text, IntStream numbers) {
    text.append(numbers.mapToObj(Integer::toString).collect(Collectors.joining(" "))).append('\n');
  }
}
