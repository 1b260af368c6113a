package org.densevo.benchmark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.simulation.NeighborhoodSampler;
import org.densevo.support.Numbers;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the tasks whose names match a pattern with JMH, and prints times and ratios. */
public final class Report {
  private static final String VECTORS = "jdk.incubator.vector";
  private static final String PLAIN = " without the vector module";

  private final Map<String, Double> seconds = new HashMap<>();

  private Report() {}

  /** The argument is the pattern. */
  public static void main(String[] arguments) throws RunnerException {
    long started = System.nanoTime();
    double value =
        DensityEvolution.of(Ensemble.regular(3, 6)).threshold(ChannelFamily.biAwgn()).value();
    print("first threshold in this JVM, s", (System.nanoTime() - started) / 1e9);
    print("its value", value);
    print("the classical method's value", new ClassicalThreshold(3, 6).find());
    Report report = new Report();
    for (String name : Work.tasks().keySet()) {
      if (Pattern.compile(arguments[0]).matcher(name).find()) {
        report.time(name, name, VECTORS);
        if (name.matches("decode [A-Z_]+ \\(3,6\\)")) {
          report.time(name + PLAIN, name, "java.base");
        }
      }
    }
    report.ratios();
    LongTasks.all()
        .forEach(
            (name, task) -> {
              if (Pattern.compile(arguments[0]).matcher(name).find()) {
                long start = System.nanoTime();
                double result = task.getAsDouble();
                print(
                    name + " = " + Numbers.format(result) + ", s",
                    (System.nanoTime() - start) / 1e9);
              }
            });
  }

  private static void print(String what, double value) {
    if (!Double.isNaN(value)) {
      System.out.printf("%-60s %s%n", what, Numbers.format(value));
    }
  }

  /** The median of seven iterations, in a JVM of its own with a heap of 256 MB. */
  private void time(String name, String task, String module) throws RunnerException {
    // A design would spread over all processors by itself.
    int processors = task.endsWith("design") ? 1 : Runtime.getRuntime().availableProcessors();
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(Work.class.getName())
                    .param("name", task)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .warmupIterations(4)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(7)
                    .measurementTime(TimeValue.milliseconds(500))
                    .forks(1)
                    .addProfiler(GCProfiler.class)
                    .jvmArgs(
                        "-Xmx256m",
                        "--add-modules=" + module,
                        "-XX:ActiveProcessorCount=" + processors)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    seconds.put(name, result.getPrimaryResult().getStatistics().getPercentile(50));
    print(name + ", ms", 1000 * of(name));
    if (name.startsWith("decode")) { // vectors that leave the registers show here, as megabytes
      print("  bytes allocated", result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }
  }

  private void speeds(Decoding decoding) {
    Decoding.codes()
        .forEach(
            (name, code) -> {
              String task = "decode " + decoding + " " + name;
              if (seconds.containsKey(task)) {
                double updates = Decoding.updates(code.get());
                print(task + ", million edge updates/s", updates / of(task) / 1e6);
                print(task + PLAIN, updates / of(task + PLAIN) / 1e6);
                if (name.equals("(3,6)")) {
                  print(
                      decoding + ", simulation in the waterfall / decoder",
                      decoding.neededUpdates()
                          / of("decode in the waterfall " + decoding)
                          / (updates / of(task)));
                }
              }
            });
  }

  private double of(String name) {
    return seconds.getOrDefault(name, Double.NaN);
  }

  private void ratios() {
    Work.tasks().keySet().stream()
        .filter(name -> name.startsWith(Work.IN_UNITS))
        .forEach(name -> print(name + " / threshold BiAWGN", of(name) / of("threshold BiAWGN")));
    Work.tasks().keySet().stream()
        .filter(name -> name.endsWith(Work.LAYERED))
        .forEach(
            name -> print(name + " / flooding", of(name) / of(name.replace(Work.LAYERED, ""))));
    print("classical / default", of("threshold classical") / of("threshold BiAWGN"));
    print("Z / BiAWGN", of("threshold Z") / of("threshold BiAWGN"));
    print("Z / BSC", of("threshold Z") / of("threshold BSC"));
    print("Z / Z coset", of("threshold Z") / of("threshold Z coset"));
    print("12A: Z / Z coset", of("threshold 12A Z") / of("threshold 12A Z coset"));
    print("composite / BiAWGN", of("threshold composite") / of("threshold BiAWGN"));
    print("sweep, gain from all threads", of("sweep 1 thread") / of("sweep all threads"));
    Arrays.stream(Decoding.values()).forEach(this::speeds);
    print("simulation, gain from two threads", of("simulate 1e4") / of("simulate 1e4 2 threads"));
    print(
        "simulation, ternary's gain over 5-bit sum-product",
        of("labels: simulate 5-bit sum-product") / of("labels: simulate ternary"));
    print("a frame at n = 1e5 / at 1e4", 8 * of("simulate 1e5") / of("simulate 1e4"));
    print("sampling at n = 1e5 / at 1e4", of("sample 1e5") / of("sample 1e4"));
    double alone = of("neighborhoods: 10 alone") / 10;
    long all =
        NeighborhoodSampler.of(Ensemble.regular(3, 6), 384, 2).projections(10).neighborhoods();
    print("neighborhoods, gain from all edges", alone * all / of("neighborhoods: all of 10 codes"));
    print(
        "neighborhoods, gain for cycles alone",
        alone * 1e4 / of("neighborhoods: 10,000 for cycles"));
  }
}
