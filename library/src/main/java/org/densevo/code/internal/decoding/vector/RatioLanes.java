package org.densevo.code.internal.decoding.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.RatioArithmetic;
import org.densevo.code.internal.decoding.Wiring.Group;

/**
 * Sum-product, operation for operation as in {@link RatioArithmetic}. A decision is left unlimited,
 * which does not change its side of 1.
 */
final class RatioLanes extends FloatLanes {

  RatioLanes(LlrPlan plan) {
    super(plan);
  }

  @Override
  void updateChecks(int from, int to) {
    for (int check = from; check < to; check++) {
      int first = wiring.checkStarts[check] * WIDTH;
      int last = (wiring.checkStarts[check + 1] - 1) * WIDTH;
      if (last > first) {
        updateCheck(first, last);
      }
      for (int lane = 0; last == first && lane < WIDTH; lane++) {
        messages[first + lane] = silent[lane] ? 1 : (float) arithmetic.strongest();
      }
    }
  }

  /**
   * Each division waits for the one before, so both vectors go through in step. Every output
   * depends on the first edge or the last, so making those neutral silences a lane.
   */
  private void updateCheck(int first, int last) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    float[] edges = messages;
    VectorMask<Float> silentA = VectorMask.fromArray(SPECIES, silent, 0);
    VectorMask<Float> silentB = VectorMask.fromArray(SPECIES, silent, HALF);
    FloatVector a = FloatVector.fromArray(SPECIES, edges, first).blend(one, silentA);
    FloatVector b = FloatVector.fromArray(SPECIES, edges, first + HALF).blend(one, silentB);
    for (int at = first + WIDTH; at < last; at += WIDTH) {
      a.intoArray(before, at - first);
      b.intoArray(before, at - first + HALF);
      FloatVector inA = FloatVector.fromArray(SPECIES, edges, at);
      FloatVector inB = FloatVector.fromArray(SPECIES, edges, at + HALF);
      a = a.mul(inA).add(one).div(a.add(inA));
      b = b.mul(inB).add(one).div(b.add(inB));
    }
    FloatVector afterA = FloatVector.fromArray(SPECIES, edges, last).blend(one, silentA);
    FloatVector afterB = FloatVector.fromArray(SPECIES, edges, last + HALF).blend(one, silentB);
    a.intoArray(edges, last);
    b.intoArray(edges, last + HALF);
    for (int at = last - WIDTH; at > first; at -= WIDTH) {
      FloatVector inA = FloatVector.fromArray(SPECIES, edges, at);
      FloatVector inB = FloatVector.fromArray(SPECIES, edges, at + HALF);
      a = FloatVector.fromArray(SPECIES, before, at - first);
      b = FloatVector.fromArray(SPECIES, before, at - first + HALF);
      a.mul(afterA).add(one).div(a.add(afterA)).intoArray(edges, at);
      b.mul(afterB).add(one).div(b.add(afterB)).intoArray(edges, at + HALF);
      afterA = afterA.mul(inA).add(one).div(afterA.add(inA));
      afterB = afterB.mul(inB).add(one).div(afterB.add(inB));
    }
    afterA.intoArray(edges, first);
    afterB.intoArray(edges, first + HALF);
  }

  @Override
  void updateBits(Group bits) {
    int first = bits.first() * WIDTH;
    switch (bits.degree()) {
      case 0 -> System.arraycopy(channel, first, decisions, first, bits.nodes().length * WIDTH);
      case 1 -> updateBitsOfDegreeOne(bits);
      case 3 -> updateBitsOfDegreeThree(bits);
      default -> updateBitsInLoops(bits);
    }
  }

  /** The commonest degree, with no inner loop. */
  private void updateBitsOfDegreeThree(Group bits) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    FloatVector sumFloor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    float[] edges = messages;
    int[] own = bits.edges();
    for (int half = 0; half < 2 * bits.nodes().length; half++) {
      int k = 3 * (half >> 1);
      int lane = (half & 1) * HALF;
      int atA = own[k] * WIDTH + lane;
      int atB = own[k + 1] * WIDTH + lane;
      int atC = own[k + 2] * WIDTH + lane;
      int place = bits.first() * WIDTH + half * HALF;
      FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
      FloatVector a = FloatVector.fromArray(SPECIES, edges, atA);
      FloatVector b = FloatVector.fromArray(SPECIES, edges, atB);
      FloatVector c = FloatVector.fromArray(SPECIES, edges, atC);
      FloatVector toA = observed.mul(one.div(one.div(c.mul(b).add(sumFloor)).add(sumFloor)));
      FloatVector toB = observed.mul(a).mul(c);
      FloatVector toC = observed.mul(one.div(one.div(a.mul(b).add(sumFloor)).add(sumFloor)));
      one.div(one.div(toA.add(floor)).add(floor)).intoArray(edges, atA);
      one.div(one.div(toB.add(floor)).add(floor)).intoArray(edges, atB);
      one.div(one.div(toC.add(floor)).add(floor)).intoArray(edges, atC);
      toC.mul(c).intoArray(decisions, place);
    }
  }

  private void updateBitsInLoops(Group bits) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    FloatVector sumFloor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    float[] edges = messages;
    int[] own = bits.edges();
    int last = bits.degree() - 1;
    for (int half = 0; half < 2 * bits.nodes().length; half++) {
      int first = bits.degree() * (half >> 1);
      int lane = (half & 1) * HALF;
      int place = bits.first() * WIDTH + half * HALF;
      FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
      FloatVector sum = FloatVector.fromArray(SPECIES, edges, own[first] * WIDTH + lane);
      for (int k = 1; k < last; k++) {
        observed.mul(sum).intoArray(before, k * HALF);
        sum = sum.mul(FloatVector.fromArray(SPECIES, edges, own[first + k] * WIDTH + lane));
        sum = one.div(one.div(sum.add(sumFloor)).add(sumFloor));
      }
      FloatVector out = observed.mul(sum);
      sum = FloatVector.fromArray(SPECIES, edges, own[first + last] * WIDTH + lane);
      out.mul(sum).intoArray(decisions, place);
      one.div(one.div(out.add(floor)).add(floor))
          .intoArray(edges, own[first + last] * WIDTH + lane);
      for (int k = last - 1; k > 0; k--) {
        int at = own[first + k] * WIDTH + lane;
        out = FloatVector.fromArray(SPECIES, before, k * HALF).mul(sum);
        sum = sum.mul(FloatVector.fromArray(SPECIES, edges, at));
        sum = one.div(one.div(sum.add(sumFloor)).add(sumFloor));
        one.div(one.div(out.add(floor)).add(floor)).intoArray(edges, at);
      }
      out = observed.mul(sum);
      one.div(one.div(out.add(floor)).add(floor)).intoArray(edges, own[first] * WIDTH + lane);
    }
  }

  private void updateBitsOfDegreeOne(Group bits) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    for (int half = 0; half < 2 * bits.nodes().length; half++) {
      int at = bits.edges()[half >> 1] * WIDTH + (half & 1) * HALF;
      int place = bits.first() * WIDTH + half * HALF;
      FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
      observed.mul(FloatVector.fromArray(SPECIES, messages, at)).intoArray(decisions, place);
      one.div(one.div(observed.add(floor)).add(floor)).intoArray(messages, at);
    }
  }

  @Override
  void sumLaterChecks(Group bits) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector sumFloor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    int[] own = bits.edges();
    for (int i = 0; i < bits.nodes().length; i++) {
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        int place = (bits.first() + i) * WIDTH + lane;
        VectorMask<Float> isFresh = VectorMask.fromArray(SPECIES, fresh, lane);
        FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
        FloatVector later = one;
        int first = i * bits.degree();
        int last = first + bits.degree() - 1;
        for (int k = last; k >= first; k--) {
          int at = own[k] * WIDTH + lane;
          FloatVector in = FloatVector.fromArray(SPECIES, messages, at).blend(one, isFresh);
          observed.mul(later).intoArray(messages, at);
          later = later.mul(in);
          later = one.div(one.div(later.add(sumFloor)).add(sumFloor));
        }
        one.intoArray(decisions, place);
      }
    }
  }

  @Override
  void readSums(int from, int to) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector floor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST);
    for (int edge = from; edge < to; edge++) {
      int place = wiring.placeOfEdge[edge] * WIDTH;
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        FloatVector all =
            FloatVector.fromArray(SPECIES, messages, edge * WIDTH + lane)
                .mul(FloatVector.fromArray(SPECIES, decisions, place + lane));
        one.div(one.div(all.add(floor)).add(floor)).intoArray(messages, edge * WIDTH + lane);
      }
    }
  }

  @Override
  void addToSums(int from, int to) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector sumFloor = FloatVector.broadcast(SPECIES, RatioArithmetic.LEAST_SUM);
    for (int edge = from; edge < to; edge++) {
      int place = wiring.placeOfEdge[edge] * WIDTH;
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        FloatVector sum =
            FloatVector.fromArray(SPECIES, decisions, place + lane)
                .mul(FloatVector.fromArray(SPECIES, messages, edge * WIDTH + lane));
        one.div(one.div(sum.add(sumFloor)).add(sumFloor)).intoArray(decisions, place + lane);
      }
    }
  }

  @Override
  void addChannel(Group bits) {
    int end = (bits.first() + bits.nodes().length) * WIDTH;
    for (int at = bits.first() * WIDTH; at < end; at += HALF) {
      FloatVector.fromArray(SPECIES, channel, at)
          .mul(FloatVector.fromArray(SPECIES, decisions, at))
          .intoArray(decisions, at);
    }
  }
}
