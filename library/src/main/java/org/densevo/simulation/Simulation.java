package org.densevo.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelFamily;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.code.Schedule;
import org.densevo.density.CheckRule;
import org.densevo.density.MessageRule;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Draws;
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
  private final Decoder decoder;
  private final Experiment experiment;
  private final StoppingRule stopping;
  private final Execution execution;

  /** A simulation stops at this number of frames or of frame errors, whichever comes first. */
  private record StoppingRule(long frames, long frameErrors) {
    @Override
    public String toString() {
      return frames + " frames" + (frameErrors < frames ? " or " + frameErrors + " errors" : "");
    }
  }

  /** Where a simulation runs and where it saves, neither of which changes a count. */
  private record Execution(Backend backend, @Nullable String checkpoint, Checkpoints checkpoints) {}

  /** What is sent, and for how many iterations wrong messages are counted. */
  private record Experiment(Words words, long seed, int traced) {}

  private Simulation(
      Decoder decoder, Experiment experiment, StoppingRule stopping, Execution execution) {
    this.decoder = decoder;
    this.experiment = experiment;
    this.stopping = stopping;
    this.execution = execution;
  }

  /** The default simulation of a code. */
  public static Simulation of(Code code) {
    int threads = Math.min(1024, Runtime.getRuntime().availableProcessors());
    return new Simulation(
        Decoder.of(code),
        new Experiment(Words.RANDOM_CODEWORDS, 0, 0),
        new StoppingRule(1000, Long.MAX_VALUE),
        new Execution(Backend.threads(threads), null, Checkpoints.NONE));
  }

  private Simulation with(Decoder other) {
    return new Simulation(other, experiment, stopping, execution);
  }

  private Simulation with(Experiment other) {
    return new Simulation(decoder, other, stopping, execution);
  }

  private Simulation with(StoppingRule other) {
    return new Simulation(decoder, experiment, other, execution);
  }

  private Simulation with(Execution other) {
    return new Simulation(decoder, experiment, stopping, other);
  }

  /** A copy whose decoder gives up after 0 to 100,000 iterations, and not 50. */
  public Simulation withMaxIterations(int iterations) {
    return with(decoder.withMaxIterations(iterations));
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
    return with(decoder.withQuantizer(bits, range));
  }

  /**
   * A copy whose decoder rounds the channel's LLRs to 2<sup>bits</sup> − 1 even levels of their
   * own, which often reach further than the messages. With {@link #withQuantizer} too, a bit adds
   * each such level as the nearest whole number of the messages' steps.
   *
   * @param bits from 2 to 14, the sign included
   * @param range the largest LLR, at most 64
   */
  public Simulation withChannelQuantizer(int bits, double range) {
    return with(decoder.withChannelQuantizer(bits, range));
  }

  /**
   * A copy with another check-node rule: {@code CheckRule.sumProduct()}, which is the default,
   * {@code minSum()}, {@code normalizedMinSum(0.8)} or {@code offsetMinSum(0.5)}, say.
   */
  public Simulation withCheckRule(CheckRule rule) {
    return with(decoder.withCheckRule(rule));
  }

  /**
   * A copy whose decoder passes a few labels: {@code MessageRule.gallagerA()} or {@code cutAt(-1.3,
   * 1.3)}, say, or a rule of your own. Matched weights and best cuts come from density evolution on
   * each channel that is simulated. A short code does far better with one design, made near its
   * threshold by {@code DensityEvolution.messagesFor}.
   */
  public Simulation withMessages(MessageRule rule) {
    return with(decoder.withMessages(rule));
  }

  /**
   * A copy whose decoder updates its nodes in another order: {@code Schedule.FLOODING}, the
   * default, or {@code LAYERED}, which needs about half the iterations.
   */
  public Simulation withSchedule(Schedule schedule) {
    return with(decoder.withSchedule(schedule));
  }

  /**
   * A copy that sends {@code Words.RANDOM_CODEWORDS}, the default; {@code ALL_ZERO}, which misleads
   * on an asymmetric channel; or {@code RANDOM_COSET}, which needs no encoder.
   */
  public Simulation withWords(Words words) {
    return with(new Experiment(words, experiment.seed, experiment.traced));
  }

  /**
   * A copy that sends 1 to 10¹⁵ frames on each channel, and not 1,000. A rate is known to 20% once
   * 100 frames have failed; {@link #withMaxFrameErrors} stops there.
   */
  public Simulation withFrames(long frames) {
    Checks.require(
        frames >= 1 && frames <= 1_000_000_000_000_000L, "frames", "from 1 to 1e15", frames);
    return with(new StoppingRule(frames, stopping.frameErrors));
  }

  /** A copy that stops sooner, after the block of 64 frames that brings this many frame errors. */
  public Simulation withMaxFrameErrors(long errors) {
    Checks.require(errors >= 1, "errors", "at least 1", errors);
    return with(new StoppingRule(stopping.frames, errors));
  }

  /** A copy with another seed. */
  public Simulation withSeed(long seed) {
    return with(new Experiment(experiment.words, seed, experiment.traced));
  }

  /**
   * A copy that also counts wrong messages at iterations 0 to this one, at most 1,000. For that
   * count every frame runs on to it, as density evolution does.
   */
  public Simulation withMessageErrors(int iterations) {
    int traced = Checks.inRange("iterations", iterations, 0, 1000) + 1;
    return with(new Experiment(experiment.words, experiment.seed, traced));
  }

  /** A copy that runs on {@link Backend#threads}, or on a cluster. */
  public Simulation withBackend(Backend backend) {
    return with(new Execution(backend, execution.checkpoint, execution.checkpoints));
  }

  /**
   * A copy that saves its counts to a file every two seconds and when it stops, and resumes from
   * that file. The number of frames or errors may be raised in between. A sweep keeps a file for
   * each point, named by adding a dash and the parameter to the path.
   */
  public Simulation withCheckpoint(String path) {
    return with(new Execution(execution.backend, path, Checkpoints.NONE));
  }

  /**
   * A copy that resumes from a file which many simulations share, and saves to it. This takes the
   * place of {@link #withCheckpoint}. Another number of frames makes another simulation there.
   */
  public Simulation withCheckpoints(Checkpoints checkpoints) {
    return with(new Execution(execution.backend, null, checkpoints));
  }

  /**
   * Simulates one channel.
   *
   * @throws CancellationException on an interrupt, after saving the checkpoint if there is one
   */
  public ErrorRates run(Channel channel) {
    Job job = job(channel, stopping.frames);
    String settings = this + "; on " + channel;
    double[] counts;
    if (execution.checkpoint != null) {
      counts = count(job, channel, Checkpoint.inFile(execution.checkpoint, job, settings));
    } else {
      counts =
          execution.checkpoints.counts(
              settings + "; " + stopping,
              () -> job.fingerprint() + "|" + stopping.frameErrors,
              stopping.frames,
              job.noCounts(),
              (frames, checkpoint) ->
                  count(
                      frames == stopping.frames ? job : job(channel, frames), channel, checkpoint));
    }
    return new ErrorRates(decoder.code(), channel, settings, counts);
  }

  private Job job(Channel channel, long frames) {
    return new Job(decoder, channel, experiment.words, experiment.seed, frames, experiment.traced);
  }

  private double[] count(Job job, Channel channel, Checkpoint checkpoint) {
    long done = Counts.frames(checkpoint.initial());
    Checks.require(
        done <= job.frames(), "frames", "at least the checkpoint's " + done, job.frames());
    try (Progress progress = Progress.start("Simulation on " + channel)) {
      Tally tally = new Tally(job.frames(), checkpoint, progress);
      try {
        if (tally.wantsMore()) {
          execution.backend.run(job, done / Job.BLOCK, tally::add);
        }
      } finally {
        checkpoint.save(tally.wholeBlocks);
      }
      return tally.total;
    }
  }

  /** This simulation as one of many: with noise of its own, and saved only as part of the whole. */
  Simulation asMember(long number) {
    return withSeed(new Draws(experiment.seed, -1 - number).nextLong())
        .withCheckpoints(Checkpoints.NONE);
  }

  /** A digest of all that decides the counts on a channel, apart from when it stops. */
  String identity(Channel channel) {
    return job(channel, stopping.frames).fingerprint();
  }

  Checkpoints checkpoints() {
    return execution.checkpoints;
  }

  long frames() {
    return stopping.frames;
  }

  int tracedIterations() {
    return experiment.traced;
  }

  boolean hasFixedLength() {
    return stopping.frameErrors >= stopping.frames;
  }

  /** Simulates a channel for each class of bits; see {@link Code#withChannels}. */
  public ErrorRates run(List<Channel> channels) {
    return run(Channel.byClass(Shares.of(decoder.code().channels()), channels));
  }

  /** The running total. Only whole blocks are saved, so that a short last one can grow later. */
  private final class Tally {
    private final long frames;
    private final Checkpoint checkpoint;
    private final Progress progress;
    private double[] total;
    private double[] wholeBlocks;

    Tally(long frames, Checkpoint checkpoint, Progress progress) {
      this.frames = frames;
      this.checkpoint = checkpoint;
      this.progress = progress;
      total = checkpoint.initial();
      wholeBlocks = total;
    }

    boolean add(double[] block) {
      total = Counts.sum(total, block);
      wholeBlocks = Counts.frames(block) == Job.BLOCK ? total : wholeBlocks;
      checkpoint.saveIfDue(wholeBlocks);
      return wantsMore();
    }

    boolean wantsMore() {
      double byFrames = (double) Counts.frames(total) / frames;
      double byErrors = (double) Counts.frameErrors(total) / stopping.frameErrors;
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
        points.add(withCheckpointFor(values[i]).run(channels.get(i)));
      }
    } catch (CancellationException e) {
      Thread.currentThread().interrupt();
    }
    return new ErrorCurve(toString(), decoder, experiment.words, family, values.clone(), points);
  }

  /**
   * Simulates a family of channels for each class of bits, all at each of these parameters in turn.
   * See {@link #sweep(ChannelFamily, double...)} and {@link Code#withChannels}.
   */
  public ErrorCurve sweep(List<ChannelFamily> families, double... values) {
    return sweep(ChannelFamily.byClass(Shares.of(decoder.code().channels()), families), values);
  }

  private Simulation withCheckpointFor(double value) {
    if (execution.checkpoint == null) {
      return this;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros();
    return withCheckpoint(execution.checkpoint + "-" + rounded.toPlainString());
  }

  @Override
  public String toString() {
    return decoder.code() + "; " + decoder + "; " + experiment.words + ", seed " + experiment.seed;
  }
}
