package org.densevo;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Asserts that bad input gets a clear error. */
public final class Refusals {
  private Refusals() {}

  /** The call must throw IllegalArgumentException with every one of these parts in its message. */
  public static void assertRefused(Executable call, String... parts) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), "'" + part + "' is missing from: " + message);
    }
  }
}
