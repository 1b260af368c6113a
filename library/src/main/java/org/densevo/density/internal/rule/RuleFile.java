package org.densevo.density.internal.rule;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.densevo.support.Checks;
import org.densevo.support.Numbers;
import org.densevo.support.Progress;
import org.densevo.support.TextFile;
import org.densevo.support.TextFile.Line;

/**
 * A {@link WeightedRule} as text. Each line begins with a keyword:
 *
 * <pre>
 * densevo message rule 1      the format and its version
 * labels 3
 * iteration 0                 begins a stage, which holds until the next
 * cuts -1.3 1.3               or: cuts best
 * weights -2 0 2              for all edges; without any weights, they are matched
 * edge 0 4 weights -1 0 1     for a row and a column, or for one number, the type of an x
 * end                         shows that the file is whole
 * </pre>
 */
public final class RuleFile {
  private static final List<String> HEADING = List.of("densevo", "message", "rule");
  private static final int VERSION = 1;
  private static final int MAX_MEGABYTES = 64;

  private final TextFile file;
  private final Iterator<Line> lines;

  /** The line that is being looked at. */
  private Line line;

  private RuleFile(TextFile file) {
    this.file = file;
    lines = file.lines();
    line = next();
  }

  static String text(WeightedRule rule) {
    StringBuilder text = new StringBuilder(String.join(" ", HEADING) + " " + VERSION);
    text.append("\nlabels ").append(rule.alphabet().count());
    rule.stages()
        .forEach(
            (iteration, stage) -> append(text.append("\niteration ").append(iteration), stage));
    return text.append("\nend\n").toString();
  }

  private static void append(StringBuilder text, Stage stage) {
    Progress.poll();
    text.append("\ncuts").append(stage.cuts() == null ? " best" : numbers(stage.cuts()));
    for (List<Integer> edge : stage.edges()) {
      text.append(edge.isEmpty() ? "\n" : "\nedge ");
      edge.forEach(part -> text.append(part).append(' '));
      text.append("weights").append(numbers(stage.weights().getOrDefault(edge, new int[0])));
    }
  }

  private static String numbers(int[] units) {
    StringBuilder text = new StringBuilder();
    for (double llr : Stage.inLlrs(units)) {
      text.append(' ').append(Numbers.format(llr));
    }
    return text.toString();
  }

  static void write(String path, WeightedRule rule) {
    byte[] bytes = text(rule).getBytes(StandardCharsets.UTF_8);
    Checks.inRange("the file's size in MB", bytes.length / 1e6, 0, MAX_MEGABYTES);
    TextFile.write(path, bytes);
  }

  /** Reads a file that {@link #write} made, or that a user typed in the same form. */
  public static WeightedRule read(String path) {
    return new RuleFile(TextFile.read(path, MAX_MEGABYTES)).rule();
  }

  private WeightedRule rule() {
    List<String> first = line.words();
    if (first.size() != HEADING.size() + 1 || !first.subList(0, HEADING.size()).equals(HEADING)) {
      throw line.error("expected 'densevo message rule " + VERSION + "', which begins a rule");
    }
    if (line.integer(first.get(HEADING.size())) != VERSION) {
      throw line.error("this Densevo reads only version " + VERSION + " of a message rule");
    }
    line = next();
    Labels labels = take("labels", Labels::new);
    NavigableMap<Integer, Stage> stages = new TreeMap<>();
    do {
      int least = stages.isEmpty() ? 0 : stages.lastKey() + 1;
      int most = stages.isEmpty() ? 0 : WeightedRule.MAX_ITERATION;
      stages.put(
          take("iteration", it -> Checks.inRange("the iteration", it, least, most)), stage(labels));
    } while (!line.words().equals(List.of("end")));
    if (lines.hasNext()) {
      throw lines.next().error("expected nothing after 'end'");
    }
    return new WeightedRule(labels, stages);
  }

  private Stage stage(Labels labels) {
    Progress.poll();
    require("cuts");
    int[] cuts =
        line.words().equals(List.of("cuts", "best"))
            ? null
            : numbersAfter(0, labels.count() - 1, Stage::cutsOf);
    Map<List<Integer>, int[]> weights = new HashMap<>();
    for (line = next(); line.words().contains("weights"); line = next()) {
      int keyword = line.words().indexOf("weights");
      int[] units = numbersAfter(keyword, labels.count(), it -> Stage.weightsOf(it, labels));
      if (weights.put(edgeBefore(keyword), units) != null) {
        throw line.error("these edges already have weights in this iteration");
      }
    }
    return new Stage(cuts, weights);
  }

  private List<Integer> edgeBefore(int keyword) {
    if (keyword == 0) {
      return Stage.ALL_EDGES;
    }
    require("edge");
    List<Integer> edge = line.words().subList(1, keyword).stream().map(line::integer).toList();
    if (edge.isEmpty() || edge.size() > 2 || edge.stream().anyMatch(it -> it < 0)) {
      throw line.error("expected a row and a column, or a type of edge, after 'edge'");
    }
    return edge;
  }

  /** Reads a line with one whole number, and goes on to the next. */
  private <T> T take(String keyword, IntFunction<T> meaning) {
    require(keyword);
    if (line.words().size() != 2) {
      throw line.error("expected one whole number after '" + keyword + "'");
    }
    T value = atThisLine(meaning::apply, line.integer(line.words().get(1)));
    line = next();
    return value;
  }

  private int[] numbersAfter(int keyword, int count, Function<double[], int[]> inUnits) {
    List<String> words = line.words().subList(keyword + 1, line.words().size());
    if (words.size() != count) {
      throw line.error("expected " + count + " numbers, but found " + words.size());
    }
    return atThisLine(inUnits, words.stream().mapToDouble(this::number).toArray());
  }

  private double number(String word) {
    String start = word.substring(0, Math.min(40, word.length()));
    try {
      return new BigDecimal(start.equals(word) ? word.replace('−', '-') : "").doubleValue();
    } catch (NumberFormatException e) {
      throw line.error("expected a number, but found '" + start + "'");
    }
  }

  /** Makes a value, with the line's number in any complaint. */
  private <A, T> T atThisLine(Function<A, T> maker, A argument) {
    try {
      return maker.apply(argument);
    } catch (IllegalArgumentException e) {
      throw line.error(String.valueOf(e.getMessage()));
    }
  }

  private void require(String keyword) {
    if (!line.words().get(0).equals(keyword)) {
      throw line.error("expected a line that begins with '" + keyword + "'");
    }
  }

  private Line next() {
    if (!lines.hasNext()) {
      throw file.error("this is no whole message rule, whose last line is 'end'");
    }
    return lines.next();
  }
}
