package org.densevo.ensemble.internal.formula;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.densevo.support.Checks;

/**
 * Scans the tokens of a polynomial as it is typed, pasted from a page, or copied from LaTeX source.
 * A parser offers the pattern that may come next to {@link #accept}. Blanks and LaTeX's spacing and
 * alignment commands are skipped before each token.
 */
public final class Formula {
  /** The highest degree of a node, in a formula or anywhere else. */
  public static final int MAX_DEGREE = 20_000;

  static final Pattern TIMES = Pattern.compile("[*·×⋅]|\\\\cdot|\\\\times");

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String DECIMAL = "((?:\\d+\\.\\d+|\\.\\d+|\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern LAYOUT =
      Pattern.compile(
          "[\\s\\p{Z}\\u200B\\uFEFF&$~]++|\\\\(?:\\\\|[,;! ]|nonumber|notag|q?quad"
              + "|(?:begin|end|label)\\{[^}]*})");
  private static final Pattern LATEX_FRACTION =
      Pattern.compile("\\\\[dt]?frac\\{" + DECIMAL + "}\\{" + DECIMAL + "}");
  private static final Pattern NUMBER = Pattern.compile(DECIMAL + "(?:\\s*/\\s*" + DECIMAL + ")?");
  private static final Pattern POWER =
      Pattern.compile(
          "(?:\\^|\\*\\*)\\s*(?:(\\d+)|\\{\\s*(\\d+)\\s*}|\\((\\d+)\\))|([" + SUPERSCRIPTS + "]+)");
  private static final Pattern PLUS = Pattern.compile("\\+");
  private static final Pattern STOP = Pattern.compile("[,.;]");

  private final String name;
  private final String text;
  private final Matcher matcher;
  private int position;

  /** The name, such as λ, is for messages. */
  Formula(String name, String text) {
    this.name = name;
    this.text = text;
    matcher = LAYOUT.matcher(text);
  }

  /** Reads terms joined by +, up to the end of the text. */
  void sum(Runnable term) {
    do {
      term.run();
    } while (accept(PLUS));
    int end = position;
    accept(STOP);
    skipLayout();
    if (position < text.length()) {
      position = end;
      throw unexpected("+ or the end");
    }
  }

  /** A number or a fraction, if one comes next. */
  OptionalDouble coefficient() {
    if (!accept(LATEX_FRACTION) && !accept(NUMBER)) {
      return OptionalDouble.empty();
    }
    double divisor = matcher.group(2) == null ? 1 : Double.parseDouble(matcher.group(2));
    return OptionalDouble.of(Double.parseDouble(matcher.group(1)) / divisor);
  }

  /** The exponent that comes next, or 1. */
  int exponent(int largest) {
    return accept(POWER) ? digits("an exponent of " + name, largest) : 1;
  }

  /** The digits of the last token, raised and lowered ones too, as a number. */
  int digits(String what, int largest) {
    StringBuilder digits = new StringBuilder();
    for (char c : withPlainSubscripts(matcher.group()).toCharArray()) {
      int value = Math.max(Character.digit(c, 10), SUPERSCRIPTS.indexOf(c));
      digits.append(value < 0 ? "" : value);
    }
    double number = Double.parseDouble(digits.toString());
    Checks.require(number <= largest, what, "at most " + largest, digits);
    return (int) number;
  }

  /** The text with ordinary digits in place of lowered ones. */
  public static String withPlainSubscripts(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= '₀' && letters[i] <= '₉') {
        letters[i] = (char) (letters[i] - '₀' + '0');
      }
    }
    return new String(letters);
  }

  /** The first group of the last token. */
  String group() {
    return matcher.group(1);
  }

  int position() {
    return position;
  }

  /** Moves past a token, if it comes next. */
  boolean accept(Pattern token) {
    skipLayout();
    return advance(token);
  }

  private void skipLayout() {
    boolean skipped = true;
    while (skipped) {
      skipped = advance(LAYOUT);
    }
  }

  private boolean advance(Pattern token) {
    boolean found = matcher.usePattern(token).region(position, text.length()).lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  IllegalArgumentException unexpected(String wanted) {
    skipLayout();
    String found =
        position == text.length()
            ? "the end"
            : "'" + Character.toString(text.codePointAt(position)) + "'";
    String hint = found.matches("'[-−–]'") ? " (a fraction cannot be negative)" : "";
    String start = text.substring(0, Math.min(text.length(), position + 20));
    return new IllegalArgumentException(
        "%s must have %s at position %s, but has %s%s: %s"
            .formatted(name, wanted, position + 1, found, hint, start));
  }
}
