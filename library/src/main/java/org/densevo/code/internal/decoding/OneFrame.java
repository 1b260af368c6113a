package org.densevo.code.internal.decoding;

import java.util.Arrays;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Checks;

/**
 * Message passing in plain loops, on one frame, for any arithmetic and both schedules. Every other
 * kind of {@link Lanes} must compute the same numbers.
 *
 * <p>In terms of LLRs, a bit sends each check the channel's LLR plus the messages from its other
 * checks, and decides by the sign of the channel's LLR plus all of them. A check sends each bit the
 * {@linkplain NodeUpdates#check combination} of the messages from its other bits. Flooding updates
 * all checks and then all bits. The layered schedule takes one check at a time, and forms its
 * inputs from the newest messages.
 *
 * <p>A node's message is always made from the other edges, by a forward and a backward pass that
 * combine what comes before the edge with what comes after it. Taking the edge's own share out of a
 * total instead would lose a small LLR beside a huge one, and in a layered decoder the loss would
 * add up.
 */
final class OneFrame extends Lanes {
  private final double[] channel;
  private final double[] decisions;
  private final double[] messages;
  private final double[] before;

  OneFrame(Wiring wiring, NodeUpdates arithmetic, boolean layered) {
    super(wiring, arithmetic, layered, 1);
    Checks.fitsInHeap("a decoder", 8L * wiring.edges() + 16L * wiring.places());
    channel = new double[wiring.places()];
    decisions = new double[wiring.places()];
    messages = new double[wiring.edges()];
    before = new double[wiring.maxDegree + 1];
  }

  /** Starts a frame from its LLRs. */
  void start(double[] llrs) {
    restart(0);
    for (int bit = 0; bit < llrs.length; bit++) {
      channel[wiring.placeOfBit[bit]] = arithmetic.message(llrs[bit]);
    }
  }

  @Override
  protected void put(int lane, Group bits, float[] frame) {
    for (int i = 0; i < bits.nodes().length; i++) {
      channel[bits.first() + i] = frame[bits.nodes()[i]];
    }
  }

  @Override
  protected void update() {
    if (fresh[0]) {
      Arrays.fill(messages, arithmetic.neutral());
    }
    if (layered) {
      updateByLayers();
    } else {
      for (int c = 1; c < wiring.checkStarts.length && !fresh[0]; c++) {
        updateCheck(c - 1);
      }
      for (Group bits : wiring.bits) {
        for (int i = 0; i < bits.nodes().length; i++) {
          updateBit(bits.first() + i, bits.edges(), i * bits.degree(), bits.degree());
        }
      }
    }
  }

  private void updateCheck(int check) {
    int from = wiring.checkStarts[check];
    int to = wiring.checkStarts[check + 1];
    combine(from, to);
    for (int edge = oddChecks.get(check) ? from : to; edge < to; edge++) {
      messages[edge] = arithmetic.reversed(messages[edge]);
    }
  }

  private void combine(int from, int to) {
    int last = to - 1;
    if (last == from) {
      messages[from] = arithmetic.correct(arithmetic.strongest());
    } else if (last > from) {
      double all = messages[from];
      for (int edge = from + 1; edge < last; edge++) {
        before[edge - from] = all;
        all = arithmetic.check(all, messages[edge]);
      }
      double after = messages[last];
      messages[last] = arithmetic.correct(all);
      for (int edge = last - 1; edge > from; edge--) {
        double own = messages[edge];
        messages[edge] = arithmetic.correct(arithmetic.check(before[edge - from], after));
        after = arithmetic.check(after, own);
      }
      messages[from] = arithmetic.correct(after);
    }
  }

  private void updateBit(int place, int[] edges, int from, int degree) {
    before[0] = arithmetic.neutral();
    for (int k = 1; k < degree; k++) {
      double previous = messages[edges[from + k - 1]];
      before[k] = k == 1 ? previous : arithmetic.add(before[k - 1], previous);
    }
    decisions[place] = channel[place];
    double after = arithmetic.neutral();
    for (int k = degree - 1; k >= 0; k--) {
      double own = messages[edges[from + k]];
      messages[edges[from + k]] = arithmetic.send(channel[place], before[k], after);
      if (k == degree - 1) {
        decisions[place] = arithmetic.send(channel[place], before[k], own);
      }
      after = k == degree - 1 ? own : arithmetic.add(after, own);
    }
  }

  /**
   * A bit tells a check what the earlier checks have sent in this iteration, and what the later
   * ones sent in the last. The later ones are summed beforehand, onto the edge itself.
   */
  private void updateByLayers() {
    for (Group bits : wiring.bits) {
      for (int i = 0; i < bits.nodes().length; i++) {
        sumLaterChecks(bits.edges(), i * bits.degree(), bits.degree());
      }
    }
    double[] earlier = decisions;
    Arrays.fill(earlier, arithmetic.neutral());
    for (int c = 1; c < wiring.checkStarts.length; c++) {
      int from = wiring.checkStarts[c - 1];
      int to = wiring.checkStarts[c];
      for (int edge = from; edge < to; edge++) {
        int place = wiring.placeOfEdge[edge];
        messages[edge] = arithmetic.send(channel[place], messages[edge], earlier[place]);
      }
      updateCheck(c - 1);
      for (int edge = from; edge < to; edge++) {
        int place = wiring.placeOfEdge[edge];
        earlier[place] = arithmetic.add(earlier[place], messages[edge]);
      }
    }
    Arrays.setAll(decisions, at -> arithmetic.send(channel[at], earlier[at], arithmetic.neutral()));
  }

  private void sumLaterChecks(int[] edges, int from, int degree) {
    double later = arithmetic.neutral();
    for (int k = degree - 1; k >= 0; k--) {
      double own = messages[edges[from + k]];
      messages[edges[from + k]] = later;
      later = arithmetic.add(later, own);
    }
  }

  @Override
  protected double observed(int lane, int place) {
    return channel[place];
  }

  @Override
  protected double decision(int lane, int place) {
    return decisions[place];
  }

  @Override
  protected double message(int lane, int edge) {
    return messages[edge];
  }
}
