package org.densevo.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.densevo.density.internal.Node;
import org.densevo.support.Progress;

/**
 * Belief propagation on a {@link SplitGrid}, with the heaviest atoms kept at their exact places. It
 * gives error probabilities and pictures, and the upper end of a bracket.
 */
final class SplitArithmetic extends NodeArithmetic<SplitArithmetic.Weights> {
  /** Beside a continuous part, atoms lighter than this join the grid. */
  private static final double LIGHT = 1e-6;

  private final SplitGrid grid;
  private final int maxAtoms;

  /** A weight √(P(0) P(1)) at a finite LLR. */
  private record Atom(double llr, double weight) {
    double probability() {
      return weight * Math.cosh(llr / 2);
    }
  }

  /** The finite part of a density pair; what it lacks of probability 1 lies at ±∞. */
  static final class Weights {
    private final List<Atom> atoms;
    private final double[] spread;

    private Weights(List<Atom> atoms, double[] spread) {
      this.atoms = atoms;
      this.spread = spread;
    }

    private boolean isAtomic() {
      return Arrays.stream(spread).allMatch(weight -> weight == 0);
    }

    private Weights mirrored() {
      double[] reversed = new double[spread.length];
      Arrays.setAll(reversed, i -> spread[spread.length - 1 - i]);
      return new Weights(atoms.stream().map(a -> new Atom(-a.llr, a.weight)).toList(), reversed);
    }
  }

  /** A check node's operand: the finite part, and the mean of the two densities at +∞ and −∞. */
  private record Operand(Weights finite, double plus, double minus) {}

  SplitArithmetic(Quantizer grid, int maxAtoms) {
    this.grid = new SplitGrid(grid);
    this.maxAtoms = maxAtoms;
  }

  @Override
  public Weights load(DensityPair densities) {
    double[] spread = grid.empty();
    for (Mass mass : densities.continuousPart(grid.step())) {
      grid.add(spread, mass.llr(), mass.weight());
    }
    List<Atom> atoms = new ArrayList<>();
    densities.atoms().forEach(mass -> atoms.add(new Atom(mass.llr(), mass.weight())));
    return tidy(atoms, spread);
  }

  /** Merges equal atoms, moves the light ones into the spread, and clears negative round-off. */
  private Weights tidy(List<Atom> atoms, double[] spread) {
    atoms.removeIf(atom -> !(atom.weight > 0 && Math.abs(atom.llr) < 600));
    atoms.sort(Comparator.comparingDouble(Atom::llr));
    List<Atom> merged = new ArrayList<>();
    for (Atom atom : atoms) {
      int last = merged.size() - 1;
      if (last >= 0 && atom.llr - merged.get(last).llr <= DensityPair.SAME_LLR) {
        merged.set(last, new Atom(merged.get(last).llr, merged.get(last).weight + atom.weight));
      } else {
        merged.add(atom);
      }
    }
    Arrays.setAll(spread, i -> Math.max(0, spread[i]));
    double[] sizes = merged.stream().mapToDouble(Atom::probability).sorted().toArray();
    double cut = sizes.length > maxAtoms ? Math.max(LIGHT, sizes[sizes.length - maxAtoms - 1]) : 0;
    if (cut == 0 && !new Weights(merged, spread).isAtomic()) {
      cut = LIGHT;
    }
    List<Atom> kept = new ArrayList<>();
    for (Atom atom : merged) {
      if (atom.probability() > cut) {
        kept.add(atom);
      } else {
        grid.add(spread, atom.llr, atom.weight);
      }
    }
    return new Weights(kept, spread);
  }

  @Override
  public Weights mix(double p, Weights a, double q, Weights b) {
    List<Atom> atoms = new ArrayList<>();
    a.atoms.forEach(atom -> atoms.add(new Atom(atom.llr, p * atom.weight)));
    b.atoms.forEach(atom -> atoms.add(new Atom(atom.llr, q * atom.weight)));
    return tidy(atoms, Node.mixArrays(p, a.spread, q, b.spread));
  }

  /** A node's output for finite inputs: exact for two atoms, on the grid for any other pair. */
  private Weights product(
      Weights a, Weights b, BinaryOperator<Atom> exact, BinaryOperator<double[]> onGrid) {
    Progress.poll();
    List<Atom> atoms = new ArrayList<>();
    a.atoms.forEach(first -> b.atoms.forEach(second -> atoms.add(exact.apply(first, second))));
    double[] spread = grid.empty();
    if (!a.isAtomic()) {
      spread = onGrid.apply(a.spread, b.atoms.isEmpty() ? b.spread : onGrid(b.atoms, b.spread));
    }
    if (!a.atoms.isEmpty() && !b.isAtomic()) {
      spread = Node.mixArrays(1, spread, 1, onGrid.apply(onGrid(a.atoms, grid.empty()), b.spread));
    }
    return tidy(atoms, spread);
  }

