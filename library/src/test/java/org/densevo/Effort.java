package org.densevo;

/** How much a test does that is quick by default, and long with -Ddensevo.thorough. */
public final class Effort {
  static final String PROPERTY = "densevo.thorough";

  private Effort() {}

  /** Whether the option is on. */
  public static boolean isThorough() {
    return System.getProperty(PROPERTY) != null;
  }

  /** A number of random trials. */
  public static int trials(int quick, int thorough) {
    return isThorough() ? thorough : quick;
  }
}
