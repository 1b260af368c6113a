package org.densevo.evolution;

import java.util.List;
import org.densevo.density.NodeArithmetic;

/**
 * Which densities flow into which nodes: one of each kind for an ensemble, many for a protograph.
 */
interface Graph {
  /** The messages of iteration 0. */
  <M> State<M> start(NodeArithmetic<M> arithmetic, M channel);

  /** One check-node update and one variable-node update. */
  <M> State<M> step(NodeArithmetic<M> arithmetic, M channel, List<M> toChecks);

  /** The densities on which the bits are decided. */
  <M> List<M> decisions(NodeArithmetic<M> arithmetic, M channel, State<M> state);

  /**
   * About how many density pairs an iteration keeps in memory, beyond what one node of an ensemble
   * does.
   */
  long densitiesHeld();

  /** The largest number of terms that a variable node adds. */
  int maxInputs();

  double designRate();

  /** Roughly the cost of one iteration on the fine grid, in units of a regular ensemble's. */
  double cost();

  /**
   * The densities after an iteration.
   *
   * @param toChecks P, for each type of edge
   * @param toVariables the Q that it was made from; empty at iteration 0
   * @param judged the densities whose mean is reported, and decides success
   */
  record State<M>(List<M> toChecks, List<M> toVariables, List<M> judged) {}
}
