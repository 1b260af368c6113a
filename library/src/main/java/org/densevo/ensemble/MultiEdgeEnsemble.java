package org.densevo.ensemble;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.densevo.ensemble.internal.formula.Formula;
import org.densevo.ensemble.internal.formula.MultiEdgeParser;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * All Tanner graphs whose edges come in several types, and join only sockets of their own type
 * (Richardson and Urbanke, <i>Multi-edge type LDPC codes</i>).
 *
 * <p>ν lists the kinds of bit and μ the kinds of check. The term {@code 0.1 r1 x1^3 x2^20} stands
 * for 0.1 nodes per bit sent, each with 3 edges of type 1 and 20 of type 2. A bit with r0 is
 * punctured, and one with r1, r2, … is sent over that channel of a list; given one channel, all use
 * it.
 */
public final class MultiEdgeEnsemble {
  /** Printed coefficients are rounded, so the two sides' sockets may differ by this share. */
  private static final double IMBALANCE = 5e-3;

  private final List<Term> variables;
  private final List<Term> checks;

  /**
   * One kind of node.
   *
   * @param fraction how many there are for each bit sent
   * @param channel the number after a bit's r; empty for a check
   * @param degrees its number of edges of each type
   */
  public record Term(double fraction, OptionalInt channel, SortedMap<Integer, Integer> degrees) {
    /** Copies the degrees. */
    public Term {
      degrees = Collections.unmodifiableSortedMap(new TreeMap<>(degrees));
    }

    /** Its number of edges of all types. */
    public int degree() {
      return degrees.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Whether it is a bit that is not sent. */
    public boolean isPunctured() {
      return channel.equals(OptionalInt.of(0));
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(Numbers.format(fraction));
      channel.ifPresent(number -> text.append(" r").append(number));
      degrees.forEach((type, d) -> text.append(" x").append(type).append(d == 1 ? "" : "^" + d));
      return text.toString();
    }
  }

  private MultiEdgeEnsemble(List<Term> variables, List<Term> checks) {
    this.variables = checked("ν", variables);
    this.checks = checked("μ", checks);
    Checks.positive("the fraction of bits that are sent", sent());
    SortedMap<Integer, Double> ofBits = sockets(this.variables);
    SortedMap<Integer, Double> ofChecks = sockets(this.checks);
    ofChecks.keySet().forEach(type -> ofBits.putIfAbsent(type, 0.0));
    ofBits.forEach(
        (type, count) -> {
          double other = ofChecks.getOrDefault(type, 0.0);
          if (Math.abs(count - other) > IMBALANCE * Math.max(count, other)) {
            throw new IllegalArgumentException(
                "the sockets of type x%s do not balance: ν has %s and μ has %s. A type's sockets are the sum of coefficient × exponent"
                    .formatted(type, Numbers.format(count), Numbers.format(other)));
          }
        });
    Checks.require(
        designRate() > 1e-12, "the design rate", "above 0", Numbers.format(designRate()));
  }

  private static List<Term> checked(String name, List<Term> terms) {
    for (Term term : terms) {
      Checks.inRange("a coefficient of " + name, term.fraction, 0, 1e9);
      Checks.inRange(
          "the degree of " + name + "'s term " + term, term.degree(), 1, Formula.MAX_DEGREE);
    }
    return terms.stream().filter(term -> term.fraction > 0).toList();
  }

  private static SortedMap<Integer, Double> sockets(List<Term> terms) {
    SortedMap<Integer, Double> sockets = new TreeMap<>();
    for (Term term : terms) {
      term.degrees.forEach((type, d) -> sockets.merge(type, term.fraction * d, Double::sum));
    }
    return sockets;
  }

  /**
   * From ν and μ as papers print them, plain or LaTeX. Both sides must have the same number of
   * sockets of each type, within 0.5%. All coefficients may be scaled by one factor.
   */
  public static MultiEdgeEnsemble of(String nu, String mu) {
    return new MultiEdgeEnsemble(MultiEdgeParser.parse(true, nu), MultiEdgeParser.parse(false, mu));
  }

  /** The kinds of bit, in the order of ν. */
  public List<Term> variables() {
    return variables;
  }

  /** The kinds of check, in the order of μ. */
  public List<Term> checks() {
    return checks;
  }

  /** The numbers of the edge types, in increasing order. */
  public List<Integer> edgeTypes() {
    return List.copyOf(sockets(variables).keySet());
  }

  /** (bits − checks) / bits sent. */
  public double designRate() {
    return (count(variables) - count(checks)) / sent();
  }

  private double sent() {
    return count(variables.stream().filter(term -> !term.isPunctured()).toList());
  }

  private static double count(List<Term> terms) {
    return terms.stream().mapToDouble(Term::fraction).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MultiEdgeEnsemble that
        && variables.equals(that.variables)
        && checks.equals(that.checks);
  }

  @Override
  public int hashCode() {
    return Objects.hash(variables, checks);
  }

  /** Both polynomials to six digits. */
  @Override
  public String toString() {
    return "ν = " + sum(variables) + ", μ = " + sum(checks);
  }

  private static String sum(List<Term> terms) {
    return terms.stream().map(Term::toString).collect(Collectors.joining(" + "));
  }
}
