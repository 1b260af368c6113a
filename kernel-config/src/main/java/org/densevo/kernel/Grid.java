package org.densevo.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.densevo.support.Numbers;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The part of a table that a cell shows, as text. A long table loses its middle rows. */
record Grid(String caption, List<String> header, List<Boolean> numeric, List<List<String>> rows) {
  private static final int MAX_ROWS = 60;
  private static final int MAX_COLUMNS = 70;

  static Grid of(Table table) {
    List<Column<?>> columns = table.columns().stream().limit(MAX_COLUMNS).toList();
    int count = table.rowCount();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(count, MAX_ROWS); i++) {
      int row = i < MAX_ROWS / 2 || count <= MAX_ROWS ? i : count - MAX_ROWS + i;
      boolean gap = count > MAX_ROWS && i == MAX_ROWS / 2;
      rows.add(columns.stream().map(column -> gap ? "⋮" : cell(column, row)).toList());
    }
    boolean cut = count > MAX_ROWS || table.columnCount() > MAX_COLUMNS;
    return new Grid(
        Objects.requireNonNullElse(table.name(), "")
            + (cut ? " (part of " + count + " × " + table.columnCount() + ")" : ""),
        columns.stream().map(Column::name).toList(),
        columns.stream().map(NumericColumn.class::isInstance).toList(),
        rows);
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "–";
    }
    return column instanceof NumericColumn<?> numbers
        ? Numbers.format(numbers.getDouble(row))
        : column.getString(row);
  }

  String text() {
    return Stream.concat(Stream.of(List.of(caption), header), rows.stream())
        .map(row -> String.join(" | ", row))
        .collect(Collectors.joining("\n"));
  }
}
