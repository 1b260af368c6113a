package org.densevo.density;

import java.io.Serializable;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;

/**
 * Rounds an LLR to the nearest of 2<sup>bits</sup> − 1 evenly spaced levels from −range to range,
 * with 0 among them. Larger values saturate.
 *
 * @param bits from 2 to 14
 * @param range the largest level, above 0 and at most 64
 */
public record Quantizer(int bits, double range) implements Serializable {
  /** Checks the limits. */
  public Quantizer {
    Checks.inRange("bits", bits, 2, 14);
    Checks.require(range > 0 && range <= 64, "range", "above 0 and at most 64", range);
  }

  /** The number of the largest level. */
  public int maxLevel() {
    return (1 << (bits - 1)) - 1;
  }

  /** The distance between levels. */
  public double step() {
    return range / maxLevel();
  }

  /** The signed number of the nearest level; a tie goes to the even one. */
  public int level(double llr) {
    return (int) Math.max(-maxLevel(), Math.min(maxLevel(), Math.rint(llr / step())));
  }

  @Override
  public String toString() {
    return bits + " bits on ±" + Numbers.format(range);
  }
}
