package org.densevo.code.internal.construction;

import java.util.Arrays;
import org.densevo.code.Sampling;
import org.densevo.support.Progress;
import org.densevo.support.internal.Draws;

/**
 * A random Tanner graph of the configuration model: within each type of edge, a uniformly random
 * permutation pairs the sockets of the variable nodes with those of the check nodes.
 *
 * <p>If the {@link Sampling} forbids parallel edges or 4-cycles, the graph is then repaired. Each
 * faulty edge swaps check sockets with a random edge of its type, until a swap leaves both without
 * fault. Swaps keep all degrees, but the result need not be exactly uniform among the graphs
 * without faults.
 */
public final class SocketGraph {
  private final Draws random;
  private final int[] variableStarts;
  private final int[] checkStarts;
  private final int[] variableOfEdge;
  private final int[] checkOfSocket;

  /** Edges are numbered by their variable socket; these two permutations are inverses. */
  private final int[] socketOfEdge;

  private final int[] edgeOfSocket;
  private final long[] marks;
  private long mark;

  /** The edges of each type, among which a swap is made, and the type of each edge. */
  private final int[][] edgesOfType;

  private final int[] typeOfEdge;

  private SocketGraph(Sockets sockets, long seed) {
    Sockets.Side variables = sockets.bits;
    Sockets.Side checks = sockets.checks;
    int types = sockets.types;
    random = new Draws(seed, 0);
    variableStarts = variables.starts();
    checkStarts = checks.starts();
    variableOfEdge = variables.owners();
    checkOfSocket = checks.owners();
    typeOfEdge = variables.types();
    edgesOfType = variables.byType(types);
    int[][] socketsOfType = checks.byType(types);
    socketOfEdge = new int[variableOfEdge.length];
    edgeOfSocket = new int[variableOfEdge.length];
    for (int type = 0; type < types; type++) {
      int[] order = random.permutation(edgesOfType[type].length);
      for (int k = 0; k < order.length; k++) {
        socketOfEdge[edgesOfType[type][k]] = socketsOfType[type][order[k]];
        edgeOfSocket[socketsOfType[type][order[k]]] = edgesOfType[type][k];
      }
    }
    marks = new long[variables.degrees().length];
  }

  /** A random matrix. Parallel edges cancel, unless the sampling swaps them away. */
  public static Construction sample(Sockets sockets, Sampling sampling, long seed) {
    SocketGraph graph = new SocketGraph(sockets, seed);
    if (sampling != Sampling.SOCKETS) {
      graph.repair(sampling);
    }
    return sockets.joined(graph.rows(), edge -> graph.checkOfSocket[graph.socketOfEdge[edge]]);
  }

  /**
   * The bits of each check in the graph behind {@link Sampling#SOCKETS} with the same seed. A bit
   * is listed once for each edge, so parallel edges have not cancelled.
   */
  public static int[][] withParallelEdges(Sockets sockets, long seed) {
    return new SocketGraph(sockets, seed).rows();
  }

  private int[][] rows() {
    int[][] rows = new int[checkStarts.length - 1][];
    for (int check = 0; check < rows.length; check++) {
      rows[check] = Arrays.copyOfRange(edgeOfSocket, checkStarts[check], checkStarts[check + 1]);
      for (int k = 0; k < rows[check].length; k++) {
        rows[check][k] = variableOfEdge[rows[check][k]];
      }
    }
    return rows;
  }

  /** A swap is kept only if both of its new edges are sound, so it never makes a new fault. */
  private void repair(Sampling sampling) {
    int edges = socketOfEdge.length;
    try (Progress progress = Progress.start("Sampling a code")) {
      for (int edge = 0; edge < edges; edge++) {
        for (int tries = 0; isFaulty(edge, sampling); tries++) {
          progress.update((double) edge / edges);
          if (tries == 20_000) {
            throw new IllegalArgumentException(
                "found no code of length %s with %s; use a greater length or lower degrees"
                    .formatted(marks.length, sampling));
          }
          int[] peers = edgesOfType[typeOfEdge[edge]];
          int other = peers[random.below(peers.length)];
          swap(edge, other);
          if (isFaulty(edge, sampling) || isFaulty(other, sampling)) {
            swap(edge, other);
          }
        }
      }
    }
  }

  private void swap(int a, int b) {
    int socket = socketOfEdge[a];
    socketOfEdge[a] = socketOfEdge[b];
    socketOfEdge[b] = socket;
    edgeOfSocket[socketOfEdge[a]] = a;
    edgeOfSocket[socket] = b;
  }

  /**
   * Whether an edge has a parallel one or, if the sampling forbids that too, lies on a 4-cycle. The
   * other variables of its check are marked: the edge is parallel if its own variable is among
   * them, and on a 4-cycle if another check of its variable has one of them.
   */
  private boolean isFaulty(int edge, Sampling sampling) {
    int variable = variableOfEdge[edge];
    int check = checkOfSocket[socketOfEdge[edge]];
    mark++;
    for (int socket = checkStarts[check]; socket < checkStarts[check + 1]; socket++) {
      if (edgeOfSocket[socket] != edge) {
        marks[variableOfEdge[edgeOfSocket[socket]]] = mark;
      }
    }
    if (marks[variable] == mark || sampling == Sampling.NO_PARALLEL_EDGES) {
      return marks[variable] == mark;
    }
    for (int other = variableStarts[variable]; other < variableStarts[variable + 1]; other++) {
      int second = checkOfSocket[socketOfEdge[other]];
      for (int socket = checkStarts[second];
          other != edge && socket < checkStarts[second + 1];
          socket++) {
        if (marks[variableOfEdge[edgeOfSocket[socket]]] == mark) {
          return true;
        }
      }
    }
    return false;
  }
}
