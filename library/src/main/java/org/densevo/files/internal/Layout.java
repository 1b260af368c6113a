package org.densevo.files.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One meaning that a file's cells can have, and the rule by which a reading is accepted.
 *
 * <p>A reading stands only if it accounts for every row, column and heading, and if its result is
 * plausible. What speaks against it has one of three weights:
 *
 * <ol>
 *   <li>A {@linkplain Attempt#misfit misfit} ends the reading, even if the user named this layout.
 *       Cells that are left over are misfits, and so is strong {@link Evidence} for another
 *       meaning, unless the reader can follow that evidence to the right one.
 *   <li>A {@linkplain Attempt#doubt doubt} is raised by cells that could mean this, but look like
 *       something else. The reading goes on to its end, and is then refused unless the user named
 *       the layout. So the call that a refusal advises has already passed every other test.
 *   <li>Where only a {@linkplain Attempt#convention convention} or weak evidence decides, the
 *       reading stands, with a warning that names the assumption and how to settle it.
 * </ol>
 *
 * @param name what a result says that it was read as
 * @param call how a user asks for this layout; empty if there is no way
 * @param reader gives the value, or throws a {@link Misfit} with the reason
 */
public record Layout<T>(String name, String call, Function<Attempt, T> reader) {
  /** Reads a file whose layout the user has named, which settles every doubt. */
  public T read(Sheet sheet) {
    Attempt attempt = new Attempt(sheet, this, true);
    T value = attempt(attempt);
    sheet.accept(attempt.warnings());
    return value;
  }

  private T attempt(Attempt attempt) {
    try {
      T value = reader.apply(attempt);
      attempt.raiseAnyDoubt();
      return value;
    } catch (Misfit e) {
      throw e;
    } catch (IllegalArgumentException e) { // the value itself refused what was read
      throw attempt.misfit(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reads a file in the one layout that fits. A file that {@linkplain Attempt#claim declares} its
   * layout is tried no further.
   *
   * @param same whether two readings are one value, so that there is nothing to settle
   */
  public static <T> T choose(Sheet sheet, List<Layout<T>> layouts, BiPredicate<T, T> same) {
    List<Layout<T>> fitting = new ArrayList<>();
    T value = null;
    List<String> warnings = List.of();
    List<Misfit> misfits = new ArrayList<>();
    for (Layout<T> layout : layouts) {
      Attempt attempt = new Attempt(sheet, layout, false);
      try {
        T read = layout.attempt(attempt);
        if (attempt.isClaimed()) {
          sheet.accept(attempt.warnings());
          return read;
        }
        if (value == null || !same.test(value, read)) {
          warnings = attempt.warnings();
          value = value == null ? read : value;
          fitting.add(layout);
        }
      } catch (Misfit misfit) {
        if (attempt.isClaimed()) {
          throw misfit;
        }
        misfits.add(misfit);
      }
    }
    if (value == null) {
      throw nearest(sheet, misfits, layouts);
    }
    if (fitting.size() > 1) {
      throw new IllegalArgumentException(
          sheet.name()
              + ": can be read in more than one way; say which: "
              + fitting.stream()
                  .map(layout -> layout.call + " for " + layout.name)
                  .collect(Collectors.joining(", or ")));
    }
    sheet.accept(warnings);
    return value;
  }

  /**
   * The reason of the layout that got furthest. If none began to fit, it is the reason that they
   * all give, or else the list of the layouts.
   */
  private static <T> IllegalArgumentException nearest(
      Sheet sheet, List<Misfit> misfits, List<Layout<T>> layouts) {
    if (sheet.isEmpty()) {
      return new IllegalArgumentException(sheet.name() + ": is empty");
    }
    Misfit nearest = Collections.max(misfits, Comparator.comparingLong(Misfit::nearness));
    if (nearest.nearness() > Misfit.FAR
        || misfits.stream().map(Misfit::getMessage).distinct().count() == 1) {
      return nearest;
    }
    return new IllegalArgumentException(
        sheet.name()
            + ": is in none of the formats, which are: "
            + layouts.stream().map(Layout::name).collect(Collectors.joining("; ")));
  }
}
