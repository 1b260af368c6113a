package org.densevo.evolution.internal.graph;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.densevo.density.internal.erasure.Bound;
import org.densevo.support.Progress;

/**
 * How far decoding can get on a graph, whatever the channel is.
 *
 * <p>Two things can be told from the graph alone, by an evolution on the erasure channel in which
 * every probability is rounded to 0 or 1:
 *
 * <ul>
 *   <li>A bit of degree 1 repeats its channel's LLR for ever, so some messages never become
 *       certain. To find them, start with all messages certain on a channel that may erase, and see
 *       where a possible erasure spreads.
 *   <li>Among punctured bits, some may never learn anything. To find them, decode on a noiseless
 *       channel, and see what stays erased for sure.
 * </ul>
 */
public final class ErasureAnalysis {
  private final int[] vanishing;
  private final int[] uninformedTypes;
  private final OptionalInt kindWithLastingErrors;
  private final OptionalInt uninformedKind;

  ErasureAnalysis(EdgeTypeGraph graph) {
    List<Bound> noisy = Bound.observed(DoubleStream.generate(() -> 1).limit(graph.classes()));
    DoublePredicate anyDoubt = value -> value > 0;
    List<Bound> end =
        settled(graph, noisy, Collections.nCopies(graph.edgeTypes(), Bound.CERTAIN), anyDoubt);
    vanishing = IntStream.range(0, end.size()).filter(e -> end.get(e).value() == 0).toArray();
    kindWithLastingErrors = firstBit(graph, noisy, end, anyDoubt);

    List<Bound> clean = Bound.observed(DoubleStream.generate(() -> 0).limit(graph.classes()));
    DoublePredicate allDoubt = value -> value > 1 - 1e-12;
    List<Bound> start = graph.start(Bound.ERASURE, clean);
    List<Bound> best = settled(graph, clean, start, allDoubt);
    uninformedTypes =
        IntStream.range(0, best.size()).filter(e -> best.get(e).value() == 1).toArray();
    uninformedKind = firstBit(graph, clean, best, allDoubt);
  }

  private static List<Bound> settled(
      EdgeTypeGraph graph, List<Bound> observed, List<Bound> start, DoublePredicate erased) {
    List<Bound> messages = rounded(start, erased);
    while (true) {
      Progress.poll();
      List<Bound> toBits = rounded(graph.toBits(Bound.ERASURE, messages), erased);
      List<Bound> next = rounded(graph.toChecks(Bound.ERASURE, observed, toBits), erased);
      if (next.equals(messages)) {
        return next;
      }
      messages = next;
    }
  }

  private static List<Bound> rounded(List<Bound> bounds, DoublePredicate erased) {
    return bounds.stream()
        .map(it -> erased.test(it.value()) ? Bound.ERASED : Bound.CERTAIN)
        .toList();
  }

  private static OptionalInt firstBit(
      EdgeTypeGraph graph, List<Bound> observed, List<Bound> messages, DoublePredicate erased) {
    List<Bound> toBits = rounded(graph.toBits(Bound.ERASURE, messages), erased);
    List<NodeKinds.Kind> kinds = graph.bits().kinds();
    IntFunction<Bound> decision =
        k -> graph.decision(Bound.ERASURE, kinds.get(k), observed, toBits);
    IntPredicate staysErased =
        k -> kinds.get(k).count() > 0 && erased.test(decision.apply(k).value());
    List<List<Integer>> named = graph.judgedKinds();
    return IntStream.range(0, named.size())
        .filter(j -> named.get(j).stream().anyMatch(staysErased::test))
        .findFirst();
  }

  /** The edge types on which success makes P certain. If there are none, type 0 stands in. */
  public int[] vanishingTypes() {
    return vanishing.length > 0 ? vanishing : new int[] {0};
  }

  /** The edge types on which P says nothing for ever. */
  public int[] uninformedTypes() {
    return uninformedTypes;
  }

  /** Refuses a graph on which decoding cannot start or, if the errors must vanish, cannot end. */
  public void requireThreshold(boolean mustVanish) {
    if (uninformedKind.isPresent()) {
      throw new IllegalArgumentException(
          "this graph has no threshold: even without noise, the punctured bits of kind %s (a column, or a term counted from 0) learn nothing, since each of their checks has another such bit"
              .formatted(uninformedKind.getAsInt()));
    }
    if (mustVanish && kindWithLastingErrors.isPresent()) {
      throw new IllegalArgumentException(
          "this graph has no threshold: its bits of degree 1 leave errors on any noisy channel, in the bits of kind "
              + kindWithLastingErrors.getAsInt()
              + " (a column, or a term counted from 0). Ask for withTargetBitErrorRate; or give each its own check in a Protograph or a MultiEdgeEnsemble; or, if they come from cancelled edges, sample the code with Sampling.NO_PARALLEL_EDGES");
    }
  }

  /** Whether exact decoding can correct every bit, on a noiseless channel or on a noisy one. */
  public boolean canCorrectAll(boolean noiseless) {
    return uninformedKind.isEmpty() && (kindWithLastingErrors.isEmpty() || noiseless);
  }
}
