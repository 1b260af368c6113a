package org.densevo.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookTest {
  @TempDir Path folder;

  private Notebook notebook(String name, String outputs) throws IOException {
    return new Notebook(
        Files.writeString(
            folder.resolve(name),
            "{\"cells\":[{\"execution_count\":1,\"outputs\":[" + outputs + "]}]}"));
  }

  @Test
  void roundOffIsAllowedAndNothingElse() {
    assertTrue(Notebook.agree("ε = 0.231553, gap 3.9815e-5", "ε = 0.231554, gap 3.9816e-5"));
    assertFalse(Notebook.agree("ε = 0.231553", "ε = 0.23158"));
    assertFalse(Notebook.agree("12 errors", "13 errors"));
    assertFalse(Notebook.agree("converged", "fixed point"));
  }

  @Test
  void staleOutputsAreFoundAndRenewed() throws IOException {
    Notebook fresh =
        notebook("fresh", "{\"text\":[\"a\\n\"]},{\"data\":{\"text/plain\":[\"0.5\"]}}");
    Notebook saved = notebook("saved", "");
    assertEquals(1, saved.differences(fresh).size());
    saved.saveOutputsOf(fresh);
    assertEquals(List.of(), new Notebook(folder.resolve("saved")).differences(fresh));
  }

  @Test
  void pagesLoadNothingFromTheWeb() {
    String page =
        NotebookRunner.offline(
            "<head><title>x</title><script src=\"https://cdn.example/a.js\"></script></head><body>",
            "<b>$1");
    assertFalse(page.contains("https:"));
    assertTrue(page.contains("<title>&lt;b&gt;$1</title>") && page.contains("mathjax.js"));
  }
}
