package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.WeightedRule;

/**
 * Density evolution of a rule with weights and cuts, in one of its iterations.
 *
 * <p>A bit takes three steps. {@link #weighed} turns each label into a <i>term</i>, which is a
 * message with a third row that holds the value of each entry; the channel's message is a term too.
 * The variable node adds the terms, and gives the probability of each interval among some cuts.
 * {@link #labelled} makes labels of those intervals. If the best cuts are wanted, the node cuts at
 * all the candidates, and the last step chooses among them.
 */
public final class WeightedArithmetic extends LabelArithmetic {
  /** No matched weight is larger. It belongs to an error probability of 1e-14. */
  private static final double MAX_MATCHED = 32;

  /** Listing the sums is the faster way while their number times that of the cuts is below this. */
  private static final int FEW_LOOKUPS = 1000;

  /** More sums than this are never listed. */
  private static final int MAX_LISTED = 20_000;

  private final Setup setup;
  private final Stage stage;

  /** Where the variable node cuts its sums. */
  private final int[] edges;

  /**
   * What all iterations share.
   *
   * @param names for each type of edge, all the names that users have for it
   */
  private record Setup(
      WeightedRule rule,
      boolean matched,
      Grid grid,
      List<List<List<Integer>>> names,
      BestCuts best) {}

  private WeightedArithmetic(Setup setup, Stage stage, int[] edges) {
    super(setup.rule.alphabet(), setup.matched);
    this.setup = setup;
    this.stage = stage;
    this.edges = edges;
  }

  /**
   * Iteration 0 of a rule on a graph.
   *
   * @param edgeTypes the number of the type of edge that each name stands for
   * @param sockets how many edges there are of each type, in any unit
   */
  public static WeightedArithmetic of(
      WeightedRule rule, Grid grid, Map<List<Integer>, Integer> edgeTypes, double[] sockets) {
    List<List<List<Integer>>> names = new ArrayList<>();
    Arrays.stream(sockets).forEach(type -> names.add(new ArrayList<>()));
    edgeTypes.forEach((name, type) -> names.get(type).add(name));
    BestCuts best = new BestCuts(rule.alphabet(), grid.cutStep(), sockets);
    return in(new Setup(rule, rule.isMatched(), grid, names, best), 0);
  }

  private static WeightedArithmetic in(Setup setup, int iteration) {
    Stage stage = setup.rule.in(iteration);
    return new WeightedArithmetic(
        setup, stage, Objects.requireNonNullElse(stage.cuts(), setup.best.candidates()));
  }

  @Override
  public WeightedArithmetic inIteration(int iteration) {
    return in(setup, iteration);
  }

  /** A decision is a cut at 0. */
  @Override
  public Arithmetic<double[][]> forDecisions() {
    return new WeightedArithmetic(setup, stage, new int[] {0});
  }

  /** The channel's LLRs as a term, whose values increase and lie symmetrically around 0. */
  @Override
  public double[][] load(DensityPair densities) {
    List<Mass> masses = densities.masses(setup.grid.cellLlr());
    double[] magnitudes =
        masses.stream().mapToDouble(it -> Stage.magnitude(it.llr())).sorted().distinct().toArray();
    int half = magnitudes.length;
    double[][] term = new double[3][2 * half];
    Arrays.setAll(term[2], i -> i < half ? -magnitudes[half - 1 - i] : magnitudes[i - half]);
    for (Mass mass : masses) {
      int rank = Arrays.binarySearch(magnitudes, Stage.magnitude(mass.llr()));
      double positive = Math.abs(mass.llr()) < Masses.SAME_LLR ? 0.5 : mass.llr() > 0 ? 1 : 0;
      term[0][half + rank] += positive * mass.given0();
      term[0][half - 1 - rank] += (1 - positive) * mass.given0();
      term[1][half - 1 - rank] += positive * mass.given1();
      term[1][half + rank] += (1 - positive) * mass.given1();
    }
    term[1] = Centered.sharedIfSymmetric(term)[1];
    return ListedSums.withDistribution(term);
  }

  @Override
  public double[][] alone(double[][] observed) {
    ListedSums node = new ListedSums(observed, edges);
    return node.leave(node.enter(observed));
  }

