package org.densevo.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.channel.MultiLevel;
import org.densevo.code.Code;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.design.Design;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.densevo.evolution.DensityEvolution;
import org.densevo.paper.Paper;
import org.densevo.simulation.Backend;
import org.densevo.simulation.NeighborhoodSampler;
import org.densevo.simulation.Simulation;
import org.densevo.view.Sweep;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Everything that is timed, by name. Nothing is kept from one call to the next but the codes. */
@State(Scope.Benchmark)
public class Work {
  static final String IN_UNITS = "engine ";

  /** A task with this ending is compared with the one without it. */
  static final String LAYERED = ", layered";

  private static final Ensemble REGULAR = Ensemble.regular(3, 6);
  static final Protograph AR4JA = Protograph.of("0 0 1 0 2; 1 1 0 1 3; 1 2 0 2 1").withPunctured(4);

  /** The folder of the standards' matrices. Without it, their tasks are left out. */
  static final String MATRICES = System.getenv("DENSEVO_MATRICES");

  @Param("threshold")
  public String name;

  private Supplier<Object> task;

  /** The timed tasks; each is made only when it is to be run. */
  static Map<String, Supplier<Supplier<Object>>> tasks() {
    DensityEvolution de = DensityEvolution.of(REGULAR);
    Map<String, Supplier<Supplier<Object>>> tasks = new LinkedHashMap<>();
    tasks.put("threshold classical", () -> () -> new ClassicalThreshold(3, 6).find());
    tasks.put("threshold BiAWGN", () -> () -> de.threshold(ChannelFamily.biAwgn()));
    tasks.put("threshold composite", () -> () -> de.threshold(ChannelFamily.compositeBiAwgn()));
    tasks.put("threshold BSC", () -> () -> de.threshold(ChannelFamily.bsc()));
    tasks.put("threshold Z", () -> () -> de.threshold(ChannelFamily.z()));
    tasks.put("threshold Z coset", () -> () -> de.coset().threshold(ChannelFamily.z()));
    tasks.put(
        "threshold 12A BiAWGN",
        () -> () -> DensityEvolution.of(Paper.CODE_12A).threshold(ChannelFamily.biAwgn()));
    tasks.put(
        "threshold 12A Z",
        () -> () -> DensityEvolution.of(Paper.CODE_12A).threshold(ChannelFamily.z()));
    tasks.put(
        "threshold 12A Z coset",
        () -> () -> DensityEvolution.of(Paper.CODE_12A).coset().threshold(ChannelFamily.z()));
    tasks.put(
        "threshold (4,100) BiAWGN",
        () ->
            () -> DensityEvolution.of(Ensemble.regular(4, 100)).threshold(ChannelFamily.biAwgn()));
    addGraphs(tasks);
    addRealDecoders(tasks);
    addMessageRules(tasks);
    addSchedules(tasks);
    tasks.put(
        "sweep 1 thread",
        () -> () -> IntStream.range(0, 64).mapToDouble(i -> leaky(i / 1000.0)).sum());
    tasks.put(
        "sweep all threads", () -> () -> Sweep.over("ε₀", 0, 0.063, 64).with("ε₁", Work::leaky));
    for (Decoding decoding : Decoding.values()) {
      Decoding.codes()
          .forEach(
              (name, code) ->
                  tasks.put("decode " + decoding + " " + name, () -> decoding.bare(code.get())));
      tasks.put("decode in the waterfall " + decoding, decoding::inWaterfall);
    }
    tasks.put("simulate 1e4", () -> simulating(10_000, 256, 1));
    tasks.put("simulate 1e4 2 threads", () -> simulating(10_000, 256, 2));
    tasks.put("simulate 1e5", () -> simulating(100_000, 32, 1));
    tasks.put("sample 1e4", () -> () -> Code.sample(REGULAR, 10_000, 1));
    // Each of these is a single batch, and so takes one thread.
    NeighborhoodSampler sampler = NeighborhoodSampler.of(REGULAR, 384, 2);
    tasks.put("neighborhoods: 10 alone", () -> () -> sampler.withEdgesPerCode(1).projections(10));
    tasks.put("neighborhoods: all of 10 codes", () -> () -> sampler.projections(10));
    tasks.put("neighborhoods: 10,000 for cycles", () -> () -> sampler.cycles(10_000));
    tasks.put("sample 1e5", () -> () -> Code.sample(REGULAR, 100_000, 1));
    tasks.put("encoder 1e5", () -> () -> Code.sample(REGULAR, 100_000, 1).randomCodewords(1));
    return tasks;
  }

