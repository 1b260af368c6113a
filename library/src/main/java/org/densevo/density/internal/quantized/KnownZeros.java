package org.densevo.density.internal.quantized;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.densevo.density.DensityPair;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Mixer;
import org.densevo.density.internal.Node;

/**
 * Evolves a decoder that is not exact, on a graph whose checks of degree 1 fix some bits at 0.
 *
 * <p>Exact decoding becomes certain of those bits, and they can be taken out of the graph. To a
 * decoder with limited messages such a check is only one more vote, so the bits must stay. But they
 * are 0 in every codeword, where the paper's formula takes every bit as 0 or 1 with equal
 * probability. Each message is therefore kept in two parts, by whether or not the checks behind it
 * fix its bit. {@link KnownZerosNode} passes both parts through the decoder's own nodes.
 */
public final class KnownZeros implements Arithmetic<KnownZeros.Parts> {
  private final Arithmetic<double[][]> decoder;

  /**
   * A message or a term. A part that has no probability repeats the other.
   *
   * @param fixed the probability that the checks behind it fix its bit
   * @param ofZero its density in that case, in row 0; a message has the same in row 1
   * @param ofFree its pair of densities otherwise
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  public record Parts(double fixed, double[][] ofZero, double[][] ofFree) {
    static Parts free(double[][] rows) {
      return new Parts(0, rows, rows);
    }

    /** Both parts together, as a pair that has the same errors. */
    public double[][] merged() {
      return fixed == 0 ? ofFree : Centered.mix(fixed, ofZero, 1 - fixed, ofFree);
    }

    private Parts map(UnaryOperator<double[][]> change) {
      return fixed == 0
          ? free(change.apply(ofFree))
          : new Parts(fixed, change.apply(ofZero), change.apply(ofFree));
    }

    private Parts asMessage() {
      return fixed == 0 ? this : new Parts(fixed, new double[][] {ofZero[0], ofZero[0]}, ofFree);
    }
  }

  /** Follows the known bits in the arithmetic of a decoder. */
  public KnownZeros(Arithmetic<double[][]> decoder) {
    this.decoder = decoder;
  }

  @Override
  public Parts fixedWith(double probability, Parts message) {
    Parts both = new Parts(probability, message.ofFree, message.ofFree);
    return message.ofFree.length == 2 ? both.asMessage() : both; // a weighed term has a third row
  }

  @Override
  public Parts fromLoneCheck(Parts like) {
    return fixedWith(1, Parts.free(decoder.fromLoneCheck(like.ofFree)));
  }

  @Override
  public Node<Parts, ?> variable(List<Parts> inputs, int[] times) {
    List<double[][]> free = inputs.stream().map(Parts::ofFree).toList();
    return KnownZerosNode.atBit(decoder.variable(free, times).forOtherInputs(), decoder);
  }

  @Override
  public Node<Parts, ?> check() {
    return KnownZerosNode.atCheck(decoder.check(), decoder);
  }

  /** The certainty that takes the rest is that of a random bit. */
  @Override
  public Parts mix(double p, Parts a, double q, Parts b) {
    return mix(p, a, q, b, decoder::mix);
  }

  @Override
  public Parts mixTerms(double p, Parts a, double q, Parts b) {
    return mix(p, a, q, b, decoder::mixTerms);
  }

  private static Parts mix(double p, Parts a, double q, Parts b, Mixer<double[][]> mixer) {
    double fixed = p * a.fixed + q * b.fixed;
    if (fixed == 0) {
      return Parts.free(mixer.mix(p, a.ofFree, q, b.ofFree));
    }
    double[][] ofZero = mixer.mix(p * a.fixed / fixed, a.ofZero, q * b.fixed / fixed, b.ofZero);
    double free = 1 - fixed;
    return free < KnownZerosNode.NEGLIGIBLE
        ? new Parts(1, ofZero, ofZero)
        : new Parts(
            fixed,
            ofZero,
            mixer.mix(p * (1 - a.fixed) / free, a.ofFree, q * (1 - b.fixed) / free, b.ofFree));
  }

  @Override
  public Parts load(DensityPair densities) {
    return Parts.free(decoder.load(densities));
  }

  @Override
  public Parts alone(Parts observed) {
    return observed.map(decoder::alone);
  }

  @Override
  public Parts silence() {
    return Parts.free(decoder.silence());
  }

  @Override
  public Parts weighed(int edgeType, Parts message, Parts typical) {
    double[][] matchedTo = typical.merged();
    return message.map(it -> decoder.weighed(edgeType, it, matchedTo));
  }

  @Override
  public List<Parts> labelled(List<Parts> outputs) {
    Arithmetic<double[][]> withCuts = withCutsFor(outputs).decoder;
    UnaryOperator<double[][]> label = it -> withCuts.labelled(List.<double[][]>of(it)).get(0);
    return outputs.stream()
        .map(it -> it.map(label).asMessage())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Override
  public KnownZeros withCutsFor(List<Parts> outputs) {
    return new KnownZeros(decoder.withCutsFor(outputs.stream().map(Parts::merged).toList()));
  }

  @Override
  public KnownZeros inIteration(int iteration) {
    return new KnownZeros(decoder.inIteration(iteration));
  }

  @Override
  public KnownZeros forDecisions() {
    return new KnownZeros(decoder.forDecisions());
  }

  @Override
  public boolean keepsSilence() {
    return decoder.keepsSilence();
  }

  @Override
  public DensityPair densities(Parts message) {
    return decoder.densities(message.merged());
  }

  @Override
  public double cbp(Parts message) {
    return decoder.cbp(message.merged());
  }

  @Override
  public double bhattacharyya(Parts message) {
    return decoder.bhattacharyya(message.merged());
  }

  @Override
  public double errorProbability(Parts message) {
    return decoder.errorProbability(message.merged());
  }
}
