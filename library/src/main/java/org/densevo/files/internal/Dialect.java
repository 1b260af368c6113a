package org.densevo.files.internal;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What separates the cells of a text: one character, any blanks, or the brackets and commas of a
 * matrix in source code.
 *
 * <p>It is told from the first lines. A first line such as "sep=;" settles it. Otherwise an opening
 * bracket before values, or a single line with rows between semicolons, means source code.
 * Otherwise each separator is tried, and scores 2 for each cell that is a number or marks a gap and
 * −1 for other text, with no row below 0. The highest score wins.
 */
record Dialect(char separator) {
  static final Dialect BLANKS = new Dialect(' ');
  static final Dialect BRACKETS = new Dialect('[');

  /** A tie goes to the first, so that "0,9;0,1" has decimal commas. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_WIDTH = 2000;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\w\"])\\W*");

  /**
   * The start of a matrix in source code, as in "H = np.array([[1, 0". The name and call are
   * optional.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "([^=#%,;]{1,60}(=|<-)\\s*)?([\\w.]+\\(){0,3}[\\[{]\\s*([-+.\\d\\[{(\"'%#]|(?i:true|false)|$)");

  /** A line such as "[0, 0.1), 9000", where the brackets belong to a label and start no matrix. */
  private static final Pattern LABEL = Pattern.compile("[\\])]\"?\\s*[,;\\s]\\s*\\d");

  private static final Pattern ROWS_ON_ONE_LINE =
      Pattern.compile("[^;]*\\d[ ,]+[-\\d][^;]*;.*\\d.*");
  private static final Pattern NUMBERS_THEN_COMMENT =
      Pattern.compile("^([-\\d\\s,;.]*?)\\s*(#|\\s%\\s*\\p{L}).*");

  boolean isSeparated() {
    return !equals(BLANKS) && !equals(BRACKETS);
  }

  /** The dialect of a text that starts like this. */
  static Dialect of(String start) {
    List<String> lines =
        start
            .lines()
            .map(
                line ->
                    line.substring(0, Math.min(line.length(), SAMPLE_WIDTH)).replace("\uFEFF", ""))
            .filter(line -> !line.isBlank() && !Row.COMMENT.matcher(line.strip()).lookingAt())
            .limit(SAMPLE_LINES)
            .toList();
    if (lines.isEmpty()) { // only comments, or labels such as #1
      return new Dialect(',');
    }
    Matcher declared = DECLARED.matcher(lines.get(0));
    if (declared.matches()) {
      return new Dialect(declared.group(1).charAt(0));
    }
    if (lines.stream()
            .anyMatch(
                line -> OPENING.matcher(line.strip()).lookingAt() && !LABEL.matcher(line).find())
        || (lines.size() == 1 && ROWS_ON_ONE_LINE.matcher(lines.get(0)).matches())) {
      return BRACKETS;
    }
    return bySeparator(
        lines.stream().map(line -> NUMBERS_THEN_COMMENT.matcher(line).replaceFirst("$1")).toList());
  }

  /** The separator that makes the most cells numbers, and the fewest anything else. */
  private static Dialect bySeparator(List<String> lines) {
    Dialect best = BLANKS;
    long bestScore = Long.MIN_VALUE;
    for (char separator : SEPARATORS) {
      Dialect dialect = new Dialect(separator);
      List<Row> rows = lines.stream().map(dialect::split).toList();
      boolean splits =
          rows.stream()
              .anyMatch(row -> row.size() > 1 && row.cells().stream().anyMatch(Notation::isNumber));
      long score = 2 * rows.stream().mapToLong(Dialect::score).sum();
      // Tabs that only line numbers up leave empty cells that mean nothing.
      boolean aligns =
          separator == '\t'
              && rows.stream()
                      .filter(row -> !row.isText())
                      .map(row -> row.cells().size())
                      .distinct()
                      .count()
                  > 1;
      score -= aligns ? 1 : 0;
      if (separator == '\t' && !aligns && isLabelledTable(rows)) {
        return dialect;
      }
      if ((splits || (separator == ' ' && bestScore == Long.MIN_VALUE)) && score > bestScore) {
        best = dialect;
        bestScore = score;
      }
    }
    return best;
  }

  /** Labels such as "0.1 to 0.2" would score higher if they were split at their blanks. */
  private static boolean isLabelledTable(List<Row> rows) {
    List<Row> data = rows.stream().filter(row -> !row.isText()).toList();
    return !data.isEmpty()
        && data.stream()
            .allMatch(
                row -> row.size() > 2 && row.from(1).cells().stream().allMatch(Notation::isNumber))
        && data.stream().anyMatch(row -> row.cell(0).matches(".*[^-\\d\\s.,].*"));
  }

  private Row split(String line) {
    if (equals(BLANKS)) {
      return new Row(0, TextCells.atBlanks(line.replaceFirst(";\\s*$", "")));
    }
    if (line.indexOf('"') < 0) {
      return Row.of(0, List.of(line.split(Pattern.quote("" + separator), -1)));
    }
    Iterator<CsvRecord> records = TextCells.records(new StringReader(line), separator);
    return Row.of(0, records.hasNext() ? records.next().getFields() : List.of());
  }

  /** Titles count for nothing either way, and other text only a little. */
  private static long score(Row row) {
    long numbers =
        row.cells().stream()
            .filter(
                cell ->
                    (Notation.isNumber(cell) && !cell.endsWith(","))
                        || (!cell.isEmpty() && Row.isGap(cell)))
            .count();
    long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return row.isText() ? 0 : Math.max(0, 2 * numbers - (filled - numbers));
  }
}
