package org.densevo.evolution.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.densevo.evolution.internal.iteration.Arithmetics;
import org.densevo.evolution.internal.iteration.CbpAdjustment;
import org.densevo.evolution.internal.iteration.MessageState;
import org.densevo.evolution.internal.iteration.Scenario;
import org.densevo.evolution.internal.iteration.Selection;
import org.densevo.support.Progress;

/**
 * Repeats a run in an arithmetic that has densities.
 *
 * <p>Exact decoding normally runs on a short Fourier transform, which gives ⟨CBP⟩ very accurately
 * but no picture of the density. Its replay runs on a fine grid, beside that fast run. The grid's
 * small error would make it pass a bottleneck in another iteration, so after each step its ⟨CBP⟩ is
 * set to that of the fast run. Any other decoder has densities in its own arithmetic, and is simply
 * run again.
 */
public final class FineGridReplay {
  private final MessageState<?> shown;

  /** The fast run; the same object as the one shown, unless decoding is exact. */
  private final MessageState<?> guide;

  /**
   * Below this ⟨CBP⟩ the grid is left alone, since making up for its short range would add errors.
   */
  private final double leastMatched;

  private final Selection selection;
  private final List<Double> errors = new ArrayList<>();

  /** The least ⟨CBP⟩ that the run will reach decides how long a range the grid needs. */
  public FineGridReplay(Scenario scenario, Selection selection, DoubleSupplier leastCbp) {
    this.selection = selection;
    guide = scenario.start(Arithmetics.forFigures(scenario));
    if (scenario.settings().isExact()) {
      Arithmetics.FineGrid grid = Arithmetics.forDensities(guide.graph(), leastCbp);
      shown = scenario.start(grid.arithmetic());
      leastMatched = grid.leastCbp();
    } else {
      shown = guide;
      leastMatched = 0;
    }
    errors.add(selection.in(shown).errorProbability());
  }

  /** The densities after an iteration, unless the replay is past it already. */
  public MessageState<?> through(int iterations) {
    try (Progress progress = Progress.start("Densities")) {
      while (shown.count() < iterations) {
        progress.update((double) shown.count() / iterations);
        shown.step();
        if (guide != shown) {
          guide.step();
          CbpAdjustment.follow(shown, guide, leastMatched);
        }
        errors.add(selection.in(shown).errorProbability());
      }
    }
    return shown;
  }

  /** The error probability after an iteration. */
  public double errorProbability(int iteration) {
    through(iteration);
    return errors.get(iteration);
  }
}
