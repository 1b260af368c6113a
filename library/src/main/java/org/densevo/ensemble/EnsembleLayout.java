package org.densevo.ensemble;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.densevo.ensemble.internal.files.DegreeTable;
import org.densevo.ensemble.internal.files.Perspective;
import org.densevo.ensemble.internal.files.PolynomialFile;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Layout;
import org.densevo.files.internal.Sheet;

/** What an ensemble's file can hold. Naming one in {@link Ensemble#read} settles any doubt. */
public enum EnsembleLayout {
  /** λ(x) and ρ(x), as {@link Ensemble#of} takes them: each after its name, or one to a line. */
  POLYNOMIALS(
      "two polynomials", in -> PolynomialFile.read(in, Perspective.UNSTATED, Ensemble::ofStored)),
  /** A column of degrees, and fractions for λ and ρ. Words can say that they are of nodes. */
  DEGREE_TABLE(
      "a table of degrees and fractions", in -> DegreeTable.read(in, Perspective.UNSTATED)),

  /**
   * Five lines: the two numbers of degrees, λ's degrees, λ's fractions, ρ's degrees and ρ's
   * fractions.
   */
  ENS("lut_ldpc's .ens", DegreeTable::ens),
  /** Polynomials or a table whose fractions are those of edges. */
  EDGE_FRACTIONS("fractions of edges", in -> either(in, Perspective.EDGES)),
  /** Polynomials or a table whose fractions are those of nodes. An exponent is then the degree. */
  NODE_FRACTIONS("fractions of nodes", in -> either(in, Perspective.NODES));

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // method references have no state
  private final Function<Attempt, Ensemble> reader;

  EnsembleLayout(String description, Function<Attempt, Ensemble> reader) {
    this.description = description;
    this.reader = reader;
  }

  Layout<Ensemble> layout() {
    return new Layout<>(description, "Ensemble.read(path, EnsembleLayout." + name() + ")", reader);
  }

  static Ensemble detect(Sheet sheet) {
    return Layout.choose(
        sheet,
        Stream.of(POLYNOMIALS, DEGREE_TABLE, ENS).map(EnsembleLayout::layout).toList(),
        Ensemble::equals);
  }

  private static Ensemble either(Attempt in, Perspective named) {
    return Layout.choose(
        in.sheet(),
        List.of(
            new Layout<>(
                POLYNOMIALS.description,
                "",
                it -> PolynomialFile.read(it, named, Ensemble::ofStored)),
            new Layout<Ensemble>(DEGREE_TABLE.description, "", it -> DegreeTable.read(it, named))),
        Ensemble::equals);
  }

  @Override
  public String toString() {
    return description;
  }
}
