package org.densevo.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.code.Schedule;
import org.densevo.density.CheckRule;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Shares;
import org.jspecify.annotations.Nullable;

/**
 * Sends words of a code through a channel, decodes them and counts the errors.
 *
 * <p>The defaults are random codewords, sum-product with at most 50 iterations, 1,000 frames, seed
 * 0 and all processors. A seed gives the same counts on any number of threads, on Spark, and across
 * interrupts with a checkpoint.
 */
public final class Simulation {
  /** The settings. A copy is changed only on its way into a new simulation, and never after. */
  private static final class Options {
    Decoder decoder;
    Words words = Words.RANDOM_CODEWORDS;
    long frames = 1000;
    long frameErrors = Long.MAX_VALUE;
    long seed;
    int traced;
    Backend backend = Backend.threads(Math.min(1024, Runtime.getRuntime().availableProcessors()));
    @Nullable String checkpoint;

    Options(Decoder decoder) {
      this.decoder = decoder;
    }
  }

  private final Options options;

  private Simulation(Options options) {
    this.options = options;
  }

  /** The default simulation of a code. */
  public static Simulation of(Code code) {
    return new Simulation(new Options(Decoder.of(code)));
  }

  private Simulation with(Consumer<Options> change) {
    Options copy = new Options(options.decoder);
    copy.words = options.words;
    copy.frames = options.frames;
    copy.frameErrors = options.frameErrors;
    copy.seed = options.seed;
    copy.traced = options.traced;
    copy.backend = options.backend;
    copy.checkpoint = options.checkpoint;
    change.accept(copy);
    return new Simulation(copy);
  }

  /** A copy whose decoder gives up after 0 to 100,000 iterations, and not 50. */
  public Simulation withMaxIterations(int iterations) {
    return with(o -> o.decoder = o.decoder.withMaxIterations(iterations));
  }

  /**
   * A copy whose decoder rounds its messages to 2<sup>bits</sup> − 1 even levels. The paper's is
   * (8, 15); hardware is nearer (5, 7).
   *
   * @param bits from 2 to 14, the sign included
   * @param range the largest LLR, at most 64; too small a range saturates, and too large a one
   *     rounds coarsely
   */
  public Simulation withQuantizer(int bits, double range) {
    return with(o -> o.decoder = o.decoder.withQuantizer(bits, range));
  }

  /**
   * A copy with another check-node rule: {@code CheckRule.sumProduct()}, which is the default,
   * {@code minSum()}, {@code normalizedMinSum(0.8)} or {@code offsetMinSum(0.5)}, say.
   */
  public Simulation withCheckRule(CheckRule rule) {
    return with(o -> o.decoder = o.decoder.withCheckRule(rule));
  }

  /**
   * A copy whose decoder updates its nodes in another order: {@code Schedule.FLOODING}, the
   * default, or {@code LAYERED}, which needs about half the iterations.
   */
  public Simulation withSchedule(Schedule schedule) {
    return with(o -> o.decoder = o.decoder.withSchedule(schedule));
  }

  /**
   * A copy that sends {@code Words.RANDOM_CODEWORDS}, the default; {@code ALL_ZERO}, which misleads
   * on an asymmetric channel; or {@code RANDOM_COSET}, which needs no encoder.
   */
  public Simulation withWords(Words words) {
    return with(o -> o.words = words);
  }

  /**
   * A copy that sends 1 to 10¹⁵ frames on each channel, and not 1,000. A rate is known to 20% once
   * 100 frames have failed; {@link #withMaxFrameErrors} stops there.
   */
  public Simulation withFrames(long frames) {
    Checks.require(
        frames >= 1 && frames <= 1_000_000_000_000_000L, "frames", "from 1 to 1e15", frames);
    return with(o -> o.frames = frames);
  }

  /** A copy that stops sooner, after the block of 64 frames that brings this many frame errors. */
  public Simulation withMaxFrameErrors(long errors) {
    Checks.require(errors >= 1, "errors", "at least 1", errors);
    return with(o -> o.frameErrors = errors);
  }

  /** A copy with another seed. */
  public Simulation withSeed(long seed) {
    return with(o -> o.seed = seed);
  }

  /**
   * A copy that also counts wrong messages at iterations 0 to this one, at most 1,000. For that
   * count every frame runs on to it, as density evolution does.
   */
  public Simulation withMessageErrors(int iterations) {
    return with(o -> o.traced = Checks.inRange("iterations", iterations, 0, 1000) + 1);
  }

