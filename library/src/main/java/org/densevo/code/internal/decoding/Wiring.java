package org.densevo.code.internal.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.support.Checks;

/**
 * A code's graph as a decoder walks it. Edges are numbered row by row. Nodes are put in groups of
 * equal degree, so that loops are long and regular, and a bit's <i>place</i> is its group · {@link
 * #GROUP} + its position there. The arrays are shared, and never changed.
 */
public final class Wiring {
  /** The most nodes in a group, whose work then stays in the nearest caches. */
  public static final int GROUP = 128;

  /** Check c has the edges from entry c up to entry c + 1. */
  public final int[] checkStarts;

  /** The place of each edge's bit. */
  public final int[] placeOfEdge;

  /** The groups of bits, by increasing degree. */
  public final List<Group> bits;

  /** The largest degree on either side. */
  public final int maxDegree;

  final List<Group> checks;
  final int[] placeOfBit;
  final int[] checkOfEdge;

  /**
   * Nodes of one degree.
   *
   * @param edges edge k of node i, at i · degree + k
   * @param first the place of node 0
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  public record Group(int degree, int[] nodes, int[] edges, int first) {}

  /**
   * Lays out a matrix. The order of a bit's edges decides the round-off of its sums. For layered
   * decoding they are in the order of the rows. For flooding they follow the groups of checks, and
   * stored simulation results depend on that order.
   */
  static Wiring of(SparseMatrix matrix, boolean layered) {
    Checks.fitsInHeap("a decoder", 20L * matrix.edges() + 24L * matrix.length());
    return new Wiring(matrix, layered);
  }

  private Wiring(SparseMatrix matrix, boolean layered) {
    int[][] rows = matrix.rows();
    checks = groups(rows);
    bits = groups(matrix.columns());
    maxDegree = Math.max(checks.get(checks.size() - 1).degree, maxBitDegree());
    placeOfBit = new int[matrix.length()];
    for (Group group : bits) {
      for (int i = 0; i < group.nodes.length; i++) {
        placeOfBit[group.nodes[i]] = group.first + i;
      }
    }
    placeOfEdge =
        Arrays.stream(rows).flatMapToInt(Arrays::stream).map(j -> placeOfBit[j]).toArray();
    checkStarts = new int[rows.length + 1];
    checkOfEdge = new int[placeOfEdge.length];
    for (int check = 0; check < rows.length; check++) {
      checkStarts[check + 1] = checkStarts[check] + rows[check].length;
      Arrays.fill(checkOfEdge, checkStarts[check], checkStarts[check + 1], check);
    }
    int[] filled = new int[places()];
    int count = 0;
    for (Group group : checks) {
      for (int k = 0; k < group.degree; k++) {
        for (int i = 0; i < group.nodes.length; i++, count++) {
          group.edges[i * group.degree + k] = checkStarts[group.nodes[i]] + k;
          int edge = layered ? count : checkStarts[group.nodes[i]] + k;
          int place = placeOfEdge[edge];
          Group own = bits.get(place / GROUP);
          own.edges[place % GROUP * own.degree + filled[place]++] = edge;
        }
      }
    }
  }

  private static List<Group> groups(int[][] nodes) {
    Map<Integer, IntStream.Builder> byDegree = new TreeMap<>();
    for (int i = 0; i < nodes.length; i++) {
      byDegree.computeIfAbsent(nodes[i].length, degree -> IntStream.builder()).add(i);
    }
    List<Group> groups = new ArrayList<>();
    byDegree.forEach(
        (degree, builder) -> {
          int[] all = builder.build().toArray();
          for (int from = 0; from < all.length; from += GROUP) {
            int[] some = Arrays.copyOfRange(all, from, Math.min(all.length, from + GROUP));
            groups.add(
                new Group(degree, some, new int[degree * some.length], groups.size() * GROUP));
          }
        });
    return groups;
  }

  /** The largest degree of a bit. */
  public int maxBitDegree() {
    return bits.get(bits.size() - 1).degree;
  }

  /** The number of places, some of which hold no bit. */
  public int places() {
    return bits.size() * GROUP;
  }

  /** The number of edges. */
  public int edges() {
    return placeOfEdge.length;
  }
}
