package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.support.Progress;

/**
 * Frames being decoded side by side by one thread. A <i>lane</i> is the room for one frame, as one
 * element of a SIMD vector is. A lane can take a new frame between any two iterations, and no lane
 * affects another. Subclasses store and update the messages, and this class reads decisions and
 * error counts from them. Bits are addressed by their <i>places</i>, which {@link Wiring} defines.
 *
 * <p>Each edge holds one message. Between iterations it is the bit's under the flooding schedule,
 * and the check's under the layered one. Clearing a lane's messages would cost as much as an
 * iteration of all lanes, so the next iteration takes those of a {@link #fresh} lane as neutral.
 */
public abstract class Lanes {
  protected final Wiring wiring;
  protected final NodeUpdates arithmetic;
  protected final boolean layered;

  /** Which lanes have had no iteration since they were loaded. */
  protected final boolean[] fresh;

  private final float neutral;
  private final int[] iterations;

  /** For each lane, the place at which a check was last found to fail. */
  private final int[] suspects;

  /** For each check, the number of the last test that looked at it. */
  private final long[] tested;

  private long tests;

  /** The checks whose parity is to be 1. Only lanes that {@link #finish} a word heed them. */
  final BitSet oddChecks = new BitSet();

  protected Lanes(Wiring wiring, NodeUpdates arithmetic, boolean layered, int width) {
    this.wiring = wiring;
    this.arithmetic = arithmetic;
    this.layered = layered;
    neutral = arithmetic.neutral();
    fresh = new boolean[width];
    iterations = new int[width];
    suspects = new int[width];
    tested = new long[wiring.checkStarts.length];
  }

  /** Stores the channel's messages for a group, from a frame that is indexed by bit. */
  protected abstract void put(int lane, Group bits, float[] frame);

  /** Updates every check and every bit. */
  protected abstract void update();

  /** The channel's message for the bit at a place. */
  protected abstract double observed(int lane, int place);

  /** A message with the sign of all that is known of a bit. */
  protected abstract double decision(int lane, int place);

  /** The message that an edge holds. */
  protected abstract double message(int lane, int edge);

  /** True if the last update is known to have decided all of a group's bits for 0. */
  protected boolean isAllZero(int lane, int group) {
    return false;
  }

  /** The number of lanes. */
  public final int width() {
    return fresh.length;
  }

  /**
   * Says that the next frame of a lane has its signs aligned with a codeword: they are reversed
   * wherever that has a 1. All that is read from the lane is aligned likewise, so errors show as
   * ones. A decoder that treats 0 and 1 alike need not know.
   *
   * @param codewords the bit at this index of entry j is bit j of the word
   */
  public void alignWith(int lane, long[] codewords, int index) {}

  /** Starts a frame: the channel's {@linkplain Plan#message message} for each bit. */
  public final void load(int lane, float[] frame) {
    restart(lane);
    observe(lane, frame);
  }

  final void restart(int lane) {
    fresh[lane] = true;
    iterations[lane] = layered ? 0 : -1;
  }

  /** Changes the channel's messages, and keeps those on the edges. */
  public final void observe(int lane, float[] frame) {
    for (Group bits : wiring.bits) {
      put(lane, bits, frame);
    }
  }

  /**
   * The iterations that a lane's frame has had. Under flooding it is −1 after loading, and nothing
   * may be asked of the lane until one step has spread the channel's messages.
   */
  public final int iterations(int lane) {
    return iterations[lane];
  }

  /** One step of all lanes. */
  public final void iterate() {
    Progress.poll();
    update();
    Arrays.fill(fresh, false);
    for (int lane = 0; lane < iterations.length; lane++) {
      iterations[lane]++;
    }
  }

  /** All that is known of a bit, where that is finer than its decision. */
  double belief(int lane, int place) {
    return decision(lane, place);
  }

  /** Iterates until the decisions of lane 0 have this syndrome, or up to the limit. */
  final Outcome finish(int[] syndrome, int maxIterations, DoubleUnaryOperator toLlr) {
    IntStream.range(0, syndrome.length)
        .forEach(check -> oddChecks.set(check, syndrome[check] == 1));
    while (iterations(0) < 0
        || (iterations(0) < maxIterations && unsatisfied().findAny().isPresent())) {
      iterate();
    }
    return new Outcome(
        Arrays.stream(wiring.placeOfBit).map(place -> signAt(0, place)).toArray(),
        Arrays.stream(wiring.placeOfBit)
            .mapToDouble(place -> fresh[0] ? observed(0, place) : belief(0, place))
            .map(message -> toLlr.applyAsDouble(message) + 0.0)
            .toArray(),
        unsatisfied().toArray(),
        iterations(0));
  }

