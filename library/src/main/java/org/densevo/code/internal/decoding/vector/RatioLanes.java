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

  private final RatioBits flooding;

  /**
   * Where each edge's messages are. Flooding keeps them in the order of the bits, since the checks
   * divide for long enough to hide the wait for scattered memory.
   */
  private final int[] addresses;

  RatioLanes(LlrPlan plan) {
    super(plan);
    flooding = new RatioBits(this);
    addresses = new int[wiring.edges()];
    int count = 0;
    for (Group bits : wiring.bits) {
      for (int edge : bits.edges()) {
        addresses[edge] = START + WIDTH * (layered ? edge : count++);
      }
    }
  }

  @Override
  void updateChecks(int from, int to) {
    for (int check = from; check < to; check++) {
      int first = wiring.checkStarts[check];
      int last = wiring.checkStarts[check + 1] - 1;
      if (last > first) {
        updateCheck(first, last);
      }
      for (int lane = 0; last == first && lane < WIDTH; lane++) {
        messages[addresses[first] + lane] = silent[lane] ? 1 : (float) arithmetic.strongest();
      }
    }
  }

  @Override
  protected double message(int lane, int edge) {
    return messages[addresses[edge] + lane];
  }

  /**
   * Each division waits for the one before, so both vectors go through in step. Every output
   * depends on the first edge or the last, so making those neutral silences a lane.
   */
  private void updateCheck(int firstEdge, int lastEdge) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    float[] edges = messages;
    int first = addresses[firstEdge];

    int last = addresses[lastEdge];
    int prefixes = scratch - WIDTH * firstEdge;
    VectorMask<Float> silentA = VectorMask.fromArray(SPECIES, silent, 0);
    VectorMask<Float> silentB = VectorMask.fromArray(SPECIES, silent, HALF);
    FloatVector a = FloatVector.fromArray(SPECIES, edges, first).blend(one, silentA);
    FloatVector b = FloatVector.fromArray(SPECIES, edges, first + HALF).blend(one, silentB);
    FloatVector afterA = FloatVector.fromArray(SPECIES, edges, last).blend(one, silentA);
    FloatVector afterB = FloatVector.fromArray(SPECIES, edges, last + HALF).blend(one, silentB);
    for (int edge = firstEdge + 1; edge < lastEdge; edge++) {
      a.intoArray(edges, prefixes + edge * WIDTH);
      b.intoArray(edges, prefixes + edge * WIDTH + HALF);
      FloatVector inA = FloatVector.fromArray(SPECIES, edges, addresses[edge]);
      FloatVector inB = FloatVector.fromArray(SPECIES, edges, addresses[edge] + HALF);
      a = a.mul(inA).add(one).div(a.add(inA));
      b = b.mul(inB).add(one).div(b.add(inB));
    }
    a.intoArray(edges, last);
    b.intoArray(edges, last + HALF);
    for (int edge = lastEdge - 1; edge > firstEdge; edge--) {
      int at = addresses[edge];
      FloatVector inA = FloatVector.fromArray(SPECIES, edges, at);
      FloatVector inB = FloatVector.fromArray(SPECIES, edges, at + HALF);
      a = FloatVector.fromArray(SPECIES, edges, prefixes + edge * WIDTH);
      b = FloatVector.fromArray(SPECIES, edges, prefixes + edge * WIDTH + HALF);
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
    if (bits.degree() == 0) {
      int first = bits.first() * WIDTH;
      System.arraycopy(channel, first, decisions, first, bits.nodes().length * WIDTH);
    } else {
      flooding.update(bits, addresses[bits.edges()[0]]);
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
          int at = START + own[k] * WIDTH + lane;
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
            FloatVector.fromArray(SPECIES, messages, START + edge * WIDTH + lane)
                .mul(FloatVector.fromArray(SPECIES, decisions, place + lane));
        one.div(one.div(all.add(floor)).add(floor))
            .intoArray(messages, START + edge * WIDTH + lane);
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
                .mul(FloatVector.fromArray(SPECIES, messages, START + edge * WIDTH + lane));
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
