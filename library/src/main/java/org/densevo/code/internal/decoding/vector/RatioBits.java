package org.densevo.code.internal.decoding.vector;

import static org.densevo.code.internal.decoding.vector.FloatLanes.HALF;
import static org.densevo.code.internal.decoding.vector.FloatLanes.SPECIES;
import static org.densevo.code.internal.decoding.vector.FloatLanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.densevo.code.internal.decoding.RatioArithmetic;
import org.densevo.code.internal.decoding.Wiring.Group;

/**
 * The bits of flooding sum-product. A bit's edges lie side by side in memory. The products of the
 * messages before each edge, and of those after it, go to scratch rows, and the messages are then
 * made from those.
 *
 * <p>The time goes into limiting each ratio x to 1 / (1/x + least), which takes two divisions.
 * While x is far below its limit, least is lost in the rounding, and what remains is the reciprocal
 * of y = 1/x. That is x or one of its neighbours, and one step of Newton's method, x + x (1 − x y),
 * finds it to the last bit. So a bit is first tried in this quick way, and done again by division
 * if a ratio was too large. The next bit then starts by division, since on a channel with certain
 * outputs all do.
 */
final class RatioBits {
  /** Processors with vectors this wide multiply and add in one step. Others would emulate it. */
  private static final boolean FUSED = SPECIES.vectorBitSize() >= 256;

  /** While x · least is below this, least is under half of the last place of 1/x. */
  private static final float NEGLIGIBLE = 0x1p-26f;

  private final float[] messages;
  private final float[] channel;
  private final float[] decisions;
  private final int scratch;
  private boolean quickProducts;
  private boolean quickMessages;

  RatioBits(FloatLanes lanes) {
    messages = lanes.messages;
    channel = lanes.channel;
    decisions = lanes.decisions;
    scratch = lanes.scratch;
  }

  /** Updates a group of bits whose edges start at this index, and makes their decisions. */
  void update(Group bits, int start) {
    int size = bits.degree() * WIDTH;
    for (int i = 0; i < bits.nodes().length; i++) {
      int first = start + i * size;
      int place = (bits.first() + i) * WIDTH;
      if (bits.degree() == 4 && quickMessages && updateDegreeFour(first, place)) {
        continue;
      }
      startProducts(first, size);
      if (bits.degree() > 2) {
        boolean small = multiply(first, size, quickProducts);
        if (quickProducts && !small) {
          multiply(first, size, false);
        }
        quickProducts = FUSED && small;
      }
      decide(first, size, place);
      boolean small = send(first, size, place, quickMessages);
      if (quickMessages && !small) {
        send(first, size, place, false);
      }
      quickMessages = FUSED && small;
    }
  }

