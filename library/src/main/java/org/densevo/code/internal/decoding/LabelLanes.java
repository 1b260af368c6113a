package org.densevo.code.internal.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.density.CheckRule;
import org.densevo.support.Checks;
import org.densevo.support.internal.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Message passing with a few labels, on one frame. This class has the schedules, and a subclass has
 * the bits of one kind of rule.
 *
 * <p>Each edge holds a label in either direction. Under both schedules an iteration ends with an
 * update of all bits, which gives the decisions. The layered schedule also renews the labels into
 * each check just before it.
 *
 * <p>A rule need not treat 0 and 1 alike. So a frame whose signs are {@linkplain #alignWith
 * aligned} with a codeword gets its true signs back here, and is aligned again when it is read.
 */
abstract class LabelLanes extends Lanes {
  /** Loops over fewer checks than this gain little from being vectorized. */
  private static final int BATCH = 1024;

  /** By place: the channel's message, rounded down to a whole number. */
  final int[] channel;

  /** By place: 1, −1 or 0. */
  final byte[] decisions;

  final byte[] toChecks;
  final byte[] toBits;

  private final boolean byLayers;

  /** By place: −1 where the codeword has a 1, and otherwise 1. */
  private final byte[] signs;

  /** The checks that flooding updates together. */
  private final List<Batch> batches = new ArrayList<>();

  private final LabelMinSum minSum;

  /** Tosses a coin for each LLR of 0 in the frame that is being loaded. */
  private @Nullable Draws coins;

  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  private record Batch(int[] firstEdges, int degree) {}

  LabelLanes(LabelPlan plan) {
    // To the class above, labels are levels of min-sum, with the bits' messages on the edges.
    super(plan.wiring, new LevelArithmetic(CheckRule.minSum(), null, 0), false, 1);
    Checks.fitsInHeap("a decoder", 6L * wiring.edges() + 10L * wiring.places());
    byLayers = plan.layered;
    channel = new int[wiring.places()];
    decisions = new byte[wiring.places()];
    signs = new byte[wiring.places()];
    toChecks = new byte[wiring.edges()];
    toBits = new byte[wiring.edges()];
    Arrays.fill(signs, (byte) 1);
    int together = byLayers ? 1 : Math.min(BATCH, wiring.checkStarts.length);
    minSum = new LabelMinSum(plan.rule.alphabet(), together, wiring.maxDegree);
    Map<Integer, List<Group>> byDegree =
        wiring.checks.stream().collect(Collectors.groupingBy(Group::degree));
    byDegree.forEach(
        (degree, groups) -> {
          int[] firsts =
              groups.stream()
                  .flatMapToInt(it -> Arrays.stream(it.nodes()))
                  .map(check -> wiring.checkStarts[check])
                  .toArray();
          for (int from = 0; from < firsts.length; from += BATCH) {
            batches.add(
                new Batch(
                    Arrays.copyOfRange(firsts, from, Math.min(firsts.length, from + BATCH)),
                    degree));
          }
        });
  }

  /** The magnitude that a coin gives the channel's message 0; 0 if the rule needs no coin. */
  abstract float leastMessage();

  /** Makes ready for an iteration. */
  abstract void begin(int iteration);

  /** Iteration 0: the decisions and the labels from the channel alone. */
  abstract void start();

  /** The decisions and the labels from the channel and the checks' labels. */
  abstract void updateBits();

  /** Renews the label from a bit on one edge, under the layered schedule. */
  abstract void renew(int edge);

  /** Takes note of a check's new label, under the layered schedule. */
  void hear(int edge) {}

  @Override
  public final void alignWith(int lane, long[] codewords, int index) {
    for (int bit = 0; bit < codewords.length; bit++) {
      signs[wiring.placeOfBit[bit]] = (byte) (1 - 2 * (codewords[bit] >>> index & 1));
    }
  }

  @Override
  protected final void put(int lane, Group bits, float[] frame) {
    coins = bits.first() == 0 ? null : coins;
    for (int i = 0; i < bits.nodes().length; i++) {
      float message = frame[bits.nodes()[i]] * signs[bits.first() + i];
      channel[bits.first() + i] = (int) Math.floor(message == 0 ? toss(frame) : message);
    }
  }

  /** The frame is the seed, so that decoding it always gives the same result. */
  private float toss(float[] frame) {
    if (coins == null) {
      coins = new Draws(Arrays.hashCode(frame), 0);
    }
    return coins.nextLong() < 0 ? -leastMessage() : leastMessage();
  }

  @Override
  protected final void update() {
    begin(iterations(0) + 1);
    if (fresh[0]) {
      start();
      return;
    }
    if (byLayers) {
      updateLayers();
    } else {
      for (Batch checks : batches) {
        updateChecks(checks.firstEdges, checks.degree);
      }
      oddChecks.stream().forEach(this::reverse);
    }
    updateBits();
  }

  private void updateLayers() {
    for (int check = 1; check < wiring.checkStarts.length; check++) {
      int from = wiring.checkStarts[check - 1];
      int to = wiring.checkStarts[check];
      for (int edge = from; edge < to; edge++) {
        renew(edge);
      }
      updateChecks(new int[] {from}, to - from);
      if (oddChecks.get(check - 1)) {
        reverse(check - 1);
      }
      for (int edge = from; edge < to; edge++) {
        hear(edge);
      }
    }
  }

  private void reverse(int check) {
    for (int edge = wiring.checkStarts[check]; edge < wiring.checkStarts[check + 1]; edge++) {
      toBits[edge] = (byte) -toBits[edge];
    }
  }

  /** Updates some checks of one degree, given their first edges. */
  void updateChecks(int[] firsts, int degree) {
    minSum.update(firsts, degree, toChecks, toBits);
  }

  /** It is asked for only before iteration 0 has spread it. */
  @Override
  protected final double observed(int lane, int place) {
    return channel[place] * signs[place];
  }

  @Override
  protected final double decision(int lane, int place) {
    return decisions[place] * signs[place];
  }

  @Override
  protected final double message(int lane, int edge) {
    return toChecks[edge] * signs[wiring.placeOfEdge[edge]];
  }
}
