package org.densevo.design;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.support.Numbers;

/** What a designed ensemble has to do on a channel: the settings of its density evolution. */
record Goal(OptionalInt budget, OptionalDouble target, boolean rounded) {
  private static final int STAND_IN = 100;

  Goal(OptionalInt budget, OptionalDouble target) {
    this(budget, target, false);
  }

  DensityEvolution evolution(Ensemble ensemble) {
    DensityEvolution evolution = DensityEvolution.of(ensemble);
    evolution = rounded ? evolution.withQuantizer(8, 20) : evolution;
    evolution = budget.isPresent() ? evolution.withMaxIterations(budget.getAsInt()) : evolution;
    return target.isPresent()
        ? evolution.withTargetErrorProbability(target.getAsDouble())
        : evolution;
  }

  /**
   * The goal to climb by. Without a budget a good ensemble's errors vanish, and so meet any target;
   * the margins of its fixed points are then the better guide. Wrong LLRs have no such margins, so
   * a budget stands in. They are slow to evolve, too, so unless a target needs more, 8 bits do.
   */
  Goal forClimbing(boolean mismatched) {
    OptionalDouble aim = budget.isPresent() ? target : OptionalDouble.empty();
    return new Goal(
        mismatched ? OptionalInt.of(budget.orElse(STAND_IN)) : budget,
        aim,
        mismatched && aim.isEmpty());
  }

  @Override
  public String toString() {
    return (budget.isPresent()
            ? "at most " + budget.getAsInt() + " iterations"
            : "no iteration limit")
        + (target.isPresent()
            ? ", to an error probability of " + Numbers.format(target.getAsDouble())
            : "");
  }
}
