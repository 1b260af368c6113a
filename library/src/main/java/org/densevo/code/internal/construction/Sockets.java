package org.densevo.code.internal.construction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.support.Checks;

/**
 * The nodes of a code before they are joined. A node of degree d has d <i>sockets</i>, and an edge
 * will join a bit's socket to a check's socket of the same type. Only multi-edge ensembles have
 * more than one type.
 */
public final class Sockets {
  final Side bits;
  final Side checks;
  final int types;

  /** The number of the x that each type stands for. */
  private final List<Integer> typeNames;

  private final int[] channels;

  Sockets(Side bits, Side checks, List<Integer> typeNames, int[] channels) {
    this.bits = bits;
    this.checks = checks;
    this.typeNames = typeNames;
    types = typeNames.size();
    this.channels = channels;
  }

  /** The nodes of one side: their degrees, and the type of each of their sockets in a row. */
  @SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
  record Side(int[] degrees, int[] types) {
    static Side ofOneType(int[] degrees) {
      return new Side(degrees, new int[Arrays.stream(degrees).sum()]);
    }

    /** Node i has the sockets from entry i up to entry i + 1. */
    int[] starts() {
      int[] starts = new int[degrees.length + 1];
      for (int i = 0; i < degrees.length; i++) {
        starts[i + 1] = starts[i] + degrees[i];
      }
      return starts;
    }

    /** The node of each socket. */
    int[] owners() {
      int[] starts = starts();
      int[] owners = new int[types.length];
      for (int i = 0; i < degrees.length; i++) {
        Arrays.fill(owners, starts[i], starts[i + 1], i);
      }
      return owners;
    }

    SortedMap<Integer, Integer> nodesByDegree() {
      SortedMap<Integer, Integer> nodes = new TreeMap<>();
      Arrays.stream(degrees).forEach(degree -> nodes.merge(degree, 1, Integer::sum));
      return nodes;
    }

    /** The sockets of each type, in increasing order. The count is that of the types. */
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

  /**
   * The nodes of a multi-edge ensemble, with the bits in the order of its terms. Only a chain needs
   * the seed.
   */
  public static Sockets of(MultiEdgeEnsemble ensemble, int length, long seed) {
    return ensemble
        .chain()
        .map(chain -> ChainNodes.of(chain, length, seed))
        .orElseGet(() -> new MultiEdgeNodes(ensemble, length).sockets());
  }

  /** Node counts are rounded, and a few checks make up for the edges that this leaves over. */
  public static Sockets of(Ensemble ensemble, int length) {
    double expectedEdges = length * ensemble.lambda().averageDegree();
    SparseMatrix.checkSize(length, 1, Math.round(expectedEdges));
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
    return ofOneType(variables, checks);
  }

  /** Bits of one degree, and checks of which some have one edge fewer than the rest. */
  public static Sockets semiRegular(
      int variableDegree, int checkDegree, int length, int shortChecks) {
    Checks.inRange("checkDegree", checkDegree, 2, 20_000);
    Checks.inRange("variableDegree", variableDegree, 1, 20_000);
    Checks.inRange("shortChecks", shortChecks, 0, SparseMatrix.MAX_LENGTH);
    long left = (long) length * variableDegree - (long) shortChecks * (checkDegree - 1);
    Checks.require(
        left >= 0 && left % checkDegree == 0,
        "the number of edges left for the full checks",
        "a multiple of " + checkDegree,
        left);
    SparseMatrix.checkSize(
        length, shortChecks + left / checkDegree, (long) length * variableDegree);
    int[] variables = new int[length];
    Arrays.fill(variables, variableDegree);
    int[] checks = new int[shortChecks + (int) (left / checkDegree)];
    Arrays.setAll(checks, i -> i < shortChecks ? checkDegree - 1 : checkDegree);
    return ofOneType(variables, checks);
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

  private static Sockets ofOneType(int[] variables, int[] checks) {
    int[] channels = new int[variables.length];
    Arrays.fill(channels, 1);
    return new Sockets(Side.ofOneType(variables), Side.ofOneType(checks), List.of(1), channels);
  }

  /** The number of bits. */
  public int length() {
    return channels.length;
  }

  /** How many bits, and how many checks, have each degree. */
  public record Degrees(SortedMap<Integer, Integer> bits, SortedMap<Integer, Integer> checks) {}

  /** The numbers of nodes by degree, which are all that matters if there is one type of socket. */
  public Degrees nodesByDegree() {
    return new Degrees(bits.nodesByDegree(), checks.nodesByDegree());
  }

  /** The code with these bits in each check, and this check at each socket of a bit. */
  Construction joined(int[][] rows, IntUnaryOperator checkAtSocket) {
    SparseMatrix matrix = SparseMatrix.of(channels.length, rows).withChannels(channels);
    if (types == 1) {
      return new Construction(matrix, new EdgeTypes.Single(typeNames.get(0)));
    }
    int[] partners = IntStream.range(0, bits.types.length).map(checkAtSocket).toArray();
    int[] names = Arrays.stream(bits.types).map(typeNames::get).toArray();
    return new Construction(matrix, new EdgeTypes.BySocket(bits.starts(), partners, names));
  }
}
