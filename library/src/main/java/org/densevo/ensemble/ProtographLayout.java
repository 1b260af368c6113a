package org.densevo.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.densevo.ensemble.internal.files.BareTables;
import org.densevo.ensemble.internal.files.BaseGraph5g;
import org.densevo.ensemble.internal.files.KeywordProtograph;
import org.densevo.ensemble.internal.files.ProtographTable;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Sheet;

/** What a protograph's file can hold. Naming one in {@link Protograph#read} settles any doubt. */
public enum ProtographLayout {
  /** "rows columns", optionally the transmitted bits, "dense" or "sparse", and the entries. */
  KEYWORDS("a protograph with keywords", KeywordProtograph::read),
  /** 5G's table of a base graph. Its first two columns are punctured, as the standard has it. */
  BASE_GRAPH_5G("a 5G base graph", BaseGraph5g::read),
  /** The columns, the rows and Z in any order, or Z alone, and then a table of shifts. */
  QUASI_CYCLIC("a quasi-cyclic table", BareTables::quasiCyclic),
  /** The number of edges between each check and each bit. */
  BASE_MATRIX("a base matrix of edges", BareTables::edges),
  /**
   * Cyclic shifts with no header. A negative number, a dash or a gap is a zero block; so is 0 in a
   * table with no such mark and very many zeros.
   */
  SHIFTS("a table of shifts", BareTables::shifts);

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // method references have no state
  private final Function<Attempt, ProtographTable> reader;

  ProtographLayout(String description, Function<Attempt, ProtographTable> reader) {
    this.description = description;
    this.reader = reader;
  }

  Layout<Protograph> layout() {
    boolean inferred = this != KEYWORDS && this != BASE_GRAPH_5G;
    return new Layout<>(
        description,
        "Protograph.read(path, ProtographLayout." + name() + ")",
        in -> protograph(reader.apply(in)).readAs(in.reading(), inferred));
  }

  private static Protograph protograph(ProtographTable table) {
    Protograph graph =
        new Protograph(table.base(), table.punctured(), table.shifts())
            .withShortened(table.shortened());
    return table.classes() == null ? graph : graph.withChannels(table.classes());
  }

  static Protograph detect(Sheet sheet) {
    return Layout.choose(
        sheet, Arrays.stream(values()).map(ProtographLayout::layout).toList(), Protograph::equals);
  }

  @Override
  public String toString() {
    return description;
  }

  /** A typed table is a base matrix, unless it has a header, a marker or dozens of edges. */
  static Protograph ofTyped(Sheet sheet) {
    Layout<Protograph> edges =
        new Layout<>(
            BASE_MATRIX.description,
            "Protograph.of(int[][])",
            in -> protograph(BareTables.typedEdges(in)));
    return BareTables.isPlain(sheet)
        ? Layout.choose(sheet, List.of(edges), Protograph::equals)
        : detect(sheet);
  }
}
