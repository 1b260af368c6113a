package org.densevo.evolution;

import java.util.ArrayList;
import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.density.NodeArithmetic;
import org.densevo.density.Quantizer;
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

  private static final Quantizer FOR_ENSEMBLES = new Quantizer(12, 2047 / 64.0);

  /** A protograph has many densities, so gets a coarser grid. */
  private static final Quantizer FOR_PROTOGRAPHS = new Quantizer(9, 255 / 10.0);

  private final Iteration<?> shown;
  private final @Nullable Iteration<?> guide;
  private final List<Double> errors = new ArrayList<>();

  /** The fine arithmetics are made on first use. */
  private static final class Fine {
    static final NodeArithmetic<?> ENSEMBLE = NodeArithmetic.upgraded(FOR_ENSEMBLES, 128);
    static final NodeArithmetic<?> PROTOGRAPH = NodeArithmetic.upgraded(FOR_PROTOGRAPHS, 8);
  }

  Replay(Settings settings, Channel channel, @Nullable Channel start) {
    Iteration<?> own = settings.start(settings.arithmetic(channel), channel, start);
    if (settings.isExact()) {
      boolean ensemble = settings.ensemble().isPresent();
      settings.checkHeap((ensemble ? FOR_ENSEMBLES : FOR_PROTOGRAPHS).maxLevel());
      shown = settings.start(ensemble ? Fine.ENSEMBLE : Fine.PROTOGRAPH, channel, start);
      guide = own;
    } else {
      shown = own;
      guide = null;
    }
    errors.add(shown.errorProbability());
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
        errors.add(shown.errorProbability());
      }
    }
    return shown;
  }

  private void follow(Iteration<?> leader) {
    leader.step();
    shown.hold(edge -> (leader.messageCbp(edge) < LEAST_HELD ? shown : leader).messageCbp(edge));
  }

  double errorProbability(int iteration) {
    through(iteration);
    return errors.get(iteration);
  }
}
