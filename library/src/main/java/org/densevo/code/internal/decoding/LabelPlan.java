package org.densevo.code.internal.decoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.rule.LabelRule;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.TabledRule;
import org.densevo.density.internal.rule.WeightedRule;

/** The plan of a decoder with a message rule. */
final class LabelPlan implements Plan {
  final Wiring wiring;
  final LabelRule rule;
  final boolean layered;

  /** The names of the types of edge that the rule may tell apart. */
  final List<List<Integer>> edgeNames;

  /** For each edge, the index of its name; empty if there is only one. */
  final int[] typeOfEdge;

  private final DecoderSettings nodes;

  LabelPlan(SparseMatrix matrix, EdgeTypes types, DecoderSettings nodes, boolean layered) {
    this.nodes = nodes;
    this.layered = layered;
    wiring = Wiring.of(matrix, layered);
    rule = LabelRule.of(Objects.requireNonNull(nodes.messages()));
    boolean byType = rule instanceof WeightedRule weighted && weighted.namesEdges();
    Map<List<Integer>, Integer> known = new LinkedHashMap<>();
    typeOfEdge = new int[byType ? wiring.edges() : 0];
    for (int edge = 0; edge < typeOfEdge.length; edge++) {
      int check = wiring.checkOfEdge[edge];
      int bit = matrix.rows()[check][edge - wiring.checkStarts[check]];
      typeOfEdge[edge] = known.computeIfAbsent(types.of(check, bit), name -> known.size());
    }
    edgeNames = byType ? new ArrayList<>(known.keySet()) : List.of(Stage.ALL_EDGES);
  }

  /** What a bit's lambda receives, or else the LLR in the units of the weights. */
  @Override
  public float message(double llr) {
    if (rule instanceof TabledRule) {
      return TabledRule.received(llr, nodes.channelQuantizer());
    }
    double received = nodes.received(llr);
    return Math.abs(received) < Masses.SAME_LLR
        ? 0
        : (float) Math.copySign(Stage.magnitude(received), received);
  }

  @Override
  public Lanes newLanes() {
    return rule instanceof TabledRule tabled
        ? new TabledLanes(this, tabled.tables())
        : new WeightedLanes(this, (WeightedRule) rule);
  }

  @Override
  public Outcome decode(double[] llrs, int[] syndrome, int maxIterations) {
    float[] frame = new float[llrs.length];
    for (int bit = 0; bit < llrs.length; bit++) {
      frame[bit] = message(llrs[bit]);
    }
    Lanes lanes = newLanes();
    lanes.load(0, frame);
    return lanes.finish(syndrome, maxIterations, llr -> llr);
  }
}
