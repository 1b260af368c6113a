package org.densevo.simulation;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.densevo.channel.Channel;
import org.densevo.code.Code;
import org.densevo.code.Decoder;
import org.densevo.code.Schedule;
import org.densevo.code.internal.decoding.Lanes;
import org.densevo.code.internal.decoding.Plan;
import org.densevo.code.internal.decoding.RuleMatching;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.density.Mass;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.DecoderSettings;
import org.densevo.density.internal.Masses;
import org.densevo.density.internal.quantized.Grid;
import org.densevo.density.internal.rule.LabelRule;
import org.densevo.density.internal.rule.WeightedRule;
import org.densevo.support.Checks;
import org.densevo.support.internal.Draws;
import org.densevo.support.internal.Shares;
import org.jspecify.annotations.Nullable;

/**
 * A simulation on one channel, cut into numbered blocks of 64 frames. A block's counts depend on
 * the seed and its number alone, so blocks can be run in any order, on any machine.
 *
 * <p>A continuous channel is drawn from its LLR in cells of width 1/128, or in cells whose LLRs a
 * quantizer or a message rule cannot tell apart, each with its exact probabilities. Each LLR's sign
 * is aligned with the bit that was sent, so that every wrong decision shows as a 1. That changes
 * nothing for a symmetric decoder, and any other undoes it.
 */
public final class Job implements Serializable {
  static final int BLOCK = 64;
  private static final long serialVersionUID = 1;

  /** Words that need no encoder must not wait for an elimination of more checks than this. */
  private static final int QUICK_ELIMINATION = 20_000;

  private final Decoder decoder;
  private final Words words;
  private final long seed;
  private final long frames;
  private final int traced;
  private final double[] llrs;

  /** Rows 2k and 2k + 1 hold the probabilities of channel k's outputs under the bits 0 and 1. */
  private final double[][] probabilities;

  /** Where each channel's outputs begin among the LLRs. */
  private final int[] starts;

  private transient @Nullable Shared shared;

  /** What is costly to make, and is kept between blocks. */
  private record Shared(
      Plan plan, Transmitter transmitter, BitSet information, Queue<Lanes> idle) {}

  /** A job that counts the wrong messages of the iterations from 0 to traced − 1. */
  Job(Decoder decoder, Channel channel, Words words, long seed, long frames, int traced) {
    int iterations = Math.max(decoder.maxIterations(), traced - 1);
    this.decoder =
        RuleMatching.toChannel(decoder, channel, words == Words.RANDOM_COSET, iterations);
    this.words = words;
    this.seed = seed;
    this.frames = frames;
    this.traced = traced;
    double cell = cellWidth(this.decoder);
    List<Channel> classes = channel.classes();
    Shares.requireOneOrEach(classes.size(), Shares.of(decoder.code().channels()).length);
    List<Mass> all = new ArrayList<>();
    starts = new int[classes.size()];
    probabilities = new double[2 * classes.size()][];
    for (int k = 0; k < classes.size(); k++) {
      List<Mass> outputs = classes.get(k).densities().masses(cell);
      starts[k] = all.size();
      all.addAll(outputs);
      probabilities[2 * k] = outputs.stream().mapToDouble(Mass::given0).toArray();
      probabilities[2 * k + 1] = outputs.stream().mapToDouble(Mass::given1).toArray();
    }
    llrs = all.stream().mapToDouble(Mass::llr).toArray();
  }

  private static double cellWidth(Decoder decoder) {
    if (decoder.channelQuantizer().isEmpty()
        && decoder.messageRule().orElse(null) instanceof WeightedRule rule) {
      return Grid.cellFor(rule);
    }
    return decoder
        .channelQuantizer()
        .or(decoder::quantizer)
        .map(it -> Masses.cellWidth(it.step()))
        .orElse(1.0 / 128);
  }

  /** The number of blocks; the last may be short. */
  public long blocks() {
    return (frames + BLOCK - 1) / BLOCK;
  }

  /** The counts of one block, to be passed on as they are. Any number of threads may call this. */
  public double[] run(long block) {
    Checks.require(block >= 0 && block < blocks(), "block", "from 0 to " + (blocks() - 1), block);
    return run(block, block + 1).get(0);
  }

