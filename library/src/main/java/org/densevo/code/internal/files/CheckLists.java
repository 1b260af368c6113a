package org.densevo.code.internal.files;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Row;

/**
 * A line for each check, with the numbers of its bits. The file does not say whether its first
 * lines state sizes, whether each line also gives its length or its number, whether zeros are
 * padding, and whether bits count from 0 or from 1. Each answer is noted for the code's name.
 */
public final class CheckLists {
  private final Attempt in;
  private final CheckRows collected = new CheckRows();
  private final List<int[]> rows = collected.list();
  private int length;

  private CheckLists(Attempt in) {
    this.in = in;
  }

  /** Reads the bits of each check. */
  public static SparseMatrix read(Attempt in) {
    CheckLists file = new CheckLists(in);
    in.body().forEach(file::add);
    in.expect(!file.rows.isEmpty(), "numbers, but the file holds none");
    in.expect(in.isAsked() || file.bits().anyMatch(v -> v > 1), "lists of bits");
    file.dropSizes();
    file.dropLengthsAndNumbers();
    file.dropPadding();
    return file.code();
  }

  /** A line may start with a label such as "c1" or "1:", and be padded with 0 or −1. */
  private void add(Row row) {
    int[] list = in.integers(row.cell(0).matches("\\p{L}\\w*:?|\\d+:") ? row.from(1) : row);
    int size = list.length;
    while (size > 1 && (list[size - 1] == -1 || (list[size - 1] == 0 && list[size - 2] == 0))) {
      size--;
    }
    // One repeat may be the line's length or number, or two equal sizes.
    if (Arrays.stream(list, 0, size).anyMatch(v -> v < 0)
        || Arrays.stream(list, 0, size).distinct().count() < size - 1) {
      throw in.misfit(row, "a check lists a bit twice, or a negative one");
    }
    in.expect(
        size > 0 && (size == list.length || Arrays.stream(list).anyMatch(v -> v > 1)),
        "lists of bits");
    collected.add(Arrays.copyOf(list, size));
  }

  private static IntStream bits(List<int[]> lists) {
    return lists.stream().flatMapToInt(Arrays::stream);
  }

  private IntStream bits() {
    return bits(rows);
  }

  private static int[] withoutZeros(int[] list) {
    return Arrays.stream(list).filter(v -> v != 0).toArray();
  }

  private static boolean isSorted(int[] list) {
    int[] bits = withoutZeros(list);
    return IntStream.range(1, bits.length).allMatch(k -> bits[k - 1] < bits[k]);
  }

  private static boolean areSorted(List<int[]> lists) {
    return lists.stream().allMatch(CheckLists::isSorted);
  }

  /** Up to three numbers, on one line or on a line each, may give the sizes of the rest. */
  private void dropSizes() {
    if (rows.get(0)[0] == 0) {
      return;
    }
    long singles = rows.stream().limit(3).takeWhile(row -> withoutZeros(row).length == 1).count();
    int lines = (int) Math.max(1, singles);
    List<int[]> rest = rows.subList(lines, rows.size());
    int[] stated = withoutZeros(bits(rows.subList(0, lines)).toArray());
    if (rest.size() < 2
        || stated.length > 3
        || (singles == 0
            && rest.stream().allMatch(row -> row.length <= stated.length && row.length <= 2))) {
      return;
    }
    int largest = bits(rest).max().orElseThrow();
    int bits = Arrays.stream(stated).filter(v -> v >= largest).min().orElse(largest);
    long entries = bits(rest).count();
    int widest = rest.stream().mapToInt(row -> row.length).max().orElseThrow();
    boolean statesChecks =
        Arrays.stream(stated).anyMatch(v -> v == rest.size() || v == bits - rest.size());
    long ones = bits(rest).filter(v -> v > 0).count();
    if ((statesChecks || stated.length == 1)
        && Evidence.areSizes(
            stated, rest.size(), bits, bits - rest.size(), widest, entries, ones)) {
      if (Arrays.stream(stated).noneMatch(v -> v == rest.size())
          || stated.length == 1
          || (singles == 0
              && isSorted(stated)
              && (stated.length == 3 || rest.get(0).length <= 2))) {
        in.warn(
            "the first line equals sizes of the matrix, and is taken as a header; if it is a check, move it down");
      }
      in.note(lines == 1 ? "the first line is a header" : "the first lines are a header");
      length = stated.length == 1 ? 0 : bits;
      rows.subList(0, lines).clear();
    } else if ((singles > 1 && widest > 1)
        || (stated.length > 1 && stated[0] >= largest && areSorted(rest) && !isSorted(stated))) {
      throw in.misfit(
          "the header states the sizes %s, but %s checks on %s bits follow; is the file truncated?"
              .formatted(Arrays.toString(stated), rest.size(), largest));
    } else if (stated.length == 2
        && bits(rows.subList(0, 1)).anyMatch(v -> v >= largest)
        && rest.stream().allMatch(row -> row.length > 3)) {
      in.convention(
          "the short first line is taken as a check, since it does not give the sizes of the rest");
    }
  }

