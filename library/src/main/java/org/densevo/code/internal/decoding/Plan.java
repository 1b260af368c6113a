package org.densevo.code.internal.decoding;

import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.internal.DecoderSettings;

/**
 * A decoder made ready for one matrix. It holds no messages, so any number of threads may share it,
 * each with {@link Lanes} of its own.
 */
public sealed interface Plan permits LlrPlan, LabelPlan {
  /**
   * The plan for a decoder. Any message rule must be prepared for the matrix, and not be matched.
   */
  static Plan of(SparseMatrix matrix, EdgeTypes types, DecoderSettings nodes, boolean layered) {
    return nodes.messages() == null
        ? new LlrPlan(matrix, nodes, layered)
        : new LabelPlan(matrix, types, nodes, layered);
  }

  /** The form of an LLR that {@link Lanes#load} takes. */
  float message(double llr);

  /** All the LLRs that can occur, in any unit in which the decoder adds them without round-off. */
  default double[] exact(double[] llrs) {
    return llrs;
  }

  /** The fastest lanes that this JVM has for the decoder. All kinds give the same results. */
  Lanes newLanes();

  /** Decodes one word from an LLR for each bit, until each check has the syndrome's parity. */
  Outcome decode(double[] llrs, int[] syndrome, int maxIterations);
}
