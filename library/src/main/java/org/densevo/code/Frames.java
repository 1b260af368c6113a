package org.densevo.code;

import java.util.Arrays;
import java.util.List;
import org.densevo.support.Checks;
import org.densevo.support.Progress;

/**
 * {@value #LANES} frames being decoded side by side, with the flooding schedule. One thread at a
 * time may use it: set every bit of every frame, {@link #start}, then {@link #iterate} as wanted.
 */
public final class Frames {
  /** How many frames there are. */
  public static final int LANES = 16;

  private static final int PAGE = NodeGroups.GROUP * LANES;

  private final Code code;
  private final NodeGroups layout;
  private final LaneArithmetic arithmetic;
  private final float neutral;
  private final float[][] pages;
  private final float[][] channel;
  private final float[][] decisions;
  private final float[][] inputs;
  private final float[][] before;
  private final float[] nothing = new float[PAGE];
  private final int[] suspects = new int[LANES];

  @SuppressWarnings("UnusedVariable") // written so that the compiler keeps the prefetch
  private int prefetched;

  private float[] after = new float[PAGE];
  private float[] spare = new float[PAGE];

  Frames(Code code, NodeGroups layout, LaneArithmetic arithmetic) {
    this.code = code;
    this.layout = layout;
    this.arithmetic = arithmetic;
    neutral = arithmetic.neutral();
    int degree = 0;
    for (List<NodeGroups.Group> groups : List.of(layout.checkGroups(), layout.variableGroups())) {
      degree = Math.max(degree, groups.get(groups.size() - 1).degree);
    }
    long bytes = 4L * PAGE * (layout.pages() + 2L * layout.variableGroups().size() + 2L * degree);
    Checks.fitsInHeap("a decoder", bytes);
    pages = new float[layout.pages()][PAGE];
    channel = new float[layout.variableGroups().size()][PAGE];
    decisions = new float[channel.length][PAGE];
    inputs = new float[degree][PAGE];
    before = new float[degree + 1][PAGE];
    Arrays.fill(nothing, neutral);
  }

  /** The decoder's own form of an LLR, for {@link #set}. Converting costs more than setting. */
  public float message(double llr) {
    Checks.require(!Double.isNaN(llr), "an LLR", "a number", llr);
    return arithmetic.message(llr);
  }

  /** Sets what the channel says about one bit in each of the frames. */
  public void set(int bit, float[] messages) {
    int place = layout.place(bit);
    System.arraycopy(
        messages, 0, channel[place / NodeGroups.GROUP], place % NodeGroups.GROUP * LANES, LANES);
  }

  /** Iteration 0: every bit sends the channel's message. */
  public void start() {
    for (int g = 0; g < channel.length; g++) {
      NodeGroups.Group group = layout.variableGroups().get(g);
      arithmetic.send(channel[g], nothing, nothing, decisions[g], group.nodes.length * LANES);
      for (int k = 0; k < group.degree; k++) {
        scatter(decisions[g], group, k);
      }
    }
  }

  /** One update of all checks, then one of all bits. */
  public void iterate() {
    Progress.poll();
    int page = 0;
    for (NodeGroups.Group group : layout.checkGroups()) {
      updateChecks(page, group.degree, group.nodes.length * LANES);
      page += group.degree;
    }
    for (int g = 0; g < channel.length; g++) {
      updateBits(layout.variableGroups().get(g), channel[g], decisions[g]);
    }
  }

  /** Forward and backward over the edges. Results replace pages by exchange, not by copying. */
  private void updateChecks(int first, int degree, int size) {
    if (degree == 1) {
      Arrays.fill(pages[first], arithmetic.strongest());
    } else if (degree > 1) {
      before[1] = exchange(first, before[1]);
      for (int k = 2; k < degree; k++) {
        arithmetic.check(before[k - 1], pages[first + k - 1], before[k], size);
      }
      float[] last = before[degree - 1];
      before[degree - 1] = after;
      after = exchange(first + degree - 1, last);
      for (int k = degree - 2; k > 0; k--) {
        arithmetic.check(before[k], after, spare, size);
        spare = exchange(first + k, spare);
        arithmetic.check(after, spare, after, size);
      }
      after = exchange(first, after);
    }
    for (int k = 0; k < degree; k++) {
      arithmetic.correct(pages[first + k], size);
    }
  }

