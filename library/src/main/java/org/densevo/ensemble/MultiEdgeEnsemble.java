package org.densevo.ensemble;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.densevo.ensemble.internal.chain.RandomChain;
import org.densevo.ensemble.internal.formula.Formula;
import org.densevo.ensemble.internal.formula.MultiEdgeParser;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.internal.Lazy;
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

  private static final int MAX_CHAIN_DEGREE = 200;
  private static final int MAX_POSITIONS = 2000;
  private static final int MAX_WIDTH = 50;

  private final List<Term> variables;

  /** A chain has too many kinds of check to list them unasked. */
  private final Supplier<List<Term>> checks;

  private final double designRate;
  private final @Nullable Chain chain;

  /** The four numbers of a {@linkplain #coupled randomly coupled chain}. */
  public record Chain(int bitDegree, int checkDegree, int positions, int width) {}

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
    List<Term> listed = checked("μ", checks);
    this.checks = () -> listed;
    chain = null;
    Checks.positive("the fraction of bits that are sent", sent());
    SortedMap<Integer, Double> ofBits = sockets(this.variables);
    SortedMap<Integer, Double> ofChecks = sockets(listed);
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
    designRate = positive((count(this.variables) - count(listed)) / sent());
  }

  private MultiEdgeEnsemble(Chain chain) {
    RandomChain nodes = new RandomChain(chain);
    this.chain = chain;
    variables = nodes.variables();
    checks = Lazy.of(nodes::checks);
    designRate = positive(nodes.designRate());
  }

  private static double positive(double rate) {
    Checks.require(rate > 1e-12, "the design rate", "above 0", Numbers.format(rate));
    return rate;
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

  /**
   * The randomly coupled chain (d<sub>v</sub>, d<sub>c</sub>, L, w) of Kudekar, Richardson and
   * Urbanke, on which threshold saturation is usually stated. Each of L positions has regular bits,
   * and each of their edges goes to a check at the same position or one of the next w − 1, at
   * random. Checks near the ends have fewer edges, and those without any do not count in the rate.
   *
   * <p>Term i of ν is position i, counted from 0, and its edges have the type x<sub>i+1</sub>.
   *
   * @param positions L, at most 2,000
   * @param width w, from 1 to 50; 1 leaves the positions uncoupled
   */
  public static MultiEdgeEnsemble coupled(
      int bitDegree, int checkDegree, int positions, int width) {
    Checks.inRange("the bit degree", bitDegree, 2, MAX_CHAIN_DEGREE - 1);
    Checks.inRange("the check degree", checkDegree, bitDegree + 1, MAX_CHAIN_DEGREE);
    Checks.inRange("positions", positions, 1, MAX_POSITIONS);
    Checks.inRange("the coupling width", width, 1, MAX_WIDTH);
    return new MultiEdgeEnsemble(new Chain(bitDegree, checkDegree, positions, width));
  }

  /** The numbers that {@link #coupled} was given, if that made this ensemble. */
  public Optional<Chain> chain() {
    return Optional.ofNullable(chain);
  }

  /** The kinds of bit, in the order of ν. */
  public List<Term> variables() {
    return variables;
  }

  /** The kinds of check, in the order of μ. A chain's are refused if there are over 200,000. */
  public List<Term> checks() {
    return checks.get();
  }

  /** The numbers of the edge types, in increasing order. */
  public List<Integer> edgeTypes() {
    return List.copyOf(sockets(variables).keySet());
  }

  /** (bits − checks) / bits sent. */
  public double designRate() {
    return designRate;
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
        && Objects.equals(chain, that.chain)
        && (chain != null || (variables.equals(that.variables) && checks().equals(that.checks())));
  }

  @Override
  public int hashCode() {
    return chain != null ? chain.hashCode() : Objects.hash(variables, checks());
  }

  /** Both polynomials to six digits, or a chain's four numbers. */
  @Override
  public String toString() {
    if (chain != null) {
      return "randomly coupled (%s,%s,%s,%s)"
          .formatted(chain.bitDegree, chain.checkDegree, chain.positions, chain.width);
    }
    return "ν = " + sum(variables) + ", μ = " + sum(checks());
  }

  private static String sum(List<Term> terms) {
    return terms.stream().map(Term::toString).collect(Collectors.joining(" + "));
  }
}
