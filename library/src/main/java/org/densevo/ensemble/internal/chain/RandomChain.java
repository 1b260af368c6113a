package org.densevo.ensemble.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.densevo.ensemble.MultiEdgeEnsemble.Chain;
import org.densevo.ensemble.MultiEdgeEnsemble.Term;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The nodes of a randomly coupled chain. Bits lie at the positions from 0 to L − 1, and checks at
 * those from 0 to L + w − 2. Each socket of a check at position j leads to a position from j − w +
 * 1 to j, with equal probability. If that lies outside the chain, the socket is left out, so the
 * degrees near both ends are binomial.
 */
public record RandomChain(Chain chain) {
  private static final int MAX_TERMS = 200_000;

  /** The number of positions that have checks. */
  public int checkPositions() {
    return chain.positions() + chain.width() - 1;
  }

  /** The number of checks at a position for each bit of the chain, those without edges included. */
  private double checksAtAPosition() {
    return (double) chain.bitDegree() / chain.checkDegree() / chain.positions();
  }

  /** The positions of the bits that the checks at a position can reach. */
  private int[] reached(int position) {
    return IntStream.rangeClosed(position - chain.width() + 1, position)
        .filter(it -> it >= 0 && it < chain.positions())
        .toArray();
  }

  /** The probability that a socket at a position is left out. */
  private double outside(int position) {
    return 1 - (double) reached(position).length / chain.width();
  }

  /** One minus the number of checks that have an edge, for each bit. */
  public double designRate() {
    return 1
        - checksAtAPosition()
            * IntStream.range(0, checkPositions())
                .mapToDouble(j -> 1 - Math.pow(outside(j), chain.checkDegree()))
                .sum();
  }

  /** A term for each position. The edges of position i have the type x<sub>i+1</sub>. */
  public List<Term> variables() {
    return IntStream.rangeClosed(1, chain.positions())
        .mapToObj(
            type ->
                new Term(
                    1.0 / chain.positions(),
                    OptionalInt.of(1),
                    new TreeMap<>(Map.of(type, chain.bitDegree()))))
        .toList();
  }

  /** Position by position, a term for each way in which a check's edges can be spread. */
  public List<Term> checks() {
    double ways =
        CombinatoricsUtils.binomialCoefficientDouble(
            chain.checkDegree() + chain.width() - 1, chain.checkDegree());
    Checks.require(
        ways * checkPositions() <= MAX_TERMS,
        "the number of terms to list",
        "at most " + MAX_TERMS + " (evolution and sampling need no such list)",
        Numbers.format(ways * checkPositions()));
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < checkPositions(); j++) {
      addTerms(j, 0, new Term(checksAtAPosition(), OptionalInt.empty(), new TreeMap<>()), terms);
    }
    return List.copyOf(terms);
  }

  /** Adds all terms that complete one whose edges to the first few positions are chosen. */
  private void addTerms(int position, int chosen, Term start, List<Term> terms) {
    int[] reached = reached(position);
    if (chosen == reached.length) {
      if (start.degree() > 0) {
        terms.add(start);
      }
      return;
    }
    BinomialDistribution edges =
        new BinomialDistribution(
            chain.checkDegree() - start.degree(), 1.0 / (chain.width() - chosen));
    for (int d = edges.getSupportUpperBound(); d >= edges.getSupportLowerBound(); d--) {
      SortedMap<Integer, Integer> degrees = new TreeMap<>(start.degrees());
      if (d > 0) {
        degrees.put(reached[chosen] + 1, d);
      }
      Term longer = new Term(start.fraction() * edges.probability(d), start.channel(), degrees);
      addTerms(position, chosen + 1, longer, terms);
    }
  }
}