  private IntStream unsatisfied() {
    return IntStream.range(0, wiring.checkStarts.length - 1)
        .filter(check -> productOfSigns(0, check) != (oddChecks.get(check) ? -1 : 1));
  }

  /** The decision on a bit: 1 for the bit 0, −1 for the bit 1, and 0 for a tie. */
  public final int sign(int lane, int bit) {
    return signAt(lane, wiring.placeOfBit[bit]);
  }

  private int signAt(int lane, int place) {
    return signOf(fresh[lane] ? observed(lane, place) : decision(lane, place));
  }

  private int signOf(double message) {
    return (message > neutral ? 1 : 0) - (message < neutral ? 1 : 0);
  }

  private boolean mayHoldOnes(int lane, int group) {
    return fresh[lane] || !isAllZero(lane, group);
  }

  /**
   * Whether the decisions satisfy every check, with no tie in any. Only a check on a bit that is
   * not 0 can fail, and a simulation's frames turn into the zero word, so this looks at few.
   */
  public final boolean isCodeword(int lane) {
    tests++;
    int groups = wiring.bits.size();
    int first = suspects[lane] / Wiring.GROUP;
    if (hasFailingCheck(lane, wiring.bits.get(first), suspects[lane] % Wiring.GROUP)) {
      return false;
    }
    for (int count = 1; count <= groups; count++) {
      int g = first + count < groups ? first + count : first + count - groups;
      if (mayHoldOnes(lane, g) && hasFailingCheck(lane, wiring.bits.get(g), 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasFailingCheck(int lane, Group bits, int from) {
    for (int i = from; i < bits.nodes().length; i++) {
      if (signAt(lane, bits.first() + i) < 1) {
        for (int k = i * bits.degree(); k < (i + 1) * bits.degree(); k++) {
          if (fails(lane, wiring.checkOfEdge[bits.edges()[k]])) {
            suspects[lane] = bits.first() + i;
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean fails(int lane, int check) {
    if (tested[check] == tests) {
      return false;
    }
    tested[check] = tests;
    return productOfSigns(lane, check) != 1;
  }

  private int productOfSigns(int lane, int check) {
    int product = 1;
    for (int edge = wiring.checkStarts[check]; edge < wiring.checkStarts[check + 1]; edge++) {
      product *= signAt(lane, wiring.placeOfEdge[edge]);
    }
    return product;
  }

  /** Twice the number of decisions for 1 among some bits, a tie counting half. */
  public final int halfOnesDecided(int lane, IntPredicate among) {
    int halves = 0;
    for (int g = 0; g < wiring.bits.size(); g++) {
      Group bits = wiring.bits.get(g);
      for (int i = mayHoldOnes(lane, g) ? bits.nodes().length - 1 : -1; i >= 0; i--) {
        halves += among.test(bits.nodes()[i]) ? 1 - signAt(lane, bits.first() + i) : 0;
      }
    }
    return halves;
  }

  /**
   * Twice the number of the messages from bits to checks that favour 1, a tie counting half. The
   * layered schedule does not store those messages, so they are worked out from the checks'.
   */
  public final int halfOnesSent(int lane) {
    int halves = 0;
    if (layered) {
      double[] after = new double[wiring.maxDegree + 1];
      for (Group bits : wiring.bits) {
        for (int i = 0; i < bits.nodes().length; i++) {
          halves += halfOnesReady(lane, bits, i, after);
        }
      }
    } else {
      for (int edge = 0; edge < wiring.edges(); edge++) {
        halves += 1 - signOf(message(lane, edge));
      }
    }
    return halves;
  }

  /** Works out a bit's messages from those of its checks. */
  private int halfOnesReady(int lane, Group bits, int i, double[] after) {
    double channel = observed(lane, bits.first() + i);
    int degree = bits.degree();
    if (fresh[lane]) {
      return degree * (1 - signOf(channel));
    }
    after[degree] = neutral;
    for (int k = degree - 1; k > 0; k--) {
      after[k] = arithmetic.add(after[k + 1], message(lane, bits.edges()[i * degree + k]));
    }
    int halves = 0;
    double before = neutral;
    for (int k = 0; k < degree; k++) {
      halves += 1 - signOf(arithmetic.send(channel, before, after[k + 1]));
      before = arithmetic.add(before, message(lane, bits.edges()[i * degree + k]));
    }
    return halves;
  }
}
