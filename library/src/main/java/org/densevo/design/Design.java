package org.densevo.design;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Run;
import org.densevo.evolution.Threshold;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;

/**
 * A search for good degree distributions under unquantized belief propagation: the best threshold
 * at a rate, or the best rate on a channel. It is deterministic, starts from a regular ensemble,
 * and ends at a local optimum. By default variable degrees go up to 12 and check degrees up to 200,
 * with no iteration limit and no cap on λ₂.
 */
public final class Design {
  private static final int MAX_CHOICES = 200;

  private final OptionalDouble rate;
  private final int[] variableDegrees;
  private final int[] checkDegrees;
  private final double maxLambda2;
  private final Goal goal;

  private Design(
      OptionalDouble rate,
      int[] variableDegrees,
      int[] checkDegrees,
      double maxLambda2,
      Goal goal) {
    this.rate = rate;
    this.variableDegrees = variableDegrees;
    this.checkDegrees = checkDegrees;
    this.maxLambda2 = maxLambda2;
    this.goal = goal;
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
    return new Design(
            rate, new int[0], new int[0], 1, new Goal(OptionalInt.empty(), OptionalDouble.empty()))
        .withMaxDegrees(12, MAX_CHOICES);
  }

  /** A copy that allows every degree up to these, which are at most 200. */
  public Design withMaxDegrees(int variable, int check) {
    Checks.inRange("the largest variable degree", variable, 2, MAX_CHOICES);
    Checks.inRange("the largest check degree", check, 3, MAX_CHOICES);
    return withDegrees(
        IntStream.rangeClosed(2, variable).boxed().toList(),
        IntStream.rangeClosed(2, check).boxed().toList());
  }

  /** A copy that allows only these degrees: up to 200 on each side, each from 2 to 20,000. */
  public Design withDegrees(List<Integer> variable, List<Integer> check) {
    return new Design(
        rate, checked("variable", variable), checked("check", check), maxLambda2, goal);
  }

  private static int[] checked(String side, List<Integer> degrees) {
    Checks.inRange("the number of " + side + " degrees", degrees.size(), 1, MAX_CHOICES);
    return degrees.stream()
        .mapToInt(d -> Checks.inRange("a " + side + " degree", d, 2, 20_000))
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * A copy with a cap, from 0 to 1, on λ₂: the fraction of edges at bits of degree 2. A cap of 0
   * gives a lower error floor for a worse threshold.
   */
  public Design withMaxLambda2(double cap) {
    return new Design(rate, variableDegrees, checkDegrees, Checks.inRange("cap", cap, 0, 1), goal);
  }

  /**
   * A copy whose ensembles must succeed within 1 to 10,000 iterations. By default that only means
   * that the last errors are then sure to vanish later, and a short budget can leave many. For a
   * decoder that really stops there, add {@link #withTargetErrorProbability}.
   */
  public Design withMaxIterations(int iterations) {
    OptionalInt limit = OptionalInt.of(Checks.inRange("iterations", iterations, 1, 10_000));
    return new Design(
        rate, variableDegrees, checkDegrees, maxLambda2, new Goal(limit, goal.target()));
  }

  /**
   * A copy whose ensembles must bring the error probability below a target from 1e-12 to 0.5 within
   * the budget. Without a budget it changes next to nothing, since the errors then vanish.
   */
  public Design withTargetErrorProbability(double target) {
    OptionalDouble least = OptionalDouble.of(Checks.inRange("target", target, 1e-12, 0.5));
    return new Design(
        rate, variableDegrees, checkDegrees, maxLambda2, new Goal(goal.budget(), least));
  }

  /** The ensemble with the best threshold on a family, for a design {@link #forRate}. */
  public Optimum optimize(ChannelFamily family) {
    Checks.require(
        rate.isPresent(),
        "the argument",
        "one channel for forHighestRate()",
        "the family " + family);
    Space space = space();
    double aim = rate.getAsDouble();
    try (Progress progress = Progress.start("Design for " + family)) {
      progress.update(Double.NaN);
      double[] point = space.start(aim);
      Channel best = family.at(family.best());
      if (!evolution(space, point).run(best).converged()) { // first climb into the family's range
        point = new Climb(space, goal, around(best), aim, point, 0.05).toTop();
        if (!evolution(space, point).run(best).converged()) {
          throw new IllegalArgumentException(
              "found no ensemble that decodes even on " + best + " with " + this);
        }
      }
      point = space.rounded(new Climb(space, goal, family, aim, point, 0.05).toTop(), aim);
      Threshold threshold = evolution(space, point).threshold(family);
      // Next to the stability limit a run takes about 1/distance iterations.
      double inside = Math.max(best.bhattacharyya(), threshold.bhattacharyya() * (1 - 2e-5));
      Run run = evolution(space, point).run(family.at(family.whereBhattacharyya(inside)));
      return new Optimum(this + "; on " + family, space.ensemble(point), threshold, run);
    }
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
    Space space = space();
    Checks.positive("the highest rate that the degrees allow", space.maxRate());
    ChannelFamily family = around(channel);
    Optimum best = null;
    try (Progress progress = Progress.start("Design for " + channel)) {
      double aim = Math.min(space.maxRate(), 0.9 * limit);
      double[] point = space.start(aim);
      double[] last = {Double.NaN, Double.NaN};
      for (int round = 0; round < 12 && aim >= 1e-3; round++) {
        progress.update(Double.NaN);
        point =
            new Climb(space, goal, family, aim, space.raised(point, aim), round < 2 ? 0.05 : 0.01)
                .toTop();
        double[] rounded = space.rounded(point, aim);
        Threshold threshold = evolution(space, rounded).threshold(family);
        double spare = threshold.value();
        if (spare > 0 && (best == null || threshold.designRate() > best.ensemble().designRate())) {
          Run run = evolution(space, rounded).run(channel);
          best =
              run.converged()
                  ? new Optimum(this + "; on " + channel, space.ensemble(rounded), threshold, run)
                  : best;
        }
        if (best != null && spare > 0 && (spare < 2e-4 || aim == space.maxRate())) {
          break;
        }
        // The secant method aims at a little to spare; an erasure costs about its share of rate.
        double slope = (aim - last[0]) / (spare - last[1]);
        last = new double[] {aim, spare};
        slope = slope < 0 && slope > -2 ? slope : spare > 0 ? -aim : limit - 1;
        aim = Math.max(aim / 2, Math.min(space.maxRate(), aim - slope * (spare - 1e-4)));
      }
    }
    if (best == null) {
      throw new IllegalArgumentException(
          "found no ensemble that decodes on " + channel + " with " + this);
    }
    return best;
  }

  private Space space() {
    return new Space(variableDegrees, checkDegrees, maxLambda2);
  }

  private DensityEvolution evolution(Space space, double[] point) {
    return goal.evolution(space.ensemble(point));
  }

  /** The channel with a share t of its outputs erased or, for t below 0, made certain. */
  private static ChannelFamily around(Channel channel) {
    return ChannelFamily.of(
        "share erased",
        -1,
        1,
        t -> Channel.mixture(Math.abs(t), Channel.bec(t > 0 ? 1 : 0), channel));
  }

  @Override
  public String toString() {
    return (rate.isPresent() ? "rate " + Numbers.format(rate.getAsDouble()) : "highest rate")
        + "; "
        + space()
        + "; "
        + goal;
  }
}
