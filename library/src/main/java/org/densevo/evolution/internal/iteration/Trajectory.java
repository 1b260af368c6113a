package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.rule.LabelRule;
import org.densevo.evolution.Stop;
import org.densevo.support.Progress;

/**
 * Advances a run, keeps the {@link Measures} of each iteration, and notices when the run leads no
 * further: at a fixed point, or in an oscillation.
 */
public final class Trajectory {
  /** Iterations this far apart are compared, which also finds cycles of length 2, 3, 4 and 6. */
  private static final int WINDOW = 12;

  /**
   * Exact decoding has settled if it changes by less than this share in that time. A bottleneck
   * 1e-7 from the threshold still changes by more.
   */
  private static final double SETTLED_IF_EXACT = 1e-7;

  /**
   * Any other decoder has settled if it changes by less than this share in that time. So has one
   * with a sliding window, whose threshold is sought no more finely.
   */
  private static final double SETTLED = 1e-5;

  /** Swings of more than this share are an oscillation, not round-off. */
  private static final double SWING = 1e-3;

  /** A run that never repeats is given up when twice this many iterations bring no new low. */
  private static final int PATIENCE = 240;

  /**
   * A search measures the bits anew when the messages have changed by this share, or have got
   * worse.
   */
  private static final double MOVED = 0.02;

  /** The errors can stand still or rise in this many first iterations, which are no bottleneck. */
  private static final int START = 4;

  private final MessageState<?> state;
  private final Selection selection;

  /** Exact decoding never oscillates, and is judged by ⟨CBP⟩ alone. */
  private final boolean exact;

  private final boolean measuresBitsRarely;
  private final double settled;

  /** A run cannot have settled while its message rule still changes. */
  private final int lastChange;

  private final List<Measures> history = new ArrayList<>();

  /** The latest iteration in which the bits were measured. */
  private int bitsMeasured;

  /**
   * Starts to record at the state's iteration 0.
   *
   * @param measuresBitsRarely whether to keep the bits' last figures while the messages hardly
   *     change. That saves up to half of the time, and only blurs when they reach a goal: the
   *     figures at which a run stops are always its own.
   */
  public Trajectory(MessageState<?> state, Settings settings, boolean measuresBitsRarely) {
    this.state = state;
    exact = settings.isExact();
    selection = settings.reported();
    this.measuresBitsRarely = measuresBitsRarely;
    settled = exact && !settings.hasWindow() ? SETTLED_IF_EXACT : SETTLED;
    lastChange = settings.rule().map(LabelRule::lastChange).orElse(0);
    history.add(measure(state, true));
  }

  private <M> Measures measure(MessageState<M> now, boolean withBits) {
    double worst = 0;
    for (int edge : now.graph().erasures().vanishingTypes()) {
      worst = Math.max(worst, now.arithmetic().bhattacharyya(now.toChecks().get(edge)));
    }
    if (exact) {
      WeightedMessages<M> reported = selection.in(now);
      double cbp = reported.cbp();
      double error = reported.errorProbability();
      return new Measures(now.count(), cbp, error, reported.unresolved(), error, worst, cbp, error);
    }
    WeightedMessages<M> messages = Selection.MESSAGES.in(now);
    double messageError = messages.errorProbability();
    boolean onBits = selection.bits();
    boolean quiet =
        !withBits
            && messageError <= at(now.count() - 1).messageError()
            && Math.abs(worst - at(bitsMeasured).worst()) <= MOVED * worst;
    if (quiet) {
      Measures old = at(bitsMeasured);
      double cbp = onBits ? old.cbp() : messages.cbp();
      double error = onBits ? old.error() : messageError;
      return new Measures(
          now.count(), cbp, error, 0, messageError, worst, old.bitBhattacharyya(), old.bitError());
    }
    bitsMeasured = now.count();
    WeightedMessages<M> bits = Selection.BITS.in(now);
    double bitError = bits.errorProbability();
    double cbp = (onBits ? bits : messages).cbp();
    double error = onBits ? bitError : messageError;
    return new Measures(
        now.count(), cbp, error, 0, messageError, worst, bits.bhattacharyya(), bitError);
  }

  /** The arithmetic of the run. */
  public Arithmetic<?> arithmetic() {
    return state.arithmetic();
  }

  /** The number of iterations so far. */
  public int count() {
    return state.count();
  }

  /** The measures of an iteration; past the end of a run that has settled, those of its last. */
  public Measures at(int count) {
    return count <= count() ? history.get(count) : last();
  }

  /** The measures of the latest iteration. */
  public Measures last() {
    return history.get(count());
  }

  /** Where a run has ended: its last iteration or, if it oscillates, the worst of the last few. */
  public Measures end(Stop stop) {
    return stop == Stop.OSCILLATION
        ? recent(0, WINDOW).stream().max(Comparator.comparingDouble(Measures::error)).orElseThrow()
        : last();
  }

  /** Goes on to this iteration, whatever happens. */
  public void through(int limit) {
    try (Progress progress = Progress.start("Density evolution")) {
      while (count() < limit) {
        step(progress, limit);
      }
    }
  }

  /**
   * Goes on until an iteration meets the goal, the run leads no further, or the limit is reached.
   * {@link Stop#CONVERGED} then means only that this goal was met.
   */
  public Stop until(Predicate<Measures> goal, int limit) {
    Stop stop = advance(goal, limit);
    if (!exact && bitsMeasured < count()) {
      history.set(count(), measure(state, true));
    }
    return stop;
  }

