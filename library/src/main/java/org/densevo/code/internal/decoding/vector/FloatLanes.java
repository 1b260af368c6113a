package org.densevo.code.internal.decoding.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.Wiring;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Checks;

/** The memory and the schedules of lanes in single precision, with two vectors on each edge. */
abstract class FloatLanes extends Lanes {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int HALF = SPECIES.length();
  static final int WIDTH = 2 * HALF;

  final float[] channel;

  /** Where the first edge starts in {@link #messages}; see the package's comment on cache lines. */
  static final int START = VectorLanes.PADDING / Float.BYTES;

  /**
   * The messages by edge, and then room for one node's partial results from {@link #scratch} on.
   */
  final float[] messages;

  final int scratch;

  /** During a layered iteration these are the sums of what the checks have sent so far. */
  final float[] decisions;

  /** The lanes in which checks must say nothing: the fresh ones, under flooding. */
  final boolean[] silent;

  /**
   * The least decision in each group, as its bits. Above 0 those are in the order of the floats.
   */
  private final int[] least;

  private final int neutralBits;

  FloatLanes(LlrPlan plan) {
    super(plan.wiring(), plan.arithmetic(), plan.isLayered(), WIDTH);
    Checks.fitsInHeap("a decoder", 4L * WIDTH * (wiring.edges() + 2L * wiring.places()));
    channel = new float[WIDTH * wiring.places()];
    decisions = new float[channel.length];
    scratch = START + WIDTH * wiring.edges();
    messages = new float[scratch + 2 * WIDTH * wiring.maxDegree];

    least = new int[WIDTH * wiring.bits.size()];
    silent = layered ? new boolean[WIDTH] : fresh;
    neutralBits = Float.floatToRawIntBits(arithmetic.neutral());
    Arrays.fill(channel, arithmetic.neutral());
    Arrays.fill(messages, arithmetic.neutral());
  }

  /** Replaces what some checks were told by their answers. */
  abstract void updateChecks(int from, int to);

  /** Updates a group of bits, and makes their decisions. */
  abstract void updateBits(Group bits);

  /** Puts the channel and the later checks' messages on each edge, and clears the running sums. */
  abstract void sumLaterChecks(Group bits);

  /** Completes the messages on some edges with their bits' running sums. */
  abstract void readSums(int from, int to);

  /** Adds the messages on some edges to those sums. */
  abstract void addToSums(int from, int to);

  /** Turns the running sums into decisions. */
  abstract void addChannel(Group bits);

  @Override
  protected final void update() {
    int[] starts = wiring.checkStarts;
    int checks = starts.length - 1;
    if (layered) {
      wiring.bits.forEach(this::sumLaterChecks);
      for (int check = 0; check < checks; check++) {
        readSums(starts[check], starts[check + 1]);
        updateChecks(check, check + 1);
        addToSums(starts[check], starts[check + 1]);
      }
    } else {
      for (int from = 0; from < checks; from += Wiring.GROUP) {
        updateChecks(from, Math.min(checks, from + Wiring.GROUP));
      }
    }
    for (Group bits : wiring.bits) {
      if (layered) {
        addChannel(bits);
      } else {
        updateBits(bits);
      }
      findLeast(bits);
    }
  }

  private void findLeast(Group bits) {
    int end = (bits.first() + bits.nodes().length) * WIDTH;
    for (int lane = 0; lane < WIDTH; lane += HALF) {
      IntVector lowest = FloatVector.broadcast(SPECIES, 2f).reinterpretAsInts();
      for (int at = bits.first() * WIDTH + lane; at < end; at += WIDTH) {
        lowest = lowest.min(FloatVector.fromArray(SPECIES, decisions, at).reinterpretAsInts());
      }
      lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH + lane);
    }
  }

  @Override
  protected final void put(int lane, Group bits, float[] frame) {
    int at = bits.first() * WIDTH + lane;
    for (int bit : bits.nodes()) {
      channel[at] = frame[bit];
      at += WIDTH;
    }
  }

  @Override
  protected final boolean isAllZero(int lane, int group) {
    return least[group * WIDTH + lane] > neutralBits;
  }

  @Override
  protected final double observed(int lane, int place) {
    return channel[place * WIDTH + lane];
  }

  @Override
  protected final double decision(int lane, int place) {
    return decisions[place * WIDTH + lane];
  }

  @Override
  protected double message(int lane, int edge) {
    return messages[START + edge * WIDTH + lane];
  }
}
