package org.densevo.benchmark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Schedule;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.LlrPlan;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.CheckRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.Protograph;
import org.densevo.simulation.Backend;
import org.densevo.simulation.ErrorRates;
import org.densevo.simulation.Simulation;

/** The decoders that are timed, on one thread. */
enum Decoding {
  SUM_PRODUCT,
  MIN_SUM,
  LAYERED_MIN_SUM;

  private static final int ITERATIONS = 50;

  /** A multiple of every number of lanes. */
  private static final int FRAMES = 64;

  /** So much noise that no frame of any graph converges. */
  private static final double NOISE = 1.6;

  private static final Quantizer FIVE_BITS = new Quantizer(5, 7.5);

  /** From 2% to 20% of the frames of the (3,6) code fail here. */
  private static final double WATERFALL = 0.85;

  /**
   * The codes by name: (3,6), one of rate 8/9 as in flash memories, and one of 5G if it is at hand.
   */
  static Map<String, Supplier<Code>> codes() {
    Map<String, Supplier<Code>> codes = new LinkedHashMap<>();
    codes.put("(3,6)", Decoding::regular);
    codes.put("(4,36)", () -> Code.sample(Ensemble.regular(4, 36), 9000, 1));
    if (Work.MATRICES != null) {
      codes.put("5G", () -> Code.lift(Protograph.read(Work.MATRICES + "/sionna_5G_bg1.csv"), 128));
    }
    return codes;
  }

  private static Code regular() {
    return Code.sample(Ensemble.regular(3, 6), 10_000, 1);
  }

  /** The edge updates of {@link #bare}. */
  static double updates(Code code) {
    return (double) code.edges() * ITERATIONS * FRAMES;
  }

  private CheckRule rule() {
    return this == SUM_PRODUCT ? CheckRule.sumProduct() : CheckRule.offsetMinSum(0.5);
  }

  private Plan plan(Code code) {
    int[][] rows = IntStream.range(0, code.checks()).mapToObj(code::row).toArray(int[][]::new);
    return new LlrPlan(
        SparseMatrix.of(code.length(), rows),
        new DecoderSettings(rule(), this == SUM_PRODUCT ? null : FIVE_BITS),
        this == LAYERED_MIN_SUM);
  }

  /** Fills all lanes with frames that do not converge, and iterates. */
  Supplier<Object> bare(Code code) {
    Plan plan = plan(code);
    Lanes lanes = plan.newLanes();
    Random random = new Random(1);
    float[][] frames = new float[lanes.width()][code.length()];
    for (float[] frame : frames) {
      for (int bit = 0; bit < code.length(); bit++) {
        frame[bit] = plan.message(2 * (1 + NOISE * random.nextGaussian()) / (NOISE * NOISE));
      }
    }
    IntStream.range(0, frames.length).forEach(lane -> lanes.load(lane, frames[lane]));
    return () -> {
      IntStream.range(0, ITERATIONS * FRAMES / lanes.width()).forEach(iteration -> lanes.iterate());
      return lanes;
    };
  }

  /** A whole simulation: its set-up, encoding, noise, decoding and counting. */
  Supplier<Object> inWaterfall() {
    Simulation plain =
        Simulation.of(regular())
            .withCheckRule(rule())
            .withSchedule(this == LAYERED_MIN_SUM ? Schedule.LAYERED : Schedule.FLOODING)
            .withBackend(Backend.threads(1));
    Simulation simulation =
        this == SUM_PRODUCT
            ? plain.withFrames(512)
            : plain.withFrames(2048).withQuantizer(FIVE_BITS.bits(), FIVE_BITS.range());
    return () -> simulation.run(Channel.biAwgn(WATERFALL));
  }

  double neededUpdates() {
    ErrorRates rates = (ErrorRates) inWaterfall().get();
    return rates.frames() * rates.meanIterations() * regular().edges();
  }
}
