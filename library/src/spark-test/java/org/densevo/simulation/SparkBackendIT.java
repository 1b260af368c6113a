package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against two executors in JVMs of their own, on loopback, with Kryo. */
class SparkBackendIT {
  private static final Simulation LOCAL =
      Simulation.of(Code.sample(Ensemble.regular(3, 6), 600, 1)).withSeed(5);
  private static final Channel CHANNEL = Channel.compositeBiAwgn(0.36);

  private static JavaSparkContext context;
  private static Backend spark;

  @BeforeAll
  static void startCluster() throws IOException {
    Files.write(
        Path.of(System.getenv("SPARK_HOME"), "RELEASE"), new byte[0]); // marks an installation
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local-cluster[2,1,1024]")
                .setAppName("densevo")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.master.rest.enabled", "false")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.ui.enabled", "false"));
    spark = SparkBackend.on(context);
  }

  @AfterAll
  static void stopCluster() {
    context.close();
  }

  private static List<ProcessHandle> executors() {
    return ProcessHandle.current().children().filter(ProcessHandle::isAlive).toList();
  }

  private static void assertSameCounts(Simulation simulation, Backend backend) {
    ErrorRates local = simulation.run(CHANNEL);
    ErrorRates remote = simulation.withBackend(backend).run(CHANNEL);
    assertTrue(local.frameErrors() > 0);
    assertEquals(local.toString(), remote.toString());
    assertEquals(local.bitErrors(), remote.bitErrors());
    assertEquals(local.messageErrorEstimates(), remote.messageErrorEstimates());
  }

  @Test
  void countsEqualTheLocalOnes() {
    assertSameCounts(LOCAL.withFrames(3001).withMessageErrors(3), spark);
    assertSameCounts(
        LOCAL
            .withFrames(1_000_000_000L)
            .withMaxFrameErrors(300)
            .withCheckRule(CheckRule.minSum())
            .withQuantizer(5, 7),
        spark);
  }

  @Test
  void messageRulesTravelWithTheJob() {
    MessageRule own =
        MessageRule.of(2, (received, in) -> in.length > 0 && in[0] > 0 ? 1 : received);
    for (MessageRule rule : List.of(MessageRule.gallagerA(), MessageRule.bestCuts(4), own)) {
      assertSameCounts(LOCAL.withFrames(300).withMessageErrors(3).withMessages(rule), spark);
    }
  }

  @Test
  void aLostExecutorChangesNothing() {
    List<ProcessHandle> killed = new ArrayList<>();
    Backend losing =
        (job, first, consumer) ->
            spark.run(
                job,
                first,
                counts -> {
                  if (killed.isEmpty()) { // during the next wave
                    killed.add(executors().get(0));
                    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
                        .execute(killed.get(0)::destroyForcibly);
                  }
                  return consumer.test(counts);
                });
    assertSameCounts(LOCAL.withFrames(40_000), losing);
    assertFalse(killed.get(0).isAlive());
  }

  @Test
  void aLocalCheckpointIsExtendedOnSpark(@TempDir Path folder) {
    Simulation saving = LOCAL.withCheckpoint(folder.resolve("run").toString());
    saving.withFrames(500).run(CHANNEL);
    assertEquals(
        LOCAL.withFrames(2000).run(CHANNEL).toString(),
        saving.withFrames(2000).withBackend(spark).run(CHANNEL).toString());
  }

  @Test
  void executorsHaveTheVectorModuleUnasked() {
    String options = context.getConf().get("spark.executor.extraJavaOptions");
    assertTrue(options.contains("--add-modules=jdk.incubator.vector"), options);
  }
}
