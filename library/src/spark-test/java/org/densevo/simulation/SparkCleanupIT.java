package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BroadcastBlockId;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a run leaves behind, seen with Spark's executor in this JVM and its default serializer. */
class SparkCleanupIT {
  private static final Simulation LOCAL =
      Simulation.of(Code.sample(Ensemble.regular(3, 6), 20_000, 1)).withQuantizer(6, 12);

  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[1]")
                .setAppName("densevo")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false"));
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static void await(String what, BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertTrue(tries < 600, what);
      Thread.sleep(100);
    }
  }

  private static boolean isDecoding() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().equals(Pipeline.class.getName()));
  }

  /** Left alone, the one task would take most of an hour. */
  @Test
  void anInterruptStopsTheRunningTasks() throws InterruptedException {
    Simulation endless = LOCAL.withMaxIterations(100_000).withBackend(SparkBackend.on(context));
    FutureTask<ErrorRates> run = new FutureTask<>(() -> endless.run(Channel.bsc(0.2)));
    Thread thread = new Thread(run);
    thread.start();
    await("a task starts", SparkCleanupIT::isDecoding);
    thread.interrupt();
    assertInstanceOf(
        CancellationException.class, assertThrows(ExecutionException.class, run::get).getCause());
    await("the task stops", () -> !isDecoding());
  }

  @Test
  void theDriverKeepsNeitherTheJobNorASetting() throws InterruptedException {
    BroadcastBlockId job = new BroadcastBlockId(context.broadcast(0).id() + 1, "");
    BooleanSupplier isKept = () -> SparkEnv.get().blockManager().getStatus(job).isDefined();
    Backend watching =
        (work, first, consumer) ->
            SparkBackend.on(context)
                .run(work, first, counts -> isKept.getAsBoolean() && consumer.test(counts));
    Simulation brief = LOCAL.withFrames(70).withMaxIterations(2);
    assertEquals(
        brief.run(Channel.z(0.1)).toString(),
        brief.withBackend(watching).run(Channel.z(0.1)).toString());
    await("the job is dropped", () -> !isKept.getAsBoolean());
    assertNull(context.getLocalProperty("spark.job.interruptOnCancel"));
  }
}
