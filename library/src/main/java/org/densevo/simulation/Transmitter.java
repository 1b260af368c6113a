package org.densevo.simulation;

import java.util.Arrays;
import org.densevo.code.Code;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.support.internal.AliasTable;
import org.densevo.support.internal.Draws;

/** Sends words through the channels of their bits, and gives what arrives in the decoder's form. */
final class Transmitter {
  /**
   * Noise is drawn bit by bit for this many frames at a time. That is part of every stored count.
   */
  static final int BATCH = 16;

  /** The outputs of channel k under the bit x are drawn from entry 2k + x. */
  private final AliasTable[] noise;

  /** The message for each of those outputs, with its sign aligned with x. */
  private final float[][] messages;

  /** Each bit's channel, counted from 0; −1 if it is punctured. */
  private final int[] channels;

  private final float erased;

  Transmitter(Code code, Plan plan, double[] llrs, double[][] probabilities, int[] starts) {
    noise = Arrays.stream(probabilities).map(AliasTable::new).toArray(AliasTable[]::new);
    channels = Arrays.stream(code.channels()).map(it -> Math.min(it, starts.length) - 1).toArray();
    erased = plan.message(0);
    double[] exact = plan.exact(llrs);
    messages = new float[probabilities.length][];
    for (int law = 0; law < messages.length; law++) {
      messages[law] = new float[probabilities[law].length];
      for (int y = 0; y < messages[law].length; y++) {
        double llr = exact[starts[law / 2] + y];
        messages[law][y] = plan.message(law % 2 == 0 ? llr : -llr);
      }
    }
  }

  /** 64 words on their way. */
  final class Block {
    private final long[] sent;
    private final Draws random;
    private int given;

    /** Bit f of entry j is bit j of word f. */
    Block(long[] sent, Draws random) {
      this.sent = sent;
      this.random = random;
    }

    /** The next frame. It is one of the batch, which must be left alone between calls. */
    float[] next(float[][] batch) {
      if (given % BATCH == 0) {
        for (int bit = 0; bit < sent.length; bit++) {
          draw(bit, (int) (sent[bit] >>> given), batch);
        }
      }
      return batch[given++ % BATCH];
    }

    private void draw(int bit, int values, float[][] batch) {
      int first = 2 * channels[bit];
      for (int frame = 0; frame < BATCH; frame++) {
        int law = first + (values >>> frame & 1);
        batch[frame][bit] = first < 0 ? erased : messages[law][noise[law].draw(random)];
      }
    }
  }
}
