package org.densevo.channel.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.densevo.files.internal.Attempt;
import org.densevo.files.internal.Notation;

/** What the words of a heading or a label say about bits, and about which end of the channel. */
final class Headings {
  private static final String SENT =
      "sent|send|tx|transmit\\w*|in|inputs?|given|expected|written|write|wrote|true|truth|actual|stored|source";
  private static final String RECEIVED =
      "received?|recv|rx|out|outputs?|reads?|readback|pred\\w*|detected|decided|decision|decoded|observed|measured";
  private static final Pattern TOKEN =
      Pattern.compile("(?<![\\p{L}\\d])[-+]1(?![\\d.])|\\d+(?:[.,]\\d+)?|\\p{L}+|\\|");

  private Headings() {}

  /** Words and numbers, with "zeros" as "0" and "ones" as "1". Symbols ±1 send 0 as +1. */
  private static List<String> tokens(String heading) {
    String text =
        heading
            .substring(0, Math.min(200, heading.length()))
            .toLowerCase(Locale.ROOT)
            .replace('₀', '0')
            .replace('₁', '1')
            .replace('−', '-');
    return TOKEN
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .map(
            token ->
                token.matches("zero(e?s)?|false|0[.,]0+")
                    ? "0"
                    : token.matches("ones?|1[.,]0+") ? "1" : token)
        .toList();
  }

  private static boolean has(String heading, String words) {
    return tokens(heading).stream().anyMatch(token -> token.matches(words));
  }

  static boolean speaksOfSent(String heading) {
    return has(heading, SENT + "|x|bits?|\\|")
        && (!has(heading, RECEIVED) || has(heading, SENT + "|\\|"));
  }

  static boolean speaksOfReceived(String heading) {
    return has(heading, RECEIVED + "|y|volt\\w*|vth|v|levels?|bins?|values?|llr")
        && !speaksOfSent(heading);
  }

  /** Whether a heading such as "received 0" is that of an output; "y0" is often a bit's density. */
  static boolean namesAnOutput(String heading) {
    return has(heading, RECEIVED) && !speaksOfSent(heading);
  }

  /**
   * Whether a cell just names an end of the channel, such as "sent" or "output", as a table's
   * corner does.
   */
  static boolean namesAnEnd(String cell) {
    return cell.matches("(?i)" + SENT + "|" + RECEIVED + "|x|y|.*[\\\\/].*");
  }

  static boolean namesAnErasure(String label) {
    return label.matches("(?iu)[e?*x⊥εδ]|era\\w*|lost|unknown|none|no click");
  }

  /** Whether a heading tells wrong bits from right ones, which depends on the bit that was sent. */
  static boolean namesErrors(String heading) {
    return has(heading, "errors?|wrong|fail\\w*|flip\\w*|incorrect");
  }

  static void warnOfErrors(Attempt in, String heading) {
    in.warn(
        Attempt.quoted(heading)
            + " is taken as what was received; if it marks wrong bits, give the received 0 and 1 instead");
  }

  /** Whether a heading is that of a column of counts. */
  static boolean namesCounts(String heading) {
    return heading.matches(
        "(?i)n|counts?|freq\\w*|size|number|occurrences|total|p|prob\\w*|proportion");
  }

  /** The bit that a heading names by its only 0 or 1, or −1. */
  static int bit(String heading) {
    List<String> bits =
        tokens(heading).stream().filter(token -> token.matches("[01]")).distinct().toList();
    return bits.size() == 1 ? Integer.parseInt(bits.get(0)) : -1;
  }

  /**
   * The pairs of headings that differ only in naming the bit 0 and the bit 1, in that order. Those
   * that go on to a 2 number something else.
   */
  static List<int[]> pairs(List<String> headings) {
    List<List<String>> all = headings.stream().limit(500).map(Headings::tokens).toList();
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (int k = 0; k < all.get(i).size(); k++) {
        String token = all.get(i).get(k);
        int other = all.indexOf(replaced(all.get(i), k, token.equals("0") ? "1" : "-1"));
        boolean counts =
            all.contains(replaced(all.get(i), k, "2"))
                || all.contains(replaced(all.get(i), k, token.equals("0") ? "-1" : "0"));
        if (token.matches("0|\\+?1") && other >= 0 && !counts) {
          pairs.add(new int[] {i, other});
        }
      }
    }
    return pairs;
  }

  private static List<String> replaced(List<String> tokens, int index, String token) {
    return IntStream.range(0, tokens.size())
        .mapToObj(k -> k == index ? token : tokens.get(k))
        .toList();
  }

  /** Joins again what blanks split: "given 0", and a heading with its unit in brackets. */
  static List<String> rejoined(List<String> words) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String next = i + 1 < words.size() ? words.get(i + 1) : "";
      String before = cells.isEmpty() ? "" : cells.get(cells.size() - 1);
      boolean bit =
          word.matches("[01],?")
              && !next.matches("[01]")
              && before.matches("(?i)" + SENT + "|" + RECEIVED + "|bit|count|state");
      boolean unit = word.matches("[(\\[].*") && !before.isEmpty() && !Notation.isNumber(before);
      if (bit || unit) {
        cells.set(cells.size() - 1, before + " " + word);
      } else {
        cells.add(word);
      }
    }
    return cells;
  }

  /** A column as messages name it: by its heading, or by its number from 1 if it has none. */
  static String nameOfColumn(List<String> header, int column) {
    return header.get(column).isEmpty()
        ? "column " + (column + 1)
        : Attempt.quoted(header.get(column));
  }

  /** The place of a heading among others, whatever its case; or −1. */
  static int indexOf(List<String> headings, String wanted) {
    List<Integer> found =
        IntStream.range(0, headings.size())
            .filter(j -> headings.get(j).equalsIgnoreCase(wanted))
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw new IllegalArgumentException("the heading '" + wanted + "' occurs twice");
    }
    return found.isEmpty() ? -1 : found.get(0);
  }
}
