package org.densevo.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A code's nodes in groups of equal degree, so that a decoder's loops are long and regular.
 *
 * <p>Messages are stored by check: a group of checks of degree d owns d consecutive pages, and page
 * k holds edge k of each of its checks. An edge's address is page · {@link #GROUP} + check in
 * group.
 */
final class NodeGroups {
  /** With 16 frames, a page is 8 KB and a group's work stays in the nearest caches. */
  static final int GROUP = 128;

  private final List<Group> checkGroups;
  private final List<Group> variableGroups;
  private final int pages;

  /** Nodes of one degree, and the address of edge k of node i at k · nodes.length + i. */
  static final class Group {
    final int degree;
    final int[] nodes;
    final int[] addresses;

    private Group(int degree, int[] nodes) {
      this.degree = degree;
      this.nodes = nodes;
      addresses = new int[degree * nodes.length];
    }
  }

  /** For each bit, group · {@link #GROUP} + its place in the group. */
  private final int[] places;

  NodeGroups(Code code) {
    checkGroups = groups(code.rows());
    variableGroups = groups(code.columns());
    places = new int[code.length()];
    for (int g = 0; g < variableGroups.size(); g++) {
      for (int i = 0; i < variableGroups.get(g).nodes.length; i++) {
        places[variableGroups.get(g).nodes[i]] = g * GROUP + i;
      }
    }
    int[] filled = new int[code.length()];
    int page = 0;
    for (Group checks : checkGroups) {
      for (int k = 0; k < checks.degree; k++, page++) {
        for (int i = 0; i < checks.nodes.length; i++) {
          int bit = code.rows()[checks.nodes[i]][k];
          Group bits = variableGroups.get(places[bit] / GROUP);
          bits.addresses[filled[bit]++ * bits.nodes.length + places[bit] % GROUP] =
              page * GROUP + i;
        }
      }
    }
    pages = page;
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
            groups.add(
                new Group(
                    degree, Arrays.copyOfRange(all, from, Math.min(all.length, from + GROUP))));
          }
        });
    return groups;
  }

  List<Group> checkGroups() {
    return checkGroups;
  }

  List<Group> variableGroups() {
    return variableGroups;
  }

  int pages() {
    return pages;
  }

  int place(int bit) {
    return places[bit];
  }
}
