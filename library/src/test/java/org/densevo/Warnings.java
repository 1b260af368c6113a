package org.densevo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/**
 * A value, with the warnings that a notebook's cell would show while it is made.
 *
 * @param <T> the type of the value
 */
public record Warnings<T>(T value, List<String> shown) {
  /** Makes the value, and keeps this thread's warnings. */
  public static <T> Warnings<T> of(Supplier<T> maker) {
    List<String> shown = new ArrayList<>();
    Thread caller = Thread.currentThread();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            if (Thread.currentThread().equals(caller)) {
              shown.add(record.getMessage());
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger logger = Logger.getLogger("org.densevo");
    logger.addHandler(handler);
    logger.setUseParentHandlers(false);
    try {
      return new Warnings<>(maker.get(), shown);
    } finally {
      logger.removeHandler(handler);
    }
  }

  /** The value, which must have come with no warning. */
  public static <T> T none(Supplier<T> maker) {
    Warnings<T> made = of(maker);
    assertEquals(List.of(), made.shown);
    return made.value;
  }

  /** The value, which must have come with warnings that have all these words. */
  public static <T> T warned(Supplier<T> maker, String... words) {
    Warnings<T> made = of(maker);
    for (String word : words) {
      assertTrue(made.shown.toString().contains(word), () -> made.shown + " lacks " + word);
    }
    return made.value;
  }
}
