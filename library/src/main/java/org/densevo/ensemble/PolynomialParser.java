package org.densevo.ensemble;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.densevo.support.Checks;

/** Reads λ(x) or ρ(x) as it is typed, pasted from a page, or copied from LaTeX source. */
final class PolynomialParser {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String DECIMAL = "((?:\\d+\\.\\d+|\\.\\d+|\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern LAYOUT =
      Pattern.compile(
          "[\\s\\p{Z}\\u200B\\uFEFF&$~]++|\\\\(?:\\\\|[,;! ]|nonumber|notag|q?quad"
              + "|(?:begin|end|label)\\{[^}]*})");
  static final Pattern NAME =
      Pattern.compile("(?i)\\\\?(λ|lambda|ρ|rho)\\s*(?:\\(\\s*x\\s*\\))?[\\s\\p{Z}&]*:?=");
  private static final Pattern LATEX_FRACTION =
      Pattern.compile("\\\\[dt]?frac\\{" + DECIMAL + "}\\{" + DECIMAL + "}");
  private static final Pattern NUMBER = Pattern.compile(DECIMAL + "(?:\\s*/\\s*" + DECIMAL + ")?");
  private static final Pattern TIMES = Pattern.compile("[*·×⋅]|\\\\cdot|\\\\times");
  private static final Pattern X = Pattern.compile("[xX]|\\x{1D465}");
  private static final Pattern POWER =
      Pattern.compile(
          "(?:\\^|\\*\\*)\\s*(?:(\\d+)|\\{\\s*(\\d+)\\s*}|\\((\\d+)\\))|([" + SUPERSCRIPTS + "]+)");
  private static final Pattern PLUS = Pattern.compile("\\+");
  private static final Pattern STOP = Pattern.compile("[,.;]");

  private final String name;
  private final String text;
  private final Matcher matcher;
  private int position;

  private PolynomialParser(String name, String text) {
    this.name = name;
    this.text = text;
    this.matcher = LAYOUT.matcher(text);
  }

  /** The coefficients by node degree, which is the exponent plus 1. The name is "λ" or "ρ". */
  static Map<Integer, Double> parse(String name, String text) {
    Checks.require(!text.isBlank(), name, "a polynomial such as 0.3x + 0.7x^2", "empty");
    return new PolynomialParser(name, text).polynomial();
  }

  private Map<Integer, Double> polynomial() {
    if (accept(NAME) && matcher.group(1).matches("(?i)λ|lambda") != name.equals("λ")) {
      throw new IllegalArgumentException(
          name + " is labelled " + matcher.group(1) + ": are λ and ρ swapped?");
    }
    Map<Integer, Double> terms = new TreeMap<>();
    do {
      term(terms);
    } while (accept(PLUS));
    int end = position;
    accept(STOP);
    skipLayout();
    if (position < text.length()) {
      position = end;
      throw unexpected("+ or the end");
    }
    return terms;
  }

  private void term(Map<Integer, Double> terms) {
    boolean numbered = accept(LATEX_FRACTION) || accept(NUMBER);
    double coefficient = numbered ? Double.parseDouble(matcher.group(1)) : 1;
    if (numbered && matcher.group(2) != null) {
      coefficient /= Double.parseDouble(matcher.group(2));
    }
    boolean needsX = !numbered || accept(TIMES);
    int exponent = 0;
    if (accept(X)) {
      exponent = accept(POWER) ? exponent() : 1;
    } else if (needsX) {
      throw unexpected("a term such as 0.7x^2");
    }
    if (terms.put(exponent + 1, coefficient) != null) {
      throw new IllegalArgumentException(
          name + " has a second term in x^" + exponent + ", ending at position " + position);
    }
  }

  private int exponent() {
    StringBuilder digits = new StringBuilder();
    for (char c : matcher.group().toCharArray()) {
      int value = Math.max(Character.digit(c, 10), SUPERSCRIPTS.indexOf(c));
      digits.append(value < 0 ? "" : value);
    }
    double exponent = Double.parseDouble(digits.toString());
    int largest = DegreeDistribution.MAX_DEGREE - 1;
    Checks.require(exponent <= largest, "an exponent of " + name, "at most " + largest, digits);
    return (int) exponent;
  }

  private boolean accept(Pattern token) {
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

  private IllegalArgumentException unexpected(String wanted) {
    skipLayout();
    String found =
        position == text.length()
            ? "the end"
            : "'" + Character.toString(text.codePointAt(position)) + "'";
    String hint = found.matches("'[-−–]'") ? " (a fraction cannot be negative)" : "";
    return new IllegalArgumentException(
        name
            + " must have "
            + wanted
            + " at position "
            + (position + 1)
            + ", but has "
            + found
            + hint
            + ": "
            + text.substring(0, Math.min(text.length(), position + 20)));
  }
}
