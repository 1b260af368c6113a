package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.densevo.density.internal.rule.Labels;
import org.densevo.density.internal.rule.Stage;
import org.densevo.density.internal.rule.WeightedRule;

/**
 * The bits of a rule with weights and cuts. Whole numbers add exactly, so a bit's sum for an edge
 * is its total less that edge's own term.
 *
 * <p>Under the layered schedule, a label keeps the weight of the iteration in which its check sent
 * it, and a check's inputs are cut as they would be under flooding: by the iteration before.
 */
final class WeightedLanes extends LabelLanes {
  /** So many edges are cut at a time, which keeps their sums in the nearest cache. */
  private static final int CHUNK = 1024;

  private final WeightedRule rule;
  private final Labels labels;
  private final int top;
  private final List<List<Integer>> edgeNames;
  private final int[] typeOfEdge;

  /** The weight of a label on a type of edge, at type · width + top + label. */
  private final int[] weights;

  /** By edge, the weight of the check's last label; and by place, their sum with the channel's. */
  private final int[] terms;

  private final int[] totals;

  /** The label of each interval among the cuts. */
  private final byte[] labelOfInterval;

  private final int[] sums = new int[CHUNK];
  private final int[] intervals = new int[CHUNK];
  private int[] cuts = {};
  private int[] earlierCuts = {};

  WeightedLanes(LabelPlan plan, WeightedRule rule) {
    super(plan);
    this.rule = rule;
    labels = rule.alphabet();
    top = labels.top();
    edgeNames = plan.edgeNames;
    typeOfEdge = plan.typeOfEdge;
    weights = new int[edgeNames.size() * labels.width()];
    terms = new int[wiring.edges()];
    totals = new int[wiring.places()];
    labelOfInterval = new byte[labels.count()];
    for (int index = 0; index < labels.count(); index++) {
      labelOfInterval[index] = (byte) labels.at(index);
    }
  }

  @Override
  float leastMessage() {
    return (float) Stage.magnitude(0);
  }

  @Override
  void begin(int iteration) {
    Stage stage = rule.in(iteration);
    earlierCuts = cuts;
    cuts = Objects.requireNonNull(stage.cuts());
    boolean changes = iteration == 1 || (iteration > 1 && rule.stages().containsKey(iteration));
    for (int type = 0; changes && type < edgeNames.size(); type++) {
      int[] own = Objects.requireNonNull(stage.weightsOn(edgeNames.get(type)));
      for (int index = 0; index < own.length; index++) {
        weights[type * labels.width() + top + labels.at(index)] = own[index];
      }
    }
  }

  /** A sum stands for half a unit more, so it is above a cut that it equals. */
  private byte label(int sum, int[] at) {
    int interval = at.length;
    for (int cut : at) {
      interval += (sum - cut) >> 31;
    }
    return labelOfInterval[interval];
  }

  private int weight(int edge) {
    int first = typeOfEdge.length == 0 ? 0 : typeOfEdge[edge] * (2 * top + 1);
    return weights[first + top + toBits[edge]];
  }

  @Override
  void start() {
    Arrays.fill(terms, 0);
    System.arraycopy(channel, 0, totals, 0, totals.length);
    send();
  }

  @Override
  void updateBits() {
    System.arraycopy(channel, 0, totals, 0, totals.length);
    for (int edge = 0; edge < terms.length; edge++) {
      terms[edge] = weight(edge);
      totals[wiring.placeOfEdge[edge]] += terms[edge];
    }
    send();
  }

  private void send() {
    for (int place = 0; place < totals.length; place++) {
      decisions[place] = (byte) (totals[place] >> 31 | 1);
    }
    for (int from = 0; from < terms.length; from += CHUNK) {
      send(from, Math.min(CHUNK, terms.length - from));
    }
  }

  /** This is {@link #label} for many edges, in loops that the compiler can vectorize. */
  private void send(int from, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] = totals[wiring.placeOfEdge[from + i]] - terms[from + i];
    }
    Arrays.fill(intervals, cuts.length);
    for (int cut : cuts) {
      for (int i = 0; i < count; i++) {
        intervals[i] += (sums[i] - cut) >> 31;
      }
    }
    for (int i = 0; i < count; i++) {
      toChecks[from + i] = labelOfInterval[intervals[i]];
    }
  }

  @Override
  void renew(int edge) {
    toChecks[edge] = label(totals[wiring.placeOfEdge[edge]] - terms[edge], earlierCuts);
  }

  @Override
  void hear(int edge) {
    totals[wiring.placeOfEdge[edge]] += weight(edge) - terms[edge];
    terms[edge] = weight(edge);
  }

  @Override
  double belief(int lane, int place) {
    return (totals[place] + 0.5) / Stage.UNITS;
  }
}
