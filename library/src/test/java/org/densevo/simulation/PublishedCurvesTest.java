package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Schedule;
import org.densevo.density.CheckRule;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frame error counts that the AFF3CT project publishes (error_rate_references, 021a9e0). */
class PublishedCurvesTest {
  private static Code read(String property, String name) {
    return Code.read(Path.of(System.getProperty(property), name).toString());
  }

  /** Both counts are samples: their logarithms must agree within three standard errors. */
  private static void assertAgrees(
      Simulation simulation, double rate, double decibels, double errors, double frames) {
    ErrorRates rates =
        simulation
            .withFrames(1_000_000)
            .withMaxFrameErrors(150)
            .run(Channel.biAwgnEbN0(decibels, rate));
    assertEquals(decibels, rates.ebN0().orElseThrow(), 1e-9);
    double deviation = Math.sqrt((1 - errors / frames) * (1 / errors + 1.0 / rates.frameErrors()));
    assertEquals(Math.log(errors / frames), Math.log(rates.frameErrorRate()), 3 * deviation);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "densevo.inputs", matches = ".+")
  @CsvSource({
    "FLOODING, 1.5, 127, 1094",
    "FLOODING, 2, 108, 6282",
    "FLOODING, 2.5, 101, 132680",
    "LAYERED, 1.5, 102, 762",
    "LAYERED, 2, 101, 7177",
    "LAYERED, 2.5, 100, 157202"
  })
  void wimax(Schedule schedule, double decibels, int errors, int frames) {
    Code code = read("densevo.inputs", "aff3ct_WIMAX_288_576.alist");
    assertEquals(288, InformationBits.of(code).nextClearBit(0));
    CheckRule rule =
        schedule == Schedule.LAYERED ? CheckRule.normalizedMinSum(0.825) : CheckRule.sumProduct();
    Simulation simulation =
        Simulation.of(code).withSchedule(schedule).withCheckRule(rule).withMaxIterations(100);
    assertAgrees(simulation, 0.5, decibels, errors, frames);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "densevo.matrices", matches = ".+")
  @CsvSource({"3.25, 128, 387", "3.5, 120, 1594", "3.75, 100, 22392"})
  void tenGigabitEthernet(double decibels, int errors, int frames) {
    Simulation simulation =
        Simulation.of(read("densevo.matrices", "aff3ct_10GBASE-T_2048.alist"))
            .withCheckRule(CheckRule.normalizedMinSum(0.5))
            .withMaxIterations(30);
    assertAgrees(simulation, 1723.0 / 2048, decibels, errors, frames);
  }
}
