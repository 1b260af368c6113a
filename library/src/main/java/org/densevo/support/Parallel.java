package org.densevo.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/** Numbered tasks on several threads, with results that do not depend on how many. */
public final class Parallel {
  private Parallel() {}

  /** Tasks started from a worker run on that worker, so nested sweeps do not multiply threads. */
  static final class Worker extends Thread {
    Worker(Runnable body) {
      super(body, "densevo-worker");
      setDaemon(true);
    }
  }

  /** The results of tasks 0 to count − 1, computed on all processors under one progress bar. */
  public static <T> List<T> map(String label, int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>();
    try (Progress progress = Progress.start(label)) {
      progress.update(0);
      inOrder(
          count,
          Runtime.getRuntime().availableProcessors(),
          index -> task.apply((int) index),
          result -> {
            results.add(result);
            progress.update((double) results.size() / count);
            return true;
          });
    }
    return results;
  }

  /**
   * Hands the results of tasks 0, 1, … to the consumer in that order, on the calling thread, until
   * it returns false or count is reached.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <T> void inOrder(
      long count, int threads, LongFunction<T> task, Predicate<T> consumer) {
    if (threads == 1 || count == 1 || Thread.currentThread() instanceof Worker) {
      for (long i = 0; i < count && consumer.test(task.apply(i)); i++) {
        Progress.poll();
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Worker::new);
    try {
      Deque<Future<T>> pending = new ArrayDeque<>();
      long next = 0;
      do {
        while (next < count && pending.size() < 8 * threads) {
          long index = next++;
          pending.add(pool.submit(() -> task.apply(index)));
        }
      } while (!pending.isEmpty() && consumer.test(await(pending.remove())));
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Waits for a result, keeping the current bar alive. An unchecked failure is thrown as it was.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <T> T await(Future<T> future) {
    while (true) {
      try {
        return future.get(100, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        Progress.poll();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Progress.poll();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(String.valueOf(e.getCause()), e);
      }
    }
  }
}
