package org.densevo.simulation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a decoder's lanes full. A frame is scored when it first is a codeword, or at the limit, and
 * its lane takes the next frame at once, from the next block if need be. One thread at a time may
 * use it.
 */
final class Pipeline {

  /**
   * Free lanes take no new frames once this many blocks are finished. On a clean channel no frame
   * may need an iteration, and {@link #advance} must still return.
   */
  private static final int MAX_FINISHED_BLOCKS = 4;

  private final Job job;
  private final Lanes lanes;
  private final AtomicLong next;
  private final long end;
  private final float[][] batch;
  private final BitSet information;

  /** The block of each lane's frame; null if the lane is free. */
  private final @Nullable OpenBlock[] owners;

  /** Whether a lane's frame has been scored, and only runs on for its message errors. */
  private final boolean[] scored;

  private @Nullable OpenBlock feeding;
  private int busy;

  /** A block that has been begun. */
  private final class OpenBlock {
    final long number;
    final Transmitter.Block frames;
    final double[] counts = job.noCounts();
    int waiting;
    int unfinished;

    OpenBlock(long number) {
      this.number = number;
      frames = job.transmit(number);
      waiting = job.size(number);
      unfinished = waiting;
    }
  }

  /** Takes blocks from the counter until it reaches the end. */
  Pipeline(Job job, Lanes lanes, AtomicLong next, long end) {
    this.job = job;
    this.lanes = lanes;
    this.next = next;
    this.end = end;
    information = job.information();
    int length = job.decoder().code().length();
    Checks.fitsInHeap("a decoder", 4L * Transmitter.BATCH * length);
    batch = new float[Transmitter.BATCH][length];
    owners = new OpenBlock[lanes.width()];
    scored = new boolean[lanes.width()];
  }

  /** Works until a block is finished, and gives counts by block. It gives none once all is done. */
  Map<Long, double[]> advance() {
    Map<Long, double[]> finished = new HashMap<>();
    do {
      for (int lane = 0; lane < owners.length; lane++) {
        serve(lane, finished);
      }
      if (busy > 0) {
        lanes.iterate();
      }
    } while (busy > 0 && finished.isEmpty());
    return finished;
  }

  /** Leaves a lane with a frame that needs another iteration, or free if there is none. */
  private void serve(int lane, Map<Long, double[]> finished) {
    while (owners[lane] != null || finished.size() < MAX_FINISHED_BLOCKS) {
      OpenBlock block = owners[lane] == null ? refill(lane) : owners[lane];
      if (block == null || lanes.iterations(lane) < 0 || !isDone(lane, block.counts)) {
        return;
      }
      owners[lane] = null;
      busy--;
      if (--block.unfinished == 0) {
        finished.put(block.number, block.counts);
      }
    }
  }

  private @Nullable OpenBlock refill(int lane) {
    OpenBlock block = feeding;
    if (block == null || block.waiting == 0) {
      long number = next.getAndIncrement();
      if (number >= end) {
        return null;
      }
      block = new OpenBlock(number);
      feeding = block;
    }
    block.waiting--;
    block.frames.loadNext(lanes, lane, batch);
    owners[lane] = block;
    scored[lane] = false;
    busy++;
    return block;
  }

  private boolean isDone(int lane, double[] counts) {
    int iteration = lanes.iterations(lane);
    if (iteration < job.traced()) {
      Counts.addMessages(counts, iteration, lanes.halfOnesSent(lane));
    }
    if (!scored[lane]) {
      boolean codeword = lanes.isCodeword(lane);
      if (codeword || iteration == job.decoder().maxIterations()) {
        scored[lane] = true;
        int errors = lanes.halfOnesDecided(lane, bit -> true);
        Counts.addFrame(counts, iteration, errors, codeword);
        if (!information.isEmpty()) {
          Counts.addInformation(
              counts, errors == 0 ? 0 : lanes.halfOnesDecided(lane, information::get));
        }
      }
    }
    return scored[lane] && iteration + 1 >= job.traced();
  }
}
