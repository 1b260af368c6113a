package org.densevo.code.internal.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.MultiEdgeEnsemble.Chain;
import org.densevo.ensemble.internal.chain.RandomChain;
import org.densevo.support.Checks;
import org.densevo.support.internal.Draws;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The nodes of a randomly coupled chain, position by position.
 *
 * <p>The checks at a position have as many sockets as the bits at one. Those sockets are dealt at
 * random into w equal parts, one for each position that they can reach. A part that lies outside
 * the chain is left out, and so is a check that keeps no socket.
 */
final class ChainNodes {
  private ChainNodes() {}

  static Sockets of(Chain chain, int length, long seed) {
    int step =
        chain.positions()
            * (chain.checkDegree() / ArithmeticUtils.gcd(chain.bitDegree(), chain.checkDegree()));
    SparseMatrix.checkSize(length, 1, (long) length * chain.bitDegree());
    Checks.require(
        length % step == 0,
        "the length",
        "a multiple of " + step + ", so that each position has whole numbers of nodes",
        length);
    int sockets = length / chain.positions() * chain.bitDegree();
    Draws random = new Draws(seed, 1);
    List<int[]> checks = new ArrayList<>();
    for (int position = 0; position < new RandomChain(chain).checkPositions(); position++) {
      checks.addAll(checksAt(chain, position, random.permutation(sockets)));
    }
    int[] degrees = new int[length];
    Arrays.fill(degrees, chain.bitDegree());
    int[] channels = new int[length];
    Arrays.fill(channels, 1);
    return new Sockets(
        new Sockets.Side(
            degrees,
            IntStream.range(0, length * chain.bitDegree()).map(it -> it / sockets).toArray()),
        new Sockets.Side(
            checks.stream().mapToInt(it -> it.length).toArray(),
            checks.stream().flatMapToInt(Arrays::stream).toArray()),
        IntStream.rangeClosed(1, chain.positions()).boxed().toList(),
        channels);
  }

  /** The positions that each check's sockets reach, with the checks by increasing degree. */
  private static List<int[]> checksAt(Chain chain, int position, int[] deal) {
    int degree = chain.checkDegree();
    return IntStream.range(0, deal.length / degree)
        .mapToObj(
            check ->
                Arrays.stream(deal, check * degree, (check + 1) * degree)
                    .map(card -> position - (int) ((long) card * chain.width() / deal.length))
                    .filter(it -> it >= 0 && it < chain.positions())
                    .toArray())
        .filter(it -> it.length > 0)
        .sorted(Comparator.comparingInt(it -> it.length))
        .toList();
  }
}
