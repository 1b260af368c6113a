package org.densevo.code.internal.decoding.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.PageArithmetic;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.density.CheckRule;

/**
 * Min-sum in single precision. A bit's message is left unsaturated: the check's search for the
 * least magnitude starts at the strongest, which comes to the same.
 */
final class MinSumLanes extends FloatLanes {

  private final PageArithmetic loops;
  private final float strongest;
  private final boolean corrects;

  /** A check's two least magnitudes, or a bit's sums before each edge. */
  private final float[] before;

  MinSumLanes(LlrPlan plan) {
    super(plan);
    before = new float[WIDTH * (wiring.maxDegree + 1)];
    loops = plan.arithmetic();
    strongest = (float) arithmetic.strongest();
    corrects = !plan.rule().equals(CheckRule.minSum());
  }

  /** Magnitudes are compared by their bits, which is much faster than Java's min of floats. */
  @Override
  void updateChecks(int from, int to) {
    FloatVector zero = FloatVector.broadcast(SPECIES, 0f);
    IntVector signBit = FloatVector.broadcast(SPECIES, -0f).reinterpretAsInts();
    float[] edges = messages;
    IntVector top = FloatVector.broadcast(SPECIES, strongest).reinterpretAsInts();
    for (int half = 2 * from; half < 2 * to; half++) {
      int lane = (half & 1) * HALF;
      int start = START + wiring.checkStarts[half >> 1] * WIDTH + lane;
      int end = START + wiring.checkStarts[(half >> 1) + 1] * WIDTH;
      IntVector first = top;
      IntVector second = top;
      IntVector signs = top;
      for (int at = start; at < end; at += WIDTH) {
        FloatVector in = FloatVector.fromArray(SPECIES, edges, at);
        IntVector size = in.abs().reinterpretAsInts();
        signs = signs.lanewise(VectorOperators.XOR, in.reinterpretAsInts());
        second = second.min(first.max(size));
        first = first.min(size);
      }
      first.reinterpretAsFloats().intoArray(before, 0);
      second.reinterpretAsFloats().intoArray(before, HALF);
      if (corrects) {
        loops.correctAll(before, WIDTH);
      }
      VectorMask<Float> isSilent = VectorMask.fromArray(SPECIES, silent, lane);
      IntVector usual =
          FloatVector.fromArray(SPECIES, before, 0).blend(zero, isSilent).reinterpretAsInts();
      IntVector special =
          FloatVector.fromArray(SPECIES, before, HALF).blend(zero, isSilent).reinterpretAsInts();
      for (int at = start; at < end; at += WIDTH) {
        FloatVector in = FloatVector.fromArray(SPECIES, edges, at);
        IntVector sign = signs.lanewise(VectorOperators.XOR, in.reinterpretAsInts()).and(signBit);
        IntVector size = usual.blend(special, in.abs().reinterpretAsInts().eq(first));
        size.or(sign).reinterpretAsFloats().intoArray(edges, at);
      }
    }
  }

  @Override
  void updateBits(Group bits) {
    FloatVector zero = FloatVector.broadcast(SPECIES, 0f);
    float[] edges = messages;
    int[] own = bits.edges();
    int degree = bits.degree();
    for (int half = 0; half < 2 * bits.nodes().length; half++) {
      int first = degree * (half >> 1);
      int lane = (half & 1) * HALF;
      int place = bits.first() * WIDTH + half * HALF;
      FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
      FloatVector decision = observed;
      FloatVector sum = zero;
      for (int k = 0; k < degree; k++) {
        FloatVector in =
            FloatVector.fromArray(SPECIES, edges, START + own[first + k] * WIDTH + lane);
        FloatVector known = observed.add(sum);
        known.intoArray(before, k * HALF);
        decision = known.add(in);
        sum = sum.add(in);
      }
      decision.intoArray(decisions, place);
      sum = zero;
      for (int k = degree - 1; k >= 0; k--) {
        int at = START + own[first + k] * WIDTH + lane;
        FloatVector in = FloatVector.fromArray(SPECIES, edges, at);
        FloatVector.fromArray(SPECIES, before, k * HALF).add(sum).intoArray(edges, at);
        sum = sum.add(in);
      }
    }
  }

  @Override
  void sumLaterChecks(Group bits) {
    FloatVector zero = FloatVector.broadcast(SPECIES, 0f);
    int[] own = bits.edges();
    for (int i = 0; i < bits.nodes().length; i++) {
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        int place = (bits.first() + i) * WIDTH + lane;
        VectorMask<Float> isFresh = VectorMask.fromArray(SPECIES, fresh, lane);
        FloatVector observed = FloatVector.fromArray(SPECIES, channel, place);
        FloatVector later = zero;
        int first = i * bits.degree();
        int last = first + bits.degree() - 1;
        for (int k = last; k >= first; k--) {
          int at = START + own[k] * WIDTH + lane;
          FloatVector in = FloatVector.fromArray(SPECIES, messages, at).blend(zero, isFresh);
          observed.add(later).intoArray(messages, at);
          later = later.add(in);
        }
        zero.intoArray(decisions, place);
      }
    }
  }

  @Override
  void readSums(int from, int to) {
    for (int edge = from; edge < to; edge++) {
      int place = wiring.placeOfEdge[edge] * WIDTH;
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        FloatVector all =
            FloatVector.fromArray(SPECIES, messages, START + edge * WIDTH + lane)
                .add(FloatVector.fromArray(SPECIES, decisions, place + lane));
        all.intoArray(messages, START + edge * WIDTH + lane);
      }
    }
  }

  @Override
  void addToSums(int from, int to) {
    for (int edge = from; edge < to; edge++) {
      int place = wiring.placeOfEdge[edge] * WIDTH;
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        FloatVector sum =
            FloatVector.fromArray(SPECIES, decisions, place + lane)
                .add(FloatVector.fromArray(SPECIES, messages, START + edge * WIDTH + lane));
        sum.intoArray(decisions, place + lane);
      }
    }
  }

  @Override
  void addChannel(Group bits) {
    int end = (bits.first() + bits.nodes().length) * WIDTH;
    for (int at = bits.first() * WIDTH; at < end; at += HALF) {
      FloatVector.fromArray(SPECIES, channel, at)
          .add(FloatVector.fromArray(SPECIES, decisions, at))
          .intoArray(decisions, at);
    }
  }
}
