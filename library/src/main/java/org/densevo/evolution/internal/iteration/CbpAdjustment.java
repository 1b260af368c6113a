package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.densevo.density.DensityPair;
import org.densevo.density.internal.Arithmetic;

/**
 * Changes the ⟨CBP⟩ of a run's messages, which no decoder does, but several searches and proofs do.
 *
 * <p>⟨CBP⟩ is linear in the densities. It is lowered by making a share of the messages certain, and
 * raised by replacing a share with the channel's own messages. Either way the result is still a
 * valid density pair.
 */
public final class CbpAdjustment {
  /** A ⟨CBP⟩ that is within this share of the value asked for is left alone. */
  private static final double ROUND_OFF = 1e-7;

  private CbpAdjustment() {}

  /**
   * The ⟨CBP⟩ of the channel's own messages on one type of edge. It cannot be raised above this.
   */
  public static <M> double channelCbp(MessageState<M> state, int edge) {
    return state.arithmetic().cbp(state.fromChannel(edge));
  }

  /**
   * On each type whose errors can vanish, replaces a share of the messages: by the channel's own if
   * the share is positive, and by certainty if it is negative.
   */
  public static <M> void replaceShares(MessageState<M> state, IntToDoubleFunction shares) {
    Arithmetic<M> arithmetic = state.arithmetic();
    List<M> messages = new ArrayList<>(state.toChecks());
    for (int edge : state.graph().erasures().vanishingTypes()) {
      double share = shares.applyAsDouble(edge);
      double kept = 1 - Math.abs(share);
      messages.set(
          edge,
          arithmetic.mix(kept, messages.get(edge), Math.max(0, share), state.fromChannel(edge)));
    }
    state.set(messages);
  }

  /**
   * On each type whose errors can vanish, discards the shape of the densities and keeps about their
   * ⟨CBP⟩. They become a mixture of certainty, the channel's own messages, and those of another
   * channel, which take half of the ⟨CBP⟩ as their share.
   */
  public static <M> void reshape(MessageState<M> state, DensityPair other) {
    Arithmetic<M> arithmetic = state.arithmetic();
    M added = arithmetic.load(other);
    List<M> messages = new ArrayList<>(state.toChecks());
    for (int edge : state.graph().erasures().vanishingTypes()) {
      double share = state.cbp(edge) / 2;
      double own = share > 0 ? Math.min(1, state.cbp(edge) / channelCbp(state, edge)) : 0;
      messages.set(edge, arithmetic.mix((1 - share) * own, state.fromChannel(edge), share, added));
    }
    state.set(messages);
  }

  /**
   * Gives a run's state the ⟨CBP⟩ that the same run has in another arithmetic, wherever that is at
   * least some value.
   */
  public static <M, G> void follow(MessageState<M> state, MessageState<G> guide, double least) {
    setEach(state, edge -> (guide.cbp(edge) < least ? state : guide).cbp(edge));
    List<M> kept = state.keptByLayers();
    if (!kept.isEmpty()) {
      M silence = state.arithmetic().silence();
      for (int i = 0; i < kept.size(); i++) {
        double cbp = guide.arithmetic().cbp(guide.keptByLayers().get(i));
        kept.set(
            i, cbp < least ? kept.get(i) : state.arithmetic().withCbp(kept.get(i), cbp, silence));
      }
    }
  }

  /** Sets the ⟨CBP⟩ on each type of edge. */
  public static <M> void setEach(MessageState<M> state, IntToDoubleFunction cbps) {
    List<M> messages = new ArrayList<>(state.toChecks());
    for (int edge = 0; edge < messages.size(); edge++) {
      double cbp = cbps.applyAsDouble(edge);
      if (Math.abs(cbp - state.cbp(edge)) > ROUND_OFF * cbp) {
        M noisier = state.fromChannel(edge);
        messages.set(edge, state.arithmetic().withCbp(messages.get(edge), cbp, noisier));
      }
    }
    state.set(messages);
  }
}
