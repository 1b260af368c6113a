package org.densevo.design;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.support.Numbers;

/** What a designed ensemble has to do on a channel: the settings of its density evolution. */
record Goal(OptionalInt budget, OptionalDouble target) {
  DensityEvolution evolution(Ensemble ensemble) {
    DensityEvolution evolution = DensityEvolution.of(ensemble);
    evolution = budget.isPresent() ? evolution.withMaxIterations(budget.getAsInt()) : evolution;
    return target.isPresent()
        ? evolution.withTargetErrorProbability(target.getAsDouble())
        : evolution;
  }

  /**
   * The goal to climb by. Without a budget a good ensemble's errors vanish, and so meet any target;
   * the margins of its fixed points are then the better guide.
   */
  Goal forClimbing() {
    return budget.isPresent() ? this : new Goal(budget, OptionalDouble.empty());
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
