package org.densevo.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.densevo.channel.Channel;
import org.densevo.simulation.Estimate;
import org.densevo.support.Progress;
import org.junit.jupiter.api.Test;

class SweepTest {
  @Test
  void namesThatTablesawConfusesGetANumber() {
    Sweep<Double> sweep =
        Sweep.over("a", 1, 2, 2)
            .with("a ", x -> 2 * x)
            .withEstimate("b", x -> new Estimate(x, 0, 9))
            .with("B low", x -> -x);
    assertEquals(
        List.of("a", "a (2)", "b", "b low", "b high", "B low (2)"), Tables.of(sweep).columnNames());
    assertEquals(4.0, Tables.of(sweep).get(1, 1));
  }

  @Test
  void aRowThatFailsLeavesTheOthers() {
    Sweep<Channel> sweep =
        Sweep.over("ε", List.of(0.25, 1.5, 0.04)).map(Channel::z).with("r", Channel::bhattacharyya);
    assertArrayEquals(new double[] {0.5, Double.NaN, 0.2}, sweep.values("r"), 1e-12);
    assertEquals(Double.NaN, sweep.largest("r"));
    assertEquals(null, sweep.items().get(1));
    assertTrue(
        sweep.missing().get(1).matches("r is missing at ε = 1.5 \\(.* but is 1.5\\)"),
        sweep.missing().get(1));
    assertTrue(Tables.of(sweep).name().contains(sweep.missing().get(1)));
    assertEquals(List.of(), Sweep.over("x", 0, 1, 2).with("y", x -> Double.NaN).missing());
  }

  @Test
  void ifEveryRowFailsTheFirstFailureIsThrown() {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> Sweep.over("ε", 2, 3, 5).map(Channel::z))
            .getMessage()
            .endsWith("2.0"));
  }

  @Test
  void manyFailuresAreToldBriefly() {
    List<String> missing = Sweep.counting("ε", 1, 1000).map(Channel::z).missing();
    assertEquals(4, missing.size());
    assertTrue(
        missing.get(3).endsWith("5, 6, 7, 8, …, 1000: 996 rows (other failures)"), missing.get(3));
  }

  @Test
  void anInterruptLeavesTheFinishedRows() {
    Thread caller = Thread.currentThread();
    Sweep<Double> sweep =
        Sweep.over("x", 0, 299, 300)
            .with("first", x -> x)
            .with(
                "second",
                x -> {
                  while (x >= 250) {
                    caller.interrupt();
                    LockSupport.parkNanos(1_000_000);
                    Progress.poll();
                  }
                  return x;
                })
            .with("third", x -> x);
    assertTrue(Thread.interrupted());
    assertEquals(299, sweep.largest("first"));
    assertEquals(0, sweep.values("second")[0]);
    assertEquals(Double.NaN, sweep.values("second")[250]);
    assertTrue(Arrays.stream(sweep.values("third")).allMatch(Double::isNaN));
    assertEquals(
        "third is missing at x = 0, 1, 2, 3, …, 299: 300 rows (interrupted)",
        sweep.missing().get(1));
  }
}
