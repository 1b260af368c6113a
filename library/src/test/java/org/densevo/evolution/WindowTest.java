package org.densevo.evolution;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.densevo.Samples;
import org.densevo.Thorough;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.Protograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowTest {
  private static final ChannelFamily BEC = ChannelFamily.bec();
  private static final List<Protograph> COMPONENTS =
      List.of(Protograph.of("2 2"), Protograph.of("1 1"));

  @TempDir Path folder;

  private static DensityEvolution regular(int positions) {
    return DensityEvolution.of(Protograph.coupled(3, 6, positions));
  }

  /** The values come from the scalar recursion. */
  @ParameterizedTest
  @CsvSource({"4, 0.4844, 3e-4", "3, 0.4802, 5e-4"})
  void thresholdsOnTheErasureChannel(int size, double expected, double tolerance) {
    DensityEvolution chain = DensityEvolution.of(Protograph.coupled(COMPONENTS, 30));
    assertEquals(expected, chain.windowed(size).threshold(BEC).value(), tolerance);
  }

  /** The value is from a separate NumPy evolution, and arXiv 1902.10391 prints it. */
  @Test
  @Thorough
  void ternaryMessagesOnFourLevels() {
    int[] classes = IntStream.range(0, 100).map(j -> 1 + j % 2).toArray();
    double sigma =
        DensityEvolution.of(Protograph.coupled(4, 8, 50).withChannels(classes))
            .coset()
            .withMessages(MessageRule.cutAt(-1.3, 1.3))
            .windowed(15)
            .threshold(List.of(ChannelFamily.pam(4, 0), ChannelFamily.pam(4, 1)))
            .value();
    assertEquals(6.5, -20 * Math.log10(sigma), 0.03);
  }

  /** All bits to the left are known, and all checks to the right are silent. */
  @Test
  void aRandomChainFollowsTheScalarRecursion() {
    int size = 6;
    double[] toChecks = new double[size];
    Arrays.fill(toChecks, 0.45);
    double[] toBits = new double[size];
    for (int l = 0; l < 30; l++) {
      IntToDoubleFunction check =
          j ->
              j >= size
                  ? 1
                  : 1
                      - Math.pow(
                          1 - Arrays.stream(toChecks, Math.max(0, j - 2), j + 1).sum() / 3, 5);
      Arrays.setAll(toBits, i -> IntStream.range(i, i + 3).mapToDouble(check).sum() / 3);
      Arrays.setAll(toChecks, i -> 0.45 * toBits[i] * toBits[i]);
    }
    Run run =
        DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 40, 3))
            .windowed(size)
            .trace(Channel.bec(0.45), 30);
    double[] erased = Arrays.stream(toBits).map(it -> 0.45 * it * it * it).toArray();
    assertArrayEquals(erased, run.profile(30), 1e-12);
    assertEquals(erased[0] / 2, run.bitErrorRate()[30], 1e-12);
  }

  /**
   * The window is typed here as a protograph, whose first two columns are sent without noise. Known
   * zeros in their place would give other errors on this channel.
   */
  @Test
  void theBitsLeftBehindAreKnownButRandom() {
    Protograph typed = Protograph.of("1 1 2 2 0 0 0 0; 0 0 1 1 2 2 0 0; 0 0 0 0 1 1 2 2");
    Channel channel = Channel.z(0.3);
    double found =
        DensityEvolution.of(Protograph.coupled(COMPONENTS, 9))
            .windowed(3)
            .trace(channel, 6)
            .cbp()[6];
    Run random =
        DensityEvolution.of(typed.withChannels(2, 2, 1, 1, 1, 1, 1, 1))
            .trace(List.of(channel, Channel.bec(0)), 6);
    Run zeros = DensityEvolution.of(typed.withShortened(0, 1)).trace(channel, 6);
    assertEquals(random.bits(2).cbp()[6], found, 1e-6);
    assertTrue(Math.abs(zeros.bits(2).cbp()[6] - found) > 1e-4);
  }

  @Test
  void theThresholdRisesToTheChainsAndIgnoresItsLength() {
    double[] thresholds =
        IntStream.of(4, 6, 8, 14)
            .mapToDouble(size -> regular(50).windowed(size).threshold(BEC).value())
            .toArray();
    assertArrayEquals(Arrays.stream(thresholds).sorted().distinct().toArray(), thresholds);
    assertEquals(regular(50).threshold(BEC).value(), thresholds[3], 3e-4);
    assertArrayEquals(
        regular(12).windowed(8).trace(Channel.z(0.25), 9).profile(9),
        regular(500).windowed(20).windowed(8).trace(Channel.z(0.25), 9).profile(9));
    assertTrue(regular(6).windowed(100).run(Channel.bec(0.5)).converged());
  }

  /** An inner component may be empty, and the length may have any factors. */
  @Test
  void randomComponentsGiveTheWindowOfTheirRecursion() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int[][] parts = new int[4][2];
      parts[0] = new int[] {1 + random.nextInt(2), 1 + random.nextInt(2)};
      parts[1 + random.nextInt(2)] = new int[] {random.nextInt(2), random.nextInt(3)};
      parts[3] = new int[] {1, 1};
      List<Protograph> components =
          Arrays.stream(parts).map(it -> Protograph.of(new int[][] {it})).toList();
      Run run =
          DensityEvolution.of(Protograph.coupled(components, 11 + random.nextInt(20)))
              .windowed(5)
              .trace(Channel.bec(0.3), 1);
      double[] expected = new double[10];
      for (int bit = 0; bit < 10; bit++) {
        expected[bit] = 0.3;
        for (int check = bit / 2; check < Math.min(5, bit / 2 + 4); check++) {
          int edges =
              Arrays.stream(parts, 0, Math.min(4, check + 1)).mapToInt(it -> it[0] + it[1]).sum();
          expected[bit] *= Math.pow(1 - Math.pow(0.7, edges - 1), parts[check - bit / 2][bit % 2]);
        }
      }
      assertArrayEquals(expected, run.profile(1), 1e-12, Arrays.deepToString(parts));
    }
  }

  @Test
  void aChainThatWasReadHasItsPositions() {
    String path = folder.resolve("chain.alist").toString();
    Protograph chain = Protograph.coupled(4, 6, 12);
    Code.lift(chain, 20, 1).write(path);
    assertArrayEquals(
        DensityEvolution.of(chain).windowed(5).trace(Channel.z(0.3), 5).profile(5),
        Code.read(path).evolution().orElseThrow().windowed(5).trace(Channel.z(0.3), 5).profile(5));
  }

  @Test
  @Thorough
  void everyKindOfDecoderAndGoalWorksInEitherOrder() {
    List<UnaryOperator<DensityEvolution>> changes =
        List.of(
            de -> de.withMessages(MessageRule.gallagerA()),
            de -> de.withMessages(MessageRule.bestCuts(4)),
            de -> de.withCheckRule(CheckRule.offsetMinSum(0.5)).withQuantizer(5, 7.5),
            de -> de.withMaxIterations(20).withTargetBitErrorRate(1e-5));
    for (DensityEvolution chain :
        List.of(regular(20), DensityEvolution.of(MultiEdgeEnsemble.coupled(3, 6, 20, 2)))) {
      for (UnaryOperator<DensityEvolution> change : changes) {
        Threshold found = change.apply(chain.windowed(6)).threshold(ChannelFamily.z());
        DensityEvolution turned = change.apply(chain).windowed(6);
        assertTrue(turned.run(found.channel()).converged(), found.toString());
        assertFalse(turned.run(Channel.z(1.01 * found.value())).converged(), found.toString());
      }
    }
  }

  @Test
  void aLooseTargetIsWarnedOf() {
    DensityEvolution window = regular(50).windowed(8);
    assertTrue(window.threshold(BEC).warning().isEmpty());
    assertTrue(window.withTargetBitErrorRate(1e-2).threshold(BEC).toString().contains("too high"));
  }

  @Test
  void refusals() {
    for (DensityEvolution de :
        List.of(
            DensityEvolution.of(Ensemble.regular(3, 6)),
            DensityEvolution.of(Samples.ar4ja()),
            DensityEvolution.of(Protograph.of("1 1 1 1 1 1; 1 1 1 1 1 1; 1 1 1 1 1 1")),
            DensityEvolution.of(Samples.multiEdgeHalf()))) {
      assertRefused(() -> de.windowed(5), "positions of a chain", "Protograph.coupled");
    }
    assertRefused(() -> regular(20).windowed(2), "at least 3 positions", "is 2");
    assertRefused(
        () -> DensityEvolution.of(Protograph.coupled(3, 6, 20).withPunctured(7)).windowed(5),
        "alike at every position");
    assertRefused(() -> regular(20).windowed(5).mapThreshold(BEC), "without a window");
  }
}
