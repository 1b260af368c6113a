package org.densevo.files;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.code.Code;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassesOfBitsTest {
  private static final Protograph MAPPED = Samples.ar4ja().withChannels(2, 1, 1, 2, 0);

  @Test
  void classesFollowAProtographIntoItsChainsAndCodes() {
    assertEquals(Samples.ar4ja(), MAPPED.withChannels(1, 1, 1, 1, 0));
    assertNotEquals(Samples.ar4ja(), MAPPED);
    assertArrayEquals(new int[] {0, 1, 1, 2, 1}, MAPPED.withPunctured(0).channels());
    assertArrayEquals(new int[] {2, 1, 1, 2}, MAPPED.topLeft(2, 4).channels());
    assertArrayEquals(
        new int[] {2, 1, 1, 2, 0, 2, 1, 1, 2, 0},
        Protograph.coupled(List.of(MAPPED, MAPPED), 2).channels());
    assertArrayEquals(
        IntStream.range(0, 50).map(j -> MAPPED.channels()[j / 10]).toArray(),
        Code.lift(MAPPED, 10, 1).channels());
    MultiEdgeEnsemble typed = MultiEdgeEnsemble.of("0.5 r2 x1^3 + 0.5 r1 x2^3", "0.5 x1^3 x2^3");
    assertArrayEquals(
        IntStream.range(0, 40).map(j -> 2 - j / 20).toArray(),
        Code.sample(typed, 40, 1).channels());
    assertRefused(() -> MAPPED.withChannels(1, 2), "one for each column");
    assertRefused(() -> MAPPED.withChannels(0, 0, 0, 0, 0), "not all");
  }

  @Test
  void filesKeepThem(@TempDir Path folder) {
    String path = folder.resolve("mapped").toString();
    MAPPED.write(path);
    assertEquals(MAPPED, Protograph.read(path));
    Code code = Code.lift(MAPPED, 10, 1);
    code.write(path);
    assertEquals(code, Code.read(path));
    assertNotEquals(Code.lift(Samples.ar4ja(), 10, 1), code);
    assertRefused(
        () -> Code.of(new int[][] {{1, 1}}).withChannels(1, 2).writeQuasiCyclic(path),
        "write(path)");
  }
}
