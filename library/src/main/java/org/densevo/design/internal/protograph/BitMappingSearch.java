package org.densevo.design.internal.protograph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.design.internal.family.PastTheEnd;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.evolution.Stop;
import org.densevo.evolution.Threshold;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Shares;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Searches the assignments of a protograph's columns to channels, such as the bits of a PAM symbol.
 *
 * <p>It tries every assignment if there are few, and otherwise swaps two columns as long as that
 * helps. An assignment is first given one run, on a channel just past the best threshold so far.
 * That rejects most of them without a threshold search.
 */
public final class BitMappingSearch {
  private static final int MAX_TO_LIST = 3000;

  /** An assignment must gain this share of the odds r / (1 − r). */
  private static final double LEAST_GAIN = 1e-4;

  /** A run that has not ended after so many iterations is left to a threshold search. */
  private static final int BUDGET = 5000;

  private final Protograph protograph;
  private final int[] sent;
  private final ChannelFamily given;

  /** The families that were given or, once an assignment has outlasted them, their continuation. */
  private ChannelFamily family;

  /** The classes of the columns that are sent. */
  private int[] best;

  private Threshold threshold;
  private Channel toBeat;

  /** The best assignment, and in words how thoroughly it was sought. */
  public record Result(
      String method,
      ChannelFamily family,
      Protograph protograph,
      Threshold threshold,
      boolean outlastsFamily) {}

  /** Starts from the protograph's own classes, or if it has none from classes that alternate. */
  public BitMappingSearch(Protograph protograph, List<ChannelFamily> families) {
    this.protograph = protograph;
    int[] own = protograph.channels();
    sent = IntStream.range(0, own.length).filter(j -> own[j] > 0).toArray();
    best = Arrays.stream(own).filter(channel -> channel > 0).toArray();
    int classes = Checks.inRange("the number of families", families.size(), 1, sent.length);
    if (Arrays.stream(best).allMatch(channel -> channel == 1)) {
      Checks.require(
          sent.length % classes == 0,
          "the number of columns sent",
          "a multiple of " + classes + ", unless withChannels says how many each channel gets",
          sent.length);
      Arrays.setAll(best, i -> 1 + i % classes);
    }
    given = ChannelFamily.byClass(Shares.of(best), families);
    DensityEvolution first = DensityEvolution.of(mapped(best));
    family = PastTheEnd.decodesOnAll(first, given) ? PastTheEnd.of(given, Shares.of(best)) : given;
    threshold = first.threshold(family);
    toBeat = justPast(threshold);
  }

  private Protograph mapped(int[] classes) {
    int[] channels = new int[protograph.columns()];
    IntStream.range(0, sent.length).forEach(i -> channels[sent[i]] = classes[i]);
    return protograph.withChannels(channels);
  }

  private static Channel justPast(Threshold reached) {
    ChannelFamily all = reached.family();
    double r = reached.bhattacharyya();
    return all.at(
        all.whereBhattacharyya(
            Math.min(all.at(all.worst()).bhattacharyya(), r + LEAST_GAIN * r * (1 - r))));
  }

  /** Tries every assignment if there are few, and otherwise swaps columns until no swap helps. */
  public Result best() {
    double count = assignments();
    try (Progress progress = Progress.start("Mapping on " + family)) {
      if (count <= MAX_TO_LIST) {
        int[] classes = Arrays.stream(best).sorted().toArray();
        int tried = 0;
        do {
          progress.update(tried++ / count);
          improves(classes);
        } while (advance(classes));
      } else {
        do {
          progress.update(Double.NaN);
        } while (swapsHelp());
      }
    }
    String how =
        count <= MAX_TO_LIST
            ? "the best of all " + Math.round(count) + " mappings"
            : "a mapping that no swap improves";
    return new Result(how, given, mapped(best), threshold, family != given);
  }

  private double assignments() {
    double log = CombinatoricsUtils.factorialLog(best.length);
    for (int channel : Arrays.stream(best).distinct().toArray()) {
      log -=
          CombinatoricsUtils.factorialLog(
              (int) Arrays.stream(best).filter(it -> it == channel).count());
    }
    return Math.rint(Math.exp(log));
  }

  /** Goes to the next arrangement in the order of a dictionary, if there is one. */
  private static boolean advance(int[] classes) {
    int i = classes.length - 2;
    while (i >= 0 && classes[i] >= classes[i + 1]) {
      i--;
    }
    if (i >= 0) {
      int j = classes.length - 1;
      while (classes[j] <= classes[i]) {
        j--;
      }
      swap(classes, i, j);
      Arrays.sort(classes, i + 1, classes.length);
    }
    return i >= 0;
  }

  private static int[] swap(int[] classes, int i, int j) {
    int first = classes[i];
    classes[i] = classes[j];
    classes[j] = first;
    return classes;
  }

  private boolean swapsHelp() {
    boolean helped = false;
    for (int i = 0; i < best.length; i++) {
      for (int j = 0; j < i; j++) {
        helped |= best[i] != best[j] && improves(swap(best.clone(), i, j));
      }
    }
    return helped;
  }

  private boolean improves(int[] classes) {
    DensityEvolution evolution = DensityEvolution.of(mapped(classes));
    if (evolution.withMaxIterations(BUDGET).run(toBeat).stop() == Stop.FIXED_POINT) {
      return false;
    }
    if (family == given && PastTheEnd.decodesOnAll(evolution, given)) {
      family = PastTheEnd.of(given, Shares.of(best));
    }
    Threshold reached = evolution.threshold(family);
    if (reached.bhattacharyya() <= threshold.bhattacharyya()) {
      return false;
    }
    best = classes.clone();
    threshold = reached;
    toBeat = justPast(reached);
    return true;
  }
}
