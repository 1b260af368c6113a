package org.densevo.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A value as a cell shows it.
 *
 * @param text the plain form, which is also what saved outputs are compared by
 * @param picture what the HTML shows if that is one picture, for exports that take no HTML
 */
record Rendition(String text, String html, @Nullable Picture picture) {
  static Rendition of(String text, String html) {
    return new Rendition(text, Html.block(html), null);
  }

  static Rendition of(String text) {
    return of(text, "<pre>" + Html.escape(text) + "</pre>");
  }

  static Rendition of(Grid grid) {
    return of(grid.text(), Html.table(grid));
  }
}
