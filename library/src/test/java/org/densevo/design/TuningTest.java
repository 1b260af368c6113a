package org.densevo.design;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleFunction;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.evolution.DensityEvolution;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;

class TuningTest {
  private static final DensityEvolution DE = DensityEvolution.of(Ensemble.regular(3, 6));
  private static final ChannelFamily GAUSSIAN = ChannelFamily.biAwgn();

  /** Thresholds at small ranges do not exist, since saturation leaves no waterfall. */
  @Test
  void theBestRangeBeatsAFineScan() {
    DoubleFunction<DensityEvolution> decoder =
        x -> DE.withCheckRule(CheckRule.minSum()).withQuantizer(3, x);
    Tuning tuning = Tuning.of("range", 0.1, 12, decoder, GAUSSIAN);
    for (double range = 2; range < 8; range += 0.25) {
      assertTrue(
          decoder.apply(range).threshold(GAUSSIAN).value() < tuning.threshold().value() + 1e-4);
    }
    assertEquals(tuning.threshold().value(), tuning.evolution().threshold(GAUSSIAN).value());
    assertFalse(tuning.isAtAnEnd());
    assertEquals(tuning.value(), Tables.of(tuning).doubleColumn("best range").getDouble(0));
  }

  /** The threshold is best at the least parameter here, and at the greatest σ. */
  @Test
  @Thorough
  void theDirectionOfTheFamilyIsImmaterial() {
    DoubleFunction<DensityEvolution> ternary = x -> DE.withMessages(MessageRule.cutAt(-x, x));
    ChannelFamily inDecibels = ChannelFamily.of("Es/N0", -10, 10, Channel::biAwgnEsN0);
    Tuning tuning = Tuning.of("cut", 0.5, 2.9, ternary, inDecibels);
    assertEquals(Tuning.of("cut", 0.5, 2.9, ternary, GAUSSIAN).value(), tuning.value(), 0.1);
    assertEquals(1.3, tuning.value(), 0.2);
  }

  @Test
  void theEndsOfARangeAreReportedAndChecked() {
    DoubleFunction<DensityEvolution> offset =
        x -> DE.withCheckRule(CheckRule.offsetMinSum(x)).withQuantizer(5, 7.5);
    Tuning tuning =
        Tuning.of("offset", 0, 0.2, x -> offset.apply(x).withMaxIterations(10), GAUSSIAN);
    assertEquals(0, tuning.value()); // all these offsets round to no step, and the first counts
    assertTrue(tuning.toString().contains("at an end"));
    assertRefused(() -> Tuning.of("offset", 1, 1, offset, GAUSSIAN), "rising");
    assertRefused(
        () -> Tuning.of("offset", -1, 1, offset, GAUSSIAN), "at offset = -1, offset must be");
    assertRefused(() -> Tuning.of("offset", 20, 30, offset, GAUSSIAN), "no offset from 20 to 30");
  }
}
