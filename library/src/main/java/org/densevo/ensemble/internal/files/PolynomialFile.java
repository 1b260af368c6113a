package org.densevo.ensemble.internal.files;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.densevo.ensemble.DegreeDistribution;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.internal.formula.PolynomialParser;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Notation;

/** λ(x) and ρ(x) as text. Our own files start with their version, and keep every digit. */
public final class PolynomialFile {
  private static final String FORMAT = "# densevo ensemble ";
  private static final String VERSION = "1";
  private static final Pattern NAME =
      Pattern.compile("(?<![\\p{L}\\\\])" + PolynomialParser.NAME.pattern());
  private static final Pattern TERM = Pattern.compile("(?iu)(?<!\\p{L})[x𝑥](?!\\p{L})");

  /** What LaTeX and source code put around a formula. */
  private static final Pattern WRAPPING =
      Pattern.compile("[\"']|\\\\[\\[\\]]|\\\\text\\{[^}]*}|\\band\\b");

  /** The usual names of the polynomials whose coefficients are fractions of nodes. */
  private static final Pattern NODE_NAME =
      Pattern.compile(
          "(?<![\\p{L}\\\\])(?:(L|Λ|\\\\Lambda)|R|P|Ρ)\\s*\\(\\s*x\\s*\\)(?=[\\s&]*:?=)");

  /** The coefficients alone, as MATLAB and Python write them. */
  private static final Pattern VECTOR = Pattern.compile("[^\\[\\]]*\\[([^\\[\\]]*)][),;\\s]*");

  private PolynomialFile() {}

  /**
   * Reads the file. One of our own is made into an ensemble by a function that keeps every digit.
   */
  public static Ensemble read(
      Attempt in,
      Perspective named,
      BiFunction<Map<Integer, Double>, Map<Integer, Double>, Ensemble> stored) {
    List<String> all = in.sheet().lines();
    boolean own = !all.isEmpty() && all.get(0).startsWith(FORMAT);
    List<String> lines =
        all.stream()
            .map(line -> WRAPPING.matcher(line.replaceFirst("[#%].*|^```.*", "")).replaceAll(" "))
            .map(line -> line.replaceFirst("[\\s,;]{1,200}$", ""))
            .filter(line -> !line.isBlank())
            .toList();
    Matcher nodeNames = NODE_NAME.matcher(String.join("\n", lines));
    String nodeName = nodeNames.find() ? nodeNames.group() : "";
    String text = nodeNames.replaceAll(name -> name.group(1) == null ? "ρ(x)" : "λ(x)");
    List<MatchResult> names = NAME.matcher(text).results().toList();
    List<String> sides = lines.stream().dropWhile(line -> !TERM.matcher(line).find()).toList();
    if (names.isEmpty()) {
      in.expect(
          own || (!sides.isEmpty() && sides.stream().allMatch(line -> TERM.matcher(line).find())),
          "λ(x) and ρ(x)");
    }
    in.claim();
    if (own && !all.get(0).strip().equals(FORMAT + VERSION)) {
      throw in.misfit(Attempt.quoted(all.get(0)) + " is damaged or from a later release");
    }
    if (names.size() == 2) {
      String first = text.substring(names.get(0).start(), names.get(1).start());
      String second = text.substring(names.get(1).start());
      sides =
          names.get(0).group(1).matches("(?iu)λ|lambda")
              ? List.of(first, second)
              : List.of(second, first);
    } else if (!names.isEmpty() || sides.size() != 2) {
      throw in.misfit("expected 'λ(x) = …' and 'ρ(x) = …' once each, or the two on a line each");
    }
    boolean vectors = sides.stream().allMatch(side -> VECTOR.matcher(side).matches());
    if (!vectors
        && sides.stream()
            .anyMatch(side -> VECTOR.matcher(side).lookingAt() && !TERM.matcher(side).find())) {
      throw in.misfit(
          "expected only the vectors λ and ρ, each with an entry for every degree from 1");
    }
    List<Map<Integer, Double>> terms =
        vectors
            ? ofVectors(in, sides)
            : List.of(
                PolynomialParser.parse("λ", sides.get(0)),
                PolynomialParser.parse("ρ", sides.get(1)));
    if (own) {
      return stored.apply(terms.get(0), terms.get(1));
    }
    Perspective usual =
        !nodeName.isEmpty()
            ? Perspective.NODES
            : names.isEmpty() || text.contains("Lambda(")
                ? Perspective.UNSTATED
                : Perspective.EDGES;
    Perspective perspective = named.settled(in, nodeName, usual, String.join("\n", all));
    if (named == Perspective.UNSTATED && !nodeName.isEmpty() && !nodeName.startsWith("L")) {
      in.warn(
          Attempt.quoted(nodeName)
              + " is taken to mean fractions of nodes; EnsembleLayout.NODE_FRACTIONS confirms that");
    }
    if (perspective == Perspective.NODES && !vectors) {
      if (nodeName.isEmpty()) {
        in.convention(
            "as the file says, the fractions are taken as those of nodes, and so the exponents as the degrees themselves");
      }
      terms = terms.stream().map(PolynomialFile::byExponent).toList();
    }
    return perspective.ensemble(terms.get(0), terms.get(1));
  }

  private static Map<Integer, Double> byExponent(Map<Integer, Double> terms) {
    return terms.entrySet().stream()
        .collect(Collectors.toMap(term -> term.getKey() - 1, Map.Entry::getValue));
  }

  /** No check has degree 1, so the end at which ρ has a 0 is that of the low degrees. */
  private static List<Map<Integer, Double>> ofVectors(Attempt in, List<String> sides) {
    List<double[]> vectors = sides.stream().map(side -> numbers(in, side)).toList();
    double[] rho = vectors.get(1);
    boolean rising = rho[0] == 0;
    if (rising == (rho[rho.length - 1] == 0) && (!rising || vectors.get(0)[0] != 0)) {
      throw in.misfit(
          "cannot tell which end of the vectors is degree 1; write polynomials, such as λ(x) = 0.3x + 0.7x^2");
    }
    in.convention(
        "the "
            + (rising ? "first" : "last")
            + " entry of each vector is taken as that of degree 1");
    List<Map<Integer, Double>> terms = List.of(new TreeMap<>(), new TreeMap<>());
    for (int side = 0; side < 2; side++) {
      double[] vector = vectors.get(side);
      for (int k = 0; k < vector.length; k++) {
        if (vector[k] != 0) {
          terms.get(side).put(rising ? k + 1 : vector.length - k, vector[k]);
        }
      }
    }
    return terms;
  }

  private static double[] numbers(Attempt in, String side) {
    String list = VECTOR.matcher(side).replaceFirst("$1").strip();
    double[] values =
        Arrays.stream(list.split("[\\s\\p{Z},;]+", -1)).mapToDouble(Notation::decimal).toArray();
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw in.misfit("expected fractions between the brackets, but found " + Attempt.quoted(list));
    }
    return values;
  }

  /** The text of our own format. */
  public static String format(Ensemble ensemble) {
    return "%s%s\nlambda(x) = %s\nrho(x) = %s\n"
        .formatted(FORMAT, VERSION, terms(ensemble.lambda()), terms(ensemble.rho()));
  }

  private static String terms(DegreeDistribution side) {
    return side.edgeFractions().entrySet().stream()
        .map(term -> term.getValue() + " x^" + (term.getKey() - 1))
        .collect(Collectors.joining(" + "));
  }
}
