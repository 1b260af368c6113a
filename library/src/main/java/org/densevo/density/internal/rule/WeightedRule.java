package org.densevo.density.internal.rule;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.densevo.density.MessageRule;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A rule whose bits weigh the labels, add the channel's LLR and cut the sum.
 *
 * <p>Iteration l weighs what the checks send in it, and cuts the sums for the next. Iteration 0 has
 * only the channel's LLRs to cut.
 *
 * @param stages each holds from its iteration until the next; the first is that of iteration 0
 */
public record WeightedRule(Labels alphabet, NavigableMap<Integer, Stage> stages)
    implements LabelRule {
  /** The last iteration in which a rule may change. */
  public static final int MAX_ITERATION = 10_000;

  /** A rule with more stages than this is not spelled out in its description. */
  private static final int FEW_STAGES = 3;

  /** Copies the stages, without those that change nothing. */
  public WeightedRule {
    NavigableMap<Integer, Stage> changes = new TreeMap<>();
    stages.forEach(
        (iteration, stage) -> {
          if (changes.isEmpty() || !changes.lastEntry().getValue().hasSameNumbers(stage)) {
            changes.put(iteration, stage);
          }
        });
    stages = Collections.unmodifiableNavigableMap(changes);
  }

  /** Fixed cuts, and matched weights. */
  public static WeightedRule cutAt(double[] cuts) {
    Checks.inRange("the number of cuts", cuts.length, 1, 63);
    return matched(new Labels(cuts.length + 1), Stage.cutsOf(cuts));
  }

  /** The best cuts, and matched weights. */
  public static WeightedRule bestCuts(int labels) {
    return matched(new Labels(labels), null);
  }

  private static WeightedRule matched(Labels labels, int @Nullable [] cuts) {
    return new WeightedRule(labels, new TreeMap<>(Map.of(0, new Stage(cuts, Map.of()))));
  }

  /** The stage that holds in an iteration. */
  public Stage in(int iteration) {
    return Objects.requireNonNull(stages.floorEntry(iteration)).getValue();
  }

  /** The stages whose weights are ever used. */
  private Stream<Stage> weighing() {
    return stages.tailMap(stages.containsKey(1) ? 1 : 0).values().stream();
  }

  @Override
  public MessageRule withWeights(double... weights) {
    return withWeights(Stage.ALL_EDGES, weights);
  }

  @Override
  public MessageRule withWeights(int type, double[] weights) {
    return withWeights(List.of(Checks.inRange("type", type, 1, Integer.MAX_VALUE)), weights);
  }

  @Override
  public MessageRule withWeights(int row, int column, double[] weights) {
    Checks.require(
        row >= 0 && column >= 0, "the row and the column", "at least 0", row + ", " + column);
    return withWeights(List.of(row, column), weights);
  }

  private MessageRule withWeights(List<Integer> edge, double[] weights) {
    int[] units = Stage.weightsOf(weights, alphabet);
    NavigableMap<Integer, Stage> changed = new TreeMap<>(stages);
    changed.replaceAll((iteration, stage) -> stage.withWeights(edge, units));
    return new WeightedRule(alphabet, changed);
  }

  @Override
  public MessageRule thenFrom(int iteration, MessageRule later) {
    Checks.inRange("iteration", iteration, 1, MAX_ITERATION);
    if (!(later instanceof WeightedRule next && next.alphabet.equals(alphabet))) {
      throw new IllegalArgumentException(
          "the later rule must have cuts and " + alphabet.count() + " labels, but is " + later);
    }
    NavigableMap<Integer, Stage> joined = new TreeMap<>(stages.headMap(iteration));
    joined.put(iteration, next.in(iteration));
    joined.putAll(next.stages.tailMap(iteration));
    return new WeightedRule(alphabet, joined);
  }

  @Override
  public MessageRule withDecision(Bit decision) {
    throw new IllegalArgumentException(
        "a rule with cuts decides by the sign of its sum; withDecision is for MessageRule.of");
  }

  @Override
  public void write(String path) {
    RuleFile.write(path, this);
  }

  /** Whether any weights are for one type of edge alone. */
  public boolean namesEdges() {
    return weighing().flatMap(it -> it.weights().keySet().stream()).anyMatch(it -> !it.isEmpty());
  }

  /** Whether two types of edge have the same weights in every iteration. */
  public boolean weighsAlike(List<Integer> edge, List<Integer> other) {
    return weighing().allMatch(it -> Arrays.equals(it.weightsOn(edge), it.weightsOn(other)));
  }

  @Override
  public LabelRule preparedFor(Use use) {
    if (namesEdges()) {
      Set<List<Integer>> edges = use.edges().get();
      weighing().filter(it -> !it.weights().isEmpty()).forEach(it -> requireFit(it, edges));
    }
    return this;
  }

  private static void requireFit(Stage stage, Set<List<Integer>> edges) {
    for (List<Integer> edge : stage.weights().keySet()) {
      if (!edge.isEmpty() && !edges.contains(edge)) {
        throw new IllegalArgumentException(
            "the rule has weights for the edges "
                + name(edge)
                + ", but this graph has no such edges");
      }
    }
    for (List<Integer> edge : edges) {
      if (stage.weightsOn(edge) == null) {
        throw new IllegalArgumentException(
            "the rule has weights for some edges, but none for this graph's edges "
                + name(edge)
                + "; withWeights without a name gives weights to all the rest");
      }
    }
  }

  /** A type of edge as users write it. */
  public static String name(List<Integer> edge) {
    return switch (edge.size()) {
      case 0 -> "all";
      case 1 -> "x" + edge.get(0);
      default -> "(" + edge.get(0) + ", " + edge.get(1) + ")";
    };
  }

  @Override
  public int lastChange() {
    return stages.lastKey();
  }

  /** Whether the best cuts are chosen in any iteration. */
  public boolean choosesCuts() {
    return stages.values().stream().anyMatch(it -> it.cuts() == null);
  }

  @Override
  public boolean isMatched() {
    return choosesCuts() || weighing().anyMatch(it -> it.weights().isEmpty());
  }

  @Override
  public boolean isSymmetric() {
    return !isMatched() && stages.values().stream().allMatch(Stage::isSymmetric);
  }

  @Override
  public String identity() {
    return RuleFile.text(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WeightedRule rule && identity().equals(rule.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }

  @Override
  public String toString() {
    String labels = alphabet.count() + " labels with ";
    if (stages.size() > FEW_STAGES) {
      return labels + "cuts and weights that change until iteration " + lastChange();
    }
    return stages.keySet().stream()
        .map(it -> (it == 0 ? labels : "from iteration " + it + " ") + describe(it))
        .collect(Collectors.joining(", and "));
  }

  private String describe(int iteration) {
    Stage stage = in(iteration);
    String cuts = stage.cuts() == null ? "the best cuts" : "cuts " + list(stage.cuts());
    if (iteration == 0 && stages.containsKey(1)) {
      return cuts;
    }
    int[] shared = stage.weights().size() == 1 ? stage.weights().get(Stage.ALL_EDGES) : null;
    if (shared != null) {
      return cuts + " and weights " + list(shared);
    }
    return cuts + (stage.weights().isEmpty() ? " and matched weights" : " and weights by edge");
  }

  private static String list(int[] units) {
    return Arrays.stream(Stage.inLlrs(units))
        .mapToObj(Numbers::format)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