  private float[] exchange(int page, float[] replacement) {
    float[] old = pages[page];
    pages[page] = replacement;
    return old;
  }

  private void updateBits(NodeGroups.Group group, float[] observed, float[] decision) {
    int size = group.nodes.length * LANES;
    int last = group.degree - 1;
    prefetch(group);
    for (int k = 0; k <= last; k++) {
      gather(group, k, inputs[k]);
      if (k >= 2) {
        arithmetic.add(sumBefore(k - 1), inputs[k - 1], before[k], size);
      }
    }
    float[] sumAfter = nothing;
    for (int k = last; k >= 0; k--) {
      arithmetic.send(observed, sumBefore(k), sumAfter, spare, size);
      scatter(spare, group, k);
      if (k == last) {
        arithmetic.send(observed, sumBefore(k), inputs[k], decision, size);
        sumAfter = inputs[k];
      } else if (k > 0) {
        arithmetic.add(sumAfter, inputs[k], after, size);
        sumAfter = after;
      }
    }
  }

  /** Reads each cache line of a group's edges in a tight loop, so that the misses overlap. */
  private void prefetch(NodeGroups.Group group) {
    int sum = 0;
    for (int address : group.addresses) {
      float[] page = pages[address / NodeGroups.GROUP];
      int start = address % NodeGroups.GROUP * LANES;
      sum += Float.floatToRawIntBits(page[start] + page[start + LANES - 1]);
    }
    prefetched = sum;
  }

  private float[] sumBefore(int k) {
    return k == 0 ? nothing : k == 1 ? inputs[0] : before[k];
  }

  private void gather(NodeGroups.Group group, int k, float[] target) {
    int count = group.nodes.length;
    for (int i = 0; i < count; i++) {
      int address = group.addresses[k * count + i];
      System.arraycopy(
          pages[address / NodeGroups.GROUP],
          address % NodeGroups.GROUP * LANES,
          target,
          i * LANES,
          LANES);
    }
  }

  private void scatter(float[] source, NodeGroups.Group group, int k) {
    int count = group.nodes.length;
    for (int i = 0; i < count; i++) {
      int address = group.addresses[k * count + i];
      System.arraycopy(
          source,
          i * LANES,
          pages[address / NodeGroups.GROUP],
          address % NodeGroups.GROUP * LANES,
          LANES);
    }
  }

  /** The decision on a bit of a frame: 1 for the bit 0, −1 for the bit 1, and 0 for a tie. */
  public int sign(int frame, int bit) {
    int place = layout.place(bit);
    return signOf(decisions[place / NodeGroups.GROUP][place % NodeGroups.GROUP * LANES + frame]);
  }

  private int signOf(float message) {
    return (message > neutral ? 1 : 0) - (message < neutral ? 1 : 0);
  }

  /** Whether a frame's decisions satisfy every check, with no tie in any of them. */
  public boolean isCodeword(int frame) {
    int[][] rows = code.rows();
    // The search goes on from the check that failed last, so all of it is seldom repeated.
    for (int count = 0, row = suspects[frame]; count < rows.length; count++) {
      int product = 1;
      for (int bit : rows[row]) {
        product *= sign(frame, bit);
      }
      if (product != 1) {
        suspects[frame] = row;
        return false;
      }
      if (count == 32 && halfOnesDecided(frame) == 0) {
        return true; // the zero word, which a simulation's frames turn into, is quicker to see
      }
      row = row + 1 == rows.length ? 0 : row + 1;
    }
    return true;
  }

  /** Twice the number of a frame's decisions for the bit 1, a tie counting half. */
  public int halfOnesDecided(int frame) {
    int halves = 0;
    for (int g = 0; g < decisions.length; g++) {
      halves += halfOnes(decisions[g], layout.variableGroups().get(g), frame);
    }
    return halves;
  }

  /** The same for the messages from bits to checks. */
  public int halfOnesSent(int frame) {
    int halves = 0;
    int page = 0;
    for (NodeGroups.Group group : layout.checkGroups()) {
      for (int k = 0; k < group.degree; k++) {
        halves += halfOnes(pages[page++], group, frame);
      }
    }
    return halves;
  }

  private int halfOnes(float[] messages, NodeGroups.Group group, int frame) {
    int halves = 0;
    for (int i = frame; i < group.nodes.length * LANES; i += LANES) {
      halves += 1 - signOf(messages[i]);
    }
    return halves;
  }
}
