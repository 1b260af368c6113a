package org.densevo;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;

/** Seeded random inputs for property tests. */
public final class Samples {
  private Samples() {}

  /** Up to three variable degrees to 12 and two check degrees to 17, with a rate above 0.1. */
  public static Ensemble ensemble(Random random) {
    while (true) {
      double[] shares = probabilities(random, 3);
      Map<Integer, Double> lambda =
          Map.of(2, shares[0] / 2, 3, shares[1] + shares[0] / 2, 4 + random.nextInt(9), shares[2]);
      int check = 4 + random.nextInt(13);
      double low = random.nextDouble();
      double nodes = lambda.entrySet().stream().mapToDouble(e -> e.getValue() / e.getKey()).sum();
      if (1.0 / check < 0.9 * nodes) {
        return Ensemble.ofEdgeFractions(lambda, Map.of(check, low, check + 1, 1 - low));
      }
    }
  }

  /** One of several kinds of family, most of them asymmetric, from noiseless to useless. */
  public static ChannelFamily family(Random random) {
    double[] noise = probabilities(random, 3);
    double skew = random.nextDouble();
    List<ChannelFamily> families =
        List.of(
            ChannelFamily.z(),
            ChannelFamily.biAwgn(),
            ChannelFamily.compositeBiAwgn(),
            ChannelFamily.poisson(skew),
            ChannelFamily.of("t", 0, 1, t -> Channel.basc(skew * t, (1 - skew) * t)),
            ChannelFamily.of(
                "t",
                0,
                1,
                t ->
                    Channel.discrete(
                        new double[] {1 - t + t * noise[0], t * noise[1], t * noise[2]},
                        new double[] {t * noise[0], t * noise[1], 1 - t + t * noise[2]})));
    return families.get(random.nextInt(families.size()));
  }

  /** A random probability vector. */
  public static double[] probabilities(Random random, int size) {
    double[] values = random.doubles(size).toArray();
    double sum = Arrays.stream(values).sum();
    return Arrays.stream(values).map(v -> v / sum).toArray();
  }

  /** Richardson and Urbanke's multi-edge ensemble of rate 1/2, with punctured bits. */
  public static MultiEdgeEnsemble multiEdgeHalf() {
    return MultiEdgeEnsemble.of(
        "0.5 r1 x1^2 + 0.3 r1 x1^3 + 0.2 r0 x2^3 x3^3 + 0.2 r1 x4",
        "0.1 x1^3 x2^2 + 0.4 x1^4 x2 + 0.2 x3^3 x4");
  }

  /** Theirs of rate 1/10. */
  public static MultiEdgeEnsemble multiEdgeTenth() {
    return MultiEdgeEnsemble.of(
        "0.1 r1 x1^3 x2^20 + 0.025 r1 x1^3 x2^25 + 0.875 r1 x3", "0.025 x1^15 + 0.875 x2^3 x3");
  }

  /** The ensemble of rate 0.02 that key distribution uses. */
  public static MultiEdgeEnsemble multiEdgeFiftieth() {
    return MultiEdgeEnsemble.of(
        "ν = 0.0225 r1 x1² x2⁵⁷ + 0.0175 r1 x1³ x2⁵⁷ + 0.96 r1 x3",
        "μ = 0.010625 x1³ + 0.009375 x1⁷ + 0.6 x2² x3 + 0.36 x2³ x3");
  }

  /** Up to 3 × 6 with entries up to 3, perhaps with a punctured column. It may not decode. */
  public static Protograph protograph(Random random) {
    while (true) {
      int[][] base = new int[1 + random.nextInt(3)][];
      int columns = base.length + 1 + random.nextInt(3);
      Arrays.setAll(base, i -> random.ints(columns, -1, 4).map(it -> Math.max(0, it)).toArray());
      if (Arrays.stream(base).allMatch(row -> Arrays.stream(row).sum() >= 3)
          && IntStream.range(0, columns)
              .allMatch(j -> Arrays.stream(base).anyMatch(row -> row[j] > 0))) {
        Protograph all = Protograph.of(base);
        return base.length > 1 && random.nextBoolean() ? all.withPunctured(0) : all;
      }
    }
  }

  /** AR4JA of rate 1/2. */
  public static Protograph ar4ja() {
    return Protograph.of("[0 0 1 0 2; 1 1 0 1 3; 1 2 0 2 1]").withPunctured(4);
  }

  /** The text with one to three random edits. */
  public static String mutated(String text, Random random) {
    List<String> pieces =
        List.of(
            "",
            "",
            " ",
            "\n",
            "0",
            "1",
            "7",
            "-1",
            "99999999999",
            "2147483647",
            "1e9",
            ".",
            ",",
            ";",
            "\"",
            "x",
            "#",
            "%",
            "\t");
    StringBuilder edited = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !edited.isEmpty(); edits--) {
      int at = random.nextInt(edited.length());
      int cut = random.nextInt(20) == 0 ? edited.length() : random.nextInt(4);
      edited.replace(
          at, Math.min(edited.length(), at + cut), pieces.get(random.nextInt(pieces.size())));
    }
    return edited.toString();
  }
}
