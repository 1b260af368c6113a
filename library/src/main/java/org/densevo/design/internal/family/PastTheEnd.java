package org.densevo.design.internal.family;

import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.internal.threshold.ErasureFamily;
import org.densevo.support.Numbers;

/**
 * Continues a family of channels past its ends, by erasing outputs or making them certain. A
 * measured family stops at its last measurement, and a design that still decodes there can be
 * compared with others only further on.
 */
public final class PastTheEnd {
  private PastTheEnd() {}

  /** Whether decoding works even on the worst channel of a family, which then has no threshold. */
  public static boolean decodesOnAll(DensityEvolution evolution, ChannelFamily family) {
    return evolution.run(family.at(family.worst())).converged();
  }

  /** The {@link ErasureFamily} around the worst channel of another. */
  public static ChannelFamily of(ChannelFamily family) {
    return ErasureFamily.around(family.at(family.worst()), parameter(family));
  }

  /**
   * As {@link #of(ChannelFamily)}, for a family that may have a channel for each class of bits,
   * with these shares.
   */
  public static ChannelFamily of(ChannelFamily family, double[] shares) {
    return ErasureFamily.around(family.at(family.worst()), shares, parameter(family));
  }

  private static String parameter(ChannelFamily family) {
    return "share erased at " + family.parameter() + " = " + Numbers.format(family.worst());
  }
}
