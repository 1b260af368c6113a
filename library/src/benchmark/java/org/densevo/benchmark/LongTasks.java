package org.densevo.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.design.Design;
import org.densevo.design.ProtographDesign;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.paper.Paper;

/** Work that takes seconds, and so is timed once, on all processors. Each gives its result. */
final class LongTasks {
  private LongTasks() {}

  static Map<String, DoubleSupplier> all() {
    Design design = Design.forRate(0.5).withMaxDegrees(12, 9);
    Design limited = design.withMaxIterations(100);
    ChannelFamily nearlyZ = ChannelFamily.basc(1e-5);
    Map<String, DoubleSupplier> tasks = new LinkedHashMap<>();
    tasks.put(
        "once: degree 8,000",
        () -> DensityEvolution.of(degree8000()).threshold(ChannelFamily.biAwgn()).value());
    tasks.put(
        "once: bracket (3,6) Z",
        () -> DensityEvolution.of(Ensemble.regular(3, 6)).bracket(ChannelFamily.z()).width());
    tasks.put(
        "once: bracket 12A BiAWGN",
        () -> DensityEvolution.of(Paper.CODE_12A).bracket(ChannelFamily.biAwgn()).width());

    tasks.put(
        "once: bracket AR4JA Z",
        () -> DensityEvolution.of(Work.AR4JA).bracket(ChannelFamily.z()).width());
    tasks.put("once: design 100 iterations", () -> limited.optimize(nearlyZ).threshold().value());
    tasks.put(
        "once: design without degree 2",
        () -> limited.withMaxLambda2(0).optimize(nearlyZ).threshold().value());
    tasks.put("once: design Z", () -> design.optimize(ChannelFamily.z()).threshold().value());
    tasks.put(
        "once: design BiAWGN", () -> design.optimize(ChannelFamily.biAwgn()).threshold().value());
    tasks.put(
        "once: design degree 100",
        () -> design.withMaxDegrees(100, 100).optimize(ChannelFamily.z()).threshold().value());
    tasks.put(
        "once: design rate 0.02 BiAWGN",
        () -> Design.forRate(0.02).optimize(ChannelFamily.biAwgn()).threshold().value());
    tasks.put("once: ten million samples", () -> fromSamples(10_000_000).bhattacharyya());
    ProtographDesign matrix = ProtographDesign.ofSize(4, 7).withPunctured(1);
    tasks.put(
        "once: protograph design BiAWGN",
        () -> matrix.optimize(ChannelFamily.biAwgn()).threshold().value());
    tasks.put(
        "once: protograph design Z", () -> matrix.optimize(ChannelFamily.z()).threshold().value());
    for (Ensemble ensemble : List.of(Ensemble.regular(3, 6), Paper.CODE_12A)) {
      for (int length : List.of(10_000, 100_000)) {
        tasks.put(
            "once: girth of " + ensemble + " grown to " + length,
            () -> Code.grow(ensemble, length, 1).girth());
      }
    }
    return tasks;
  }

  /** The time includes drawing them. */
  private static Channel fromSamples(int count) {
    Random random = new Random(1);
    int[] bits = random.ints(count, 0, 2).toArray();
    return Channel.ofSamples(
        bits, Arrays.stream(bits).mapToDouble(bit -> bit + 0.4 * random.nextGaussian()).toArray());
  }

  /** After Chung, Forney, Richardson and Urbanke (2001). */
  private static Ensemble degree8000() {
    return Ensemble.of(
        "0.096294x + 0.095393x^2 + 0.033599x^5 + 0.091918x^6 + 0.031642x^14 + 0.086563x^19"
            + " + 0.093896x^49 + 0.006035x^69 + 0.018375x^99 + 0.086919x^149 + 0.089018x^399"
            + " + 0.057176x^899 + 0.085816x^1999 + 0.006163x^2999 + 0.003028x^5999"
            + " + 0.118165x^7999",
        "0.5x^17 + 0.5x^18");
  }
}
