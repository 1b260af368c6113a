package org.densevo.code.internal.decoding.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.Wiring;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Checks;

/**
 * Quantized min-sum in bytes, on a graph with bits of so high a degree that their totals overflow a
 * byte, as in the standards' codes. Wider lanes throughout would halve the speed.
 *
 * <p>A check saturates its inputs, so a total far from 0 can be clipped without changing any
 * message. Such a total is summed in shorts, and stored clipped. A vector of bytes is read as one
 * of shorts, whose low and high halves are the even and the odd lanes.
 *
 * <p>Under the layered schedule the part that was clipped off is kept as the bit's excess. Each
 * check moves the stored total by at most twice the top level. So the total and its excess are
 * added and clipped anew after every few checks, before the stored total can overflow or come near
 * 0.
 */
final class HighDegreeLanes extends ByteLanes {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int HALF = WIDTH / 2;

  /** The highest top level for which a clipped total survives one check. */
  static final int MAX_TOP = (Byte.MAX_VALUE - 1) / 4;

  private final int top;
  private final int channelTop;

  /** Totals are clipped to this magnitude. */
  private final int clip;

  /** Bits are in the order of their degrees, so all from this place on are of high degree. */
  private final int firstHigh;

  /**
   * By place from {@link #firstHigh} on: the excess of the even lanes, and then of the odd ones.
   */
  private final short[] excess;

  private final List<Stretch> stretches = new ArrayList<>();

  /**
   * Checks that can be updated in one go, and the places of the totals to be clipped after them.
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  private record Stretch(int from, int to, int[] places) {}

  HighDegreeLanes(LlrPlan plan, Correction correction) {
    super(plan, correction);
    top = correction.top;
    channelTop = plan.nodes().channelTop();
    int checksPerClipping = MAX_TOP / top;
    clip = Byte.MAX_VALUE - 2 * checksPerClipping * top;
    firstHigh =
        wiring.bits.stream()
            .filter(this::isHigh)
            .mapToInt(Group::first)
            .min()
            .orElse(wiring.places());
    int places = layered ? wiring.places() - firstHigh : 0;
    Checks.fitsInHeap("a decoder", (long) Short.BYTES * WIDTH * places);
    excess = new short[WIDTH * places];
    if (layered) {
      planStretches(checksPerClipping);
    }
  }

  private boolean isHigh(Group bits) {
    return channelTop + bits.degree() * top > Byte.MAX_VALUE;
  }

  /** A stretch ends before the check that would move some total once too often. */
  private void planStretches(int checksPerClipping) {
    int[] moves = new int[wiring.places()];
    IntStream.Builder due = IntStream.builder();
    int checks = wiring.checkStarts.length - 1;
    int from = 0;
    for (int check = 0; check < checks; check++) {
      int[] places =
          Arrays.stream(
                  wiring.placeOfEdge, wiring.checkStarts[check], wiring.checkStarts[check + 1])
              .filter(place -> place >= firstHigh)
              .toArray();
      if (check - from == Wiring.GROUP
          || Arrays.stream(places).anyMatch(place -> moves[place] == checksPerClipping)) {
        int[] clipped = due.build().toArray();
        stretches.add(new Stretch(from, check, clipped));
        Arrays.stream(clipped).forEach(place -> moves[place] = 0);
        due = IntStream.builder();
        from = check;
      }
      Arrays.stream(places).filter(place -> ++moves[place] == checksPerClipping).forEach(due);
    }
    stretches.add(
        new Stretch(
            from,
            checks,
            IntStream.range(0, moves.length).filter(place -> moves[place] > 0).toArray()));
  }

  @Override
  protected void put(int lane, Group bits, float[] frame) {
    if (!layered || !isHigh(bits)) {
      super.put(lane, bits, frame);
      return;
    }
    int at = bits.first() * WIDTH + lane;
    int beyond = (bits.first() - firstHigh) * WIDTH + lane % 2 * HALF + lane / 2;
    for (int bit : bits.nodes()) {
      int level = (int) frame[bit];
      int total =
          fresh[lane] ? level : memory[totals + at] + excess[beyond] - memory[channel + at] + level;
      memory[totals + at] = (byte) Math.max(-clip, Math.min(clip, total));
      excess[beyond] = (short) (total - memory[totals + at]);
      memory[channel + at] = (byte) level;
      at += WIDTH;
      beyond += WIDTH;
    }
  }

