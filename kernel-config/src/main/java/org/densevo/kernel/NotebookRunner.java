package org.densevo.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.densevo.support.TextFile;

/** Runs notebooks in the real kernel without a browser, and writes pages that need no network. */
final class NotebookRunner {
  private static final String MATHJAX =
      "/META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg-full.js";
  private static final String FORMULAS =
      "<script>MathJax={tex:{inlineMath:[['$','$']]},options:{enableMenu:false}}</script>"
          + "<script defer src=\"mathjax.js\"></script></head>";

  private final Jupyter jupyter;
  private final Path output;

  /** What to do about the outputs saved in a notebook. */
  enum Saved {
    IGNORE,
    CHECK,
    REPLACE
  }

  NotebookRunner(Jupyter jupyter, Path output) throws IOException {
    this.jupyter = jupyter;
    this.output = Files.createDirectories(output.toAbsolutePath());
    try (InputStream script = Objects.requireNonNull(getClass().getResourceAsStream(MATHJAX))) {
      TextFile.write(output.resolve("mathjax.js").toString(), script.readAllBytes());
    }
  }

  /** Whether every cell ran and, if asked, gave what was saved. */
  boolean run(Path notebook, Saved saved) throws IOException {
    String name = notebook.getFileName().toString().replaceFirst("\\.ipynb$", "");
    System.out.println("Running " + name);
    long started = System.nanoTime();
    Path scratch = Files.createTempDirectory("densevo");
    try {
      Path executed = scratch.resolve("executed.ipynb");
      Path page = scratch.resolve("page.html");
      if (!convert(
              notebook,
              executed,
              "--to=notebook",
              "--execute",
              "--ExecutePreprocessor.timeout=-1",
              "--ExecutePreprocessor.kernel_name=" + KernelSpec.NAME)
          || !convert(executed, page, "--to=html")) {
        return false;
      }
      Path target = output.resolve(name + ".html");
      TextFile.write(
          target.toString(),
          offline(Files.readString(page), name).getBytes(StandardCharsets.UTF_8));
      System.out.println(
          "  wrote "
              + target
              + " ("
              + Duration.ofNanos(System.nanoTime() - started).toSeconds()
              + " s)");
      if (saved == Saved.REPLACE) {
        new Notebook(notebook).saveOutputsOf(new Notebook(executed));
      }
      List<String> stale =
          saved == Saved.CHECK
              ? new Notebook(notebook).differences(new Notebook(executed))
              : List.of();
      stale.forEach(
          difference ->
              System.err.println(
                  name + " is stale ('densevo run --save' renews it): " + difference));
      return stale.isEmpty();
    } finally {
      Folders.delete(scratch);
    }
  }

  /** Replaces the scripts that nbconvert loads from the web by a local MathJax. */
  static String offline(String page, String title) {
    int body = page.indexOf("</head>");
    String head =
        page.substring(0, body)
            .replaceAll("(?s)<script\\b.*?</script>", "")
            .replaceFirst(
                "(?s)<title>.*?</title>",
                Matcher.quoteReplacement("<title>" + Html.escape(title) + "</title>"));
    return head + FORMULAS + page.substring(body + "</head>".length());
  }

  private boolean convert(Path from, Path to, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(options));
    // nbconvert reads its argument as a pattern.
    Collections.addAll(
        arguments,
        "--log-level=ERROR",
        "--output-dir=" + to.getParent(),
        "--output=" + to.getFileName(),
        from.toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]"));
    Path log = to.resolveSibling("log");
    ProcessBuilder builder =
        jupyter.command(arguments).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put(Adapter.PROGRESS_VARIABLE, "off");
    if (Jupyter.succeeds(builder)) {
      return true;
    }
    // Python's own traceback comes first, and says nothing about the cell.
    String text =
        new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
            .replaceAll("\u001B\\[[0-9;]*m", "");
    System.err.println(
        text.substring(Math.max(0, text.indexOf("An error occurred while executing"))).strip());
    return false;
  }
}
