package org.densevo.simulation;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Parallel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  private static final Ensemble REGULAR = Ensemble.regular(3, 6);
  private static final Simulation BASE = Simulation.of(Code.sample(REGULAR, 120, 1));
  private static final Channel CHANNEL = Channel.z(0.15);
  private static final Backend UNUSED = (job, first, consumer) -> fail("it was simulated again");

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("all.checkpoints");
  }

  private Checkpoints opened() {
    return Checkpoints.in(file().toString());
  }

  /** One result of each kind. */
  private static List<String> results(Checkpoints checkpoints) {
    NeighborhoodSampler sampler =
        NeighborhoodSampler.of(REGULAR, 48, 2).withCheckpoints(checkpoints);
    return List.of(
        BASE.withCheckpoints(checkpoints).run(CHANNEL).toString(),
        EnsembleErrorRates.of(member(checkpoints), CHANNEL, 20).toString(),
        sampler.projections(300).toString(),
        sampler.cycles(20_000).toString());
  }

  private static LongFunction<Simulation> member(Checkpoints checkpoints) {
    return seed ->
        Simulation.of(Code.sample(REGULAR, 120, seed)).withFrames(10).withCheckpoints(checkpoints);
  }

  @Test
  void aFinishedSimulationReturnsWithoutWorkAlthoughItsLastBlockIsShort() {
    ErrorRates first = BASE.withCheckpoints(opened()).run(CHANNEL);
    assertEquals(BASE.run(CHANNEL).toString(), first.toString());
    assertEquals(
        first.toString(),
        BASE.withCheckpoints(opened()).withBackend(UNUSED).run(CHANNEL).toString());
  }

  @Test
  void theStoredFileOfFormat1HoldsWhatIsComputedToday() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("version-1.checkpoints")) {
      Files.copy(stored, file());
    }
    // A preview of whatever was not found would have fewer samples.
    assertEquals(results(Checkpoints.NONE), results(opened().withPreviews(0.01)));
  }

  @Test
  void anInterruptedSimulationResumesWithoutRepeatingWork() {
    Backend interrupting =
        (job, first, consumer) -> {
          LongStream.range(0, 5).forEach(block -> consumer.test(job.run(block)));
          throw new CancellationException();
        };
    assertThrows(
        CancellationException.class,
        () -> BASE.withCheckpoints(opened()).withBackend(interrupting).run(CHANNEL));
    Backend watching =
        (job, first, consumer) -> {
          assertEquals(5, first);
          Backend.threads(3).run(job, first, consumer);
        };
    assertEquals(
        BASE.run(CHANNEL).toString(),
        BASE.withCheckpoints(opened()).withBackend(watching).run(CHANNEL).toString());
  }

  @Test
  void anInterruptedStudyOfManyCodesResumesToo() {
    LongFunction<Simulation> whole = member(opened());
    LongFunction<Simulation> interrupted =
        seed -> {
          if (seed == 12) {
            throw new CancellationException();
          }
          return whole.apply(seed);
        };
    assertThrows(
        CancellationException.class, () -> EnsembleErrorRates.of(interrupted, CHANNEL, 20));
    AtomicInteger made = new AtomicInteger();
    LongFunction<Simulation> counting =
        seed -> {
          made.addAndGet(seed > 1 ? 1 : 0); // the first two identify the study
          return member(opened()).apply(seed);
        };
    assertEquals(
        results(Checkpoints.NONE).get(1), EnsembleErrorRates.of(counting, CHANNEL, 20).toString());
    assertEquals(8, made.get());
  }

  @Test
  void aPreviewIsSmallerAndWritesNothing() throws IOException {
    assertEquals(50, BASE.withCheckpoints(opened().withPreviews(0.05)).run(CHANNEL).frames());
    assertEquals(
        8, EnsembleErrorRates.of(member(opened().withPreviews(0.05)), CHANNEL, 20).codes());
    assertFalse(Files.exists(file()));
    BASE.withCheckpoints(opened()).run(CHANNEL);
    String before = Files.readString(file());
    ErrorCurve curve =
        BASE.withCheckpoints(opened().withPreviews(0.05)).sweep(ChannelFamily.z(), 0.15, 0.16);
    assertEquals(List.of(1000L, 50L), curve.points().stream().map(ErrorRates::frames).toList());
    assertEquals(before, Files.readString(file()));
    assertRefused(() -> opened().withPreviews(0), "fraction");
  }

  @Test
  void whateverChangesTheCountsMakesAnotherEntry() {
    Simulation stored = BASE.withCheckpoints(opened());
    stored.run(CHANNEL);
    assertEquals(500, stored.withFrames(500).run(CHANNEL).frames());
    assertEquals(
        BASE.withMaxFrameErrors(3).run(CHANNEL).toString(),
        stored.withMaxFrameErrors(3).run(CHANNEL).toString());
    List<Estimate> sameName =
        List.of(REGULAR, Ensemble.regular(2, 3)).stream()
            .map(it -> NeighborhoodSampler.of(it.withName("mine\n2"), 48, 2))
            .map(it -> it.withCheckpoints(opened()).cycles(1000))
            .toList();
    assertNotEquals(sameName.get(0), sameName.get(1));
  }

  @Test
  void threadsAndObjectsShareAFileWithoutLosingEntries() {
    List<Checkpoints> two = List.of(opened(), opened());
    Parallel.map(
        "", 8, i -> BASE.withFrames(10).withSeed(i).withCheckpoints(two.get(i % 2)).run(CHANNEL));
    assertTrue(opened().toString().startsWith("8 checkpoints"));
  }

  @Test
  void aDamagedOrForeignFileIsRefusedAndLeftAlone() throws IOException {
    results(opened());
    String good = Files.readString(file());
    List<List<String>> cases =
        List.of(
            List.of(good.replace("\n1000 ", "\n1001 "), "damaged"),
            List.of(good.substring(0, good.length() / 2), "damaged"),
            List.of(good.replace("checkpoints 1", "checkpoints 2"), "later release"),
            List.of("my notes", "not a file of checkpoints"));
    for (List<String> bad : cases) {
      Files.writeString(file(), bad.get(0));
      assertRefused(this::opened, bad.get(1), "left as it is");
      assertEquals(bad.get(0), Files.readString(file()));
    }
    Files.writeString(file(), good.replace("\n", "\r\n"));
    assertTrue(opened().toString().startsWith("4 checkpoints"));
    assertRefused(() -> BASE.withCheckpoint(file().toString()).run(CHANNEL), "not a checkpoint");
  }
}
