package org.densevo.ensemble.internal.files;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.densevo.ensemble.Ensemble;
import org.densevo.files.internal.Attempt;

/**
 * Whether the fractions of a degree distribution are those of edges or of nodes. Both sum to 1, so
 * only words can tell: the user's choice of layout, the file's titles and comments, and the names
 * of the two sides. With none of those, fractions are of edges, with a warning.
 */
public enum Perspective {
  /** Nothing says which. */
  UNSTATED,
  /** Fractions of edges, as in λ and ρ. */
  EDGES,
  /** Fractions of nodes, as in L and R. */
  NODES;

  private static final Pattern OF_NODES =
      Pattern.compile(
          "nodes?[-_ ]?(frac|share|persp|pmf|wise|orient|based|view|prop|percent)"
              + "|(fraction|share|percent\\w*|proportion|number|%)s?[-_ ]of[-_ ](\\w+[-_ ])?nodes");

  private static final Pattern OF_EDGES = Pattern.compile("(?<!\\p{L})edges?(?!\\p{L})");

  private static final String CALLS =
      "Ensemble.read(path, EnsembleLayout.EDGE_FRACTIONS) or EnsembleLayout.NODE_FRACTIONS";

  /** What a title or a heading says in so many words; nothing if it speaks of both. */
  static Perspective saidBy(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    boolean nodes = OF_NODES.matcher(lower).find();
    return nodes == OF_EDGES.matcher(lower).find() ? UNSTATED : nodes ? NODES : EDGES;
  }

  /** This, or else the other. */
  Perspective or(Perspective other) {
    return this == UNSTATED ? other : this;
  }

  /**
   * The perspective of a file, where this is the one that the user named.
   *
   * @param said what the file says in words
   * @param usual what the names of the sides stand for by custom
   */
  Perspective settled(Attempt in, Perspective said, Perspective usual) {
    if (this != UNSTATED && said != UNSTATED && this != said) {
      throw in.misfit("the file says that its fractions are of " + said);
    }
    Perspective chosen = or(said).or(usual).or(EDGES);
    if (or(said).or(usual) == UNSTATED) {
      in.convention(
          "the fractions are taken as those of edges (those of nodes are read by EnsembleLayout.NODE_FRACTIONS)");
    }
    return chosen;
  }

  /** The perspective where names only hint at nodes, which is then worth a warning. */
  Perspective hintedAtNodes(Attempt in, Perspective said, String name) {
    if (or(said) == UNSTATED) {
      in.warn(
          Attempt.quoted(name)
              + " is taken to mean fractions of nodes; "
              + CALLS
              + " settles that");
    }
    return settled(in, said, NODES);
  }

  /** The ensemble with these fractions, by degree. */
  Ensemble ensemble(Map<Integer, Double> bits, Map<Integer, Double> checks) {
    return this == NODES
        ? Ensemble.ofNodeFractions(bits, checks)
        : Ensemble.ofEdgeFractions(bits, checks);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
