package org.densevo.ensemble.internal.files;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.internal.formula.Formula;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Evidence;
import org.densevo.files.internal.Notation;
import org.densevo.files.internal.Row;
import org.densevo.files.internal.Sheet;

/**
 * Degrees with their fractions. A table has one column of degrees or one for each side, or it lists
 * the variable nodes and then the checks, with or without a column that says which are which.
 */
public final class DegreeTable {
  private static final int MAX_ROWS = 2 * Formula.MAX_DEGREE + 100;
  private static final String DEGREE = "d|i|deg\\w*|exponent|power";
  private static final String VARIABLE = ".*(λ|lambda|var|bit|left|\\bvn?\\b|\\bl(\\b|_)).*";
  private static final String CHECK = ".*(ρ|rho|check|chk|right|\\bcn?\\b|\\br(\\b|_)).*";
  private static final String NODE_LETTER = "[lr](_.*|\\(.*)?";
  private static final String EDGE_LETTER = ".*(λ|lambda|ρ|rho).*";

  /** One coefficient with its degree as a subscript, such as "λ_2 = 0.25". */
  private static final Pattern COEFFICIENT =
      Pattern.compile(
          "\\\\?(λ|lambda|ρ|rho|l|r)[_({]{0,2}(\\d{1,9})[)}]?(?:\\s*[=:]\\s*|\\s+)([.,]?\\d+(?:[.,]\\d+)?(?:e-?\\d+)?)[,;\\s]*");

  private final Attempt in;
  private final List<Map<Integer, Double>> sides = List.of(new TreeMap<>(), new TreeMap<>());
  private final Row header;
  private final List<Row> rows;

  /** All the text, in which titles and comments may say what the fractions are of. */
  private final String words;

  private DegreeTable(Attempt in) {
    this.in = in;
    List<Row> all = in.sheet().rows().limit(MAX_ROWS).flatMap(DegreeTable::coefficients).toList();
    rows = all.stream().filter(row -> !row.isComment()).dropWhile(DegreeTable::isHeading).toList();
    in.expect(!rows.isEmpty() && all.size() < MAX_ROWS, "rows of degrees and fractions");
    List<Row> above = all.subList(0, all.indexOf(rows.get(0)));
    Row last = above.isEmpty() ? new Row(0, List.of()) : above.get(above.size() - 1);
    int headed = above.size() - 1;
    while (headed > 0
        && above.get(headed).cells().stream()
            .noneMatch(it -> it.matches("(?i)" + DEGREE) || side(it) >= 0)) {
      headed--; // past a row of units
    }
    last = headed >= 0 && above.get(headed).size() == last.size() ? above.get(headed) : last;
    header = last.cell(0).matches("[#%]") ? last.from(1) : last;
    words = all.stream().map(Row::text).collect(Collectors.joining("\n"));
  }

  /** A row of named coefficients as rows of a side, a degree and a fraction; any other as it is. */
  private static Stream<Row> coefficients(Row row) {
    String text = Formula.withPlainSubscripts(row.text());
    return !COEFFICIENT.matcher(text).lookingAt()
            || !COEFFICIENT.matcher(text).replaceAll("").isEmpty()
        ? Stream.of(row)
        : COEFFICIENT
            .matcher(text)
            .results()
            .map(it -> new Row(row.line(), List.of(it.group(1), it.group(2), it.group(3))));
  }

  private static boolean isHeading(Row row) {
    return row.isText() || row.cells().stream().noneMatch(Notation::isNumber);
  }

  /** Reads a table whose headings, if it has any, say what its columns are. */
  public static Ensemble read(Attempt in, Perspective named) {
    if (in.sheet()
        .rows()
        .limit(10)
        .anyMatch(
            row -> row.cell(0).matches("(?i)deg\\w*") && row.from(1).wholeNumbers().length > 1)) {
      in.turnIfWide(3);
    }
    DegreeTable table = new DegreeTable(in);
    String heading = table.fill();

    Perspective usual =
        heading.matches(NODE_LETTER + "|.*nodes? ?dist.*")
            ? Perspective.NODES
            : heading.matches(EDGE_LETTER) ? Perspective.EDGES : Perspective.UNSTATED;
    return named
        .settled(in, heading, usual, table.words)
        .ensemble(table.sides.get(0), table.sides.get(1));
  }

  private String heading(int column) {
    return header.cell(column).toLowerCase(Locale.ROOT);
  }

