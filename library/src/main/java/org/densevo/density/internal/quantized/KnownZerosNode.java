package org.densevo.density.internal.quantized;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.densevo.density.internal.Arithmetic;
import org.densevo.density.internal.Node;
import org.densevo.density.internal.quantized.KnownZeros.Parts;
import org.densevo.support.internal.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * A decoder's node, for messages whose bits may be {@linkplain KnownZeros fixed at 0}.
 *
 * <p>A check fixes a bit if all its other bits are fixed, and a bit is free if all its other checks
 * leave it free. So at either node, one part of the output comes from that same part of every
 * input. Call it the <i>pure</i> part. The node is computed once for the pure parts and once for
 * the whole messages, and the difference is the output's other part.
 *
 * <p>A check's formula weighs the two values of each input's bit by ½. A bit that is known to be 0
 * therefore enters it as the pair (2P(0), 0).
 */
record KnownZerosNode<S>(Node<double[][], S> node, Arithmetic<double[][]> decoder, boolean isCheck)
    implements Node<Parts, KnownZerosNode.Operand<S>> {
  /** A part with a smaller probability would be lost in the round-off of that difference. */
  static final double NEGLIGIBLE = 1e-10;

  /**
   * The probability of the pure part, and the decoder's operands for the whole and for that part.
   */
  record Operand<S>(double purity, S whole, S pure) {}

  static <S> KnownZerosNode<S> atBit(Node<double[][], S> node, Arithmetic<double[][]> decoder) {
    return new KnownZerosNode<>(node, decoder, false);
  }

  static <S> KnownZerosNode<S> atCheck(Node<double[][], S> node, Arithmetic<double[][]> decoder) {
    return new KnownZerosNode<>(node, decoder, true);
  }

  /** An operand that has only one part needs no second computation. */
  private static <S> Operand<S> operand(double purity, S whole, Supplier<S> pure) {
    return purity < NEGLIGIBLE || purity > 1 - NEGLIGIBLE
        ? new Operand<>(Math.rint(purity), whole, whole)
        : new Operand<>(purity, whole, pure.get());
  }

  @Override
  public Operand<S> enter(Parts message) {
    double fixed = message.fixed();
    double[][] free = message.ofFree();
    if (fixed == 0) {
      return operand(isCheck ? 0 : 1, node.enter(free), () -> node.enter(free));
    }
    if (!isCheck) {
      double[][] whole = decoder.mixTerms(fixed, message.ofZero(), 1 - fixed, free);
      return operand(1 - fixed, node.enter(whole), () -> node.enter(free));
    }
    double[] zero = message.ofZero()[0];
    double[][] known = {Arrays.stream(zero).map(it -> 2 * it).toArray(), new double[zero.length]};
    return operand(
        fixed, node.enter(Centered.mix(fixed, known, 1 - fixed, free)), () -> node.enter(known));
  }

  @Override
  public Operand<S> combine(Operand<S> a, Operand<S> b) {
    return operand(
        a.purity * b.purity, node.combine(a.whole, b.whole), () -> node.combine(a.pure, b.pure));
  }

  @Override
  public Operand<S> mix(double p, Operand<S> a, double q, Operand<S> b) {
    double purity = p * a.purity + q * b.purity;
    return operand(
        purity,
        node.mix(p, a.whole, q, b.whole),
        () -> node.mix(p * a.purity / purity, a.pure, q * b.purity / purity, b.pure));
  }

  /** The decoder's own node takes the whole messages, since it may pair them in a special order. */
  @Override
  public List<Operand<S>> extrinsic(
      @Nullable Operand<S> base, List<Operand<S>> operands, int[] degrees) {
    if (!isCheck) {
      return Node.super.extrinsic(base, operands, degrees);
    }
    List<S> whole = node.extrinsic(null, operands.stream().map(Operand::whole).toList(), degrees);
    Supplier<List<S>> pure =
        Lazy.of(() -> node.extrinsic(null, operands.stream().map(Operand::pure).toList(), degrees));
    return IntStream.range(0, degrees.length)
        .mapToObj(i -> operand(purity(operands, degrees, i), whole.get(i), () -> pure.get().get(i)))
        .toList();
  }

  private double purity(List<Operand<S>> operands, int[] degrees, int without) {
    return IntStream.range(0, degrees.length)
        .mapToDouble(i -> Math.pow(operands.get(i).purity, degrees[i] - (i == without ? 1 : 0)))
        .reduce(1, (a, b) -> a * b);
  }

  @Override
  public Parts leave(Operand<S> operand) {
    double[][] whole = node.leave(operand.whole);
    boolean onePart = operand.purity == 0 || operand.purity == 1;
    double[][] pure = onePart ? whole : node.leave(operand.pure);
    double[] otherGiven0 = onePart ? whole[0] : difference(whole[0], operand.purity, pure[0]);
    double fixed = isCheck ? operand.purity : 1 - operand.purity;
    if (fixed == 0) {
      return Parts.free(whole);
    }
    double[] zero = Centered.normalized(isCheck ? pure[0] : otherGiven0);
    double[][] ofZero = {zero, zero};
    double[][] ofFree =
        fixed == 1
            ? ofZero
            : isCheck ? new double[][] {otherGiven0, Centered.normalized(whole[1])} : pure;
    return new Parts(fixed, ofZero, ofFree);
  }

  /** What is left of a row without a share of another, as a density. */
  private static double[] difference(double[] whole, double share, double[] part) {
    double[] rest = new double[whole.length];
    Arrays.setAll(rest, i -> Centered.unlessCancelled(whole[i], -share * part[i]));
    return Centered.normalized(Arrays.stream(rest).sum() > 0 ? rest : whole);
  }
}
