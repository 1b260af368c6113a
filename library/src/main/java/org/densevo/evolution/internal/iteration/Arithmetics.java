package org.densevo.evolution.internal.iteration;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.channel.Channel;
import org.densevo.density.DensityPair;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.density.internal.erasure.ErasureArithmetic;
import org.densevo.density.internal.quantized.FittedLevels;
import org.densevo.density.internal.quantized.Grid;
import org.densevo.density.internal.quantized.KnownZeros;
import org.densevo.density.internal.quantized.QuantizedArithmetic;
import org.densevo.density.internal.quantized.TabledArithmetic;
import org.densevo.density.internal.quantized.WeightedArithmetic;
import org.densevo.density.internal.rule.TabledRule;
import org.densevo.density.internal.rule.WeightedRule;
import org.densevo.density.internal.spectral.Range;
import org.densevo.density.internal.spectral.SpectralArithmetic;
import org.densevo.density.internal.split.SplitArithmetic;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.NodeKinds.Kind;
import org.densevo.support.Checks;
import org.densevo.support.internal.Lazy;

/**
 * The one place that chooses how densities are represented, and how far their LLRs are followed.
 *
 * <p>The decoder and the channel decide the representation:
 *
 * <ul>
 *   <li>A decoder with a message rule is evolved on its labels.
 *   <li>A decoder with a quantizer is evolved on its own levels.
 *   <li>Min-sum without one, and any decoder with mismatched or rounded channel LLRs, gets levels
 *       that are fitted to the channel.
 *   <li>Exact decoding of an erasure channel needs only a probability of erasure.
 *   <li>Exact decoding of any other channel uses a short Fourier transform.
 * </ul>
 *
 * <p>In the last case the purpose decides the {@link Range} of LLRs, on which the time depends as
 * the square. A long range matters where a run stays at small errors for many iterations, which is
 * what variable nodes of degree 1 or 2 make it do.
 */
public final class Arithmetics {
  /** A verdict on a ⟨CBP⟩ below this needs the far range, if the run is slow to get there. */
  private static final double SMALL_RADIUS = 1e-3;

  /** A slow run whose ⟨CBP⟩ falls below this needs a fine grid with a long range. */
  private static final double SMALL_CBP = 1e-5;

  /**
   * A channel with up to this many errors for each erasure is judged as one that only erases, which
   * moves a threshold by less than 1e-6 of its value. Nearly all its other LLRs lie beyond a short
   * range, where their ⟨CBP⟩ would pile up in a bottleneck.
   */
  private static final double AS_IF_ONLY_ERASING = 1e-8;

  /** With up to this many errors for each erasure, those LLRs still need the wide range. */
  private static final double MOSTLY_ERASING = 1e-5;

  /** A graph with more edge types than this gets a coarser grid for its densities. */
  private static final int FEW_TYPES = 4;

  /** The check of the heap counts a spectrum as this many levels on either side of 0. */
  private static final int SPECTRAL_LEVELS = 32;

  /** It counts a density under a rule with weights as this many. */
  private static final int WEIGHTED_LEVELS = 128;

  /** Fitted levels are compared after this many iterations. */
  private static final int TRIAL_ITERATIONS = 4;

  /** The grids on which exact decoding is repeated to get its densities and error probabilities. */
  public enum FineGrid {
    FINE(12, 64, 128, 1e-4),
    FINE_AND_LONG(12, 40, 128, 1e-9),
    COARSE(9, 10, 8, 1e-4),
    COARSE_AND_LONG(10, 10, 8, 1e-9);

    private final int maxLevel;
    private final double leastCbp;

    @SuppressWarnings("ImmutableEnumChecker") // it always gives the same arithmetic
    private final Supplier<Arithmetic<?>> arithmetic;

