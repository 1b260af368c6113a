package org.densevo.design.internal.family;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.evolution.DensityEvolution;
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

  /** The family {@link #around} the worst channel of another. */
  public static ChannelFamily of(ChannelFamily family) {
    return around(family.at(family.worst()), parameter(family));
  }

  /**
   * As {@link #of(ChannelFamily)}, for a family that may have a channel for each class of bits,
   * with these shares.
   */
  public static ChannelFamily of(ChannelFamily family, double[] shares) {
    List<Channel> classes = family.at(family.worst()).classes();
    return classes.size() == 1
        ? of(family)
        : ChannelFamily.byClass(
            shares, classes.stream().map(it -> around(it, parameter(family))).toList());
  }

  private static String parameter(ChannelFamily family) {
    return "share erased at " + family.parameter() + " = " + Numbers.format(family.worst());
  }

  /** The channel with a share t of its outputs erased or, for t below 0, made certain. */
  public static ChannelFamily around(Channel channel, String parameter) {
    // A read level beyond all outputs erases them, and keeps any prior, puncturing and shortening.
    Channel erased = channel.matched().readAt(Double.MAX_VALUE);
    return ChannelFamily.of(
        parameter,
        -1,
        1,
        t -> Channel.mixture(Math.abs(t), t > 0 ? erased : Channel.bec(0), channel));
  }
}