  @Override
  public double[][] weighed(int edgeType, double[][] message, double[][] typical) {
    int[] weights = weights(edgeType, typical);
    double[][] term = new double[3][labels.count()];
    for (int index = 0; index < labels.count(); index++) {
      term[0][index] = message[0][labels.top() + labels.at(index)];
      term[1][index] = message[1][labels.top() + labels.at(index)];
      term[2][index] = weights[index];
    }
    return term;
  }

  @Override
  public double[][] silence() {
    return new double[][] {{1}, {1}, {0}};
  }

  @Override
  public double[][] mixTerms(double p, double[][] a, double q, double[][] b) {
    return ListedSums.mixTerms(p, a, q, b);
  }

  @Override
  public Arithmetic<double[][]> withCutsFor(List<double[][]> intervals) {
    return new WeightedArithmetic(setup, new Stage(cuts(intervals), stage.weights()), edges);
  }

  private int[] weights(int type, double[][] message) {
    int[] fixed = stage.weightsOn(setup.names.get(type).get(0));
    return fixed != null ? fixed : matchedWeights(message);
  }

  /** ln Q(k|0) / Q(k|1). A label k that never occurs is worth as much as the next weaker one. */
  private int[] matchedWeights(double[][] message) {
    int top = labels.top();
    int[] byLabel = new int[labels.width()];
    for (int magnitude = 0; magnitude <= top; magnitude++) {
      for (int label : new int[] {-magnitude, magnitude}) {
        double llr = Mass.of(message[0][top + label], message[1][top - label]).llr();
        byLabel[top + label] =
            Double.isNaN(llr)
                ? byLabel[top + label - Integer.signum(label)]
                : setup.grid.nearestWeight(Math.max(-MAX_MATCHED, Math.min(MAX_MATCHED, llr)));
      }
    }
    int[] weights = new int[labels.count()];
    Arrays.setAll(weights, index -> byLabel[top + labels.at(index)]);
    return weights;
  }

  /** The channel's message is the last of the inputs. */
  @Override
  public Node<double[][], ?> variable(List<double[][]> inputs, int[] times) {
    double sums = Grid.sums(labels.count(), Arrays.copyOf(times, times.length - 1));
    boolean few =
        setup.grid.holdsWeights() ? sums * edges.length <= FEW_LOOKUPS : sums <= Grid.FEW_SUMS;
    // Under layers a term mixes the weights of two iterations, and has more values than labels.
    int values =
        inputs.stream().limit(times.length - 1L).mapToInt(it -> it[2].length).max().orElse(1);
    return few && Grid.sums(values, Arrays.copyOf(times, times.length - 1)) <= MAX_LISTED
        ? new ListedSums(inputs.get(inputs.size() - 1), edges)
        : CellSums.of(inputs, times, setup.grid.cell(), edges);
  }

  @Override
  public List<double[][]> labelled(List<double[][]> intervals) {
    int[] cuts = cuts(intervals);
    List<double[][]> messages = new ArrayList<>();
    for (double[][] sum : intervals) {
      double[][] message = new double[2][labels.width()];
      for (int i = 0, index = 0; i <= edges.length; i++) {
        while (i > 0 && index < cuts.length && cuts[index] <= edges[i - 1]) {
          index++;
        }
        message[0][labels.top() + labels.at(index)] += sum[0][i];
        message[1][labels.top() - labels.at(index)] += sum[1][edges.length - i];
      }
      messages.add(finished(message));
    }
    return messages;
  }

  private int[] cuts(List<double[][]> intervals) {
    return stage.cuts() != null ? stage.cuts() : setup.best.of(intervals);
  }

  /**
   * The numbers of this iteration, given what its weights are matched to and what the bits put out.
   */
  public Stage chosen(List<double[][]> typical, List<double[][]> intervals) {
    Map<List<Integer>, int[]> weights = new HashMap<>();
    for (int type = 0; type < typical.size(); type++) {
      int[] own = weights(type, typical.get(type));
      (typical.size() == 1 ? List.of(Stage.ALL_EDGES) : setup.names.get(type))
          .forEach(name -> weights.put(name, own));
    }
    return new Stage(cuts(intervals), weights);
  }
}