  /** A copy that runs on {@link Backend#threads}, or on a cluster. */
  public Simulation withBackend(Backend backend) {
    return with(o -> o.backend = backend);
  }

  /**
   * A copy that saves its counts to a file every two seconds and when it stops, and resumes from
   * that file. The number of frames or errors may be raised in between. A sweep keeps a file for
   * each point, named by adding a dash and the parameter to the path.
   */
  public Simulation withCheckpoint(String path) {
    return with(o -> o.checkpoint = path);
  }

  /**
   * Simulates one channel.
   *
   * @throws CancellationException on an interrupt, after saving the checkpoint if there is one
   */
  public ErrorRates run(Channel channel) {
    Job job =
        new Job(
            options.decoder, channel, options.words, options.seed, options.frames, options.traced);
    String settings = this + "; on " + channel;
    Checkpoint file =
        options.checkpoint == null ? null : new Checkpoint(options.checkpoint, job, settings);
    try (Progress progress = Progress.start("Simulation on " + channel)) {
      Tally tally = new Tally(file == null ? job.noCounts() : file.initial(), file, progress);
      long done = Counts.frames(tally.total);
      Checks.require(
          done <= options.frames, "frames", "at least the checkpoint's " + done, options.frames);
      try {
        if (tally.wantsMore()) {
          options.backend.run(job, done / Job.BLOCK, tally::add);
        }
      } finally {
        if (file != null) {
          file.save(tally.wholeBlocks);
        }
      }
      return new ErrorRates(options.decoder.code(), channel, settings, tally.total);
    }
  }

  /** Simulates a channel for each class of bits; see {@link Code#withChannels}. */
  public ErrorRates run(List<Channel> channels) {
    return run(Channel.byClass(Shares.of(options.decoder.code().channels()), channels));
  }

  /** The running total. Only whole blocks are saved, so that a short last one can grow later. */
  private final class Tally {
    private final @Nullable Checkpoint file;
    private final Progress progress;
    private double[] total;
    private double[] wholeBlocks;

    Tally(double[] initial, @Nullable Checkpoint file, Progress progress) {
      this.file = file;
      this.progress = progress;
      total = initial;
      wholeBlocks = initial;
    }

    boolean add(double[] block) {
      total = Counts.sum(total, block);
      wholeBlocks = Counts.frames(block) == Job.BLOCK ? total : wholeBlocks;
      if (file != null) {
        file.saveIfDue(wholeBlocks);
      }
      return wantsMore();
    }

    boolean wantsMore() {
      double byFrames = (double) Counts.frames(total) / options.frames;
      double byErrors = (double) Counts.frameErrors(total) / options.frameErrors;
      progress.update(Math.min(1, Math.max(byFrames, byErrors)));
      return byFrames < 1 && byErrors < 1;
    }
  }

  /**
   * Simulates a family at each of these parameters in turn, with the same seed. An interrupt ends
   * the sweep without an exception: the result holds the finished points, and the thread's flag
   * stays set.
   */
  public ErrorCurve sweep(ChannelFamily family, double... values) {
    Checks.inRange("the number of values", values.length, 1, 10_000);
    List<Channel> channels = Arrays.stream(values).mapToObj(family::at).toList();
    List<ErrorRates> points = new ArrayList<>();
    try (Progress progress = Progress.start("Simulation on " + family)) {
      for (int i = 0; i < values.length; i++) {
        progress.update((double) i / values.length);
        Simulation point =
            options.checkpoint == null
                ? this
                : withCheckpoint(
                    options.checkpoint
                        + "-"
                        + BigDecimal.valueOf(values[i])
                            .round(new MathContext(12))
                            .stripTrailingZeros()
                            .toPlainString());
        points.add(point.run(channels.get(i)));
      }
    } catch (CancellationException e) {
      Thread.currentThread().interrupt();
    }
    return new ErrorCurve(
        toString(), options.decoder, options.words, family, values.clone(), points);
  }

  /** The same with a family for each class of bits. */
  public ErrorCurve sweep(List<ChannelFamily> families, double... values) {
    return sweep(
        ChannelFamily.byClass(Shares.of(options.decoder.code().channels()), families), values);
  }

  @Override
  public String toString() {
    return options.decoder.code()
        + "; "
        + options.decoder
        + "; "
        + options.words
        + ", seed "
        + options.seed;
  }
}