  /** These are reported in units of the (3,6) BiAWGN threshold. */
  private static void addGraphs(Map<String, Supplier<Supplier<Object>>> tasks) {
    Map<String, Protograph> graphs = new LinkedHashMap<>();
    graphs.put("[3 3]", Protograph.of("3 3"));
    graphs.put("AR4JA", AR4JA);
    graphs.put("chain of 20", Protograph.coupled(3, 6, 20));
    graphs.put("chain of 50", Protograph.coupled(3, 6, 50));
    if (MATRICES != null) {
      graphs.put("5G base graph", baseGraph());
    }
    graphs.forEach(
        (name, graph) ->
            tasks.put(
                IN_UNITS + name,
                () -> () -> DensityEvolution.of(graph).threshold(ChannelFamily.biAwgn())));
    DensityEvolution de = DensityEvolution.of(REGULAR);
    tasks.put(
        IN_UNITS + "normalized min-sum",
        () ->
            () ->
                de.withCheckRule(CheckRule.normalizedMinSum(0.8))
                    .threshold(ChannelFamily.biAwgn()));
    tasks.put(
        IN_UNITS + "TLC page",
        () -> () -> de.threshold(ChannelFamily.of("wear", 0.5, 8, Work::softPage)));
    ChannelFamily asSymmetric =
        ChannelFamily.z().map("as a BSC", c -> c.decodedAs(Channel.bsc(0.083)));
    tasks.put(IN_UNITS + "wrong LLRs", () -> () -> de.threshold(asSymmetric));
    tasks.put(IN_UNITS + "MAP", () -> () -> de.mapThreshold(ChannelFamily.biAwgn()));
    tasks.put(IN_UNITS + "errors of a run", () -> () -> de.run(Channel.z(0.23)).errorProbability());
  }

  private static Protograph baseGraph() {
    return Protograph.read(MATRICES + "/sionna_5G_bg1.csv").withPunctured(0, 1);
  }

  /** Quantizers, budgets and targets. These are reported in the same units. */
  private static void addRealDecoders(Map<String, Supplier<Supplier<Object>>> tasks) {
    CheckRule offset = CheckRule.offsetMinSum(0.5);
    Map<String, DensityEvolution> onGaussian = new LinkedHashMap<>();
    onGaussian.put(
        "(3,6), 5 bits", DensityEvolution.of(REGULAR).withCheckRule(offset).withQuantizer(5, 7.5));
    if (MATRICES != null) {
      DensityEvolution wifi =
          DensityEvolution.of(Protograph.read(MATRICES + "/yairmz_80211n_N648_R12.qc"));
      onGaussian.put("802.11n, 6 bits", wifi.withCheckRule(offset).withQuantizer(6, 15.5));
      onGaussian.put(
          "5G, 6 bits",
          DensityEvolution.of(baseGraph()).withCheckRule(offset).withQuantizer(6, 15.5));
      onGaussian.put("802.11n, no quantizer", wifi.withCheckRule(CheckRule.normalizedMinSum(0.8)));
    }
    String real = IN_UNITS + "real ";
    onGaussian.forEach(
        (name, de) -> tasks.put(real + name, () -> () -> de.threshold(ChannelFamily.biAwgn())));
    DensityEvolution paper =
        DensityEvolution.of(Paper.CODE_12A).withQuantizer(8, 15).withMaxIterations(100);
    tasks.put(real + "12A, 8 bits", () -> () -> paper.threshold(ChannelFamily.basc(1e-5)));
    DensityEvolution target = DensityEvolution.of(AR4JA).withTargetBitErrorRate(1e-6);
    tasks.put(real + "AR4JA, target", () -> () -> target.threshold(ChannelFamily.z()));
    Design design = Design.forRate(0.5).withMaxIterations(5).withTargetBitErrorRate(1e-4);
    tasks.put(real + "design", () -> () -> design.optimize(ChannelFamily.z()));
  }

