package org.densevo.evolution.internal.threshold;

import java.util.List;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;

/**
 * Makes a family around a single channel: a share t of its outputs is erased or, for t below 0,
 * made certain.
 */
public final class ErasureFamily {
  private ErasureFamily() {}

  /** The family around a channel that all bits share. */
  public static ChannelFamily around(Channel channel, String parameter) {
    // A read level beyond all outputs erases them, and keeps any prior, puncturing and shortening.
    Channel erased = channel.matched().readAt(Double.MAX_VALUE);
    return ChannelFamily.of(
        parameter,
        -1,
        1,
        t -> Channel.mixture(Math.abs(t), t > 0 ? erased : Channel.bec(0), channel));
  }

  /**
   * The family around a channel that may differ between classes of bits, which have these shares.
   */
  public static ChannelFamily around(Channel channel, double[] shares, String parameter) {
    List<ChannelFamily> classes =
        channel.classes().stream().map(it -> around(it, parameter)).toList();
    return classes.size() == 1 ? classes.get(0) : ChannelFamily.byClass(shares, classes);
  }
}
