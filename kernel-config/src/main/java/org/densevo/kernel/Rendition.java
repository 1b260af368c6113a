package org.densevo.kernel;

/**
 * A value as a cell shows it.
 *
 * @param text the plain form, which is also what saved outputs are compared by
 * @param content HTML, or a PNG in Base64
 * @param width a picture's width on the page; 0 for HTML
 */
record Rendition(String text, String mimeType, String content, int width) {}
