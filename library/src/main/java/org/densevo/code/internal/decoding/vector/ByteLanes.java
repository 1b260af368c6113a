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
final class ByteLanes extends Lanes {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private final Correction correction;
  private final byte[] channel;
  private final byte[] totals;
  private final byte[] messages;

  /** The least total in each group. */
  private final byte[] least;

  ByteLanes(LlrPlan plan, Correction correction) {
    super(plan.wiring(), plan.arithmetic(), plan.isLayered(), WIDTH);
    Checks.fitsInHeap(
        "a decoder", SPECIES.vectorBitSize() / 8 * (wiring.edges() + 2L * wiring.places()));
    this.correction = correction;
    channel = new byte[WIDTH * wiring.places()];
    totals = new byte[channel.length];
    messages = new byte[WIDTH * wiring.edges()];
    least = new byte[WIDTH * wiring.bits.size()];
  }

  @Override
  protected void put(int lane, Group bits, float[] frame) {
    int at = bits.first() * WIDTH + lane;
    for (int bit : bits.nodes()) {
      byte level = (byte) frame[bit];
      if (layered) {
        totals[at] = fresh[lane] ? level : (byte) (totals[at] - channel[at] + level);
      }
      channel[at] = level;
      at += WIDTH;
    }
  }

  @Override
  protected void update() {
    int checks = wiring.checkStarts.length - 1;
    for (int from = 0; from < checks; from += Wiring.GROUP) {
      if (layered) {
        updateLayers(from, Math.min(checks, from + Wiring.GROUP));
      } else {
        updateChecks(from, Math.min(checks, from + Wiring.GROUP));
      }
    }
    for (Group bits : wiring.bits) {
      if (layered) {
        findLeast(bits);
      } else {
        updateBits(bits);
      }
    }
  }

  /** Each edge gets the least magnitude, or the second least if it brought the least itself. */
  private void updateChecks(int from, int to) {
    byte[] edges = messages;
    int[] starts = wiring.checkStarts;
    int[] kinks = correction.kinks;
    ByteVector zero = ByteVector.zero(SPECIES);
    ByteVector top = ByteVector.broadcast(SPECIES, (byte) correction.top);
    ByteVector offset = ByteVector.broadcast(SPECIES, (byte) correction.offset);
    ByteVector kept =
        ByteVector.broadcast(SPECIES, (byte) -1)
            .blend(zero, VectorMask.fromArray(SPECIES, fresh, 0));
    for (int check = from; check < to; check++) {
      int start = starts[check] * WIDTH;
      int end = starts[check + 1] * WIDTH;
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
      usual = usual.blend(zero.sub(usual), signs.lt(zero)).and(kept);
      special = special.blend(zero.sub(special), signs.lt(zero)).and(kept);
      for (int at = start; at < end; at += WIDTH) {
        ByteVector in = ByteVector.fromArray(SPECIES, edges, at);
        ByteVector out = usual.blend(special, in.abs().eq(first));
        out.blend(zero.sub(out), in.lt(zero)).intoArray(edges, at);
      }
    }
  }

  /** A bit's first three edges stay in registers, which is all of them for most bits. */
  private void updateBits(Group bits) {
    byte[] edges = messages;
    int[] own = bits.edges();
    int degree = bits.degree();
    ByteVector zero = ByteVector.zero(SPECIES);
    ByteVector lowest = ByteVector.broadcast(SPECIES, (byte) 1);
    for (int i = 0; i < bits.nodes().length; i++) {
      int k = i * degree;
      int atA = degree > 0 ? own[k] * WIDTH : 0;
      int atB = degree > 1 ? own[k + 1] * WIDTH : 0;
      int atC = degree > 2 ? own[k + 2] * WIDTH : 0;
      ByteVector a = degree > 0 ? ByteVector.fromArray(SPECIES, edges, atA) : zero;
      ByteVector b = degree > 1 ? ByteVector.fromArray(SPECIES, edges, atB) : zero;
      ByteVector c = degree > 2 ? ByteVector.fromArray(SPECIES, edges, atC) : zero;
      int place = (bits.first() + i) * WIDTH;
      ByteVector total = ByteVector.fromArray(SPECIES, channel, place).add(a).add(b).add(c);
      if (degree > 3) {
        for (int e = k + 3; e < k + degree; e++) {
          total = total.add(ByteVector.fromArray(SPECIES, edges, own[e] * WIDTH));
        }
        for (int e = k + 3; e < k + degree; e++) {
          int at = own[e] * WIDTH;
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
      total.intoArray(totals, place);
      lowest = lowest.min(total);
    }
    lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH);
  }

  /** Each check takes its last messages out of its bits' totals, and puts its new ones in. */
  private void updateLayers(int from, int to) {
    byte[] edges = messages;
    byte[] sums = totals;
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
        ByteVector last = ByteVector.fromArray(SPECIES, edges, edge * WIDTH).and(kept);
        ByteVector in = ByteVector.fromArray(SPECIES, sums, places[edge] * WIDTH).sub(last);
        in.intoArray(edges, edge * WIDTH);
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
        ByteVector in = ByteVector.fromArray(SPECIES, edges, edge * WIDTH);
        ByteVector out = usual.blend(special, in.abs().eq(first));
        out = out.blend(zero.sub(out), signs.lanewise(VectorOperators.XOR, in).lt(zero));
        out.intoArray(edges, edge * WIDTH);
        in.add(out).intoArray(sums, places[edge] * WIDTH);
      }
    }
  }

  private void findLeast(Group bits) {
    ByteVector lowest = ByteVector.broadcast(SPECIES, (byte) 1);
    int end = (bits.first() + bits.nodes().length) * WIDTH;
    for (int at = bits.first() * WIDTH; at < end; at += WIDTH) {
      lowest = lowest.min(ByteVector.fromArray(SPECIES, totals, at));
    }
    lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH);
  }

  @Override
  protected boolean isAllZero(int lane, int group) {
    return least[group * WIDTH + lane] > 0;
  }

  @Override
  protected double observed(int lane, int place) {
    return channel[place * WIDTH + lane];
  }

  @Override
  protected double decision(int lane, int place) {
    return totals[place * WIDTH + lane];
  }

  @Override
  protected double message(int lane, int edge) {
    return messages[edge * WIDTH + lane];
  }
}
