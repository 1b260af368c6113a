package org.densevo.evolution.internal.iteration;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.densevo.density.MessageRule;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.quantized.KnownZeros;
import org.densevo.density.internal.quantized.WeightedArithmetic;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.WeightedRule;
import org.densevo.support.Checks;
import org.densevo.support.Progress;

/** Fixes the matched weights and the best cuts of a rule at what one run chooses for them. */
public final class RuleDesign {
  /**
   * A design ends when the messages have fewer errors than this. Later weights would rest on
   * probabilities that the sums do not resolve.
   */
  private static final double GONE = 1e-10;

  /** A design holds at most this many weights, which fit in a file that can be read back. */
  private static final long MAX_WEIGHTS = 4_000_000;

  private RuleDesign() {}

  /** The rule of a run until its errors are gone, it leads no further, or its budget ends. */
  public static MessageRule of(Scenario scenario, WeightedRule rule) {
    WeightedArithmetic weighted = Arithmetics.weighted(scenario, rule);
    return scenario.settings().graph().hasKnownBits()
        ? of(scenario, rule, weighted, new KnownZeros(weighted), KnownZeros.Parts::merged)
        : of(scenario, rule, weighted, weighted, rows -> rows);
  }

  private static <M> MessageRule of(
      Scenario scenario,
      WeightedRule rule,
      WeightedArithmetic chooser,
      Arithmetic<M> arithmetic,
      Function<M, double[][]> rows) {
    Settings settings = scenario.settings();
    Trajectory run = new Trajectory(scenario.start(arithmetic), settings, true);
    int limit = Math.max(1, Math.min(settings.iterationLimit(), WeightedRule.MAX_ITERATION));
    run.until(it -> it.iteration() > rule.lastChange() && it.messageError() < GONE, limit);
    long names =
        settings.graph().edgeTypes() == 1 ? 1 : settings.graph().source().edgeTypes().size();
    long weights = run.count() * names * rule.alphabet().count();
    Checks.require(
        weights <= MAX_WEIGHTS,
        "the number of weights in a design",
        "at most " + MAX_WEIGHTS + " (set fewer iterations)",
        weights);

    MessageState<M> state = scenario.start(arithmetic);
    NavigableMap<Integer, Stage> stages = new TreeMap<>();
    try (Progress progress = Progress.start("Designing the decoder")) {
      for (int iteration = 0; iteration <= run.count(); iteration++) {
        progress.update((double) iteration / (run.count() + 1));
        state.through(iteration);
        stages.put(
            iteration,
            chooser
                .inIteration(iteration)
                .chosen(
                    state.typical().stream().map(rows).toList(),
                    state.outputs().stream().map(rows).toList()));
      }
    }
    return new WeightedRule(rule.alphabet(), stages);
  }
}
