package org.densevo.support;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One piece of long work: reports how far it is, and stops it when its thread is interrupted.
 *
 * <p>Only the outermost piece of work on a thread is shown, and only once it has run for half a
 * second, so a sweep of thresholds has one bar and a quick call has none.
 */
public final class Progress implements AutoCloseable {
  private static final long DELAY_NANOS = 500_000_000;
  private static final long PERIOD_NANOS = 200_000_000;
  private static final ThreadLocal<@Nullable Progress> OUTERMOST = new ThreadLocal<>();
  private static volatile @Nullable Function<String, Bar> bars;

  private final String label;
  private final @Nullable Progress outer = OUTERMOST.get();
  private long nextReport = System.nanoTime() + DELAY_NANOS;
  private volatile double fraction = Double.NaN;
  private @Nullable Bar bar;

  /** What draws one piece of work. It is called on the thread that started the work. */
  public interface Bar {
    /** Shows the fraction done, which is NaN when the end is not known. */
    void update(double fraction);

    /** Removes the bar, whether the work ended or failed. */
    void close();
  }

  private Progress(String label) {
    this.label = label;
    if (outer == null) {
      OUTERMOST.set(this);
    }
  }

  /** Sets what makes a bar from a label, for the whole JVM; null, the default, shows nothing. */
  public static void showWith(@Nullable Function<String, Bar> factory) {
    bars = factory;
  }

  /** Starts a piece of work, to be closed by try-with-resources. */
  public static Progress start(String label) {
    return new Progress(label);
  }

  /**
   * Records the fraction done, or NaN if unknown.
   *
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public void update(double done) {
    fraction = done;
    poll();
  }

  /**
   * Keeps the bar of the current work alive, from a loop that has none of its own.
   *
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    Progress shown = OUTERMOST.get();
    if (shown != null) {
      shown.report();
    }
  }

  private void report() {
    Function<String, Bar> factory = bars;
    if (factory == null || Thread.currentThread() instanceof Parallel.Worker) {
      return;
    }
    long now = System.nanoTime();
    if (now - nextReport >= 0) {
      nextReport = now + PERIOD_NANOS;
      if (bar == null) {
        bar = factory.apply(label);
      }
      bar.update(fraction);
    }
  }

  @Override
  public void close() {
    if (outer == null) {
      OUTERMOST.remove();
    }
    if (bar != null) {
      bar.close();
    }
  }
}
