package org.densevo.density.internal.rule;

import java.io.Serializable;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.densevo.support.Progress;

/**
 * What a node sends for every combination of a fixed number of labels, as the smallest automaton
 * that reads them one by one.
 *
 * <p>The order of the labels is immaterial, so a node that has read k of them is in a state that
 * stands for their multiset. Two multisets get the same state if no further labels can tell them
 * apart. That is worked out from the last step back to the first. A rule that only adds or compares
 * its labels has few states at any degree, and density evolution follows a probability for each.
 *
 * <p>The last state selects a row of outputs. A bit has a column for each value that it can
 * receive, and a check has one column.
 */
public final class NodeTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final int top;
  private final int width;

  /** For each step, the state after it, at state · width + top + label. */
  private final int[][] next;

  private final int[][] outputs;

  /** Asks for the row of outputs of every multiset, which it gives in increasing order. */
  NodeTable(Labels labels, int inputs, Function<int[], int[]> row) {
    top = labels.top();
    width = labels.width();
    Multisets multisets = new Multisets(labels.count(), inputs);
    Map<IntBuffer, Integer> rows = new LinkedHashMap<>();
    int[] states =
        multisets.map(
            inputs, it -> number(rows, row.apply(Arrays.stream(it).map(labels::at).toArray())));
    outputs = rows.keySet().stream().map(IntBuffer::array).toArray(int[][]::new);
    next = new int[inputs][];
    for (int read = inputs - 1; read >= 0; read--) {
      int[] later = states;
      Map<IntBuffer, Integer> futures = new LinkedHashMap<>();
      states = multisets.map(read, it -> number(futures, successors(labels, multisets, it, later)));
      next[read] =
          futures.keySet().stream().flatMapToInt(it -> Arrays.stream(it.array())).toArray();
    }
  }

  private int[] successors(Labels labels, Multisets multisets, int[] read, int[] states) {
    int[] successors = new int[width];
    for (int index = 0; index < labels.count(); index++) {
      successors[top + labels.at(index)] = states[multisets.rankWith(read, index)];
    }
    return successors;
  }

  /** Numbers the different arrays in the order in which they first appear. */
  private static int number(Map<IntBuffer, Integer> known, int[] values) {
    Progress.poll();
    return known.computeIfAbsent(IntBuffer.wrap(values), it -> known.size());
  }

  /** The state after one more label, when so many have been read. The first state is 0. */
  public int after(int read, int state, int label) {
    return next[read][state * width + top + label];
  }

  /** The probabilities of the states after one more label, whose own are at top + label. */
  public double[] after(int read, double[] states, double[] labels) {
    int[] step = next[read];
    int count = read + 1 < next.length ? next[read + 1].length / width : outputs.length;
    double[] later = new double[count];
    for (int state = 0; state < states.length; state++) {
      for (int slot = 0; slot < width; slot++) {
        later[step[state * width + slot]] += states[state] * labels[slot];
      }
    }
    return later;
  }

  /** What is sent from a last state. */
  public int output(int state, int column) {
    return outputs[state][column];
  }

  /** The number of entries, each of which density evolution visits in every iteration. */
  long size() {
    return Arrays.stream(next).mapToLong(it -> it.length).sum()
        + (long) outputs.length * outputs[0].length;
  }

  @Override
  public String toString() {
    return Arrays.deepToString(next) + Arrays.deepToString(outputs);
  }
}