  @Override
  void updateAllLayers(int checks) {
    for (Stretch stretch : stretches) {
      updateLayers(stretch.from, stretch.to);
      clipAnew(stretch.places);
    }
  }

  private void clipAnew(int[] places) {
    ShortVector most = ShortVector.broadcast(SHORTS, (short) clip);
    ShortVector fewest = ShortVector.broadcast(SHORTS, (short) -clip);
    ShortVector lowHalf = ShortVector.broadcast(SHORTS, (short) 0xFF);
    for (int place : places) {
      int at = totals + place * WIDTH;
      int beyond = (place - firstHigh) * WIDTH;
      ShortVector both = ByteVector.fromArray(SPECIES, memory, at).reinterpretAsShorts();
      ShortVector even =
          both.lanewise(VectorOperators.LSHL, 8)
              .lanewise(VectorOperators.ASHR, 8)
              .add(ShortVector.fromArray(SHORTS, excess, beyond));
      ShortVector odd =
          both.lanewise(VectorOperators.ASHR, 8)
              .add(ShortVector.fromArray(SHORTS, excess, beyond + HALF));
      ShortVector clippedEven = even.min(most).max(fewest);
      ShortVector clippedOdd = odd.min(most).max(fewest);
      even.sub(clippedEven).intoArray(excess, beyond);
      odd.sub(clippedOdd).intoArray(excess, beyond + HALF);
      clippedEven
          .and(lowHalf)
          .or(clippedOdd.lanewise(VectorOperators.LSHL, 8))
          .reinterpretAsBytes()
          .intoArray(memory, at);
    }
  }

  @Override
  void updateBits(Group bits) {
    if (isHigh(bits)) {
      updateBitsOfHighDegree(bits);
    } else {
      super.updateBits(bits);
    }
  }

  private void updateBitsOfHighDegree(Group bits) {
    byte[] edges = memory;
    int[] own = bits.edges();
    int degree = bits.degree();
    ShortVector most = ShortVector.broadcast(SHORTS, (short) clip);
    ShortVector fewest = ShortVector.broadcast(SHORTS, (short) -clip);
    ShortVector lowHalf = ShortVector.broadcast(SHORTS, (short) 0xFF);
    ByteVector lowest = ByteVector.broadcast(SPECIES, (byte) 1);
    for (int i = 0; i < bits.nodes().length; i++) {
      int place = (bits.first() + i) * WIDTH;
      ShortVector both =
          ByteVector.fromArray(SPECIES, edges, channel + place).reinterpretAsShorts();
      ShortVector even = both.lanewise(VectorOperators.LSHL, 8).lanewise(VectorOperators.ASHR, 8);
      ShortVector odd = both.lanewise(VectorOperators.ASHR, 8);
      for (int e = i * degree; e < (i + 1) * degree; e++) {
        ShortVector in =
            ByteVector.fromArray(SPECIES, edges, MESSAGES + own[e] * WIDTH).reinterpretAsShorts();
        even = even.add(in.lanewise(VectorOperators.LSHL, 8).lanewise(VectorOperators.ASHR, 8));
        odd = odd.add(in.lanewise(VectorOperators.ASHR, 8));
      }
      ByteVector total =
          even.min(most)
              .max(fewest)
              .and(lowHalf)
              .or(odd.min(most).max(fewest).lanewise(VectorOperators.LSHL, 8))
              .reinterpretAsBytes();
      for (int e = i * degree; e < (i + 1) * degree; e++) {
        int at = MESSAGES + own[e] * WIDTH;
        total.sub(ByteVector.fromArray(SPECIES, edges, at)).intoArray(edges, at);
      }
      total.intoArray(edges, totals + place);
      lowest = lowest.min(total);
    }
    lowest.intoArray(least, bits.first() / Wiring.GROUP * WIDTH);
  }
}
