package org.densevo.design;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.design.internal.degrees.DegreeSpace;
import org.densevo.design.internal.degrees.RateSearch;
import org.densevo.design.internal.degrees.SequentialLp;
import org.densevo.design.internal.family.PastTheEnd;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Run;
import org.densevo.evolution.Threshold;
import org.densevo.evolution.internal.iteration.Goal;
import org.densevo.evolution.internal.threshold.ErasureFamily;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;

/**
 * A search for good degree distributions under unquantized belief propagation: the best threshold
 * at a rate, or the best rate on a channel. It is deterministic, starts from a regular ensemble,
 * and ends at a local optimum that no regular ensemble of the allowed degrees beats. By default
 * variable degrees go up to 12 and check degrees up to 200, with no iteration limit and no cap on
 * λ₂.
 */
public final class Design {
  private static final int MAX_CHOICES = 200;

  /**
   * An optimum's run is made this share of r inside its threshold. Next to the stability limit it
   * takes about the inverse of that in iterations.
   */
  private static final double INSIDE = 2e-5;

  private final OptionalDouble rate;
  private final Choices choices;
  private final Goal goal;

  /** The degrees that may be used, and the cap on λ₂. */
  private record Choices(List<Integer> variable, List<Integer> check, double maxLambda2) {}

  private Design(OptionalDouble rate, Choices choices, Goal goal) {
    this.rate = rate;
    this.choices = choices;
    this.goal = goal;
  }

  private Design with(Choices other) {
    return new Design(rate, other, goal);
  }

  private Design with(Goal other) {
    return new Design(rate, choices, other);
  }

  /** Seeks the best threshold at a design rate of at least this, from 0.001 to 0.999. */
  public static Design forRate(double rate) {
    return withDefaults(OptionalDouble.of(Checks.inRange("rate", rate, 1e-3, 0.999)));
  }

  /** Seeks the highest design rate that decodes on one channel. */
  public static Design forHighestRate() {
    return withDefaults(OptionalDouble.empty());
  }

  private static Design withDefaults(OptionalDouble rate) {
    return new Design(rate, new Choices(upTo(12), upTo(MAX_CHOICES), 1), Goal.NONE);
  }

  private static List<Integer> upTo(int degree) {
    return IntStream.rangeClosed(2, degree).boxed().toList();
  }

  /** A copy that allows every degree up to these, which are at most 200. */
  public Design withMaxDegrees(int variable, int check) {
    Checks.inRange("the largest variable degree", variable, 2, MAX_CHOICES);
    Checks.inRange("the largest check degree", check, 3, MAX_CHOICES);
    return withDegrees(upTo(variable), upTo(check));
  }

  /** A copy that allows only these degrees: up to 200 on each side, each from 2 to 20,000. */
  public Design withDegrees(List<Integer> variable, List<Integer> check) {
    return with(
        new Choices(checked("variable", variable), checked("check", check), choices.maxLambda2));
  }

  private static List<Integer> checked(String side, List<Integer> degrees) {
    Checks.inRange("the number of " + side + " degrees", degrees.size(), 1, MAX_CHOICES);
    return degrees.stream()
        .map(d -> Checks.inRange("a " + side + " degree", d, 2, 20_000))
        .sorted()
        .distinct()
        .toList();
  }

  /**
   * A copy with a cap, from 0 to 1, on λ₂: the fraction of edges at bits of degree 2. A cap of 0
   * gives a lower error floor for a worse threshold.
   */
  public Design withMaxLambda2(double cap) {
    return with(new Choices(choices.variable, choices.check, Checks.inRange("cap", cap, 0, 1)));
  }

  /**
   * A copy whose ensembles must succeed within 1 to 10,000 iterations. By default that only means
   * that the last errors are then sure to vanish later, and a short budget can leave many. For a
   * decoder that really stops there, add {@link #withTargetBitErrorRate}.
   */
  public Design withMaxIterations(int iterations) {
    return with(goal.withBudget(Checks.inRange("iterations", iterations, 1, 10_000)));
  }