  private double[] onGrid(List<Atom> atoms, double[] spread) {
    double[] sum = spread.clone();
    atoms.forEach(atom -> grid.add(sum, atom.llr, atom.weight));
    return sum;
  }

  /** The probability that the message is infinite, given the bit. */
  private double certainty(Weights message, int bit) {
    double finite = grid.probability(message.spread, bit);
    for (Atom atom : message.atoms) {
      finite += atom.weight * Math.exp((bit == 0 ? atom.llr : -atom.llr) / 2);
    }
    return Math.abs(1 - finite) < 1e-13 ? 0 : 1 - finite;
  }

  @Override
  public DensityPair densities(Weights message) {
    List<Mass> atoms = new ArrayList<>();
    message.atoms.forEach(atom -> atoms.add(Mass.ofWeight(atom.llr, atom.weight)));
    atoms.add(new Mass(Double.POSITIVE_INFINITY, Math.max(0, certainty(message, 0)), 0));
    atoms.add(new Mass(Double.NEGATIVE_INFINITY, 0, Math.max(0, certainty(message, 1))));
    List<Mass> points =
        IntStream.range(0, message.spread.length)
            .filter(i -> message.spread[i] > 0)
            .mapToObj(i -> Mass.ofWeight(grid.llr(i), message.spread[i]))
            .toList();
    return DensityPair.of(atoms, points, width -> points);
  }

  @Override
  public double cbp(Weights message) {
    return Arrays.stream(message.spread).sum()
        + message.atoms.stream().mapToDouble(Atom::weight).sum();
  }

  @Override
  public double errorProbability(Weights message) {
    return grid.errorProbability(onGrid(message.atoms, message.spread));
  }

  @Override
  public Node<Weights, ?> variable(List<Weights> inputs, int[] times) {
    return new VariableNode();
  }

  @Override
  public Node<Weights, ?> check() {
    return new CheckNode();
  }

  private final class VariableNode implements Node<Weights, Weights> {
    @Override
    public Weights enter(Weights message) {
      return message;
    }

    @Override
    public Weights combine(Weights a, Weights b) {
      return product(a, b, (x, y) -> new Atom(x.llr + y.llr, x.weight * y.weight), grid::sum);
    }

    @Override
    public Weights mix(double p, Weights a, double q, Weights b) {
      return SplitArithmetic.this.mix(p, a, q, b);
    }

    @Override
    public Weights leave(Weights operand) {
      return operand;
    }
  }

  private final class CheckNode implements Node<Weights, Operand> {
    private final CheckRule rule = CheckRule.sumProduct();

    @Override
    public Operand enter(Weights message) {
      // Round-off can leave a probability above 1, which would grow in every iteration.
      double total = 1 - Math.min(0, Math.min(certainty(message, 0), certainty(message, 1)));
      Weights finite =
          total == 1 ? message : SplitArithmetic.this.mix(1 / total, message, 0, message);
      return new Operand(finite, certainty(finite, 0) / 2, certainty(finite, 1) / 2);
    }

    @Override
    public Operand combine(Operand a, Operand b) {
      Weights passed = SplitArithmetic.this.mix(1, pass(a.finite, b), 1, pass(b.finite, a));
      Weights both = product(a.finite, b.finite, this::combine, grid::check);
      return new Operand(
          SplitArithmetic.this.mix(1, passed, 1, both),
          a.plus * b.plus + a.minus * b.minus,
          a.plus * b.minus + a.minus * b.plus);
    }

    private Atom combine(Atom a, Atom b) {
      double llr = Math.signum(a.llr * b.llr) * rule.combine(Math.abs(a.llr), Math.abs(b.llr));
      return new Atom(llr, a.probability() * b.probability() / Math.cosh(llr / 2));
    }

    /** An input passes unchanged beside +∞, and with its sign reversed beside −∞. */
    private Weights pass(Weights input, Operand other) {
      return SplitArithmetic.this.mix(other.plus, input, other.minus, input.mirrored());
    }

    @Override
    public Operand mix(double p, Operand a, double q, Operand b) {
      return new Operand(
          SplitArithmetic.this.mix(p, a.finite, q, b.finite),
          p * a.plus + q * b.plus,
          p * a.minus + q * b.minus);
    }

    @Override
    public Weights leave(Operand operand) {
      return operand.finite;
    }
  }
}
