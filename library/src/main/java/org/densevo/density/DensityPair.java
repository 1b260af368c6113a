package org.densevo.density;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.density.internal.Masses;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;

/**
 * The distribution of an LLR m = ln P(y|0)/P(y|1) when 0 was sent and when 1 was sent: the paper's
 * P(0) and P(1). It has atoms, which may lie at ±∞, and a continuous part.
 */
public final class DensityPair {
  private static final double FINE_CELL = 1.0 / 128;

  private final List<Mass> atoms;
  private final List<Mass> quadrature;
  private final DoubleFunction<List<Mass>> cells;

  private DensityPair(List<Mass> atoms, List<Mass> quadrature, DoubleFunction<List<Mass>> cells) {
    this.atoms = merged(atoms);
    this.quadrature = List.copyOf(quadrature);
    this.cells = cells;
  }

  /** A pair that has atoms only. */
  public static DensityPair of(List<Mass> atoms) {
    return new DensityPair(atoms, List.of(), width -> List.of());
  }

  /**
   * A pair with a continuous part, which is described twice.
   *
   * @param quadrature points that give the mean of any smooth function over the continuous part
   * @param cells computes {@link #continuousPart}
   */
  public static DensityPair of(
      List<Mass> atoms, List<Mass> quadrature, DoubleFunction<List<Mass>> cells) {
    return new DensityPair(atoms, quadrature, cells);
  }

  private static List<Mass> merged(List<Mass> masses) {
    List<Mass> sorted = new ArrayList<>(masses);
    sorted.removeIf(mass -> mass.given0() == 0 && mass.given1() == 0);
    sorted.sort(Comparator.comparingDouble(Mass::llr));
    List<Mass> merged = new ArrayList<>();
    for (Mass mass : sorted) {
      int last = merged.size() - 1;
      if (last >= 0 && mass.llr() <= merged.get(last).llr() + Masses.SAME_LLR) {
        Mass twin = merged.get(last);
        merged.set(
            last,
            new Mass(twin.llr(), twin.given0() + mass.given0(), twin.given1() + mass.given1()));
      } else {
        merged.add(mass);
      }
    }
    return List.copyOf(merged);
  }

  /** The values that have positive probability, in increasing order. */
  public List<Mass> atoms() {
    return atoms;
  }

  /**
   * The rest, as one mass for each interval between multiples of the width (at least 0.0001) that
   * holds any. A density that density evolution computed on a grid gives its grid points instead.
   */
  public List<Mass> continuousPart(double width) {
    return cells.apply(Checks.inRange("width", width, 1e-4, 1e3));
  }

  /** The atoms followed by {@link #continuousPart}. */
  public List<Mass> masses(double width) {
    return Stream.concat(atoms.stream(), continuousPart(width).stream()).toList();
  }

  /** The atoms and the quadrature points, over which {@link #mean} sums. */
  public List<Mass> points() {
    List<Mass> points = new ArrayList<>(atoms);
    points.addAll(quadrature);
    return points;
  }

  /** The mean of a smooth function of m, given the bit. It is called with ±∞ where mass lies. */
  public double mean(int bit, DoubleUnaryOperator function) {
    Checks.inRange("bit", bit, 0, 1);
    double sum = 0;
    for (Mass mass : points()) {
      double probability = bit == 0 ? mass.given0() : mass.given1();
      sum += probability == 0 ? 0 : probability * function.applyAsDouble(mass.llr());
    }
    return sum;
  }

  /** The Chernoff bound CBP(x): the mean of e<sup>−m/2</sup> given 0, or of e<sup>m/2</sup>. */
  public double cbp(int bit) {
    return mean(bit, m -> Math.exp(bit == 0 ? -m / 2 : m / 2));
  }

  /** Σ √(P(0) P(1)). For true LLRs it equals both Chernoff bounds. */
  public double bhattacharyya() {
    double sum = 0;
    for (Mass mass : points()) {
      sum += Masses.weight(mass);
    }
    return Math.min(1, sum);
  }

  /** The probability that m has the wrong sign for this bit; m = 0 counts as half an error. */
  public double errorProbability(int bit) {
    Checks.inRange("bit", bit, 0, 1);
    double sum = 0;
    for (Mass mass : masses(1)) {
      double sign = Math.abs(mass.llr()) < Masses.SAME_LLR ? 0 : Math.signum(mass.llr());
      sum += bit == 0 ? mass.given0() * (1 - sign) / 2 : mass.given1() * (1 + sign) / 2;
    }
    return sum;
  }

  /** The error probability averaged over the two bits. */
  public double errorProbability() {
    return (errorProbability(0) + errorProbability(1)) / 2;
  }

  /**
   * The pair seen through a random sign flip that the receiver knows, as in a coset code. Its
   * density given 0 is the paper's self-symmetric average ⟨P⟩.
   */
  public DensityPair symmetrized() {
    return new DensityPair(
        withMirror(atoms), withMirror(quadrature), width -> withMirror(cells.apply(width)));
  }

  private static List<Mass> withMirror(List<Mass> masses) {
    List<Mass> both = new ArrayList<>();
    for (Mass mass : masses) {
      both.add(new Mass(mass.llr(), mass.given0() / 2, mass.given1() / 2));
      both.add(new Mass(-mass.llr(), mass.given1() / 2, mass.given0() / 2));
    }
    return merged(both);
  }

  /**
   * Whether this pair can be made from the other by adding noise. By Blackwell's theorem that is so
   * when its least error probability is no smaller under any prior on the bit, and only priors at
   * which a decision changes need be tried. Both pairs must hold true LLRs. A continuous part is
   * compared in cells of width 1/128.
   */
  public boolean isDegradedFrom(DensityPair other) {
    List<Mass> mine = merged(masses(FINE_CELL));
    List<Mass> theirs = merged(other.masses(FINE_CELL));
    double[] priors =
        Stream.concat(mine.stream(), theirs.stream())
            .mapToDouble(Mass::llr)
            .filter(m -> Math.abs(m) < 700)
            .sorted()
            .toArray();
    double[] myRisks = risks(mine, priors);
    double[] theirRisks = risks(theirs, priors);
    return IntStream.range(0, priors.length)
        .allMatch(i -> myRisks[i] >= theirRisks[i] * (1 - 1e-12));
  }

  /** Σ min(P(0), e<sup>τ</sup> P(1)) for each τ, in increasing order. */
  private static double[] risks(List<Mass> sorted, double[] priors) {
    double[] above = new double[sorted.size() + 1];
    for (int i = sorted.size() - 1; i >= 0; i--) {
      above[i] = above[i + 1] + sorted.get(i).given1();
    }
    double[] risks = new double[priors.length];
    double below = 0;
    int next = 0;
    for (int i = 0; i < priors.length; i++) {
      while (next < sorted.size() && sorted.get(next).llr() <= priors[i]) {
        below += sorted.get(next++).given0();
      }
      risks[i] = below + Math.exp(priors[i]) * above[next];
    }
    return risks;
  }

  @Override
  public String toString() {
    return "LLR densities with error probability " + Numbers.format(errorProbability());
  }
}
