package org.densevo.evolution;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.NodeArithmetic;
import org.densevo.density.Quantizer;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.Reproducible;
import org.jspecify.annotations.Nullable;

/**
 * One run of density evolution. Iteration 0 is the channel's own density.
 *
 * <p>For an ensemble the figures describe the message from a variable to a check node. For a
 * protograph they describe the decision on a bit, averaged over the columns.
 *
 * <p>Unquantized, ⟨CBP⟩ is known at once. Error probabilities and densities are computed when asked
 * for, by repeating the run on a fine grid that is held to the same ⟨CBP⟩ in every iteration.
 */
public final class Run implements Reproducible {
  private final Settings settings;
  private final Channel channel;
  private final @Nullable Channel start;
  private final Stop stop;
  private final double hittingTime;
  private final double[] cbps;
  private volatile double @Nullable [] errorProbabilities;

  /**
   * The fine grids are made on first use. A protograph has many densities, so gets a coarser one.
   */
  private static final class Fine {
    static final NodeArithmetic<?> ENSEMBLE =
        NodeArithmetic.upgraded(new Quantizer(12, 2047 / 64.0), 128);
    static final NodeArithmetic<?> PROTOGRAPH =
        NodeArithmetic.upgraded(new Quantizer(9, 255 / 10.0), 8);
  }

  Run(Settings settings, Channel channel, @Nullable Channel start, Function<Descent, Stop> until) {
    this.settings = settings;
    this.channel = channel;
    this.start = start;
    Descent descent = new Descent(settings, begin(settings.arithmetic()), channel);
    stop = until.apply(descent);
    hittingTime = descent.hittingTime();
    cbps = descent.cbps();
    errorProbabilities = settings.isExact() ? null : descent.errorProbabilities();
  }

  private Iteration<?> begin(NodeArithmetic<?> arithmetic) {
    Iteration<?> iteration = settings.start(arithmetic, channel);
    if (start != null) {
      iteration.startFrom(settings.input(start));
    }
    return iteration;
  }

  /** Repeats the run in an arithmetic that has densities, showing the visitor every iteration. */
  private Iteration<?> replay(int iterations, Consumer<Iteration<?>> visitor) {
    Iteration<?> guide = begin(settings.arithmetic());
    Iteration<?> shown =
        settings.isExact()
            ? begin(settings.graph() instanceof EnsembleGraph ? Fine.ENSEMBLE : Fine.PROTOGRAPH)
            : guide;
    try (Progress progress = Progress.start("Densities")) {
      visitor.accept(shown);
      while (shown.count() < iterations) {
        progress.update((double) shown.count() / iterations);
        shown.step();
        if (settings.isExact()) {
          guide.step();
          shown.hold(guide::messageCbp);
        }
        visitor.accept(shown);
      }
    }
    return shown;
  }

  /** Whether the success rule was met. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }

  /** Why the run ended. */
  public Stop stop() {
    return stop;
  }

  /** The number of iterations that were run. */
  public int iterations() {
    return cbps.length - 1;
  }

  /**
   * The iteration at which the success rule is met, as a real number that varies continuously with
   * the ensemble and the channel: the last step is interpolated, or continued, geometrically.
   */
  public double hittingTime() {
    return stop == Stop.CONVERGED || stop == Stop.ITERATION_LIMIT
        ? hittingTime
        : Double.POSITIVE_INFINITY;
  }

  /** The channel of this run. */
  public Channel channel() {
    return channel;
  }

  /** ⟨CBP⟩ at iterations 0 to {@link #iterations}. */
  public double[] cbp() {
    return cbps.clone();
  }

  /** The error probability at iterations 0 to {@link #iterations}. */
  public double[] errorProbability() {
    double[] known = errorProbabilities;
    if (known == null) {
      DoubleStream.Builder errors = DoubleStream.builder();
      replay(iterations(), iteration -> errors.add(iteration.errorProbability()));
      known = errors.build().toArray();
      errorProbabilities = known;
    }
    return known.clone();
  }

  /** Whether {@link #errorProbability} takes a few seconds at most. It depends on the run alone. */
  public boolean hasQuickErrorProbability() {
    return !settings.isExact() || iterations() * settings.graph().cost() <= 1000;
  }

  /** P(0) and P(1) after an iteration, from 0 to {@link #iterations}. */
  public DensityPair densities(int iteration) {
    Checks.inRange("iteration", iteration, 0, iterations());
    return replay(iteration, unused -> {}).densities();
  }

  /** Q(0) and Q(1), which the check nodes send during an iteration, from 1 on. */
  public DensityPair checkDensities(int iteration) {
    Checks.inRange("iteration", iteration, 1, iterations());
    return replay(iteration, unused -> {}).checkDensities();
  }

  @Override
  public String settings() {
    return settings + "; on " + channel + (start == null ? "" : ", starting from " + start);
  }

  @Override
  public String toString() {
    return settings.graph()
        + " on "
        + channel
        + ": "
        + stop
        + " after "
        + iterations()
        + " iterations";
  }
}
