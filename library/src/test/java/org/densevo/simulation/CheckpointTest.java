package org.densevo.simulation;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private static final Simulation BASE =
      Simulation.of(Code.sample(Ensemble.regular(3, 6), 120, 1))
          .withMaxIterations(20)
          .withMessageErrors(2);
  private static final Channel CHANNEL = Channel.z(0.15);

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("run.checkpoint");
  }

  private Simulation saving() {
    return BASE.withCheckpoint(file().toString());
  }

  private static void assertUnbroken(long frames, ErrorRates resumed) {
    ErrorRates unbroken = BASE.withFrames(frames).run(CHANNEL);
    assertEquals(unbroken.toString(), resumed.toString());
    assertEquals(unbroken.bitErrors(), resumed.bitErrors());
    assertEquals(unbroken.messageErrorEstimates(), resumed.messageErrorEstimates());
  }

  @Test
  void resumesAfterAnInterruptWithoutRepeatingWork() {
    Backend interrupting =
        (job, first, consumer) -> {
          LongStream.range(0, 5).forEach(block -> consumer.test(job.run(block)));
          throw new CancellationException();
        };
    assertThrows(
        CancellationException.class, () -> saving().withBackend(interrupting).run(CHANNEL));
    Backend watching =
        (job, first, consumer) -> {
          assertEquals(5, first);
          Backend.threads(3).run(job, first, consumer);
        };
    assertUnbroken(1000, saving().withBackend(watching).run(CHANNEL));
    assertUnbroken(1000, saving().run(CHANNEL));
    assertUnbroken(2345, saving().withFrames(2345).run(CHANNEL));
    assertRefused(() -> saving().withFrames(100).run(CHANNEL), "at least the checkpoint's");
  }

  /** Runs until it is killed. */
  public static void main(String[] arguments) {
    BASE.withFrames(Long.MAX_VALUE >> 20)
        .withBackend(Backend.threads(1))
        .withCheckpoint(arguments[0])
        .run(CHANNEL);
  }

  @Test
  @Thorough
  void resumesAfterItsProcessIsKilled() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                file().toString())
            .start();
    long saved = 0;
    while (saved == 0 && process.isAlive()) {
      Thread.sleep(50);
      saved =
          Files.exists(file())
              ? (long) Double.parseDouble(Files.readAllLines(file()).get(3).split(" ")[0])
              : 0;
    }
    process.destroyForcibly().waitFor();
    assertTrue(saved > 0);
    long frames = (long) Double.parseDouble(Files.readAllLines(file()).get(3).split(" ")[0]) + 500;
    assertUnbroken(frames, saving().withFrames(frames).run(CHANNEL));
  }

  @Test
  void otherSettingsAndDamageAreRefusedAndLeftUntouched() throws IOException {
    saving().withFrames(128).run(CHANNEL);
    String good = Files.readString(file());
    Simulation otherCode =
        Simulation.of(Code.sample(Ensemble.regular(3, 6), 120, 2))
            .withMaxIterations(20)
            .withMessageErrors(2);
    for (Simulation other :
        List.of(
            BASE.withSeed(1),
            BASE.withMaxIterations(21),
            BASE.withWords(Words.ALL_ZERO),
            BASE.withQuantizer(8, 15),
            otherCode)) {
      assertRefused(() -> other.withCheckpoint(file().toString()).run(CHANNEL), "other settings");
    }
    assertRefused(() -> saving().run(Channel.z(0.150001)), "other settings");
    assertEquals(good, Files.readString(file()));
    for (String bad :
        List.of(
            "",
            good.substring(0, 200),
            good.replace("\n128 ", "\n192 "),
            good.replace("checkpoint 2", "checkpoint 3"),
            "notes")) {
      Files.writeString(file(), bad);
      assertRefused(() -> saving().run(CHANNEL), "left as it is");
      assertEquals(bad, Files.readString(file()));
    }
  }

  /** This file pins format 1, and with it the random streams and the decoder that it relies on. */
  @Test
  void aStoredCheckpointOfVersion1Resumes() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("version-1.checkpoint")) {
      Files.copy(stored, file());
    }
    long frames = (long) Double.parseDouble(Files.readAllLines(file()).get(3).split(" ")[0]);
    ErrorRates stored = saving().withFrames(frames).run(CHANNEL);
    assertUnbroken(frames, stored);
    assertEquals(Double.NaN, stored.informationBitErrorRate());
    ErrorRates resumed = saving().run(CHANNEL);
    assertUnbroken(1000, resumed);
    double later =
        1000 * BASE.run(CHANNEL).informationBitErrorRate()
            - frames * BASE.withFrames(frames).run(CHANNEL).informationBitErrorRate();
    assertEquals(later / (1000 - frames), resumed.informationBitErrorRate(), 1e-12);
  }

  @Test
  void aSweepKeepsAFileForEachPoint() {
    saving().withFrames(64).sweep(ChannelFamily.z(), 0.1, 0.15);
    assertTrue(Files.exists(folder.resolve("run.checkpoint-0.1")));
    assertUnbroken(200, saving().withFrames(200).sweep(ChannelFamily.z(), 0.15).points().get(0));
  }
}
