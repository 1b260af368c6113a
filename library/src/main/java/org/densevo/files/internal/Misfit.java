package org.densevo.files.internal;

/** Why a layout does not fit a file. The message names the file, and the line if there is one. */
public final class Misfit extends IllegalArgumentException {
  /** The nearness of a layout that does not begin to fit. */
  static final long FAR = 0;

  /** The nearness of a layout that read every row before it found fault. */
  private static final long NEAR = Long.MAX_VALUE - 1;

  /** The nearness of a layout that fits but for a doubt. */
  static final long DOUBTED = Long.MAX_VALUE;

  private static final long serialVersionUID = 1;

  /** How far the layout got, in lines; the nearest misfit's reason is the one to give. */
  private final long nearness;

  Misfit(String name, long line, String reason, long nearness) {
    super(name + (line > 0 ? ", line " + line : "") + ": " + reason);
    this.nearness = nearness;
  }

  /** A fault of the file as a whole, which no single line is to blame for. */
  static Misfit ofWholeFile(String name, String reason) {
    return new Misfit(name, 0, reason, NEAR);
  }

  long nearness() {
    return nearness;
  }
}
