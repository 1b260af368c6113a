package org.densevo.evolution.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The positions of a protograph that is a terminated chain. They are found from its matrix, so a
 * chain that was typed or read has them too.
 *
 * <p>A position is a few columns side by side, with the rows from the first that reaches them up to
 * the first that reaches further. The matrix is a chain if every position's rows are the same, once
 * they are shifted along and cut off at the first column. The rows that end the chain come after
 * those of the last position.
 *
 * @param columns the number of columns at a position
 * @param memory the greatest distance between a bit and its checks, in positions
 * @param ofRow the position of each row
 */
record Positions(int columns, int count, int memory, List<Integer> ofRow) {
  /** With fewer positions, nothing would be seen to repeat. */
  static final int LEAST = 3;

  /** The narrowest positions that make a matrix a chain, if any do. Its rows all have an edge. */
  static Optional<Positions> of(int[][] matrix) {
    int width = matrix[0].length;
    List<SortedMap<Integer, Integer>> rows = new ArrayList<>();
    for (int[] row : matrix) {
      SortedMap<Integer, Integer> entries = new TreeMap<>();
      IntStream.range(0, width).filter(j -> row[j] > 0).forEach(j -> entries.put(j, row[j]));
      rows.add(entries);
    }
    return IntStream.rangeClosed(1, width / LEAST)
        .filter(columns -> width % columns == 0)
        .mapToObj(columns -> of(rows, columns, width / columns))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Positions> of(
      List<SortedMap<Integer, Integer>> rows, int columns, int count) {
    int[] reached = rows.stream().mapToInt(row -> row.lastKey() / columns).toArray();
    Arrays.parallelPrefix(reached, Math::max);
    Map<Integer, List<SortedMap<Integer, Integer>>> byPosition = new HashMap<>();
    for (int i = 0; i < reached.length; i++) {
      byPosition.computeIfAbsent(reached[i], it -> new ArrayList<>()).add(rows.get(i));
    }
    List<SortedMap<Integer, Integer>> pattern = byPosition.getOrDefault(count - 2, List.of());
    for (int position = 0; position < count; position++) {
      int shift = (position - count + 2) * columns;
      var expected = pattern.stream().map(row -> shifted(row, shift)).toList();
      var found = byPosition.getOrDefault(position, List.of());
      if (pattern.isEmpty()
          || !(position < count - 1 ? found.equals(expected) : found.containsAll(expected))) {
        return Optional.empty();
      }
    }
    List<Integer> ofRow = new ArrayList<>();
    int atTheEnd = 0;
    int memory = 0;
    for (SortedMap<Integer, Integer> row : rows) {
      int last = reached[ofRow.size()];
      ofRow.add(last < count - 1 ? last : last + atTheEnd++ / pattern.size());
      memory = Math.max(memory, ofRow.get(ofRow.size() - 1) - row.firstKey() / columns);
    }
    return Optional.of(new Positions(columns, count, memory, ofRow));
  }

  private static SortedMap<Integer, Integer> shifted(SortedMap<Integer, Integer> row, int shift) {
    SortedMap<Integer, Integer> moved = new TreeMap<>();
    row.tailMap(-shift).forEach((column, edges) -> moved.put(column + shift, edges));
    return moved;
  }
}
