package org.densevo.simulation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.densevo.support.TextFile;

/**
 * The counts of a simulation's finished blocks, in a text file of five lines: the format and its
 * version, the settings in words, their digest, the counts, and a CRC-32 of the lines before.
 */
final class Checkpoint {
  private static final String FORMAT = "densevo checkpoint ";
  private static final String VERSION = "2";
  private static final long PERIOD_NANOS = 2_000_000_000L;

  private final String path;
  private final String settings;
  private final String fingerprint;
  private final double[] initial;
  private long savedAt = System.nanoTime();

  /** Reads the file if there is one, and otherwise makes it, so that a bad path shows at once. */
  Checkpoint(String path, Job job, String settings) {
    this.path = path;
    this.settings = settings.replaceAll("\\R", " ");
    fingerprint = job.fingerprint();
    if (Files.exists(Path.of(path))) {
      initial = load(job.noCounts().length);
    } else {
      initial = job.noCounts();
      save(initial);
    }
  }

  private double[] load(int size) {
    TextFile file = TextFile.read(path, 16);
    List<String> lines = file.text().strip().lines().toList();
    if (lines.isEmpty() || !lines.get(0).startsWith(FORMAT)) {
      throw file.error("not a checkpoint; it was left as it is");
    }
    boolean old = lines.get(0).equals(FORMAT + "1");
    if (!old && !lines.get(0).equals(FORMAT + VERSION)) {
      throw file.error(
          "'" + lines.get(0) + "' is damaged or from a later release; it was left as it is");
    }
    if (lines.size() != 5 || !lines.get(4).equals(checksum(lines.subList(0, 4)))) {
      throw file.error("the checkpoint is damaged; it was left as it is");
    }
    double[] stored =
        Arrays.stream(lines.get(3).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double[] counts = old ? Counts.fromFormat1(stored) : stored;
    if (!lines.get(2).equals(fingerprint) || counts.length != size) {
      throw file.error(
          "the checkpoint is from other settings (" + lines.get(1) + "); it was left as it is");
    }
    return counts;
  }

  private static String checksum(List<String> lines) {
    CRC32 crc = new CRC32();
    crc.update(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    return "crc32 " + Long.toHexString(crc.getValue());
  }

  /** The counts that the run resumes from. */
  double[] initial() {
    return initial;
  }

  void saveIfDue(double[] counts) {
    if (System.nanoTime() - savedAt > PERIOD_NANOS) {
      save(counts);
    }
  }

  void save(double[] counts) {
    String numbers =
        Arrays.stream(counts).mapToObj(Double::toString).collect(Collectors.joining(" "));
    List<String> lines = List.of(FORMAT + VERSION, settings, fingerprint, numbers);
    TextFile.write(
        path,
        (String.join("\n", lines) + "\n" + checksum(lines) + "\n")
            .getBytes(StandardCharsets.UTF_8));
    savedAt = System.nanoTime();
  }
}
