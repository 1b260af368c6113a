package org.densevo.files;

import static org.densevo.files.Dialects.pick;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.Effort;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random values, written in every layout and dialect, are read back equal or refused. */
class RoundTripTest {
  private static final int TRIALS = Effort.trials(500, 2000);

  @TempDir Path folder;
  private final Random random = new Random(31);
  private final List<String> misread = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();

  private void check(List<List<String>> rows, Object expected, Function<String, Object> reader)
      throws IOException {
    byte[] bytes = Dialects.any(rows, random);
    String path = Files.write(folder.resolve("file"), bytes).toString();
    String shown =
        bytes[0] == 'P'
            ? rows.toString()
            : new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
    shown = shown.substring(0, Math.min(shown.length(), 120)).replaceAll("\\R", "⏎");
    try {
      if (!expected.equals(reader.apply(path))) {
        misread.add(shown + " → " + reader.apply(path));
      }
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().startsWith(path), e::toString);
      refused.add(
          shown + " → " + e.getMessage().substring(path.length()).replaceAll("The formats.*", ""));
    }
  }

  /** A reader that refused everything would never misread. */
  private void assertNoneMisread(double mostRefused) {
    assertEquals(List.of(), misread.stream().limit(5).toList(), misread.size() + " misread");
    assertTrue(
        refused.size() <= mostRefused * TRIALS,
        () ->
            refused.size()
                + " refused, such as "
                + String.join("\n---\n", refused.stream().limit(12).toList()));
  }

  private static List<String> row(Object... cells) {
    return Stream.of(cells)
        .flatMap(
            it ->
                it instanceof int[] all
                    ? Arrays.stream(all).boxed()
                    : it instanceof List<?> all ? all.stream() : Stream.of(it))
        .map(String::valueOf)
        .toList();
  }

  private static List<List<String>> turned(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
        .toList();
  }

  private static Object atoms(Channel channel) {
    return channel.densities().atoms().stream()
        .map(
            mass ->
                List.of(
                    Math.round(1e7 * mass.given0() + 0.1), Math.round(1e7 * mass.given1() + 0.1)))
        .toList();
  }

  @Test
  @Thorough
  void channels() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      int outputs = 2 + random.nextInt(5);
      int[][] counts = {
        random.ints(outputs, 60, 900).toArray(), random.ints(outputs, 60, 900).toArray()
      };
      double[][] laws =
          Arrays.stream(counts)
              .map(
                  c ->
                      Arrays.stream(c)
                          .mapToDouble(v -> (double) v / Arrays.stream(c).sum())
                          .toArray())
              .toArray(double[][]::new);
      check(
          channelRows(counts, laws),
          atoms(Channel.discrete(laws[0], laws[1])),
          path -> atoms(Channel.read(path)));
    }
    assertNoneMisread(0.06);
  }

  private List<List<String>> channelRows(int[][] counts, double[][] laws) {
    int outputs = counts[0].length;
    int layout = random.nextInt(8);
    boolean shares = random.nextInt(3) == 0;
    List<String> labels =
        pick(
            random,
            List.of(
                row(IntStream.range(0, outputs).toArray()),
                row(IntStream.range(0, outputs).mapToObj(y -> 0.25 * y - 0.5).toList()),
                row(List.of("lo", "a", "b", "c", "d", "hi").subList(0, outputs))));
    List<List<String>> rows = new ArrayList<>();
    if (layout >= 6) { // a count for each pair, or a log
      for (int k = 0; k < 2 * outputs; k++) {
        int count = counts[k % 2][k / 2];
        rows.addAll(
            layout == 6
                ? List.of(row(k % 2, labels.get(k / 2), count))
                : Collections.nCopies(count, row(k % 2, labels.get(k / 2))));
      }
      Collections.shuffle(rows, random);
      if (layout == 6 || random.nextBoolean()) {
        rows.add(
            0,
            row(
                pick(random, List.of("sent", "tx", "x")),
                pick(random, List.of("received", "y")),
                layout == 6 ? row("count") : row()));
      }
      return rows;
    }
    String name = pick(random, List.of("given %s", "sent %s", "P(y|%s)", "x=%s", "%s"));
    boolean headed = random.nextInt(4) > 0;
    boolean labelled = random.nextInt(4) > 0 || name.equals("%s");
    boolean byBit = layout >= 3;
    if (labelled) {
      rows.add(row(headed ? row(byBit ? "sent" : "output") : row(), labels));
    }
    for (int bit : headed && random.nextBoolean() ? List.of(1, 0) : List.of(0, 1)) {
      rows.add(
          row(
              headed ? row(name.formatted(bit)) : row(),
              shares ? Arrays.stream(laws[bit]).boxed().toList() : counts[bit]));
    }
    if (byBit && labelled && !headed) {
      rows.remove(0); // three bare rows would be three outputs
    }
    return byBit ? rows : turned(rows);
  }

  private int[][] matrix(int rows, int columns, IntBinaryOperator entry) {
    return IntStream.range(0, rows)
        .mapToObj(i -> IntStream.range(0, columns).map(j -> entry.applyAsInt(i, j)).toArray())
        .toArray(int[][]::new);
  }

  /** A bare table, or one with a size, a header or an index. */
  private List<List<String>> framed(List<List<String>> table) {
    int frame = random.nextInt(7);
    int[] numbers = IntStream.range(0, table.get(0).size()).toArray();
    List<List<String>> rows =
        new ArrayList<>(
            frame == 0
                ? List.of(row(numbers))
                : frame == 1
                    ? List.of(row("", numbers))
                    : frame == 2 ? List.of(row(table.size(), numbers.length)) : List.of());
    IntStream.range(0, table.size())
        .forEach(
            i ->
                rows.add(
                    row(frame == 1 ? row(i) : frame == 3 ? row("c" + i) : row(), table.get(i))));
    return rows;
  }

  private static List<List<String>> cells(int[][] matrix) {
    return Arrays.stream(matrix).map(RoundTripTest::row).toList();
  }

  @Test
  void codes() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      int checks = 3 + random.nextInt(4);
      int[][] matrix =
          matrix(
              checks,
              2 * checks + random.nextInt(4),
              (i, j) -> j % checks == i ? 1 : random.nextInt(3) / 2);
      Code code = Code.of(matrix);
      int first = random.nextInt(2);
      List<List<String>> rows =
          switch (trial % 4) {
            case 0 ->
                IntStream.range(0, checks)
                    .mapToObj(i -> row(Arrays.stream(code.row(i)).map(j -> j + first).toArray()))
                    .toList();
            case 1 -> {
              code.write(folder.resolve("alist").toString());
              yield Files.readAllLines(folder.resolve("alist")).stream()
                  .map(line -> List.of(line.split(" ")))
                  .toList();
            }
            default -> framed(cells(matrix));
          };
      check(rows, code, Code::read);
    }
    assertNoneMisread(0.04);
  }

  @Test
  void protographsAndShifts() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      int rows = 2 + random.nextInt(3);
      int columns = rows + 4 + random.nextInt(4);
      if (trial % 3 == 0) {
        int[][] base = matrix(rows, columns, (i, j) -> random.nextInt(3) + (j % rows == i ? 1 : 0));
        check(framed(cells(base)), Protograph.of(base), Protograph::read);
        continue;
      }
      int size = 2 + random.nextInt(30);
      int[][] shifts =
          matrix(
              rows,
              columns,
              (i, j) ->
                  j % rows != i && (j < 2 || random.nextBoolean()) ? -1 : random.nextInt(size));
      Code code =
          Code.of(
              matrix(
                  rows * size,
                  columns * size,
                  (i, j) ->
                      shifts[i / size][j / size] >= 0
                              && (shifts[i / size][j / size] + i) % size == j % size
                          ? 1
                          : 0));
      String marker = pick(random, List.of("-1", "-1", "-11", "-", "x", "NaN", ""));
      List<List<String>> table =
          cells(shifts).stream()
              .map(row -> row.stream().map(cell -> cell.equals("-1") ? marker : cell).toList())
              .toList();
      if (trial % 3 == 1) {
        check(framed(table), code, path -> Code.lift(Protograph.read(path), size));
      } else {
        List<String> header = new ArrayList<>(row(columns, rows, size));
        Collections.shuffle(header, random);
        check(Stream.concat(Stream.of(header), table.stream()).toList(), code, Code::read);
      }
    }
    assertNoneMisread(0.05);
  }

  private static Object printed(Ensemble ensemble) {
    return ensemble.toString();
  }

  @Test
  void ensembles() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      Ensemble ensemble = Samples.ensemble(random);
      boolean nodes = trial % 8 == 0;
      Function<DegreeDistribution, Map<Integer, Double>> view =
          side -> nodes ? side.nodeFractions() : side.edgeFractions();
      Map<Integer, Double> lambda = view.apply(ensemble.lambda());
      Map<Integer, Double> rho = view.apply(ensemble.rho());
      List<List<String>> rows = new ArrayList<>();
      String gap = pick(random, List.of("", "0", "-"));
      if (trial % 4 == 0) {
        rows.add(nodes ? row("degree", "L", "R") : row("degree", "lambda", "rho"));
        IntStream.rangeClosed(2, 18)
            .filter(d -> lambda.containsKey(d) || rho.containsKey(d))
            .forEach(
                d ->
                    rows.add(
                        row(
                            d,
                            lambda.containsKey(d) ? lambda.get(d) : gap,
                            rho.containsKey(d) ? rho.get(d) : gap)));
      } else if (trial % 4 == 1) {
        rows.add(row(lambda.size(), rho.size()));
        Stream.of(lambda, rho)
            .forEach(
                side ->
                    rows.addAll(
                        List.of(row(List.copyOf(side.keySet())), row(List.copyOf(side.values())))));
      } else {
        boolean named = trial % 4 == 2;
        lambda.forEach(
            (degree, share) -> rows.add(row(named ? row("variable") : row(), degree, share)));
        rho.forEach((degree, share) -> rows.add(row(named ? row("check") : row(), degree, share)));
      }
      check(rows, printed(ensemble), path -> printed(Ensemble.read(path)));
    }
    assertNoneMisread(0.02);
  }
}
