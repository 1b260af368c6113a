package org.densevo.files;

import static org.densevo.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.densevo.Samples;
import org.densevo.channel.Channel;
import org.densevo.density.MessageRule;
import org.densevo.evolution.DensityEvolution;
import org.densevo.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class MessageRuleFileTest {
  /** Version 1 of the format, which every release must read. */
  private static final String STORED =
      """
      densevo message rule 1
      labels 3
      iteration 0
      cuts best
      iteration 2
      cuts -1.3 1.0625
      weights -2 0 2
      edge 0 4 weights -1 0.0001 63.9999
      end
      """;

  private static final MessageRule STORED_RULE =
      MessageRule.bestCuts(3)
          .thenFrom(
              2,
              MessageRule.cutAt(-1.3, 1.0625)
                  .withWeights(-2, 0, 2)
                  .withWeights(0, 4, new double[] {-1, 1e-4, 63.9999}));

  @TempDir Path folder;

  private String path() {
    return folder.resolve("rule.txt").toString();
  }

  private MessageRule read(String text) throws IOException {
    Files.writeString(Path.of(path()), text);
    return MessageRule.read(path());
  }

  @Test
  void theFormatIsAsDocumented() throws IOException {
    assertEquals(STORED_RULE, read(STORED));
    assertEquals(
        STORED_RULE,
        read("\uFEFF# a note\r\n" + STORED.replace("\n", "\r\n\r\n").replace('-', '−')));
    STORED_RULE.write(path());
    assertEquals(STORED, Files.readString(Path.of(path())));
  }

  @Test
  void aDesignIsReadBackWhole() {
    for (DensityEvolution de :
        List.of(
            DensityEvolution.of(Samples.ar4ja()), DensityEvolution.of(Samples.multiEdgeHalf()))) {
      Channel channel = Channel.basc(0.01, 0.1);
      MessageRule design =
          de.withMessages(MessageRule.bestCuts(4)).withMaxIterations(20).messagesFor(channel);
      design.write(path());
      MessageRule read = MessageRule.read(path());
      assertEquals(Tables.of(design).printAll(), Tables.of(read).printAll());
      assertEquals(
          de.withMessages(design).run(channel).hittingTime(),
          de.withMessages(read).run(channel).hittingTime());
    }
  }

  @Test
  void aTableHasARowForEachStageAndEdge() {
    Table table = Tables.of(STORED_RULE);
    assertEquals(List.of("all", "all", "(0, 4)"), table.stringColumn("edges").asList());
    assertEquals(63.9999, table.doubleColumn("weight of 1").getDouble(2));
    assertEquals(1.0625, table.doubleColumn("cut 2").getDouble(1));
    assertTrue(table.doubleColumn("cut 1").isMissing(0));
    assertRefused(() -> Tables.of(MessageRule.gallagerA()), "cutAt");
  }

  @Test
  void faultsAreNamedWithTheirLine() {
    assertRefused(() -> read(STORED.replace("rule 1", "rule 2")), "line 1", "version 1");
    assertRefused(() -> read(STORED.replace("labels 3", "labels 99")), "line 2", "from 2 to 64");
    assertRefused(() -> read(STORED.replace("iteration 2", "iteration 0")), "line 5", "iteration");
    assertRefused(() -> read(STORED.replace("-1.3", "1.3")), "line 6", "increasing");
    assertRefused(() -> read(STORED.replace("-2 0 2", "-2 2")), "line 7", "3 numbers");
    assertRefused(() -> read(STORED.replace("-2 0 2", "-2 NaN 2")), "line 7", "'NaN'");
    assertRefused(() -> read(STORED.replace("edge 0 4 ", "")), "line 8", "already");
    assertRefused(() -> read(STORED + STORED), "line 10", "after 'end'");
    assertRefused(() -> MessageRule.gallagerA().write(path()), "cutAt");
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws IOException {
    for (int length = 0; length < STORED.length() - 1; length++) {
      String start = STORED.substring(0, length);
      assertRefused(() -> read(start), "rule.txt");
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      try {
        assertEquals(3, read(Samples.mutated(STORED, random)).labels().length);
      } catch (IllegalArgumentException e) {
        assertTrue(e.getMessage().contains("rule.txt"), e.getMessage());
      }
    }
  }
}
