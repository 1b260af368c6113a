package org.densevo.density.internal.rule;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.densevo.support.Checks;

/** The whole numbers from −top to top that messages take. An even count leaves out 0. */
public record Labels(int count) implements Serializable {
  /** Checks the limits. */
  public Labels {
    Checks.inRange("the number of labels", count, 2, 64);
  }

  /** The largest label. */
  public int top() {
    return count / 2;
  }

  /** The length of an array that has each label at top + label. */
  public int width() {
    return 2 * top() + 1;
  }

  /** Whether 0 is among them. */
  public boolean hasZero() {
    return count % 2 == 1;
  }

  /** The label that has this many below it. */
  public int at(int index) {
    return index - top() + (index >= top() && !hasZero() ? 1 : 0);
  }

  boolean contains(int label) {
    return label >= -top() && label <= top() && (label != 0 || hasZero());
  }

  int[] all() {
    return IntStream.range(0, count).map(this::at).toArray();
  }

  @Override
  public String toString() {
    return Arrays.toString(all());
  }
}