    FineGrid(int bits, double levelsPerLlr, int atoms, double leastCbp) {
      this.leastCbp = leastCbp;
      maxLevel = (1 << (bits - 1)) - 1;
      Quantizer grid = new Quantizer(bits, maxLevel / levelsPerLlr);
      arithmetic = Lazy.of(() -> new SplitArithmetic(grid, atoms));
    }

    /** The arithmetic on this grid. */
    public Arithmetic<?> arithmetic() {
      return arithmetic.get();
    }

    /** The least ⟨CBP⟩ that the grid resolves. More and more of a smaller one lies past its end. */
    public double leastCbp() {
      return leastCbp;
    }
  }

  private Arithmetics() {}

  /**
   * The shortest range that gives a threshold to 1e-7. Pinned runs use it, and so does any run that
   * only serves another result, such as a MAP threshold.
   */
  public static Arithmetic<?> forSearch(Scenario scenario) {
    Settings settings = scenario.settings();

    boolean wide =
        settings.graph().hasBitsOfLowDegree()
            || settings.target().isPresent()
            || erases(scenario, MOSTLY_ERASING);
    return of(scenario, wide ? Range.WIDE : Range.NEAR, AS_IF_ONLY_ERASING);
  }

  /**
   * For deciding whether a run succeeds. This is {@link #forSearch}, so that runs agree with
   * thresholds, unless the decision falls at small errors that are approached slowly.
   *
   * @param radius gives ε*
   */
  public static Arithmetic<?> forVerdict(Scenario scenario, DoubleSupplier radius) {
    Settings settings = scenario.settings();
    boolean slow = settings.isExact() && settings.graph().hasBitsOfLowDegree();
    boolean far = slow && (settings.target().isPresent() || radius.getAsDouble() < SMALL_RADIUS);
    return far ? of(scenario, Range.FAR, 0) : forSearch(scenario);
  }

  /**
   * For the figures that a run reports, down to small errors. That can take three times as long,
   * which a graph with several types of edge and no bits of low degree would not repay.
   */
  public static Arithmetic<?> forFigures(Scenario scenario) {
    EdgeTypeGraph graph = scenario.settings().graph();
    boolean far =
        graph.hasBitsOfLowDegree() || graph.edgeTypes() == 1 || erases(scenario, MOSTLY_ERASING);
    return far ? of(scenario, Range.FAR, 0) : forSearch(scenario);
  }

  /** For the errors that bits of degree 1 keep when exact decoding has corrected all others. */
  public static Arithmetic<?> forLastingErrors() {
    return SpectralArithmetic.of(Range.WIDE);
  }

  /** For the densities of exact decoding, in a run whose ⟨CBP⟩ falls to a least value. */
  public static FineGrid forDensities(EdgeTypeGraph graph, DoubleSupplier leastCbp) {
    boolean longRange = graph.hasBitsOfLowDegree() && leastCbp.getAsDouble() < SMALL_CBP;
    FineGrid fine = longRange ? FineGrid.FINE_AND_LONG : FineGrid.FINE;
    FineGrid coarse = longRange ? FineGrid.COARSE_AND_LONG : FineGrid.COARSE;
    FineGrid grid = graph.edgeTypes() <= FEW_TYPES ? fine : coarse;
    checkHeap(graph, grid.maxLevel);
    return grid;
  }

  /** For a proof that exact decoding succeeds: a decoder on this grid that is never better. */
  public static Arithmetic<?> degraded(EdgeTypeGraph graph, Quantizer grid) {
    checkHeap(graph, grid.maxLevel());
    return QuantizedArithmetic.degraded(grid, graph.maxInputs());
  }

  /** For a proof that exact decoding fails: a decoder on this grid that is never worse. */
  public static Arithmetic<?> upgraded(EdgeTypeGraph graph, Quantizer grid) {
    checkHeap(graph, grid.maxLevel());
    return new SplitArithmetic(grid, 0);
  }