  /**
   * The usual degree at high rates, in the quick way and in registers. If a ratio was too large,
   * the checks' messages are put back and the result is false.
   */
  private boolean updateDegreeFour(int first, int place) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector minusOne = FloatVector.broadcast(SPECIES, -1f);
    FloatVector sumFloor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    FloatVector all = floor;
    float[] rows = messages;
    for (int lane = 0; lane < WIDTH; lane += HALF) {
      FloatVector observed = FloatVector.fromArray(SPECIES, channel, place + lane);
      FloatVector a = FloatVector.fromArray(SPECIES, rows, first + lane);
      FloatVector b = FloatVector.fromArray(SPECIES, rows, first + WIDTH + lane);
      FloatVector c = FloatVector.fromArray(SPECIES, rows, first + 2 * WIDTH + lane);
      FloatVector d = FloatVector.fromArray(SPECIES, rows, first + 3 * WIDTH + lane);
      a.intoArray(rows, scratch + lane);
      b.intoArray(rows, scratch + WIDTH + lane);
      c.intoArray(rows, scratch + 2 * WIDTH + lane);
      d.intoArray(rows, scratch + 3 * WIDTH + lane);
      FloatVector ab = a.mul(b).add(sumFloor);
      FloatVector dc = d.mul(c).add(sumFloor);
      ab = minusOne.div(ab).fma(ab, one).fma(ab, ab);
      dc = minusOne.div(dc).fma(dc, one).fma(dc, dc);
      FloatVector abc = ab.mul(c).add(sumFloor);
      FloatVector dcb = dc.mul(b).add(sumFloor);
      FloatVector toB = observed.mul(a).mul(dc).add(floor);
      FloatVector toC = observed.mul(ab).mul(d).add(floor);
      FloatVector withoutD = observed.mul(minusOne.div(abc).fma(abc, one).fma(abc, abc));
      FloatVector toA = observed.mul(minusOne.div(dcb).fma(dcb, one).fma(dcb, dcb)).add(floor);
      FloatVector toD = withoutD.add(floor);
      withoutD.mul(d).intoArray(decisions, place + lane);
      minusOne.div(toB).fma(toB, one).fma(toB, toB).intoArray(rows, first + WIDTH + lane);
      minusOne.div(toC).fma(toC, one).fma(toC, toC).intoArray(rows, first + 2 * WIDTH + lane);
      minusOne.div(toA).fma(toA, one).fma(toA, toA).intoArray(rows, first + lane);
      minusOne.div(toD).fma(toD, one).fma(toD, toD).intoArray(rows, first + 3 * WIDTH + lane);
      all = all.add(ab.add(dc).add(abc.add(dcb))).add(toA.add(toB).add(toC.add(toD)));
    }
    if (all.lt(FloatVector.broadcast(SPECIES, NEGLIGIBLE / RatioArithmetic.LEAST)).allTrue()) {
      return true;
    }
    System.arraycopy(rows, scratch, rows, first, 4 * WIDTH);
    quickMessages = false;
    return false;
  }

  /** The products of no message, and of one, which need no limit. */
  private void startProducts(int first, int size) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    float[] rows = messages;
    int last = size - WIDTH;
    for (int lane = 0; lane < WIDTH; lane += HALF) {
      one.intoArray(rows, scratch + lane);
      one.intoArray(rows, scratch + size + last + lane);
      if (last > 0) {
        FloatVector.fromArray(SPECIES, rows, first + lane).intoArray(rows, scratch + WIDTH + lane);
        FloatVector.fromArray(SPECIES, rows, first + last + lane)
            .intoArray(rows, scratch + 2 * last + lane);
      }
    }
  }

  /** Goes forwards and backwards at once, and tells whether all products were small. */
  private boolean multiply(int first, int size, boolean quick) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector minusOne = FloatVector.broadcast(SPECIES, -1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    FloatVector all = floor;
    float[] rows = messages;
    int before = scratch;
    int after = scratch + size;
    for (int k = WIDTH; k < size - WIDTH; k += HALF) {
      int back = size - HALF - k;
      FloatVector a =
          FloatVector.fromArray(SPECIES, rows, before + k)
              .mul(FloatVector.fromArray(SPECIES, rows, first + k))
              .add(floor);
      FloatVector b =
          FloatVector.fromArray(SPECIES, rows, after + back)
              .mul(FloatVector.fromArray(SPECIES, rows, first + back))
              .add(floor);
      all = all.add(a.add(b));
      if (quick) {
        minusOne.div(a).fma(a, one).fma(a, a).intoArray(rows, before + k + WIDTH);
        minusOne.div(b).fma(b, one).fma(b, b).intoArray(rows, after + back - WIDTH);
      } else {
        one.div(one.div(a).add(floor)).intoArray(rows, before + k + WIDTH);
        one.div(one.div(b).add(floor)).intoArray(rows, after + back - WIDTH);
      }
    }
    return all.lt(FloatVector.broadcast(SPECIES, NEGLIGIBLE / RatioArithmetic.LEAST_SUM)).allTrue();
  }

  private void decide(int first, int size, int place) {
    for (int lane = 0; lane < WIDTH; lane += HALF) {
      FloatVector.fromArray(SPECIES, channel, place + lane)
          .mul(FloatVector.fromArray(SPECIES, messages, scratch + size - WIDTH + lane))
          .mul(FloatVector.fromArray(SPECIES, messages, first + size - WIDTH + lane))
          .intoArray(decisions, place + lane);
    }
  }

  /** Replaces the checks' messages by the bit's, and tells whether all were small. */
  private boolean send(int first, int size, int place, boolean quick) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector minusOne = FloatVector.broadcast(SPECIES, -1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    FloatVector all = floor;
    FloatVector observedA = FloatVector.fromArray(SPECIES, channel, place);
    FloatVector observedB = FloatVector.fromArray(SPECIES, channel, place + HALF);
    float[] rows = messages;
    int before = scratch;
    int after = scratch + size;
    for (int k = 0; k < size; k += WIDTH) {
      FloatVector a =
          observedA
              .mul(FloatVector.fromArray(SPECIES, rows, before + k))
              .mul(FloatVector.fromArray(SPECIES, rows, after + k))
              .add(floor);
      FloatVector b =
          observedB
              .mul(FloatVector.fromArray(SPECIES, rows, before + k + HALF))
              .mul(FloatVector.fromArray(SPECIES, rows, after + k + HALF))
              .add(floor);
      all = all.add(a.add(b));
      if (quick) {
        minusOne.div(a).fma(a, one).fma(a, a).intoArray(rows, first + k);
        minusOne.div(b).fma(b, one).fma(b, b).intoArray(rows, first + k + HALF);
      } else {
        one.div(one.div(a).add(floor)).intoArray(rows, first + k);
        one.div(one.div(b).add(floor)).intoArray(rows, first + k + HALF);
      }
    }
    return all.lt(FloatVector.broadcast(SPECIES, NEGLIGIBLE / RatioArithmetic.LEAST)).allTrue();
  }
}
