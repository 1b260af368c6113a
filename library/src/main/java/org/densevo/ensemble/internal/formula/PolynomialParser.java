package org.densevo.ensemble.internal.formula;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.densevo.support.Checks;

/**
 * Reads λ(x) or ρ(x): an optional name such as "λ(x) =", and then terms joined by +. A term is a
 * coefficient, a power of x, or both.
 */
public final class PolynomialParser {
  public static final Pattern NAME =
      Pattern.compile("(?i)\\\\?(λ|lambda|ρ|rho)\\s*(?:\\(\\s*x\\s*\\))?[\\s\\p{Z}&]*:?=");
  private static final Pattern X = Pattern.compile("[xX]|\\x{1D465}");

  /** A power as it comes out of a PDF, where "x2" has lost the raising of its exponent. */
  private static final Pattern FLAT_POWER =
      Pattern.compile("(?:" + X.pattern() + ") ?\\d++(?!\\.\\d|\\^)");

  private PolynomialParser() {}

  /** The coefficients by node degree, which is the exponent plus 1. The name is "λ" or "ρ". */
  public static Map<Integer, Double> parse(String name, String text) {
    Checks.require(!text.isBlank(), name, "a polynomial such as 0.3x + 0.7x^2", "empty");
    Formula formula = new Formula(name, text);
    if (formula.accept(NAME) && formula.group().matches("(?i)λ|lambda") != name.equals("λ")) {
      throw new IllegalArgumentException(
          name + " is labelled " + formula.group() + ": are λ and ρ swapped?");
    }
    Map<Integer, Double> terms = new TreeMap<>();
    formula.sum(() -> term(name, formula, terms));
    return terms;
  }

  private static void term(String name, Formula formula, Map<Integer, Double> terms) {
    OptionalDouble coefficient = formula.coefficient();
    boolean needsX = coefficient.isEmpty() || formula.accept(Formula.TIMES);
    int exponent = 0;
    if (formula.accept(FLAT_POWER)) {
      exponent = formula.digits("an exponent of " + name, Formula.MAX_DEGREE - 1);
    } else if (formula.accept(X)) {
      exponent = formula.exponent(Formula.MAX_DEGREE - 1);
    } else if (needsX) {
      throw formula.unexpected("a term such as 0.7x^2");
    }
    if (terms.put(exponent + 1, coefficient.orElse(1)) != null) {
      throw new IllegalArgumentException(
          "%s has a second term in x^%s, ending at position %s"
              .formatted(name, exponent, formula.position()));
    }
  }
}
