package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.densevo.channel.internal.outputs.Axis;
import org.densevo.files.internal.Notation;

/**
 * Where a label says that its output lies: at "0.2" or "0.2 V", within "0.1–0.2" or "[0.1, 0.2)",
 * or beyond an end, as "&lt;0.1" does.
 *
 * @param from the lower end, which may be −∞
 * @param to the upper end, which equals the lower one for a single value
 * @param unit the unit as it was written, or an empty text
 */
record Position(double from, double to, String unit) {
  private static final int MAX_LENGTH = 80;
  private static final String NUMBER =
      "([-+−]?(?:(?:\\d+(?:%1$s\\d+)?|%1$s\\d+)\\.?(?:[eE][-+]?\\d+)?|(?i:inf(?:inity)?)|∞))";
  private static final String UNIT = "\\s*((?!to)[\\p{L}°%]{0,6})\\s*";
  private static final String VALUE = NUMBER.formatted("[.,]") + UNIT;
  private static final Pattern POINT = Pattern.compile("(?:[~≈]\\s*)?" + VALUE);
  private static final Pattern BELOW =
      Pattern.compile("(?i)(?:<=?|≤|below|under|up to)\\s*" + VALUE);
  private static final Pattern ABOVE = Pattern.compile("(?i)(?:>=?|≥|above|over)\\s*" + VALUE);
  private static final Pattern AND_MORE = Pattern.compile(VALUE + "\\+");
  private static final List<Pattern> RANGES =
      List.of(
          Pattern.compile(
              "[\\[(]"
                  + NUMBER.formatted("\\.")
                  + UNIT
                  + ",\\s*"
                  + NUMBER.formatted("\\.")
                  + UNIT
                  + "[\\])]"),
          Pattern.compile(
              "[\\[(]?" + VALUE + "(?:[-–—…;~]|\\.\\.\\.?|to)\\s*" + VALUE + "[\\])]?"));

  /** The position that a cell gives, if it gives one. */
  static Optional<Position> of(String cell) {
    double plain = Notation.decimal(cell) + 0.0; // which turns −0 into 0
    if (Double.isFinite(plain) || cell.length() > MAX_LENGTH) {
      return Optional.of(new Position(plain, plain, "")).filter(Position::isValid);
    }
    String text = cell.replace('\u00A0', ' ');
    for (Pattern single : List.of(POINT, BELOW, ABOVE, AND_MORE)) {
      Matcher match = single.matcher(text);
      if (match.matches()) {
        double value = number(match.group(1));
        double from = single == BELOW ? Double.NEGATIVE_INFINITY : value;
        double to = single == ABOVE || single == AND_MORE ? Double.POSITIVE_INFINITY : value;
        return Optional.of(new Position(from, to, match.group(2))).filter(Position::isValid);
      }
    }
    return RANGES.stream()
        .map(range -> range.matcher(text))
        .filter(
            match ->
                match.matches()
                    && (match.group(2).isEmpty() || match.group(2).equals(match.group(4))))
        .map(match -> new Position(number(match.group(1)), number(match.group(3)), match.group(4)))
        .filter(Position::isValid)
        .findFirst();
  }

  /** A number, which may be infinite; or NaN. */
  static double number(String text) {
    if (text.matches("(?i)[-+−]?(inf(inity)?|∞)")) {
      return text.matches("[-−].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Notation.decimal(text) + 0.0;
  }

  boolean isValid() {
    return from <= to && (Double.isFinite(from) || Double.isFinite(to));
  }

  /** The axis of positions in increasing order; empty if they overlap. */
  static Optional<Axis> axis(List<Position> sorted) {
    List<Position> closed = new ArrayList<>(sorted);
    int last = closed.size() - 1;
    closed.set(0, closed(sorted, 0, 1));
    closed.set(last, last == 0 ? closed.get(0) : closed(sorted, last, -1));
    double[] centres = closed.stream().mapToDouble(it -> it.from / 2 + it.to / 2).toArray();
    double[] cuts = new double[last];
    Arrays.setAll(cuts, i -> closed.get(i).to / 2 + closed.get(i + 1).from / 2);
    boolean apart =
        IntStream.range(0, last).allMatch(i -> closed.get(i).to <= closed.get(i + 1).from);
    return apart && Axis.isIncreasing(centres)
        ? Optional.of(new Axis(centres, cuts))
        : Optional.empty();
  }

  /**
   * An open end lies at its own number. If its neighbour has that number too, it lies one step
   * further out, and is a bin of the neighbour's width if that is a bin.
   *
   * @param inward 1 for the first position, and −1 for the last
   */
  private static Position closed(List<Position> all, int index, int inward) {
    Position open = all.get(index);
    double edge = Double.isFinite(open.from) ? open.from : open.to;
    if (Double.isFinite(open.to - open.from) || all.size() == 1) {
      return all.size() == 1 ? new Position(edge, edge, open.unit) : open;
    }
    Position next = all.get(index + inward);
    if ((inward > 0 ? next.from : next.to) != edge) {
      return new Position(edge, edge, open.unit);
    }
    boolean bin = next.to > next.from;
    Position after = all.get(Math.max(0, Math.min(all.size() - 1, index + 2 * inward)));
    double step = bin ? next.to - next.from : Math.abs((inward > 0 ? after.from : after.to) - edge);
    double outer = edge - inward * (step > 0 && Double.isFinite(step) ? step : 1);
    double inner = bin ? edge : outer;
    return new Position(Math.min(inner, outer), Math.max(inner, outer), open.unit);
  }
}
