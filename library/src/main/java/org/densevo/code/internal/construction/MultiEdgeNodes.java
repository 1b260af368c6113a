package org.densevo.code.internal.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Term;
import org.densevo.support.Checks;

/**
 * Whole numbers of a multi-edge ensemble's nodes, whose sockets of each type balance exactly.
 *
 * <ol>
 *   <li>The fractions of the terms are scaled to the length, and their running sum is rounded, so
 *       that each count is within 1 of its share.
 *   <li>Where no check has more than one socket of a type, and the bits have sockets of it to
 *       spare, whole checks are added for them.
 *   <li>For each type, any difference that remains is made up by giving some checks one socket more
 *       or less.
 * </ol>
 */
final class MultiEdgeNodes {
  private final List<Integer> types;
  private final int length;
  private final int[] channels;

  /** Each node's degree by edge type. The nodes of a term share one map until it is changed. */
  private final List<SortedMap<Integer, Integer>> bits = new ArrayList<>();

  private final List<SortedMap<Integer, Integer>> checks = new ArrayList<>();

  MultiEdgeNodes(MultiEdgeEnsemble ensemble, int length) {
    this.length = length;
    types = ensemble.edgeTypes();
    double scale = length / ensemble.variables().stream().mapToDouble(Term::fraction).sum();
    double edges =
        ensemble.variables().stream().mapToDouble(it -> it.fraction() * it.degree()).sum();
    SparseMatrix.checkSize(length, 1, Math.round(scale * edges));
    channels = new int[length];
    add(ensemble.variables(), scale, bits);
    add(ensemble.checks(), scale, checks);
    for (int type : types) { // two bits of degree 1 on one check would be a codeword of weight 2
      List<Term> holders =
          ensemble.checks().stream().filter(it -> it.degrees().containsKey(type)).toList();
      if (holders.stream().allMatch(it -> it.degrees().getOrDefault(type, 0) == 1)) {
        Term commonest = Collections.max(holders, Comparator.comparingDouble(Term::fraction));
        checks.addAll(Collections.nCopies(Math.max(0, spare(type)), commonest.degrees()));
      }
    }
    types.forEach(this::balance);
  }

  private void add(List<Term> terms, double scale, List<SortedMap<Integer, Integer>> nodes) {
    double wanted = 0;
    for (Term term : terms) {
      wanted += scale * term.fraction();
      int count = (int) Math.round(wanted) - nodes.size();
      term.channel().ifPresent(it -> Arrays.fill(channels, nodes.size(), nodes.size() + count, it));
      nodes.addAll(Collections.nCopies(count, term.degrees()));
    }
  }

  /** How many more sockets of a type the bits have than the checks. */
  private int spare(int type) {
    return bits.stream().mapToInt(node -> node.getOrDefault(type, 0)).sum()
        - checks.stream().mapToInt(node -> node.getOrDefault(type, 0)).sum();
  }

  /** Gives the fewest checks one socket more or less, those of highest degree in the type first. */
  private void balance(int type) {
    int spare = spare(type);
    int[] chosen =
        IntStream.range(0, checks.size())
            .filter(
                i -> checks.get(i).containsKey(type) && (spare > 0 || degree(checks.get(i)) > 2))
            .boxed()
            .sorted(Comparator.comparingInt(i -> -checks.get(i).getOrDefault(type, 0)))
            .limit(Math.abs(spare))
            .mapToInt(Integer::intValue)
            .toArray();
    Checks.require(
        chosen.length == Math.abs(spare),
        "the length",
        "long enough for the degrees of type x" + type,
        length);
    for (int i : chosen) {
      SortedMap<Integer, Integer> changed = new TreeMap<>(checks.get(i));
      changed.merge(type, Integer.signum(spare), Integer::sum);
      checks.set(i, changed);
    }
  }

  private static int degree(SortedMap<Integer, Integer> node) {
    return node.values().stream().mapToInt(Integer::intValue).sum();
  }

  Sockets sockets() {
    Checks.require(
        Arrays.stream(channels).anyMatch(it -> it > 0),
        "the length",
        "long enough for a bit to be sent",
        length);
    return new Sockets(side(bits), side(checks), types, channels);
  }

  private Sockets.Side side(List<SortedMap<Integer, Integer>> nodes) {
    int[] degrees = nodes.stream().mapToInt(MultiEdgeNodes::degree).toArray();
    int[] typeOfSocket = new int[Arrays.stream(degrees).sum()];
    int next = 0;
    for (SortedMap<Integer, Integer> node : nodes) {
      for (var entry : node.entrySet()) {
        Arrays.fill(
            typeOfSocket,
            next,
            next + entry.getValue(),
            Collections.binarySearch(types, entry.getKey()));
        next += entry.getValue();
      }
    }
    return new Sockets.Side(degrees, typeOfSocket);
  }
}
