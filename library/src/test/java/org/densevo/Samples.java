package org.densevo;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.ensemble.Ensemble;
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

  /** The terminated (3,6) chain of ten positions. */
  public static Protograph chain() {
    int[][] band = new int[12][20];
    IntStream.range(0, 60).forEach(k -> band[k / 6 + k % 3][k / 3] = 1);
    return Protograph.of(band);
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