  /**
   * A copy whose ensembles must bring the bit error rate below a target from 1e-12 to 0.5 within
   * the budget. Without a budget it changes next to nothing, since the errors then vanish.
   */
  public Design withTargetBitErrorRate(double target) {
    return with(goal.withTarget(target, true));
  }

  /**
   * A copy whose target is on the messages, which err more often than the bits do. It replaces a
   * {@linkplain #withTargetBitErrorRate target on those}.
   */
  public Design withTargetErrorProbability(double target) {
    return with(goal.withTarget(target, false));
  }

  /**
   * The ensemble with the best threshold on a family, for a design {@link #forRate}.
   *
   * <p>A family of measured channels may end before decoding does. The ensemble is then the one
   * with most to spare on the last channel, and its threshold is the share of that channel's
   * outputs that could also be erased.
   */
  public Optimum optimize(ChannelFamily family) {
    Checks.require(
        rate.isPresent(),
        "the argument",
        "one channel for forHighestRate()",
        "the family " + family);
    DegreeSpace space = space();
    double aim = rate.getAsDouble();
    try (Progress progress = Progress.start("Design for " + family)) {
      progress.update(Double.NaN);
      double[] point = startThatDecodes(family.at(family.best()), space, aim);
      if (!PastTheEnd.decodesOnAll(space.evolution(point, goal), family)) {
        point = optimized(space, family, aim, point);
      }
      ChannelFamily used = family;
      if (PastTheEnd.decodesOnAll(space.evolution(point, goal), family)) {
        used = PastTheEnd.of(family);
        point = optimized(space, used, aim, point);
      }
      DensityEvolution evolution = space.evolution(point, goal);
      Threshold threshold = evolution.threshold(used);
      double inside =
          Math.max(used.at(used.best()).bhattacharyya(), threshold.bhattacharyya() * (1 - INSIDE));
      Run run = evolution.run(used.at(used.whereBhattacharyya(inside)));
      return new Optimum(
          this + "; on " + family, space.ensemble(point), threshold, run, used != family);
    }
  }

  private double[] optimized(DegreeSpace space, ChannelFamily family, double aim, double[] start) {
    var search = new SequentialLp(space, goal, family, aim, start, SequentialLp.FIRST_MOVE_LIMIT);
    return space.rounded(search.optimize(), aim);
  }

  /** A regular ensemble or, if that fails even on the family's best channel, one made for it. */
  private double[] startThatDecodes(Channel best, DegreeSpace space, double aim) {
    double[] point = space.start(aim);
    if (space.evolution(point, goal).run(best).converged()) {
      return point;
    }
    point = optimized(space, ErasureFamily.around(best, "share erased"), aim, point);
    if (!space.evolution(point, goal).run(best).converged()) {
      throw new IllegalArgumentException(
          "found no ensemble that decodes even on " + best + " with " + this);
    }
    return point;
  }

  /** The ensemble of the highest rate that decodes on a channel, for {@link #forHighestRate}. */
  public Optimum optimize(Channel channel) {
    Checks.require(
        rate.isEmpty(),
        "the argument",
        "a family of channels for forRate(…)",
        "the channel " + channel);
    double limit = channel.symmetricInformationRate();
    Checks.require(
        limit >= 0.01, "the channel's symmetric information rate", "at least 0.01", limit);
    DegreeSpace space = space();
    Checks.positive("the highest rate that the degrees allow", space.maxRate());
    return new RateSearch(space, goal, channel)
        .find()
        .map(
            it ->
                new Optimum(
                    this + "; on " + channel, it.ensemble(), it.threshold(), it.run(), false))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "found no ensemble that decodes on " + channel + " with " + this));
  }

  private DegreeSpace space() {
    return new DegreeSpace(choices.variable, choices.check, choices.maxLambda2);
  }

  @Override
  public String toString() {
    return (rate.isPresent() ? "rate " + Numbers.format(rate.getAsDouble()) : "highest rate")
        + "; "
        + space()
        + "; "
        + goal.describeBudget()
        + (goal.target().isPresent()
            ? (goal.targetIsOnBits() ? ", to a " : ", to an ")
                + goal.measure()
                + " of "
                + Numbers.format(goal.target().getAsDouble())
            : "");
  }
}
