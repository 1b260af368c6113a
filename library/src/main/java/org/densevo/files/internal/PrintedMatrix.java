package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tables whose lines are not their rows. In LaTeX, a row ends at a double backslash. MATLAB and
 * Octave print a wide matrix in blocks, each under a line such as "Columns 1 through 4".
 */
final class PrintedMatrix {
  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\begin\\{(?:\\w?matrix|\\w?smallmatrix|array|tabular)\\*?}"
              + "(?:\\[\\w+])?(?:\\{[lcr|*@{}\\d ]*})?");

  /** Rules, spacing, fonts and the marks around formulas, which hold no value. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "\\\\(?:hline|(?:top|mid|bottom)rule|text\\w*|math\\w+|[,;! ])|^\\[\\d+\\w\\w]|[${}]|\\\\(?=%)");

  private static final Pattern BLOCK =
      Pattern.compile("(?m)^ *Columns? (\\d{1,7})(?: (?:through|and) (\\d{1,7}))?:? *$");

  private PrintedMatrix() {}

  static boolean isIn(String text) {
    if (text.contains("Columns 1 ") && BLOCK.matcher(text).find()) {
      return true;
    }
    return text.contains("\\begin") && ENVIRONMENT.matcher(text).find();
  }

  static List<Row> rows(String text) {
    return BLOCK.matcher(text).find() ? ofBlocks(text) : ofLatex(text);
  }

  private static List<Row> ofLatex(String source) {
    String text = source.replaceAll("(?<!\\\\)%.*", "");
    Matcher begin = ENVIRONMENT.matcher(text);
    int start = begin.find() ? begin.end() : text.length();
    int end = text.indexOf("\\end{", start);
    if (end < 0 || begin.find()) {
      throw new IllegalArgumentException("expected one matrix or table between \\begin and \\end");
    }
    List<Row> rows = new ArrayList<>();
    long line = 1 + lineBreaks(text.substring(0, start));
    for (String row : text.substring(start, end).split("\\\\\\\\", -1)) {
      String plain = MARKUP.matcher(row).replaceAll("");
      long first = line + lineBreaks(row) - lineBreaks(row.stripLeading());
      rows.add(Row.of(first, List.of(plain.split("&", -1))));
      line += lineBreaks(row);
    }
    return rows;
  }

  private static long lineBreaks(String text) {
    return text.chars().filter(c -> c == '\n').count();
  }

  private static List<Row> ofBlocks(String text) {
    List<Row> rows = new ArrayList<>();
    int columns = 0;
    int next = 0;
    long number = 0;
    for (String line : text.lines().toList()) {
      number++;
      Matcher block = BLOCK.matcher(line);
      List<String> cells = TextCells.atBlanks(line);
      if (block.matches()) {
        checkBlock(next == rows.size() && Integer.parseInt(block.group(1)) == columns + 1, number);
        columns = Integer.parseInt(block.group(block.group(2) == null ? 1 : 2));
        next = 0;
      } else if (line.strip().endsWith("*")) {
        throw new IllegalArgumentException(
            "line " + number + " scales the entries, which rounds them; use writematrix or save");
      } else if (columns > 0 && !cells.isEmpty() && !cells.get(0).equals(">>")) {
        if (next == rows.size()) {
          rows.add(new Row(number, new ArrayList<>()));
        }
        List<String> row = rows.get(next++).cells();
        row.addAll(cells);
        checkBlock(row.size() == columns, number);
      }
    }
    checkBlock(next == rows.size(), number);
    return rows;
  }

  private static void checkBlock(boolean fits, long line) {
    if (!fits) {
      throw new IllegalArgumentException(
          "the blocks of columns do not fit together at line " + line + "; is the file truncated?");
    }
  }
}