  /** Reads both sides, and gives the words that name their fractions. */
  private String fill() {
    int width =
        Math.max(
            rows.stream().mapToInt(Row::size).max().orElseThrow(),
            header.size() > 2
                    && header.size() < 6
                    && !header.isComment()
                    && in.sheet().kind() != Sheet.Kind.SPACED
                ? header.size()
                : 0);
    int fraction;
    if (rows.stream().allMatch(row -> side(row.cell(0)) >= 0)) {
      fraction =
          IntStream.range(2, width)
              .filter(j -> heading(j).contains("edge"))
              .findFirst()
              .orElse(width - 1);
      in.expect(
          width == 3 || heading(fraction).contains("edge"), "a side, a degree and a fraction");
      rows.forEach(row -> add(side(row.cell(0)), row, 1, fraction));
      String name = rows.get(0).cell(0).toLowerCase(Locale.ROOT);
      if (name.matches(NODE_LETTER + "|" + EDGE_LETTER)
          && !heading(fraction).matches(".*(node|edge).*")) {
        return name;
      }
    } else if (named(DEGREE).length == 1
        && sideColumns(0).length == 1
        && sideColumns(1).length == 1) {
      fraction = sideColumns(0)[0];
      twoColumns(named(DEGREE)[0], fraction, named(DEGREE)[0], sideColumns(1)[0], width);
    } else if (width == 2) {
      fraction = 1;
      rows.forEach(row -> add(isLambdaCompleteBefore(row) ? 1 : 0, row, 0, 1));
      if (heading(1).matches("nodes?:?")) {
        return ""; // the title of λ's rows, as in "variable nodes"
      }
    } else {
      if (width > 4 && named(DEGREE).length > 0) {
        throw in.misfit(
            header,
            "columns are left over; keep the degrees, and one column of fractions for each side");
      }
      in.expect(width == 3 || width == 4, "degree, λ and ρ; or a degree before each of the two");
      fraction = 1;
      twoColumns(0, 1, width == 4 ? 2 : 0, width - 1, width);
    }
    return heading(fraction);
  }

  private int[] named(String pattern) {
    return IntStream.range(0, header.size()).filter(j -> heading(j).matches(pattern)).toArray();
  }

  private int[] sideColumns(int side) {
    return IntStream.range(0, header.size()).filter(j -> side(heading(j)) == side).toArray();
  }

  /** Each side has a column of degrees and one of fractions; λ is first unless headed otherwise. */
  private void twoColumns(int degrees, int fractions, int lastDegrees, int last, int width) {
    if (isOfNodes(heading(fractions)) != isOfNodes(heading(last))) {
      throw in.misfit(header, "one side has fractions of nodes, and the other of edges");
    }
    int first = side(heading(fractions)) == 1 || side(heading(last)) == 0 ? 1 : 0;
    for (Row row : rows) {
      if (row.cells().size() < width && in.sheet().kind() == Sheet.Kind.SPACED) {
        throw in.misfit(
            row, "expected " + width + " cells; write 0 or - where there is no fraction");
      }
      add(first, row, degrees, fractions);
      add(1 - first, row, lastDegrees, last);
    }
  }

  private static boolean isOfNodes(String heading) {
    return heading.matches(NODE_LETTER) || Perspective.ofHeading(heading) == Perspective.NODES;
  }

  /** 0 for a word that names the variable nodes, 1 for the checks, and otherwise −1. */
  private static int side(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.matches(VARIABLE) == lower.matches(CHECK) ? -1 : lower.matches(CHECK) ? 1 : 0;
  }

  /**
   * In a table of two columns, ρ follows λ with nothing between them. λ is complete when its
   * fractions sum to 1, or when they do so within 0.001 and this row would take the sum past 1.001.
   */
  private boolean isLambdaCompleteBefore(Row row) {
    double sum = sides.get(0).values().stream().mapToDouble(Double::doubleValue).sum();
    return sum > 1 - 1e-9 || (sum > 1 - 1e-3 && sum + Notation.decimal(row.cell(1)) > 1 + 1e-3);
  }

  private void add(int side, Row row, int degreeColumn, int fractionColumn) {
    if (!Row.isGap(row.cell(fractionColumn)) && !Evidence.namesASummary(row.cell(0))) {
      int shift = heading(degreeColumn).matches(".*(expo|power).*") ? 1 : 0;
      put(
          in,
          sides.get(side),
          row,
          in.integer(row, degreeColumn) + shift,
          row.cell(fractionColumn));
    }
  }

  private static void put(Attempt in, Map<Integer, Double> side, Row row, int degree, String cell) {
    double fraction = Notation.decimal(cell);
    if (Double.isNaN(fraction)) {
      throw in.misfit(row, "expected a fraction, but found " + Attempt.quoted(cell));
    }
    if (side.put(degree, fraction) != null) {
      throw in.misfit(row, "degree " + degree + " is listed twice");
    }
  }

  /**
   * Reads the five lines of lut_ldpc's .ens file: the two numbers of degrees, then the degrees and
   * the fractions of λ, and then those of ρ.
   */
  public static Ensemble ens(Attempt in) {
    List<Row> lines = in.body().limit(6).toList();
    in.expect(lines.size() == 5 && lines.get(0).size() == 2, "the five lines of an .ens file");
    int[] counts = in.integers(lines.get(0));
    List<Map<Integer, Double>> sides = List.of(new TreeMap<>(), new TreeMap<>());
    for (int side = 0; side < 2; side++) {
      Row fractions = lines.get(2 + 2 * side);
      int[] degrees = in.integers(lines.get(1 + 2 * side));
      if (degrees.length != counts[side] || fractions.size() != counts[side]) {
        throw in.misfit(fractions, "expected " + counts[side] + " degrees and as many fractions");
      }
      for (int k = 0; k < degrees.length; k++) {
        put(in, sides.get(side), fractions, degrees[k], fractions.cell(k));
      }
    }
    in.claim();
    return Ensemble.ofEdgeFractions(sides.get(0), sides.get(1));
  }
}
