package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.rule.NodeTable;
import org.densevo.density.internal.rule.RuleTables;
import org.densevo.density.internal.rule.TabledRule;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Density evolution of a rule that is given as lambdas. A node's inputs are independent given the
 * bits, so the probabilities of its {@link NodeTable}'s states follow one input at a time. No
 * symmetry is assumed.
 */
public final class TabledArithmetic extends LabelArithmetic {
  /** A smaller probability that a bit has not heard all its checks is only round-off. */
  private static final double ROUND_OFF = 1e-9;

  private final TabledRule rule;
  private final RuleTables tables;
  private final @Nullable Quantizer channelQuantizer;

  /** The table of a bit with a number of inputs: for its messages, or for its decision. */
  private final IntFunction<NodeTable> bits;

  /** For a prepared rule, with the channel quantizer that it was prepared for. */
  public TabledArithmetic(TabledRule rule, @Nullable Quantizer channelQuantizer) {
    this(rule, channelQuantizer, rule.tables()::message);
  }

  private TabledArithmetic(
      TabledRule rule, @Nullable Quantizer channelQuantizer, IntFunction<NodeTable> bits) {
    super(rule.alphabet(), false);
    this.rule = rule;
    this.channelQuantizer = channelQuantizer;
    this.bits = bits;
    tables = rule.tables();
  }

  @Override
  public Arithmetic<double[][]> forDecisions() {
    return new TabledArithmetic(rule, channelQuantizer, tables::decision);
  }

  /** The probabilities of the values that a bit receives. */
  @Override
  public double[][] load(DensityPair densities) {
    int top = tables.receivedTop();
    double[][] rows = new double[2][2 * top + 1];
    for (Mass mass : densities.masses(1)) {
      int received = TabledRule.received(mass.llr(), channelQuantizer);
      rows[0][top + received] += mass.given0();
      rows[1][top - received] += mass.given1();
    }
    for (double[] row : labels.hasZero() ? new double[0][] : rows) {
      row[top - 1] += row[top] / 2;
      row[top + 1] += row[top] / 2;
      row[top] = 0;
    }
    return rows;
  }

  @Override
  public double[][] alone(double[][] observed) {
    return bit(observed, List.of());
  }

  /**
   * A table needs all its inputs, so a silent check has no label at all, and its rows are empty.
   */
  @Override
  public double[][] silence() {
    return new double[2][labels.width()];
  }

  @Override
  public List<double[][]> labelled(List<double[][]> outputs) {
    return outputs.stream().map(this::finished).toList();
  }

  /** The channel's message is the last of the inputs. */
  @Override
  public Node<double[][], ?> variable(List<double[][]> inputs, int[] times) {
    double[][] observed = inputs.get(inputs.size() - 1);
    return new Gathering(
        all -> {
          List<double[][]> fromChecks = new ArrayList<>(all);
          fromChecks.remove(observed);
          return bit(observed, fromChecks);
        });
  }

  @Override
  public Node<double[][], ?> check() {
    return tables.hasChecks() ? new Gathering(this::check) : super.check();
  }

  private double[][] bit(double[][] observed, List<double[][]> inputs) {
    NodeTable table = bits.apply(inputs.size());
    double[][] sent = new double[2][];
    for (int x = 0; x < 2; x++) {
      double[] states = {1};
      for (int read = 0; read < inputs.size(); read++) {
        states = table.after(read, states, given(x, inputs.get(read)));
      }
      sent[x] = outputs(table, states, given(x, observed));
      double waiting = 1 - IntegerDensity.total(states, 0, states.length);
      if (waiting > ROUND_OFF) { // such a bit repeats its first message
        double[] first = outputs(bits.apply(0), new double[] {1}, given(x, observed));
        sent[x] = Node.mixArrays(1, sent[x], waiting, first);
      }
    }
    return new double[][] {sent[0], Centered.reversed(sent[1])};
  }

  /**
   * The other bits of a check add up to the bit x that it speaks to, and are otherwise uniform. So
   * the states are followed for each parity of the bits so far: S′(x) = ½ Σ<sub>b</sub> S(x ⊕ b)
   * followed by P(b). The first bit is its own parity.
   */
  private double[][] check(List<double[][]> inputs) {
    NodeTable table = tables.check(inputs.size());
    double[][] byParity = {{2}, {0}};
    for (int read = 0; read < inputs.size(); read++) {
      double[] zero = given(0, inputs.get(read));
      double[] one = given(1, inputs.get(read));
      double[][] later = new double[2][];
      for (int x = 0; x < 2; x++) {
        later[x] =
            Node.mixArrays(
                0.5,
                table.after(read, byParity[x], zero),
                0.5,
                table.after(read, byParity[1 - x], one));
      }
      byParity = later;
    }
    double[] oneColumn = {1};
    double[][] sent = {
      outputs(table, byParity[0], oneColumn), outputs(table, byParity[1], oneColumn)
    };
    return new double[][] {sent[0], Centered.reversed(sent[1])};
  }

  private double[] outputs(NodeTable table, double[] states, double[] columns) {
    Progress.poll();
    double[] row = new double[labels.width()];
    for (int state = 0; state < states.length; state++) {
      for (int column = 0; column < columns.length; column++) {
        row[labels.top() + table.output(state, column)] += states[state] * columns[column];
      }
    }
    return row;
  }

  /** The density given a bit, without the mirroring of row 1. */
  private static double[] given(int bit, double[][] rows) {
    return bit == 0 ? rows[0] : Centered.reversed(rows[1]);
  }

  /** The inputs that a node has with some probability. */
  private record Term(double share, List<double[][]> inputs) {}

  /**
   * A table depends on the number of its inputs, so this node only gathers them, and applies a
   * function to them when the message leaves.
   */
  private record Gathering(Function<List<double[][]>, double[][]> function)
      implements Node<double[][], List<Term>> {
    @Override
    public List<Term> enter(double[][] message) {
      return List.of(new Term(1, List.<double[][]>of(message)));
    }

    @Override
    public List<Term> combine(List<Term> a, List<Term> b) {
      List<Term> products = new ArrayList<>();
      for (Term first : a) {
        for (Term second : b) {
          List<double[][]> inputs = new ArrayList<>(first.inputs);
          inputs.addAll(second.inputs);
          products.add(new Term(first.share * second.share, inputs));
        }
      }
      return products;
    }

    @Override
    public List<Term> mix(double p, List<Term> a, double q, List<Term> b) {
      return Stream.concat(scaled(p, a), scaled(q, b)).toList();
    }

    private static Stream<Term> scaled(double factor, List<Term> terms) {
      return terms.stream().map(it -> new Term(factor * it.share, it.inputs));
    }

    @Override
    public double[][] leave(List<Term> terms) {
      double[][] sum = new double[2][1];
      for (Term term : terms) {
        sum = Centered.mix(1, sum, term.share, function.apply(term.inputs));
      }
      return sum;
    }
  }
}
