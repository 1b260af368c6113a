package org.densevo.code.internal.decoding.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.Wiring;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Checks;

/**
 * Quantized min-sum whose totals fit in a byte. Whole numbers add exactly, so here a bit's message
 * is its total less the edge's own share. It is left unsaturated: the check's search for the least
 * starts at the top level, which comes to the same.
 *
 * <p>The build copies this class with a wider type of integer throughout; see the pom. Both are
 * edited in the one file under src.
 */
class ByteLanes extends Lanes {
  static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  /** Where the messages start in {@link #memory}; see the package's comment on cache lines. */
  static final int MESSAGES = VectorLanes.PADDING / Byte.BYTES;

  /** The messages by edge, and then the totals and the channel's levels by place. */
  final byte[] memory;

  final int totals;
  final int channel;

  /** The least total in each group. */
  final byte[] least;

  private final Correction correction;

  ByteLanes(LlrPlan plan, Correction correction) {
    super(plan.wiring(), plan.arithmetic(), plan.isLayered(), WIDTH);
    Checks.fitsInHeap(
        "a decoder", SPECIES.vectorBitSize() / 8 * (wiring.edges() + 2L * wiring.places()));
    this.correction = correction;
    totals = MESSAGES + WIDTH * wiring.edges();
    channel = totals + WIDTH * wiring.places();
    memory = new byte[channel + WIDTH * wiring.places()];
    least = new byte[WIDTH * wiring.bits.size()];
  }

  @Override
  protected void put(int lane, Group bits, float[] frame) {
    int at = bits.first() * WIDTH + lane;
    for (int bit : bits.nodes()) {
      byte level = (byte) frame[bit];
      if (layered) {
        memory[totals + at] =
            fresh[lane] ? level : (byte) (memory[totals + at] - memory[channel + at] + level);
      }
      memory[channel + at] = level;
      at += WIDTH;
    }
  }

  @Override
  protected final void update() {
    int checks = wiring.checkStarts.length - 1;
    if (layered) {
      updateAllLayers(checks);
      wiring.bits.forEach(this::findLeast);
    } else {
      for (int from = 0; from < checks; from += Wiring.GROUP) {
        updateChecks(from, Math.min(checks, from + Wiring.GROUP));
      }
      wiring.bits.forEach(this::updateBits);
    }
  }

  void updateAllLayers(int checks) {
    for (int from = 0; from < checks; from += Wiring.GROUP) {
      updateLayers(from, Math.min(checks, from + Wiring.GROUP));
    }
  }

  /** Each edge gets the least magnitude, or the second least if it brought the least itself. */
  private void updateChecks(int from, int to) {
    byte[] edges = memory;
    int[] starts = wiring.checkStarts;
    int[] kinks = correction.kinks;
    ByteVector zero = ByteVector.zero(SPECIES);
    ByteVector top = ByteVector.broadcast(SPECIES, (byte) correction.top);
    ByteVector offset = ByteVector.broadcast(SPECIES, (byte) correction.offset);
    ByteVector kept =
        ByteVector.broadcast(SPECIES, (byte) -1)
            .blend(zero, VectorMask.fromArray(SPECIES, fresh, 0));
    for (int check = from; check < to; check++) {
      int start = MESSAGES + starts[check] * WIDTH;
      int end = MESSAGES + starts[check + 1] * WIDTH;
      ByteVector first = top;
      ByteVector second = top;
      ByteVector signs = zero;
      for (int at = start; at < end; at += WIDTH) {
        ByteVector in = ByteVector.fromArray(SPECIES, edges, at);
        ByteVector size = in.abs();
        signs = signs.lanewise(VectorOperators.XOR, in);
        second = second.min(first.max(size));
        first = first.min(size);
      }
      ByteVector usual = first.sub(offset).max(zero);
      ByteVector special = second.sub(offset).max(zero);
      for (int k = 0; k < kinks.length; k++) {
        ByteVector kink = ByteVector.broadcast(SPECIES, (byte) kinks[k]);
        ByteVector drop = ByteVector.broadcast(SPECIES, (byte) correction.drops[k]);
        usual = usual.sub(drop).blend(usual, first.lt(kink));
        special = special.sub(drop).blend(special, second.lt(kink));
      }
      usual = usual.and(kept);
      special = special.and(kept);
      for (int at = start; at < end; at += WIDTH) {
        ByteVector in = ByteVector.fromArray(SPECIES, edges, at);
        ByteVector out = usual.blend(special, in.abs().eq(first));
        out.blend(zero.sub(out), signs.lanewise(VectorOperators.XOR, in).lt(zero))
            .intoArray(edges, at);
      }
    }
  }

