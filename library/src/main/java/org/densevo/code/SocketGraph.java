package org.densevo.code;

import java.util.Arrays;
import java.util.Map;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import org.densevo.support.internal.Draws;

/** A random pairing of the sockets of variables and checks, and its repair by swaps. */
final class SocketGraph {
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

  private SocketGraph(int[] variableDegrees, int[] checkDegrees, long seed) {
    this(Sockets.ofOneType(variableDegrees), Sockets.ofOneType(checkDegrees), 1, seed);
  }

  SocketGraph(Sockets variables, Sockets checks, int types, long seed) {
    random = new Draws(seed, 0);
    variableStarts = starts(variables.degrees());
    checkStarts = starts(checks.degrees());
    variableOfEdge = owners(variableStarts);
    checkOfSocket = owners(checkStarts);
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

  /** The nodes of one side: their degrees, and the type of each of their sockets in a row. */
  @SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
  record Sockets(int[] degrees, int[] types) {
    static Sockets ofOneType(int[] degrees) {
      return new Sockets(degrees, new int[Arrays.stream(degrees).sum()]);
    }

    int[][] byType(int count) {
      int[] sizes = new int[count];
      for (int type : types) {
        sizes[type]++;
      }
      int[][] sockets = new int[count][];
      Arrays.setAll(sockets, type -> new int[sizes[type]]);
      for (int socket = types.length - 1; socket >= 0; socket--) {
        sockets[types[socket]][--sizes[types[socket]]] = socket;
      }
      return sockets;
    }
  }

  static SocketGraph of(Ensemble ensemble, int length, long seed) {
    double expectedEdges = length * ensemble.lambda().averageDegree();
    Code.checkSize(length, 1, Math.round(expectedEdges));
    int[] variables = degrees(ensemble.lambda(), length);
    int edges = Arrays.stream(variables).sum();
    double mean = ensemble.rho().averageDegree();
    int[] checks = degrees(ensemble.rho(), Math.max(1, (int) Math.round(edges / mean)));
    int spare = edges - Arrays.stream(checks).sum();
    boolean regular =
        ensemble.lambda().edgeFractions().size() == 1 && ensemble.rho().edgeFractions().size() == 1;
    Checks.require(
        regular ? spare == 0 : Math.abs(spare) <= checks.length,
        "the length",
        regular
            ? "such that length × " + variables[0] + " is a multiple of " + checks[0]
            : "long enough for these degrees",
        length);
    for (int i = 0; i < Math.abs(spare); i++) { // raise the lowest degrees, or lower the highest
      checks[spare > 0 ? i : checks.length - 1 - i] += Integer.signum(spare);
    }
    return new SocketGraph(variables, checks, seed);
  }

  static SocketGraph semiRegular(
      int variableDegree, int checkDegree, int length, int shortChecks, long seed) {
    Checks.inRange("checkDegree", checkDegree, 2, 20_000);
    Checks.inRange("variableDegree", variableDegree, 1, 20_000);
    Checks.inRange("shortChecks", shortChecks, 0, Code.MAX_LENGTH);
    long left = (long) length * variableDegree - (long) shortChecks * (checkDegree - 1);
    Checks.require(
        left >= 0 && left % checkDegree == 0,
        "the number of edges left for the full checks",
        "a multiple of " + checkDegree,
        left);
    Code.checkSize(length, shortChecks + left / checkDegree, (long) length * variableDegree);
    int[] variables = new int[length];
    Arrays.fill(variables, variableDegree);
    int[] checks = new int[shortChecks + (int) (left / checkDegree)];
    Arrays.setAll(checks, i -> i < shortChecks ? checkDegree - 1 : checkDegree);
    return new SocketGraph(variables, checks, seed);
  }

  /** Increasing degrees for this many nodes, each count within 1 of its share. */
  private static int[] degrees(DegreeDistribution distribution, int nodes) {
    int[] degrees = new int[nodes];
    double share = 0;
    for (Map.Entry<Integer, Double> term : distribution.nodeFractions().entrySet()) {
      Arrays.fill(degrees, (int) Math.min(nodes, Math.round(share * nodes)), nodes, term.getKey());
      share += term.getValue();
    }
    return degrees;
  }

  private static int[] starts(int[] degrees) {
    int[] starts = new int[degrees.length + 1];
    for (int i = 0; i < degrees.length; i++) {
      starts[i + 1] = starts[i] + degrees[i];
    }
    return starts;
  }

  private static int[] owners(int[] starts) {
    int[] owners = new int[starts[starts.length - 1]];
    for (int i = 0; i + 1 < starts.length; i++) {
      Arrays.fill(owners, starts[i], starts[i + 1], i);
    }
    return owners;
  }

  /** The bits of each check, with repeats where edges are parallel. */
  int[][] rows(Sampling sampling) {
    if (sampling != Sampling.SOCKETS) {
      repair(sampling);
    }
    int[][] rows = new int[checkStarts.length - 1][];
    for (int check = 0; check < rows.length; check++) {
      int start = checkStarts[check];
      rows[check] = new int[checkStarts[check + 1] - start];
      Arrays.setAll(rows[check], k -> variableOfEdge[edgeOfSocket[start + k]]);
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
                "found no code of length "
                    + marks.length
                    + " with "
                    + sampling
                    + "; use a greater length or lower degrees");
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
