package org.densevo.simulation;

import java.util.Arrays;
import org.densevo.code.Code;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.support.internal.AliasTable;
import org.densevo.support.internal.Draws;

/** Sends words through the channels of their bits, and gives what arrives in the decoder's form. */
final class Transmitter {

  /**
   * Noise is drawn bit by bit for this many frames at a time. Another number would change the
   * counts that a seed gives.
   */
  static final int BATCH = 16;

  /** Draws each channel's messages, with their signs aligned with the bit that was sent. */
  private final AliasTable[] noise;

  /** Each bit's channel, counted from 0; −1 if it is punctured. */
  private final int[] channels;

  private final float erased;

  Transmitter(Code code, Plan plan, double[] llrs, double[][] probabilities, int[] starts) {
    channels = Arrays.stream(code.channels()).map(it -> Math.min(it, starts.length) - 1).toArray();
    erased = plan.message(0);
    double[] exact = plan.exact(llrs);
    noise = new AliasTable[starts.length];
    for (int k = 0; k < starts.length; k++) {
      float[] messages = new float[2 * probabilities[2 * k].length];
      for (int i = 0; i < messages.length; i++) {
        double llr = exact[starts[k] + i / 2];
        messages[i] = plan.message(i % 2 == 0 ? llr : -llr);
      }
      noise[k] = new AliasTable(probabilities[2 * k], probabilities[2 * k + 1], messages);
    }
  }

  /** 64 words on their way. */
  final class Block {
    private final long[] sent;
    private final long[] codewords;
    private final Draws random;
    private int given;

    /** Bit f of entry j is bit j of word f. The codewords are the words sent, unless in a coset. */
    Block(long[] sent, long[] codewords, Draws random) {
      this.sent = sent;
      this.codewords = codewords;
      this.random = random;
    }

    /** Starts the next frame in a lane. The batch must be left alone between calls. */
    void loadNext(Lanes lanes, int lane, float[][] batch) {
      if (given % BATCH == 0) {
        for (int bit = 0; bit < sent.length; bit++) {
          draw(bit, (int) (sent[bit] >>> given), batch);
        }
      }
      lanes.alignWith(lane, codewords, given);
      lanes.load(lane, batch[given++ % BATCH]);
    }

    private void draw(int bit, int values, float[][] batch) {
      if (channels[bit] >= 0) {
        noise[channels[bit]].draw(random, values, batch, bit);
      } else {
        for (float[] frame : batch) {
          frame[bit] = erased;
        }
      }
    }
  }
}
