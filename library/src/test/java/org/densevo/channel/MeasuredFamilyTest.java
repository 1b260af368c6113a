package org.densevo.channel;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class MeasuredFamilyTest {
  private static final DensityEvolution REGULAR = DensityEvolution.of(Ensemble.regular(3, 6));

  @Test
  void erasuresAreInterpolatedLinearly() {
    ChannelFamily ages =
        ChannelFamily.through(
            "cycles",
            Map.of(1000, Channel.bec(0.1), 3000, Channel.bec(0.3), 10_000, Channel.bec(0.5)));
    double erasures = REGULAR.threshold(ChannelFamily.bec()).value();
    assertEquals(3000 + 7000 * (erasures - 0.3) / 0.2, REGULAR.threshold(ages).value(), 0.01);
    assertEquals(0.3, ages.at(3000).bhattacharyya(), 1e-15);
  }

  @Test
  void nearbyMeasurementsGiveNearlyTheModelsThreshold() {
    ChannelFamily measured =
        ChannelFamily.through(
            "dB", Map.of(-2.5, Channel.biAwgnEsN0(-2.5), -1.5, Channel.biAwgnEsN0(-1.5)));
    assertEquals(
        -10 * Math.log10(2 * 0.88091 * 0.88091), REGULAR.threshold(measured).value(), 0.02);
  }

  @Test
  void itNeverExtrapolates() {
    ChannelFamily young =
        ChannelFamily.through("cycles", Map.of(1, Channel.z(0.01), 2, Channel.z(0.02)));
    assertRefused(() -> young.at(2.1), "cycles");
    assertRefused(() -> REGULAR.threshold(young), "does not contain");
    assertRefused(() -> ChannelFamily.through("t", Map.of(1, Channel.z(0.1))), "number");
    assertRefused(
        () ->
            ChannelFamily.through(
                "t", Map.of(1, Channel.z(0.1), 2, Channel.z(0.3), 3, Channel.z(0.2))),
        "t = 2",
        "t = 3");
  }

  /** AFF3CT's file has four lines for each power: the power, the axis, and the two histograms. */
  @Test
  @EnabledIfSystemProperty(named = "densevo.inputs", matches = ".+")
  void anOpticalLinkHasAThresholdInDbm() throws IOException {
    List<String> lines =
        Files.readAllLines(
            Path.of(System.getProperty("densevo.inputs"), "aff3ct_optical_channel.dist"));
    Map<Double, Channel> powers = new HashMap<>();
    for (int i = 1; i + 3 < lines.size(); i += 4) {
      powers.put(
          Double.valueOf(lines.get(i)),
          Channel.discrete(law(lines.get(i + 2)), law(lines.get(i + 3))));
    }
    assertEquals(26, powers.size());
    DensityEvolution de = DensityEvolution.of(Ensemble.regular(3, 20));
    double threshold = de.threshold(ChannelFamily.through("dBm", powers)).value();
    powers.forEach(
        (power, channel) -> assertEquals(power > threshold, de.run(channel).converged()));
  }

  private static double[] law(String line) {
    double[] weights =
        Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
