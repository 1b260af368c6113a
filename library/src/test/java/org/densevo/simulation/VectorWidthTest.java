package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.densevo.Jvm;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Schedule;
import org.densevo.density.CheckRule;
import org.densevo.paper.Paper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM without the vector module, or with narrower vectors, counts what this one does. */
class VectorWidthTest {
  private static final List<String> HERE = counts();

  private static List<String> counts() {
    List<String> lines = new ArrayList<>();
    for (Schedule schedule : Schedule.values()) {
      Simulation base =
          Simulation.of(Code.sample(Paper.CODE_12A, 100, 1))
              .withSchedule(schedule)
              .withMaxIterations(10)
              .withMessageErrors(1)
              .withFrames(100);
      Simulation minSum = base.withCheckRule(CheckRule.normalizedMinSum(0.8));
      for (Simulation simulation :
          List.of(base, minSum, minSum.withQuantizer(4, 7), minSum.withQuantizer(8, 15))) {
        ErrorRates rates = simulation.run(Channel.compositeBiAwgn(0.35));
        double messages = rates.messageErrorEstimates().get(1).value();
        lines.add("= " + List.of(rates.bitErrors(), rates.meanIterations(), messages));
      }
    }
    return lines;
  }

  public static void main(String[] arguments) {
    HERE.forEach(System.out::println);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Dplain", "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16"})
  @Thorough
  void countsAreTheSame(String options) throws IOException, InterruptedException {
    String output = Jvm.with(List.of(options.split(" ")), VectorWidthTest.class);
    assertEquals(HERE, output.lines().filter(line -> line.startsWith("=")).toList());
  }
}
