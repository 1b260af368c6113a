package org.densevo.evolution.internal.stability;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.densevo.channel.Channel;
import org.densevo.density.internal.Nodes;
import org.densevo.density.internal.erasure.Bound;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.iteration.Settings;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Lazy;

/**
 * The paper's two stability conditions (section V-C), for any graph.
 *
 * <p>Near success, one iteration of exact decoding multiplies ⟨CBP⟩ by the contraction λ₂ρ′(1)r. If
 * that is above 1, the errors cannot vanish (Theorem 6). If it is below 1, they are sure to vanish
 * once ⟨CBP⟩ is below the radius ε* (Theorem 5). {@link UnionBound} computes both numbers.
 */
public final class StabilityAnalysis {
  private final EdgeTypeGraph graph;
  private final List<Bound> observed;
  private final UnionBound bound;
  private final double contraction;
  private final boolean stable;
  private final Supplier<Double> radius;

  /** The analysis of the settings' code under exact decoding, whatever their decoder is. */
  public StabilityAnalysis(Settings settings, Channel channel) {
    Channel matched = channel.matched();
    graph = settings.whole().withoutKnownBits();
    observed = Bound.observed(graph.byClass(matched).stream().mapToDouble(Channel::bhattacharyya));
    bound = UnionBound.of(graph, settings.inputs(matched), observed);
    contraction = bound.contraction();
    stable = graph.erasures().canCorrectAll(matched.bhattacharyya() == 0) && contraction < 1;
    radius = Lazy.of(() -> stable ? bound.radius() : 0);
  }

  /** λ₂ρ′(1)r, or with several types of edge the spectral radius that takes its place. */
  public double contraction() {
    return contraction;
  }

  /** Whether the contraction is below 1, and the graph lets the errors of every bit vanish. */
  public boolean isStable() {
    return stable;
  }

  /** ε*; 0 if not stable. */
  public double radius() {
    return radius.get();
  }

  /** The paper's lower bound on ε*, which takes the union bound as linear between 0 and 1. */
  public double radiusLowerBound() {
    double slope = bound.fromOnes(true);
    double spare = Math.max(0, bound.fromOnes(false) - slope);
    return stable && slope < 1 ? Math.min(Math.min(1, radius()), (1 - slope) / spare) : 0;
  }

  /** Whether errors must vanish once each type of edge has at most this ⟨CBP⟩. */
  public boolean isSureToVanish(IntToDoubleFunction cbps) {
    return UnionBound.provesSuccess(graph, observed, cbps);
  }

  /**
   * Iterates an upper bound on ⟨CBP⟩, capped at 1. With several types of edge, all whose errors can
   * vanish begin at the start, and the largest of them is given for each iteration.
   */
  public double[] iterate(Nodes<Bound> nodes, double start, int iterations) {
    Checks.inRange("start", start, 0, 1);
    Checks.inRange("iterations", iterations, 0, Settings.MAX_ITERATIONS);
    int[] vanishingTypes = graph.erasures().vanishingTypes();
    List<Bound> first = graph.start(nodes, observed);
    Arrays.stream(vanishingTypes).forEach(edge -> first.set(edge, Bound.of(start)));
    return Stream.iterate(
            first, b -> capped(graph.toChecks(nodes, observed, capped(graph.toBits(nodes, b)))))
        .limit(iterations + 1L)
        .mapToDouble(
            b ->
                Arrays.stream(vanishingTypes)
                    .mapToDouble(e -> b.get(e).value())
                    .max()
                    .orElseThrow())
        .toArray();
  }

  private static List<Bound> capped(List<Bound> bounds) {
    Progress.poll();
    return bounds.stream().map(it -> Bound.of(Math.min(1, it.value()))).toList();
  }
}
