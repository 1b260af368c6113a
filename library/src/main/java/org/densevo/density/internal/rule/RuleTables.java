package org.densevo.density.internal.rule;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.densevo.density.MessageRule.Bit;
import org.densevo.density.MessageRule.Check;
import org.densevo.density.Quantizer;
import org.densevo.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A user's lambdas as a {@link NodeTable} for each number of inputs that a graph's nodes have. The
 * tables stand in for the lambdas everywhere: in density evolution, in the finite decoder, on a
 * cluster, and when a checkpoint must tell one rule from another.
 */
public final class RuleTables implements Serializable {
  private static final long serialVersionUID = 1;

  /** So many multisets of labels take a few seconds to go through. */
  private static final double MAX_MULTISETS = 3e6;

  /** So many calls of a short lambda take about a second. */
  private static final double MAX_CALLS = 2e7;

  /** With more entries in all tables, a threshold would take minutes. */
  private static final long MAX_ENTRIES = 1_000_000;

  private final Labels labels;
  private final int receivedTop;
  private final TreeMap<Integer, NodeTable> messages = new TreeMap<>();
  private final TreeMap<Integer, NodeTable> decisions = new TreeMap<>();

  /** Empty if the checks are min-sum's. */
  private final TreeMap<Integer, NodeTable> checks = new TreeMap<>();

  RuleTables(Labels labels, Bit bit, @Nullable Check check, Bit decision, LabelRule.Use use) {
    this.labels = labels;
    Quantizer quantizer = use.channelQuantizer();
    receivedTop = quantizer == null ? 1 : quantizer.maxLevel();
    List<Integer> checkInputs = check == null ? List.of() : others(use.checkDegrees());
    requireFewCombinations(use.bitDegrees(), checkInputs);
    messages.put(0, bitTable(0, (received, in) -> label(bit, received, in)));
    requireUprightStart();
    decisions.put(0, bitTable(0, (received, in) -> Integer.signum(received)));
    for (int inputs : others(use.bitDegrees())) {
      messages.put(inputs, bitTable(inputs, (received, in) -> label(bit, received, in)));
    }
    for (int degree : use.bitDegrees()) {
      decisions.computeIfAbsent(
          degree, it -> bitTable(it, (received, in) -> sign(decision, received, in)));
    }
    for (int inputs : checkInputs) {
      Check own = Objects.requireNonNull(check);
      checks.put(inputs, new NodeTable(labels, inputs, in -> new int[] {label(own, in)}));
    }
    requireSmallTables();
  }

  /** The numbers of other edges that nodes of these degrees have, apart from 0. */
  private static List<Integer> others(Collection<Integer> degrees) {
    return degrees.stream().filter(it -> it > 1).map(it -> it - 1).sorted().toList();
  }

  private void requireFewCombinations(Collection<Integer> bitDegrees, List<Integer> checkInputs) {
    List<Integer> bitInputs =
        Stream.concat(bitDegrees.stream(), others(bitDegrees).stream()).toList();
    double multisets =
        Stream.concat(bitInputs.stream(), checkInputs.stream())
            .mapToDouble(
                inputs -> Multisets.count(labels.count() + 1, inputs)) // of any size up to it
            .sum();
    double calls =
        (2 * receivedTop + 1)
            * bitInputs.stream().mapToDouble(it -> Multisets.count(labels.count(), it)).sum();
    if (multisets > MAX_MULTISETS) {
      throw tooSlow(
          "at this graph's degrees, %s labels have %s combinations", multisets, MAX_MULTISETS);
    }
    if (calls > MAX_CALLS) {
      throw tooSlow("%s labels and the channel's levels have %s combinations", calls, MAX_CALLS);
    }
  }

  private void requireSmallTables() {
    long entries =
        Stream.of(messages, decisions, checks)
            .flatMap(it -> it.values().stream())
            .mapToLong(NodeTable::size)
            .sum();
    if (entries > MAX_ENTRIES) {
      throw tooSlow(
          "at this graph's degrees, its tables for %s labels have %s entries",
          (double) entries, MAX_ENTRIES);
    }
  }

  private IllegalArgumentException tooSlow(String reason, double count, double limit) {
    return new IllegalArgumentException(
        "this rule would take too long: "
            + reason.formatted(labels.count(), Numbers.format(Math.rint(count)))
            + ", and the limit is "
            + Numbers.format(limit)
            + ". Use fewer labels or lower degrees, leave out the check's lambda if it is min-sum, or"
            + " write the rule with cutAt and withWeights");
  }

  /**
   * "All the labels disagree" holds when there are none, which would negate every first message.
   */
  private void requireUprightStart() {
    NodeTable first = message(0);
    if (first.output(0, 2 * receivedTop) < 0 && first.output(0, 0) > 0) {
      throw new IllegalArgumentException(
          "the bit's lambda must begin with the sign that was received, but given no labels it"
              + " returns the opposite one; for the first message, the array of labels is empty");
    }
  }

  private NodeTable bitTable(int inputs, Bit bit) {
    return new NodeTable(
        labels,
        inputs,
        in ->
            IntStream.rangeClosed(-receivedTop, receivedTop)
                .map(received -> received == 0 && !labels.hasZero() ? 0 : bit.send(received, in))
                .toArray());
  }

  private int label(Bit bit, int received, int[] in) {
    return label(() -> bit.send(received, in.clone()), () -> call("bit's", received, in));
  }

  private int label(Check check, int[] in) {
    return label(
        () -> check.send(in.clone()),
        () -> "the check's lambda, given " + Arrays.toString(in) + ",");
  }

  private int label(IntSupplier lambda, Supplier<String> call) {
    int label = result(lambda, call);
    if (!labels.contains(label)) {
      throw new IllegalArgumentException(
          call.get() + " returns " + label + ", which is none of the labels " + labels);
    }
    return label;
  }

  private static int sign(Bit decision, int received, int[] in) {
    return Integer.signum(
        result(() -> decision.send(received, in.clone()), () -> call("decision's", received, in)));
  }

  private static String call(String whose, int received, int[] in) {
    return "the %s lambda, given %s and %s,"
        .formatted(
            whose,
            received,
            in.length == 0 ? "no labels, as for the first message" : Arrays.toString(in));
  }

  private static int result(IntSupplier lambda, Supplier<String> call) {
    try {
      return lambda.getAsInt();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(call.get() + " throws " + e, e);
    }
  }

  /** The largest value that a bit can receive. The column of a value is this plus the value. */
  public int receivedTop() {
    return receivedTop;
  }

  /** What a bit sends, given this many labels. */
  public NodeTable message(int inputs) {
    return table(messages, inputs);
  }

  /** The decision on a bit of this degree: 1 for the bit 0, −1 for the bit 1, and 0 for a tie. */
  public NodeTable decision(int degree) {
    return table(decisions, degree);
  }

  /** Whether the checks have tables, and are not min-sum's. */
  public boolean hasChecks() {
    return !checks.isEmpty();
  }

  /** What a check sends, given at least one label. */
  public NodeTable check(int inputs) {
    return table(checks, inputs);
  }

  private static NodeTable table(SortedMap<Integer, NodeTable> tables, int inputs) {
    return Objects.requireNonNull(tables.get(inputs));
  }

  @Override
  public String toString() {
    return labels + " " + messages + decisions + checks;
  }
}