  private Stop advance(Predicate<Measures> goal, int limit) {
    try (Progress progress = Progress.start("Density evolution")) {
      while (!goal.test(last())) {
        boolean due = count() % WINDOW == 0 || count() >= limit;
        if (count() >= lastChange + WINDOW && due && (repeats() || hasStoppedImproving())) {
          return !exact && swings() ? Stop.OSCILLATION : Stop.FIXED_POINT;
        }
        if (count() >= limit) {
          return Stop.ITERATION_LIMIT;
        }
        step(progress, limit);
      }
    }
    return Stop.CONVERGED;
  }

  private void step(Progress progress, int limit) {
    progress.update(limit == Settings.MAX_ITERATIONS ? Double.NaN : (double) count() / limit);
    state.step();
    history.add(measure(state, !measuresBitsRarely || count() % WINDOW == 0 || count() == limit));
  }

  /** The error probability alone can stand still while the messages grow or shrink. */
  private boolean repeats() {
    Measures before = at(count() - WINDOW);
    return Math.abs(last().cbp() - before.cbp()) <= settled * last().cbp()
        && (exact || Math.abs(last().error() - before.error()) <= settled * last().error());
  }

  /**
   * Whether the errors have long got no lower. A decoder that is not exact may get worse for a
   * while before it gets better, so it must also have gone up and down.
   */
  private boolean hasStoppedImproving() {
    if (count() % PATIENCE != 0 || count() < lastChange + 3 * PATIENCE) {
      return false;
    }
    ToDoubleFunction<Measures> measure = exact ? Measures::cbp : Measures::messageError;
    double[] now = recent(0, 2 * PATIENCE).stream().mapToDouble(measure).toArray();
    double low = recent(2 * PATIENCE, PATIENCE).stream().mapToDouble(measure).min().orElseThrow();
    int turns = 0;
    boolean lower = false;
    for (int i = 2; i < now.length; i++) {
      turns += (now[i] - now[i - 1]) * (now[i - 1] - now[i - 2]) <= 0 ? 1 : 0;
      lower |= now[i] < low * (1 - settled * PATIENCE / WINDOW);
    }
    return (exact || turns > 2) && !lower;
  }

  private boolean swings() {
    return recent(0, WINDOW).stream()
        .anyMatch(
            it ->
                Math.abs(it.messageError() - last().messageError())
                    > SWING * last().messageError());
  }

  /**
   * The error probability of the messages or the bits, whichever is larger, some iterations after
   * only a share of the latest messages were left, with certainty for the rest. A message rule is
   * taken as it is after its last change.
   */
  public double errorsFrom(double share, int iterations) {
    MessageState<?> probe = state.diluted(share, lastChange).through(lastChange + iterations);
    return Math.max(
        Selection.MESSAGES.in(probe).errorProbability(),
        Selection.BITS.in(probe).errorProbability());
  }

  /**
   * Whether errors that fall slowly are on their way to 0. Near 0 an iteration takes them from x to
   * a x − b x², so that 1/x goes to (1/x + b/a) / a. The errors vanish if a ≤ 1, which is when the
   * steps of 1/x do not get smaller.
   *
   * @param span the iterations in each of the two steps that are compared
   */
  public boolean isVanishing(int span) {
    if (count() < lastChange + 2 * span) {
      return false;
    }
    double earlier =
        1 / at(count() - span).messageError() - 1 / at(count() - 2 * span).messageError();
    return earlier > 0
        && 1 / last().messageError() - 1 / at(count() - span).messageError() >= earlier;
  }

  /**
   * Whether a condition holds now, and has done so for this many iterations since iteration 1, or
   * since the last change of a message rule.
   */
  public boolean hasHeld(Predicate<Measures> condition, int iterations) {
    return count() > lastChange + iterations
        && recent(0, iterations + 1).stream().allMatch(condition);
  }

  private List<Measures> recent(int skipped, int length) {
    return history.subList(history.size() - skipped - length, history.size() - skipped);
  }

  /**
   * When a measure falls below a goal g for good, looking no further than a limit. It is a real
   * number that moves continuously with the channel. If the measure is m in iteration l and was m′
   * before, the time is l + ln(m/g) / ln(m′/m). That interpolates the step which crosses the goal,
   * or if none has, continues the last one.
   */
  public double hittingTime(ToDoubleFunction<Measures> measure, double goal, int limit) {
    int step = Math.min(limit, count());
    boolean met = measure.applyAsDouble(at(step)) < goal;
    while (met && step > 0 && measure.applyAsDouble(at(step - 1)) < goal) {
      step--;
    }
    if (step == 0) {
      return met ? 0 : Double.POSITIVE_INFINITY;
    }
    double previous = measure.applyAsDouble(at(step - 1));
    double current = measure.applyAsDouble(at(step));
    if (current == 0 || !(current < previous)) {
      return met ? step - 0.5 : Double.POSITIVE_INFINITY;
    }
    double time = step + Math.log(current / goal) / Math.log(previous / current);
    return met
        ? Math.max(time, Math.nextUp(step - 1.0))
        : Math.max(time, Math.nextUp((double) step));
  }

  /**
   * The least fall of the messages' error probability over two iterations, until the reported
   * errors were down to this share. Two iterations even out a decoder that gains only in every
   * other one.
   */
  public double leastFall(double share) {
    double least = Double.POSITIVE_INFINITY;
    for (int l = START; l <= count() && at(l).error() > share * at(0).error(); l++) {
      least = Math.min(least, at(l - 2).messageError() - at(l).messageError());
    }
    return least;
  }

  /** One measure of the iterations from 0 to the last that is asked for. */
  public double[] series(ToDoubleFunction<Measures> measure, int last) {
    return history.subList(0, last + 1).stream().mapToDouble(measure).toArray();
  }
}
