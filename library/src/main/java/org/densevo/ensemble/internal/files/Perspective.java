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

  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?<!from |from the |not )nodes?[-_ ]?(fractions|persp|wise|orient|based|view)(?!.*=)");

  /** As a heading this says what its column holds. Elsewhere it may be a passing remark. */
  private static final Pattern MENTION =
      Pattern.compile(
          "nodes?[-_ ]?(frac|persp|wise|orient|based|view|share|pmf|prop|percent)"
              + "|(fraction|share|percent\\w*|proportion|number|%)s?[-_ ]of[-_ ](\\w+[-_ ])?nodes");

  private static final Pattern OF_EDGES = Pattern.compile("(?<!\\p{L})edges?(?!\\p{L})");

  private static final Pattern NOT_OF_EDGES = Pattern.compile("(not|from) (the )?edge");

  private static final String CALLS =
      "Ensemble.read(path, EnsembleLayout.EDGE_FRACTIONS) or EnsembleLayout.NODE_FRACTIONS";

  /** What a heading says in so many words; nothing if it speaks of both. */
  static Perspective ofHeading(String heading) {
    return saidBy(heading, MENTION);
  }

  private static Perspective saidBy(String text, Pattern ofNodes) {
    String lower = text.toLowerCase(Locale.ROOT);
    boolean nodes = ofNodes.matcher(lower).find();
    return nodes == OF_EDGES.matcher(lower).find() ? UNSTATED : nodes ? NODES : EDGES;
  }

  private Perspective or(Perspective other) {
    return this == UNSTATED ? other : this;
  }

  /**
   * The perspective of a file, where this is the one that the user named.
   *
   * @param name the heading of λ's fractions, or the name of its polynomial
   * @param usual what that name stands for by custom
   * @param text the whole file
   */
  Perspective settled(Attempt in, String name, Perspective usual, String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    boolean mentionsNodes = MENTION.matcher(lower).find() || NOT_OF_EDGES.matcher(lower).find();
    Perspective inText = saidBy(text, STATEMENT);
    Perspective said = ofHeading(name).or(mentionsNodes && inText == EDGES ? UNSTATED : inText);
    if (this != UNSTATED && said != UNSTATED && this != said) {
      throw in.misfit("the file says that its fractions are of " + said);
    }
    if (or(said) != UNSTATED) {
      return or(said);
    }
    if (usual == UNSTATED && name.contains("node")) {
      in.warn(
          Attempt.quoted(name)
              + " is taken to mean fractions of nodes; "
              + CALLS
              + " settles that");
      return NODES;
    }
    if (usual != NODES && mentionsNodes) {
      in.warn(
          "the file speaks of nodes, but its fractions are taken as those of edges; "
              + CALLS
              + " settles that");
    } else if (usual == UNSTATED) {
      in.convention(
          "the fractions are taken as those of edges (those of nodes are read by EnsembleLayout.NODE_FRACTIONS)");
    }
    return usual.or(EDGES);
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
