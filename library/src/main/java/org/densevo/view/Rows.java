package org.densevo.view;

import java.util.LinkedHashMap;
import java.util.Map;
import org.densevo.simulation.Estimate;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Collects a table row by row. Numbers make a numeric column, and text a text one. */
final class Rows {
  private final String name;
  private final Map<String, Column<?>> columns = new LinkedHashMap<>();

  Rows(String name) {
    this.name = name;
  }

  Rows put(String column, double value) {
    ((DoubleColumn) columns.computeIfAbsent(column, DoubleColumn::create)).append(value);
    return this;
  }

  Rows put(String column, String text) {
    ((StringColumn) columns.computeIfAbsent(column, StringColumn::create)).append(text);
    return this;
  }

  /** Three columns: the value, and the ends of its 95% interval. */
  Rows put(String column, Estimate estimate) {
    return put(column, estimate.value())
        .put(column + " low", estimate.lower())
        .put(column + " high", estimate.upper());
  }

  Table table() {
    return Table.create(name, columns.values());
  }
}
