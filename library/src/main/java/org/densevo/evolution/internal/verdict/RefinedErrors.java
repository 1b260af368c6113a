package org.densevo.evolution.internal.verdict;

import java.util.function.Supplier;
import org.densevo.evolution.internal.iteration.Measures;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Selection;
import org.densevo.support.internal.Lazy;

/**
 * The error probability of an iteration, recomputed on a fine grid where the quick estimate may be
 * off.
 *
 * <p>Exact decoding estimates it from a short Fourier transform, which suits smooth densities. On a
 * discrete channel the first few iterations still consist of a few atoms, and need a {@link
 * FineGridReplay}.
 */
final class RefinedErrors {
  /** For this many iterations a discrete channel's atoms can upset the estimate. */
  private static final int EARLY_ITERATIONS = 8;

  /** During those iterations the estimate is off by less than this share of ⟨CBP⟩. */
  private static final double EARLY_ERROR = 0.03;

  /**
   * The atoms are too light to matter if what is unresolved is below this share of the estimate.
   * That is then mostly good to 1e-4 of its value, and at worst to 1%.
   */
  private static final double SMOOTH = 0.01;

  private final Scenario scenario;
  private final Supplier<FineGridReplay> replay;

  RefinedErrors(Scenario scenario) {
    this.scenario = scenario;
    Selection reported = scenario.settings().reported();
    replay = Lazy.of(() -> new FineGridReplay(scenario, reported, () -> 1));
  }

  /** The estimate, unless it is too near a target to tell on which side the true value lies. */
  double against(double target, Measures measures) {
    boolean near = Math.abs(measures.error() - target) < EARLY_ERROR * measures.cbp();
    return near && measures.cbp() > 2 * target ? of(measures) : measures.error();
  }

  /** The best value that there is. */
  double of(Measures measures) {
    boolean rough = measures.unresolved() > SMOOTH * measures.error();
    return rough
            && measures.iteration() <= EARLY_ITERATIONS
            && !scenario.channel().densities().atoms().isEmpty()
        ? replay.get().errorProbability(measures.iteration())
        : measures.error();
  }
}
