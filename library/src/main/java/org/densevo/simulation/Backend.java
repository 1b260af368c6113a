package org.densevo.simulation;

import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.densevo.support.Checks;

/** Where the blocks of a simulation are run. The counts are the same wherever that is. */
@FunctionalInterface
public interface Backend {
  /**
   * Runs the job's blocks from the first given one on, and hands their counts to the consumer in
   * order, on the calling thread, until it returns false.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  void run(Job job, long firstBlock, Predicate<double[]> consumer);

  /** This machine, on 1 to 1,024 threads. */
  static Backend threads(int count) {
    Checks.inRange("count", count, 1, 1024);
    return (job, first, consumer) -> Threads.run(job, first, count, consumer);
  }
}
