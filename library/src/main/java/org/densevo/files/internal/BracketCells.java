package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a matrix as MATLAB, NumPy, JSON or C writes it.
 *
 * <p>A semicolon or a closing bracket ends a row. So does a line break, unless the brackets are
 * nested, as NumPy wraps long rows. The name of a flat list becomes its label; that of a matrix is
 * dropped, and a named single value is a comment.
 */
final class BracketCells implements Supplier<@Nullable Row> {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<skip>[\\s\\p{Z}\\u200B\\x1A]++|dtype\\s*=\\s*[\\w.'\"<]++)"
              + "|(?<comment>(?:"
              + Row.COMMENT.pattern()
              + ").*+)"
              + "|(?<name>(?:\\w++ ){0,3}+[\\p{L}_][\\w.]*+(?:\\[\\w*+]){0,2}+|\"[^\"]*+\"|'[^']*+')\\s*+(?:=|:=?|<-)"
              + "|(?<call>[\\p{L}_][\\w.]*+\\()"
              + "|(?<open>[\\[{(])|(?<close>[\\]})])|(?<end>;)|(?<comma>,)"
              + "|(?<cell>\"[^\"]*+\"|[^\\s\\p{Z}\\[\\]{}(),;%#]++|.)");

  private final Iterator<String> lines;
  private final List<Boolean> brackets = new ArrayList<>();
  private Matcher tokens = TOKEN.matcher("");
  private long line;
  private boolean lineEnded = true;
  private int depth;
  private List<String> cells = new ArrayList<>();
  private long start;
  private boolean afterComma;
  private String name = "";
  private int nameDepth;

  BracketCells(Iterator<String> lines) {
    this.lines = lines;
  }

  /** The next row, which may be empty, or null at the end. */
  @Override
  public @Nullable Row get() {
    while (true) {
      if (!lineEnded && tokens.find()) {
        Row row = accept();
        if (row != null) {
          return row;
        }
      } else if (!lineEnded) {
        lineEnded = true;
        if (cells.size() > 1 && cells.get(cells.size() - 1).equals("...")) {
          cells.remove(cells.size() - 1); // MATLAB's continuation
          afterComma = false;
        } else if (depth < 2 && !cells.isEmpty()) {
          return finish(false);
        }
      } else if (lines.hasNext()) {
        tokens = TOKEN.matcher(lines.next());
        lineEnded = false;
        line++;
      } else if (depth > 0) {
        throw new IllegalArgumentException("a bracket is never closed; is the file truncated?");
      } else {
        return cells.isEmpty() ? null : finish(false);
      }
    }
  }

  private @Nullable Row accept() {
    if (tokens.group("cell") != null) {
      add(tokens.group());
    } else if (tokens.group("comma") != null) {
      if (!name.isEmpty() && depth == nameDepth && !cells.isEmpty()) {
        return finish(false);
      }
      if (afterComma && !cells.isEmpty()) {
        add("");
      }
      afterComma = true;
    } else if (tokens.group("name") != null) {
      name = tokens.group("name").replaceAll("[\"']", "");
      nameDepth = depth;
    } else if (tokens.group("open") != null || tokens.group("call") != null) {
      brackets.add(tokens.group("open") != null);
      depth += tokens.group("open") != null ? 1 : 0;
      return cells.isEmpty() ? null : finish(false);
    } else if (tokens.group("close") != null) {
      Row row = finish(depth == nameDepth + 1);
      depth -= !brackets.isEmpty() && brackets.remove(brackets.size() - 1) ? 1 : 0;
      return row;
    } else if (tokens.group("end") != null) {
      return finish(false);
    }
    return null;
  }

  private void add(String cell) {
    start = cells.isEmpty() ? line : start;
    cells.add(cell);
    afterComma = false;
    TextCells.checkWidth(cells);
  }

  private Row finish(boolean wholeList) {
    if (!name.isEmpty() && !cells.isEmpty() && (wholeList || depth == nameDepth)) {
      cells.add(0, wholeList ? name : "# " + name);
    }
    Row row = Row.of(start, cells);
    cells = new ArrayList<>();
    name = "";
    afterComma = false;
    return row;
  }
}
