package org.densevo.benchmark;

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
import org.densevo.simulation.Backend;
import org.densevo.simulation.ErrorRates;
import org.densevo.simulation.Simulation;

/** The decoders that are timed, on one thread, with a (3,6) code of length 10,000. */
enum Decoding {
  SUM_PRODUCT,
  MIN_SUM,
  LAYERED_MIN_SUM;

  private static final int LENGTH = 10_000;
  private static final int ITERATIONS = 50;

  /** A multiple of every number of lanes. */
  private static final int FRAMES = 64;

  /** The edge updates of {@link #bare}. */
  static final double UPDATES = 3.0 * LENGTH * ITERATIONS * FRAMES;

  private static final Quantizer FIVE_BITS = new Quantizer(5, 7.5);

  /** From 2% to 20% of the frames fail here. */
  private static final double WATERFALL = 0.85;

  private final Code code = Code.sample(Ensemble.regular(3, 6), LENGTH, 1);

  private CheckRule rule() {
    return this == SUM_PRODUCT ? CheckRule.sumProduct() : CheckRule.offsetMinSum(0.5);
  }

  private Plan plan() {
    int[][] rows = IntStream.range(0, code.checks()).mapToObj(code::row).toArray(int[][]::new);
    return new LlrPlan(
        SparseMatrix.of(LENGTH, rows),
        new DecoderSettings(rule(), this == SUM_PRODUCT ? null : FIVE_BITS),
        this == LAYERED_MIN_SUM);
  }

  /** Fills all lanes with frames that do not converge, and iterates. */
  Supplier<Object> bare() {
    Plan plan = plan();
    Lanes lanes = plan.newLanes();
    Random random = new Random(1);
    float[][] frames = new float[lanes.width()][LENGTH];
    for (float[] frame : frames) {
      for (int bit = 0; bit < LENGTH; bit++) {
        frame[bit] = plan.message(2 * (1 + 0.95 * random.nextGaussian()) / (0.95 * 0.95));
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
        Simulation.of(code)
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
    return rates.frames() * rates.meanIterations() * code.edges();
  }
}