  /** The counts of consecutive blocks, whose frames share one decoder's lanes. */
  List<double[]> run(long from, long to) {
    Lanes lanes = Objects.requireNonNullElseGet(shared().idle.poll(), this::newLanes);
    Pipeline pipeline = new Pipeline(this, lanes, new AtomicLong(from), to);
    SortedMap<Long, double[]> counts = new TreeMap<>();
    while (counts.size() < to - from) {
      counts.putAll(pipeline.advance());
    }
    shared().idle.add(lanes);
    return List.copyOf(counts.values());
  }

  Lanes newLanes() {
    return shared().plan.newLanes();
  }

  private synchronized Shared shared() {
    if (shared == null) {
      Code code = decoder.code();
      int[][] rows = IntStream.range(0, code.checks()).mapToObj(code::row).toArray(int[][]::new);
      Plan plan =
          Plan.of(
              SparseMatrix.of(code.length(), rows),
              code::edgeType,
              new DecoderSettings(
                  decoder.checkRule(),
                  decoder.quantizer().orElse(null),
                  decoder.channelQuantizer().orElse(null),
                  decoder.messageRule().orElse(null)),
              decoder.schedule() == Schedule.LAYERED);
      shared =
          new Shared(
              plan,
              new Transmitter(code, plan, llrs, probabilities, starts),
              words == Words.RANDOM_CODEWORDS || code.checks() <= QUICK_ELIMINATION
                  ? InformationBits.of(code)
                  : new BitSet(),
              new ConcurrentLinkedQueue<>());
    }
    return shared;
  }

  /** The frames of a block, as the decoder gets them. */
  Transmitter.Block transmit(long block) {
    Draws random = new Draws(seed, block);
    Code code = decoder.code();
    long[] sent =
        switch (words) {
          case RANDOM_CODEWORDS -> code.randomCodewords(random.nextLong());
          case ALL_ZERO -> new long[code.length()];
          case RANDOM_COSET -> LongStream.generate(random::nextLong).limit(code.length()).toArray();
        };
    return shared().transmitter.new Block(sent, codewords(sent, random), random);
  }

  /**
   * The codewords that the decoder is to find. For a coset the receiver undoes the coset's own
   * word, and a random codeword is left. If the decoder treats 0 and 1 alike, the zero word serves
   * as well.
   */
  private long[] codewords(long[] sent, Draws random) {
    if (words != Words.RANDOM_COSET) {
      return sent;
    }
    boolean symmetric =
        decoder.messageRule().map(it -> LabelRule.of(it).isSymmetric()).orElse(true);
    return symmetric ? new long[sent.length] : decoder.code().randomCodewords(random.nextLong());
  }

  /** The number of frames in a block. */
  int size(long block) {
    return (int) Math.min(BLOCK, frames - block * BLOCK);
  }

  /** The bits that carry information; none if they are not counted. */
  BitSet information() {
    return shared().information;
  }

  Decoder decoder() {
    return decoder;
  }

  long frames() {
    return frames;
  }

  int traced() {
    return traced;
  }

  double[] noCounts() {
    return Counts.empty(traced);
  }

  /** A digest of all that decides the counts of a full block. */
  String fingerprint() {
    MessageDigest digest = Checkpoints.sha256();
    Code code = decoder.code();
    StringBuilder text =
        new StringBuilder(
            String.join(
                "|", decoder.toString(), words.name(), "" + seed, "" + traced, "" + code.length()));
    text.append(decoder.quantizer().map(Quantizer::range))
        .append(Arrays.toString(starts.length == 1 ? code.punctured() : code.channels()));
    decoder.channelQuantizer().ifPresent(it -> text.append(it.range()));
    decoder.messageRule().ifPresent(it -> text.append(LabelRule.of(it).identity()));
    for (double[] values : Stream.concat(Stream.of(llrs), Arrays.stream(probabilities)).toList()) {
      for (double value :
          values) { // in single precision, as exp and log may differ in the last place
        text.append(' ').append(Float.floatToIntBits((float) value));
      }
    }
    digest.update(text.toString().getBytes(StandardCharsets.UTF_8));
    for (int check = 0; check < code.checks(); check++) {
      digest.update(Arrays.toString(code.row(check)).getBytes(StandardCharsets.UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
