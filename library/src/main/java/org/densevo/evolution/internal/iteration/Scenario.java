package org.densevo.evolution.internal.iteration;

import org.densevo.channel.Channel;
import org.densevo.density.internal.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * What one run starts from: a code and its decoder, and a channel.
 *
 * @param startChannel another channel, if the messages of iteration 0 are to come from that one
 */
public record Scenario(Settings settings, Channel channel, @Nullable Channel startChannel) {
  /** The usual case, in which the first messages are the channel's own. */
  public Scenario(Settings settings, Channel channel) {
    this(settings, channel, null);
  }

  /** The same code and channels under exact decoding, with no budget or target. */
  public Scenario exact() {
    Settings plain = Settings.of(settings.whole());
    Settings exact = settings.coset() ? plain.asCoset() : plain;
    return new Scenario(
        exact, channel.matched(), startChannel == null ? null : startChannel.matched());
  }

  /** Iteration 0, in the arithmetic that searches use. */
  public MessageState<?> start() {
    return start(Arithmetics.forSearch(this));
  }

  /** Iteration 0, in one of the {@link Arithmetics}. */
  public <M> MessageState<M> start(Arithmetic<M> arithmetic) {
    MessageState<M> state =
        new MessageState<>(settings.graph(), arithmetic, settings.received(channel));
    if (startChannel != null) {
      state.startFrom(settings.received(startChannel));
    }
    if (settings.layered()) {
      state.useLayers();
    }
    return state;
  }
}