  private static Arithmetic<?> of(Scenario scenario, Range range, double ignoredErrors) {
    EdgeTypeGraph graph = scenario.settings().graph();
    Channel channel = scenario.channel();
    if (!scenario.settings().isExact()) {
      return graph.hasKnownBits() ? new KnownZeros(onLevels(scenario)) : onLevels(scenario);
    }
    checkHeap(graph, SPECTRAL_LEVELS);
    Checks.require(
        !channel.isMismatched(),
        "the members of a family",
        "either all decoded as another channel, or none",
        channel);
    return erases(scenario, ignoredErrors)
        ? ErasureArithmetic.INSTANCE
        : SpectralArithmetic.of(range);
  }

  /** For any decoder that is not exact. */
  private static Arithmetic<double[][]> onLevels(Scenario scenario) {
    EdgeTypeGraph graph = scenario.settings().graph();
    DecoderSettings decoder = scenario.settings().decoder();
    if (decoder.messages() instanceof WeightedRule rule) {
      return weighted(scenario, rule);
    }
    if (decoder.messages() instanceof TabledRule rule) {
      checkHeap(graph, rule.alphabet().top());
      return new TabledArithmetic(rule, decoder.channelQuantizer());
    }
    if (decoder.quantizer() != null) {
      checkHeap(graph, decoder.quantizer().maxLevel());
      return QuantizedArithmetic.of(
          decoder.rule(), decoder.quantizer(), decoder.channelTop(), graph.maxInputs());
    }
    return fitted(scenario);
  }

  /** For a rule with weights and cuts. */
  static WeightedArithmetic weighted(Scenario scenario, WeightedRule rule) {
    EdgeTypeGraph graph = scenario.settings().graph();
    List<DensityPair> channels =
        Stream.concat(Stream.of(scenario.channel()), Stream.ofNullable(scenario.startChannel()))
            .flatMap(it -> scenario.settings().received(it).stream())
            .toList();
    Grid grid = Grid.of(rule, channels, graph.bits().kinds().stream().map(Kind::degrees).toList());
    checkHeap(graph, WEIGHTED_LEVELS);
    double[] sockets =
        IntStream.range(0, graph.edgeTypes()).mapToDouble(graph.bits()::sockets).toArray();
    return WeightedArithmetic.of(rule, grid, graph.source().edgeTypes(), sockets);
  }

  /** Whether a run's channels make no more than this many errors for each erasure. */
  private static boolean erases(Scenario scenario, double errorsPerErasure) {
    return Stream.concat(Stream.of(scenario.channel()), Stream.ofNullable(scenario.startChannel()))
        .allMatch(it -> ErasureArithmetic.suits(it.densities(), errorsPerErasure));
  }

  /** Levels that are fitted to the channel, and checked on a short run. */
  private static Arithmetic<double[][]> fitted(Scenario scenario) {
    Settings settings = scenario.settings();
    EdgeTypeGraph graph = settings.graph();
    FittedLevels.Trial trial =
        (arithmetic, measure) -> {
          checkHeap(graph, arithmetic.top());
          var run = new MessageState<>(graph, arithmetic, settings.received(scenario.channel()));
          double atStart = Selection.BITS.in(run).mean(measure);
          return Selection.BITS.in(run.through(TRIAL_ITERATIONS)).mean(measure) / atStart;
        };
    DensityPair received = settings.decoder().received(scenario.channel().densities());
    QuantizedArithmetic fitted =
        new FittedLevels(settings.decoder().rule(), received, graph.maxInputs()).refined(trial);
    checkHeap(graph, fitted.top());
    return fitted;
  }

  /**
   * Refuses a graph whose density pairs the heap cannot hold, with so many levels on either side.
   */
  private static void checkHeap(EdgeTypeGraph graph, int levels) {
    long bytes = 2L * Double.BYTES * (2 * levels + 1) * graph.densitiesHeld();
    Checks.fitsInHeap("this graph with this decoder", bytes);
  }
}
