package org.densevo.code;

import java.util.function.Supplier;
import org.densevo.code.internal.construction.Construction;
import org.densevo.code.internal.construction.SocketGraph;
import org.densevo.code.internal.construction.Sockets;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.jspecify.annotations.Nullable;

/**
 * How a code was made.
 *
 * @param name what the code calls itself
 * @param source the evolution of the graph that it was made from, if that is known
 */
record Origin(String name, Construction made, @Nullable Supplier<DensityEvolution> source) {
  /** A random code of an ensemble, where "how" is the kind of sampling or growth. */
  static Origin drawn(
      Object ensemble,
      Object how,
      long seed,
      Construction made,
      Supplier<DensityEvolution> source) {
    String name = ensemble + " with n = " + made.matrix().length() + ", " + how + ", seed " + seed;
    return new Origin(name, made, source);
  }

  static Origin semiRegular(
      int variableDegree, int checkDegree, int length, int shortChecks, long seed) {
    Sockets sockets = Sockets.semiRegular(variableDegree, checkDegree, length, shortChecks);
    return new Origin(
        "semi-regular (%s,%s) with n = %s, %s short checks, seed %s"
            .formatted(variableDegree, checkDegree, length, shortChecks, seed),
        SocketGraph.sample(sockets, Sampling.SOCKETS, seed),
        null);
  }

  static Origin lifted(Protograph protograph, String how, SparseMatrix matrix) {
    Construction made = Construction.lifted(protograph, matrix);
    return new Origin(protograph + how, made, () -> DensityEvolution.of(protograph));
  }
}