  /** Decoders with a few labels. The thresholds are reported in the same units. */
  private static void addMessageRules(Map<String, Supplier<Supplier<Object>>> tasks) {
    MessageRule ternary = MessageRule.cutAt(-1.3, 1.3);
    DensityEvolution de = DensityEvolution.of(REGULAR).withMessages(ternary);
    String labels = IN_UNITS + "labels ";
    tasks.put(labels + "ternary", () -> () -> de.threshold(ChannelFamily.biAwgn()));
    tasks.put(labels + "ternary, optical", () -> () -> de.threshold(ChannelFamily.onOffKeying(2)));
    tasks.put(labels + "ternary, Z", () -> () -> de.threshold(ChannelFamily.z()));
    Ensemble ofLutLdpc =
        Ensemble.ofEdgeFractions(
            Map.of(2, 0.138045, 3, 0.401038, 9, 0.026586, 17, 0.434331),
            Map.of(8, 0.323376, 9, 0.676624));
    DensityEvolution designer =
        DensityEvolution.of(ofLutLdpc).withMessages(MessageRule.bestCuts(16));
    ChannelFamily fourBits = ChannelFamily.biAwgn().map("4 bits", it -> it.quantized(16));
    tasks.put(
        labels + "16, designed",
        () -> () -> designer.messagesFor(designer.threshold(fourBits).channel()));
    tasks.put("labels: simulate ternary", () -> failing(it -> it.withMessages(ternary)));
    tasks.put(
        "labels: simulate Gallager A",
        () -> failing(it -> it.withMessages(MessageRule.gallagerA())));
    tasks.put("labels: simulate 5-bit sum-product", () -> failing(it -> it.withQuantizer(5, 7.5)));
  }

  /** Thresholds with a budget under both schedules, and those of chains. */
  private static void addSchedules(Map<String, Supplier<Supplier<Object>>> tasks) {
    Map<String, DensityEvolution> graphs = new LinkedHashMap<>();
    if (MATRICES != null) {
      graphs.put(
          "802.11n", DensityEvolution.of(Protograph.read(MATRICES + "/yairmz_80211n_N648_R12.qc")));
      graphs.put("5G", DensityEvolution.of(baseGraph()));
    }
    graphs.put("(3,6)", DensityEvolution.of(REGULAR));
    graphs.put("AR4JA", DensityEvolution.of(AR4JA));
    Map<String, DensityEvolution> timed = new LinkedHashMap<>();
    graphs.forEach(
        (name, exact) -> {
          DensityEvolution sixBits =
              exact.withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(6, 15.5);
          for (int budget : new int[] {5, 20}) {
            for (DensityEvolution de : List.of(exact, sixBits)) {
              String task =
                  "schedule %s, %s, %s".formatted(name, de == exact ? "exact" : "6 bits", budget);
              DensityEvolution limited = de.withMaxIterations(budget).withTargetBitErrorRate(1e-4);
              timed.put(task, limited);
              timed.put(task + LAYERED, limited.layered());
            }
          }
        });
    String chains = IN_UNITS + "schedule ";
    timed.put(chains + "(3,6,100,5)", DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 100, 5)));
    for (int positions : new int[] {50, 500}) {
      timed.put(
          chains + "window of 10 in " + positions,
          DensityEvolution.of(Protograph.coupled(3, 6, positions)).windowed(10));
    }
    timed.forEach((name, de) -> tasks.put(name, () -> () -> de.threshold(ChannelFamily.biAwgn())));
  }

  /** A simulation on one thread whose frames all take 50 iterations. */
  private static Supplier<Object> failing(UnaryOperator<Simulation> decoder) {
    Simulation simulation =
        decoder.apply(
            Simulation.of(Code.sample(REGULAR, 10_000, 1))
                .withFrames(64)
                .withBackend(Backend.threads(1)));
    return () -> simulation.run(Channel.biAwgn(0.95));
  }

  /** The page with four boundaries of a synthetic TLC cell, with three reads placed at each. */
  private static Channel softPage(double wear) {
    double[] means = IntStream.range(0, 8).mapToDouble(k -> k == 0 ? -1 : 0.62 * k).toArray();
    double[] deviations =
        IntStream.range(0, 8).mapToDouble(k -> wear * (k == 0 ? 0.4 : 0.09)).toArray();
    Channel page = MultiLevel.gaussian(means, deviations).bit(2);
    return page.readAt(page.bestReadLevels(12));
  }

  private static double leaky(double eps0) {
    return DensityEvolution.of(Paper.CODE_12A).threshold(ChannelFamily.basc(eps0)).value();
  }

  /** Frames that do not converge. */
  private static Supplier<Object> simulating(int length, int frames, int threads) {
    Simulation simulation =
        Simulation.of(Code.sample(REGULAR, length, 1))
            .withFrames(frames)
            .withBackend(Backend.threads(threads));
    return () -> simulation.run(Channel.biAwgn(0.95));
  }

  @Setup
  public void choose() {
    task = tasks().get(name).get();
  }

  @Benchmark
  public Object time() {
    return task.get();
  }
}
