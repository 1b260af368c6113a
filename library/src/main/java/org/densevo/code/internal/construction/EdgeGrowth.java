package org.densevo.code.internal.construction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Draws;

/**
 * Progressive edge growth (Hu, Eleftheriou and Arnold, 2005), with prescribed degrees on both
 * sides. Edges are placed one at a time, those of the bits of low degree first. An edge from a bit
 * to a check at the distance d closes a cycle of length d + 1, so each edge goes to a far check
 * that still has a free socket of its type.
 *
 * <p>The checks' sockets wait in random order, and an edge takes the farthest of the next {@value
 * #WINDOW}, or looks through all of them if that is needed to keep the girth. Among equally far
 * checks it takes the one of least {@linkplain GrowingGraph#cycleWeight cycle weight}. The classic
 * choice, the emptiest of all the farthest checks, spreads each degree of bits evenly over the
 * checks. That is another ensemble, and its threshold can be clearly worse.
 *
 * <p>Since the checks' degrees are prescribed too, the last edges have little choice. An edge that
 * would lower the girth first tries to trade checks with an earlier edge.
 */
public final class EdgeGrowth {

  /** The most edges that one search should follow. */
  private static final long MAX_STEPS_PER_SEARCH = 25_000;

  /** The steps that all searches share, so that a long code gets shallow ones and ends in time. */
  private static final long TOTAL_STEPS = 7_000_000_000L;

  /** How many of the next sockets an edge chooses among, unless that would lower the girth. */
  private static final int WINDOW = 64;

  /** How many partners are tried for each length of cycle. */
  private static final int TRADES = 200;

  private final Sockets sockets;
  private final Draws random;
  private final GrowingGraph graph;
  private final int[] bitOfEdge;
  private final int[] checkOfEdge;

  /** For each type, the edges in the order in which they are placed, and how many have been. */
  private final int[][] edges;

  private final int[] placed;

  /** For each type, the checks of the sockets; those from {@link #placed} on are free. */
  private final int[][] waiting;

  private int girth = GrowingGraph.NONE;

  private EdgeGrowth(Sockets sockets, long seed) {
    this.sockets = sockets;
    random = new Draws(seed, 0);
    bitOfEdge = sockets.bits.owners();
    Checks.fitsInHeap("the code", 48L * bitOfEdge.length + 64L * sockets.bits.degrees().length);
    checkOfEdge = new int[bitOfEdge.length];
    long budget = Math.min(MAX_STEPS_PER_SEARCH, TOTAL_STEPS / bitOfEdge.length);
    graph = new GrowingGraph(sockets.bits.degrees(), sockets.checks.degrees(), budget);
    edges = sockets.bits.byType(sockets.types);
    placed = new int[sockets.types];
    int[] owners = sockets.checks.owners();
    waiting =
        Arrays.stream(sockets.checks.byType(sockets.types))
            .map(
                own ->
                    Arrays.stream(random.permutation(own.length))
                        .map(i -> owners[own[i]])
                        .toArray())
            .toArray(int[][]::new);
  }

  /** A matrix with exactly these degrees. */
  public static Construction grow(Sockets sockets, long seed) {
    EdgeGrowth growth = new EdgeGrowth(sockets, seed);
    int[] order =
        IntStream.range(0, growth.bitOfEdge.length)
            .mapToLong(edge -> (long) growth.degree(edge) << 32 | edge)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    try (Progress progress = Progress.start("Growing a code")) {
      for (int i = 0; i < order.length; i++) {
        progress.update((double) i / order.length);
        growth.place(order[i]);
      }
    }
    return sockets.joined(growth.graph.rows(), edge -> growth.checkOfEdge[edge]);
  }

  private int degree(int edge) {
    return sockets.bits.degrees()[bitOfEdge[edge]];
  }

  private void place(int edge) {
    int type = sockets.bits.types()[edge];
    int[] checks = waiting[type];
    int first = placed[type];
    int chosen = farthest(bitOfEdge[edge], checks, first);
    int check = checks[chosen];
    System.arraycopy(checks, first, checks, first + 1, chosen - first);
    int cycle = graph.cycle(check);
    if (cycle >= girth || !trade(edge, check, cycle)) {
      Checks.require(
          cycle > 2, "the length", "long enough for these degrees", sockets.bits.degrees().length);
      girth = Math.min(girth, cycle);
      link(edge, check);
    }
    edges[type][placed[type]++] = edge;
  }

  /**
   * The index, from first on, of the waiting check that is farthest from the bit. A tie goes to the
   * least cycle weight, and then to the next in line.
   */
  private int farthest(int bit, int[] checks, int first) {
    graph.start(bit);
    int best = first;
    do {
      int window = Math.min(checks.length, Math.max(best + 1, first + WINDOW));
      int end = graph.searchedLength() < girth ? checks.length : window;
      int unseen = best;
      while (unseen < end && graph.cycle(checks[unseen]) != GrowingGraph.NONE) {
        unseen++;
      }
      if (unseen == end) {
        for (int i = best + 1; i < Math.min(end, best + WINDOW); i++) {
          boolean asFar = graph.cycle(checks[i]) == graph.cycle(checks[best]);
          best = asFar && graph.cycleWeight(checks[i]) < graph.cycleWeight(checks[best]) ? i : best;
        }
        return best;
      }
      best = unseen;
    } while (graph.deepen());
    return best;
  }

  /**
   * Looks for an earlier edge to take this check and give up its own, so that both close longer
   * cycles. A bit of lower degree is left alone, unless a parallel edge is at stake.
   */
  private boolean trade(int edge, int check, int cycle) {
    int type = sockets.bits.types()[edge];
    boolean going = true;
    while (going && graph.searchedLength() + 2 < girth) { // the search from the bit goes on
      going = graph.deepen();
    }
    int[] earlier = Arrays.copyOf(edges[type], placed[type]);
    int[] cycles = Arrays.stream(earlier).map(it -> graph.cycle(checkOfEdge[it])).toArray();
    for (int goal = Math.min(girth, graph.searchedLength() + 2); goal > cycle; goal -= 2) {
      int least = goal;
      int[] partners =
          IntStream.range(0, earlier.length)
              .filter(i -> cycles[i] >= least && (least == 4 || degree(earlier[i]) == degree(edge)))
              .map(i -> earlier[i])
              .toArray();
      for (int i :
          Arrays.copyOf(random.permutation(partners.length), Math.min(partners.length, TRADES))) {
        if (trySwap(edge, check, partners[i], goal)) {
          girth = Math.min(girth, goal);
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Gives the edge its partner's check, and the partner this check. The swap is undone, and the
   * result false, if the partner would then close a cycle shorter than the goal.
   */
  private boolean trySwap(int edge, int check, int partner, int goal) {
    Progress.poll();
    int given = checkOfEdge[partner];
    graph.unlink(bitOfEdge[partner], given);
    link(edge, given);
    boolean keepsGoal = graph.search(bitOfEdge[partner], check, goal) >= goal;
    if (!keepsGoal) {
      graph.unlink(bitOfEdge[edge], given);
    }
    link(partner, keepsGoal ? check : given);
    return keepsGoal;
  }

  private void link(int edge, int check) {
    graph.link(bitOfEdge[edge], check);
    checkOfEdge[edge] = check;
  }
}