  /** A bit's first three edges stay in registers, which is all of them for most bits. */
  void updateBits(Group bits) {
    byte[] edges = memory;
    int[] own = bits.edges();
    int degree = bits.degree();
    ByteVector zero = ByteVector.zero(SPECIES);
    ByteVector lowest = ByteVector.broadcast(SPECIES, (byte) 1);
    for (int i = 0; i < bits.nodes().length; i++) {
      int k = i * degree;
      int atA = degree > 0 ? MESSAGES + own[k] * WIDTH : 0;
      int atB = degree > 1 ? MESSAGES + own[k + 1] * WIDTH : 0;
      int atC = degree > 2 ? MESSAGES + own[k + 2] * WIDTH : 0;
      ByteVector a = degree > 0 ? ByteVector.fromArray(SPECIES, edges, atA) : zero;
      ByteVector b = degree > 1 ? ByteVector.fromArray(SPECIES, edges, atB) : zero;
      ByteVector c = degree > 2 ? ByteVector.fromArray(SPECIES, edges, atC) : zero;
      int place = (bits.first() + i) * WIDTH;
      ByteVector total = ByteVector.fromArray(SPECIES, edges, channel + place).add(a).add(b).add(c);
      if (degree > 3) {
        for (int e = k + 3; e < k + degree; e++) {
          total = total.add(ByteVector.fromArray(SPECIES, edges, MESSAGES + own[e] * WIDTH));
        }
        for (int e = k + 3; e < k + degree; e++) {
          int at = MESSAGES + own[e] * WIDTH;
          total.sub(ByteVector.fromArray(SPECIES, edges, at)).intoArray(edges, at);
        }
      }
      if (degree > 0) {
        total.sub(a).intoArray(edges, atA);
      }
      if (degree > 1) {
        total.sub(b).intoArray(edges, atB);
      }
      if (degree > 2) {
        total.sub(c).intoArray(edges, atC);
      }
      total.intoArray(edges, totals + place);
      lowest = lowest.min(total);
    }
    lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH);
  }

  /** Each check takes its last messages out of its bits' totals, and puts its new ones in. */
  final void updateLayers(int from, int to) {
    byte[] edges = memory;
    int sums = totals;
    int[] starts = wiring.checkStarts;
    int[] places = wiring.placeOfEdge;
    int[] kinks = correction.kinks;
    ByteVector zero = ByteVector.zero(SPECIES);
    ByteVector top = ByteVector.broadcast(SPECIES, (byte) correction.top);
    ByteVector offset = ByteVector.broadcast(SPECIES, (byte) correction.offset);
    ByteVector kept =
        ByteVector.broadcast(SPECIES, (byte) -1)
            .blend(zero, VectorMask.fromArray(SPECIES, fresh, 0));
    for (int check = from; check < to; check++) {
      int start = starts[check];
      int end = starts[check + 1];
      ByteVector first = top;
      ByteVector second = top;
      ByteVector signs = zero;
      for (int edge = start; edge < end; edge++) {
        ByteVector last = ByteVector.fromArray(SPECIES, edges, MESSAGES + edge * WIDTH).and(kept);
        ByteVector in = ByteVector.fromArray(SPECIES, edges, sums + places[edge] * WIDTH).sub(last);
        in.intoArray(edges, MESSAGES + edge * WIDTH);
        ByteVector size = in.abs();
        signs = signs.lanewise(VectorOperators.XOR, in);
        second = second.min(first.max(size));
        first = first.min(size);
      }
      ByteVector usual = first.sub(offset).max(zero);
      ByteVector special = second.sub(offset).max(zero);
      for (int k = 0; k < kinks.length; k++) {
        ByteVector kink = ByteVector.broadcast(SPECIES, (byte) kinks[k]);
        ByteVector drop = ByteVector.broadcast(SPECIES, (byte) correction.drops[k]);
        usual = usual.sub(drop).blend(usual, first.lt(kink));
        special = special.sub(drop).blend(special, second.lt(kink));
      }
      for (int edge = start; edge < end; edge++) {
        ByteVector in = ByteVector.fromArray(SPECIES, edges, MESSAGES + edge * WIDTH);
        ByteVector out = usual.blend(special, in.abs().eq(first));
        out = out.blend(zero.sub(out), signs.lanewise(VectorOperators.XOR, in).lt(zero));
        out.intoArray(edges, MESSAGES + edge * WIDTH);
        in.add(out).intoArray(edges, sums + places[edge] * WIDTH);
      }
    }
  }

  private void findLeast(Group bits) {
    ByteVector lowest = ByteVector.broadcast(SPECIES, (byte) 1);
    int start = totals + bits.first() * WIDTH;
    for (int at = start; at < start + bits.nodes().length * WIDTH; at += WIDTH) {
      lowest = lowest.min(ByteVector.fromArray(SPECIES, memory, at));
    }
    lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH);
  }

  @Override
  protected final boolean isAllZero(int lane, int group) {
    return least[group * WIDTH + lane] > 0;
  }

  @Override
  protected final double observed(int lane, int place) {
    return memory[channel + place * WIDTH + lane];
  }

  @Override
  protected final double decision(int lane, int place) {
    return memory[totals + place * WIDTH + lane];
  }

  @Override
  protected final double message(int lane, int edge) {
    return memory[MESSAGES + edge * WIDTH + lane];
  }
}
