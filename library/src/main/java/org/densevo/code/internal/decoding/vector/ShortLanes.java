package org.densevo.code.internal.decoding.vector;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.code.internal.decoding.Wiring;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Checks;

/** {@link ByteLanes} word for word, for totals that need 16 bits. A test keeps the two alike. */
final class ShortLanes extends Lanes {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private final Correction correction;
  private final short[] channel;
  private final short[] totals;
  private final short[] messages;

  /** The least total in each group. */
  private final short[] least;

  ShortLanes(Plan plan, Correction correction) {
    super(plan.wiring(), plan.arithmetic(), plan.isLayered(), WIDTH);
    Checks.fitsInHeap(
        "a decoder", SPECIES.vectorByteSize() * (wiring.edges() + 2L * wiring.places()));
    this.correction = correction;
    channel = new short[WIDTH * wiring.places()];
    totals = new short[channel.length];
    messages = new short[WIDTH * wiring.edges()];
    least = new short[WIDTH * wiring.bits.size()];
  }

  @Override
  protected void put(int lane, Group bits, float[] frame) {
    int at = bits.first() * WIDTH + lane;
    for (int bit : bits.nodes()) {
      short level = (short) frame[bit];
      if (layered) {
        totals[at] = fresh[lane] ? level : (short) (totals[at] - channel[at] + level);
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
    short[] edges = messages;
    int[] starts = wiring.checkStarts;
    int[] kinks = correction.kinks;
    ShortVector zero = ShortVector.zero(SPECIES);
    ShortVector top = ShortVector.broadcast(SPECIES, (short) correction.top);
    ShortVector offset = ShortVector.broadcast(SPECIES, (short) correction.offset);
    ShortVector kept =
        ShortVector.broadcast(SPECIES, (short) -1)
            .blend(zero, VectorMask.fromArray(SPECIES, fresh, 0));
    for (int check = from; check < to; check++) {
      int start = starts[check] * WIDTH;
      int end = starts[check + 1] * WIDTH;
      ShortVector first = top;
      ShortVector second = top;
      ShortVector signs = zero;
      for (int at = start; at < end; at += WIDTH) {
        ShortVector in = ShortVector.fromArray(SPECIES, edges, at);
        ShortVector size = in.abs();
        signs = signs.lanewise(VectorOperators.XOR, in);
        second = second.min(first.max(size));
        first = first.min(size);
      }
      ShortVector usual = first.sub(offset).max(zero);
      ShortVector special = second.sub(offset).max(zero);
      for (int k = 0; k < kinks.length; k++) {
        ShortVector kink = ShortVector.broadcast(SPECIES, (short) kinks[k]);
        ShortVector drop = ShortVector.broadcast(SPECIES, (short) correction.drops[k]);
        usual = usual.sub(drop).blend(usual, first.lt(kink));
        special = special.sub(drop).blend(special, second.lt(kink));
      }
      usual = usual.blend(zero.sub(usual), signs.lt(zero)).and(kept);
      special = special.blend(zero.sub(special), signs.lt(zero)).and(kept);
      for (int at = start; at < end; at += WIDTH) {
        ShortVector in = ShortVector.fromArray(SPECIES, edges, at);
        ShortVector out = usual.blend(special, in.abs().eq(first));
        out.blend(zero.sub(out), in.lt(zero)).intoArray(edges, at);
      }
    }
  }

  /** A bit's first three edges stay in registers, which is all of them for most bits. */
  private void updateBits(Group bits) {
    short[] edges = messages;
    int[] own = bits.edges();
    int degree = bits.degree();
    ShortVector zero = ShortVector.zero(SPECIES);
    ShortVector lowest = ShortVector.broadcast(SPECIES, (short) 1);
    for (int i = 0; i < bits.nodes().length; i++) {
      int k = i * degree;
      int atA = degree > 0 ? own[k] * WIDTH : 0;
      int atB = degree > 1 ? own[k + 1] * WIDTH : 0;
      int atC = degree > 2 ? own[k + 2] * WIDTH : 0;
      ShortVector a = degree > 0 ? ShortVector.fromArray(SPECIES, edges, atA) : zero;
      ShortVector b = degree > 1 ? ShortVector.fromArray(SPECIES, edges, atB) : zero;
      ShortVector c = degree > 2 ? ShortVector.fromArray(SPECIES, edges, atC) : zero;
      int place = (bits.first() + i) * WIDTH;
      ShortVector total = ShortVector.fromArray(SPECIES, channel, place).add(a).add(b).add(c);
      if (degree > 3) {
        for (int e = k + 3; e < k + degree; e++) {
          total = total.add(ShortVector.fromArray(SPECIES, edges, own[e] * WIDTH));
        }
        for (int e = k + 3; e < k + degree; e++) {
          int at = own[e] * WIDTH;
          total.sub(ShortVector.fromArray(SPECIES, edges, at)).intoArray(edges, at);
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
    short[] edges = messages;
    short[] sums = totals;
    int[] starts = wiring.checkStarts;
    int[] places = wiring.placeOfEdge;
    int[] kinks = correction.kinks;
    ShortVector zero = ShortVector.zero(SPECIES);
    ShortVector top = ShortVector.broadcast(SPECIES, (short) correction.top);
    ShortVector offset = ShortVector.broadcast(SPECIES, (short) correction.offset);
    ShortVector kept =
        ShortVector.broadcast(SPECIES, (short) -1)
            .blend(zero, VectorMask.fromArray(SPECIES, fresh, 0));
    for (int check = from; check < to; check++) {
      int start = starts[check];
      int end = starts[check + 1];
      ShortVector first = top;
      ShortVector second = top;
      ShortVector signs = zero;
      for (int edge = start; edge < end; edge++) {
        ShortVector last = ShortVector.fromArray(SPECIES, edges, edge * WIDTH).and(kept);
        ShortVector in = ShortVector.fromArray(SPECIES, sums, places[edge] * WIDTH).sub(last);
        in.intoArray(edges, edge * WIDTH);
        ShortVector size = in.abs();
        signs = signs.lanewise(VectorOperators.XOR, in);
        second = second.min(first.max(size));
        first = first.min(size);
      }
      ShortVector usual = first.sub(offset).max(zero);
      ShortVector special = second.sub(offset).max(zero);
      for (int k = 0; k < kinks.length; k++) {
        ShortVector kink = ShortVector.broadcast(SPECIES, (short) kinks[k]);
        ShortVector drop = ShortVector.broadcast(SPECIES, (short) correction.drops[k]);
        usual = usual.sub(drop).blend(usual, first.lt(kink));
        special = special.sub(drop).blend(special, second.lt(kink));
      }
      for (int edge = start; edge < end; edge++) {
        ShortVector in = ShortVector.fromArray(SPECIES, edges, edge * WIDTH);
        ShortVector out = usual.blend(special, in.abs().eq(first));
        out = out.blend(zero.sub(out), signs.lanewise(VectorOperators.XOR, in).lt(zero));
        out.intoArray(edges, edge * WIDTH);
        in.add(out).intoArray(sums, places[edge] * WIDTH);
      }
    }
  }

  private void findLeast(Group bits) {
    ShortVector lowest = ShortVector.broadcast(SPECIES, (short) 1);
    int end = (bits.first() + bits.nodes().length) * WIDTH;
    for (int at = bits.first() * WIDTH; at < end; at += WIDTH) {
      lowest = lowest.min(ShortVector.fromArray(SPECIES, totals, at));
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