  private void dropLengthsAndNumbers() {
    if (rows.size() < 3 || rows.stream().anyMatch(row -> row.length < 2)) {
      return;
    }
    List<int[]> tails = rows.stream().map(row -> Arrays.copyOfRange(row, 1, row.length)).toList();
    boolean counted =
        IntStream.range(0, rows.size()).allMatch(i -> isLength(rows.get(i)[0], tails.get(i)));
    boolean numbered = Evidence.isNumbering(rows.stream().mapToDouble(row -> row[0]).toArray());
    if (counted || (numbered && !areSorted(rows))) {
      String what = counted ? "length" : "number";
      in.note("each line starts with its " + what);
      if (!areSorted(tails) || areSorted(rows)) {
        in.warn(
            "the first entry of each line is taken as its "
                + what
                + "; if it is a bit, sort each line's bits and reorder the lines");
      }
      Collections.copy(rows, tails);
    } else if (rows.stream().allMatch(row -> row[row.length - 1] == row.length - 1)
        && !areSorted(rows)) {
      in.note("each line ends with its length");
      rows.replaceAll(row -> Arrays.copyOf(row, row.length - 1));
    } else if (numbered && bits(tails).anyMatch(v -> v == 1)) {
      in.convention(
          "the first entries count up, and are taken as bits, not as the numbers of the lines");
    }
  }

  private static boolean isLength(int number, int[] list) {
    return number == list.length || (list[list.length - 1] == 0 && number == list.length - 1);
  }

  private void dropPadding() {
    boolean zeroOnlyLast =
        rows.stream()
            .allMatch(row -> Arrays.stream(row).limit(row.length - 1L).noneMatch(v -> v == 0));
    if (zeroOnlyLast && bits().anyMatch(v -> v == 0)) {
      rows.replaceAll(CheckLists::withoutZeros);
      in.expect(rows.stream().allMatch(row -> row.length > 0), "lists of bits");
      in.doubt(
          !areSorted(rows),
          "the zeros may be padding, as this layout takes them, or the first bit");
      in.note("zeros are padding");
    }
  }

  private SparseMatrix code() {
    if (rows.stream().anyMatch(row -> Arrays.stream(row).distinct().count() < row.length)) {
      throw in.misfit(in.body().findFirst().orElseThrow(), "a check lists a bit twice");
    }
    int first = bits().anyMatch(v -> v == 0) ? 0 : 1;
    in.note("bits count from " + first);
    length = Math.max(length, bits().max().orElse(0) - first + 1);
    boolean rectangular = rows.stream().allMatch(row -> row.length == rows.get(0).length);
    boolean likeShifts = !areSorted(rows) && rectangular && bits().count() < 2L * length;
    rows.forEach(row -> Arrays.setAll(row, k -> row[k] - first));
    SparseMatrix code = collected.code(length);
    Plausibility.checkInferredSize(in, code);

    in.doubt(likeShifts, "the numbers look like shifts");
    if (rows.stream().anyMatch(row -> row.length == 1)) {
      in.convention("a line with a single number is taken as a check on that bit");
    }
    return code;
  }
}
