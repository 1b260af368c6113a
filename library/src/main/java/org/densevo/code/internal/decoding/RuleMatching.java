package org.densevo.code.internal.decoding;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.code.Schedule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.rule.LabelRule;
import org.densevo.density.internal.rule.Stage;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.evolution.DensityEvolution;

/**
 * Gives a finite decoder the matched weights and the best cuts of its rule. They come from the
 * density evolution of ever longer codes like its own.
 */
public final class RuleMatching {
  /** A word's LLRs are counted in bins of this width. */
  private static final double BIN = 0.05;

  private RuleMatching() {}

  /** Whether a decoder has a rule that needs this. */
  public static boolean isNeeded(Decoder decoder) {
    return decoder.messageRule().map(LabelRule::of).filter(LabelRule::isMatched).isPresent();
  }

  /** The decoder with its rule fixed for a channel and so many iterations, if it is not yet. */
  public static Decoder toChannel(Decoder decoder, Channel channel, boolean coset, int iterations) {
    if (!isNeeded(decoder)) {
      return decoder;
    }
    DensityEvolution evolution =
        decoder
            .evolution()
            .orElseGet(() -> with(decoder, DensityEvolution.of(byDegrees(decoder.code()))));
    return decoder.withMessages(
        (coset ? evolution.coset() : evolution).withMaxIterations(iterations).messagesFor(channel));
  }

  /**
   * The decoder with its rule fixed for the symmetric channel whose LLRs have the same magnitudes
   * as those of one word.
   */
  public static Decoder toWord(Decoder decoder, double[] llrs) {
    int[] classes = decoder.code().channels();
    SortedMap<Long, double[]> bins = new TreeMap<>();
    long sent = Arrays.stream(classes).filter(it -> it > 0).count();
    for (int bit = 0; bit < llrs.length; bit++) {
      double magnitude = Math.min(Math.abs(llrs[bit]), Stage.MAX_LLR);
      double[] bin = bins.computeIfAbsent(Math.round(magnitude / BIN), it -> new double[2]);
      double share = classes[bit] > 0 ? 1.0 / sent : 0;
      bin[0] += share / (1 + Math.exp(-magnitude));
      bin[1] += share / (1 + Math.exp(magnitude));
    }
    double[] given0 = bins.values().stream().flatMapToDouble(Arrays::stream).toArray();
    double[] given1 = IntStream.range(0, given0.length).mapToDouble(i -> given0[i ^ 1]).toArray();
    return toChannel(decoder, Channel.discrete(given0, given1), false, decoder.maxIterations());
  }

  /** An evolution with the nodes and the schedule of a decoder. */
  public static DensityEvolution with(Decoder decoder, DensityEvolution plain) {
    DensityEvolution evolution = plain.withCheckRule(decoder.checkRule());
    if (decoder.schedule() == Schedule.LAYERED) {
      evolution = evolution.layered();
    }
    if (decoder.quantizer().isPresent()) {
      Quantizer quantizer = decoder.quantizer().get();
      evolution = evolution.withQuantizer(quantizer.bits(), quantizer.range());
    }
    if (decoder.channelQuantizer().isPresent()) {
      Quantizer quantizer = decoder.channelQuantizer().get();
      evolution = evolution.withChannelQuantizer(quantizer.bits(), quantizer.range());
    }
    return decoder.messageRule().map(evolution::withMessages).orElse(evolution);
  }

  /** The ensemble with one type of edge that has a code's degrees and classes of bits. */
  private static MultiEdgeEnsemble byDegrees(Code code) {
    int[] classes = code.channels();
    Map<String, Integer> bits = new TreeMap<>();
    Map<String, Integer> checks = new TreeMap<>();
    IntStream.range(0, code.length())
        .filter(bit -> code.column(bit).length > 0)
        .forEach(
            bit ->
                bits.merge("r" + classes[bit] + " x1^" + code.column(bit).length, 1, Integer::sum));
    IntStream.range(0, code.checks())
        .filter(check -> code.row(check).length > 0)
        .forEach(check -> checks.merge("x1^" + code.row(check).length, 1, Integer::sum));
    return MultiEdgeEnsemble.of(polynomial(bits), polynomial(checks));
  }

  private static String polynomial(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .map(it -> it.getValue() + " " + it.getKey())
        .collect(Collectors.joining(" + "));
  }
}
