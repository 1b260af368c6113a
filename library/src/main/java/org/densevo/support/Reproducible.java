package org.densevo.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A result that can say how it was made. */
public interface Reproducible {
  /** Everything that determines the result: its inputs, settings and seed, if it has one. */
  String settings();

  /** The library's version and the settings, to quote beside the result. */
  default String provenance() {
    return "Densevo " + version() + "; " + settings();
  }

  /** The version of this library. */
  static String version() {
    try (InputStream in = Reproducible.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
