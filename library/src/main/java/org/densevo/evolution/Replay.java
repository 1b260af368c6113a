package org.densevo.evolution;

import java.util.ArrayList;
import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.split.SplitArithmetic;
import org.densevo.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a run in an arithmetic that has densities. For exact decoding that is a fine grid, which
 * is held to the fast arithmetic's ⟨CBP⟩ so that both pass a bottleneck in the same iteration.
 */
final class Replay {
  /**
   * Below this ⟨CBP⟩ no bottleneck is left to time. More and more of it then lies beyond the grid,
   * and making that up with noisier messages would add errors.
   */
  private static final double LEAST_HELD = 1e-4;

  private static final Quantizer FINE = new Quantizer(12, 2047 / 64.0);

  /** A graph with more edge types than this gets a coarser grid. */
  private static final int FEW_TYPES = 4;

  private static final Quantizer COARSE = new Quantizer(9, 255 / 10.0);

  private final Iteration<?> shown;
  private final @Nullable Iteration<?> guide;
  private final Focus focus;
  private final List<Double> errors = new ArrayList<>();

  /** The arithmetics are made on first use. */
  private static final class Grids {
    static final Arithmetic<?> FOR_FEW = new SplitArithmetic(FINE, 128);
    static final Arithmetic<?> FOR_MANY = new SplitArithmetic(COARSE, 8);
  }

  Replay(Settings settings, Channel channel, @Nullable Channel start, Focus focus) {
    this.focus = focus;
    Iteration<?> own = settings.start(channel, start);
    if (settings.isExact()) {
      boolean few = settings.graph().edgeTypes() <= FEW_TYPES;
      settings.checkHeap((few ? FINE : COARSE).maxLevel());
      shown = settings.start(few ? Grids.FOR_FEW : Grids.FOR_MANY, channel, start);
      guide = own;
    } else {
      shown = own;
      guide = null;
    }
    errors.add(shown.in(focus).errorProbability());
  }

  /** The densities after an iteration, unless the replay is past it already. */
  Iteration<?> through(int iterations) {
    try (Progress progress = Progress.start("Densities")) {
      while (shown.count() < iterations) {
        progress.update((double) shown.count() / iterations);
        shown.step();
        if (guide != null) {
          follow(guide);
        }
        errors.add(shown.in(focus).errorProbability());
      }
    }
    return shown;
  }

  private void follow(Iteration<?> leader) {
    leader.step();
    shown.holdEach(edge -> (leader.cbp(edge) < LEAST_HELD ? shown : leader).cbp(edge));
  }

  double errorProbability(int iteration) {
    through(iteration);
    return errors.get(iteration);
  }
}
