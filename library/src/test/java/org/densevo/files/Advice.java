package org.densevo.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.densevo.Warnings;
import org.densevo.channel.Channel;
import org.densevo.channel.ChannelLayout;
import org.densevo.code.Code;
import org.densevo.code.CodeLayout;
import org.densevo.ensemble.Ensemble;
import org.densevo.ensemble.EnsembleLayout;
import org.densevo.ensemble.Protograph;
import org.densevo.ensemble.ProtographLayout;
import org.junit.jupiter.api.function.Executable;

/** Makes the calls that a message advises. */
final class Advice {
  private static final Pattern LAYOUT =
      Pattern.compile(
          "(Code|Protograph|Ensemble|Channel)Layout\\.([A-Z_]+)(?![A-Z_]|\\.withColumns\\(sent)");
  private static final Pattern COLUMNS =
      Pattern.compile("Channel\\.read\\(path, \"([^\"]*)\", \"([^\"]*)\"\\)");

  private Advice() {}

  /** Every complete call that the message names, in order. */
  static List<Supplier<Object>> calls(String message, String path) {
    return Stream.concat(
            LAYOUT.matcher(message).results().map(it -> call(it.group(1), it.group(2), path)),
            COLUMNS
                .matcher(message)
                .results()
                .<Supplier<Object>>map(it -> () -> Channel.read(path, it.group(1), it.group(2))))
        .toList();
  }

  private static Supplier<Object> call(String type, String constant, String path) {
    return switch (type) {
      case "Code" -> () -> Code.read(path, CodeLayout.valueOf(constant));
      case "Protograph" -> () -> Protograph.read(path, ProtographLayout.valueOf(constant));
      case "Ensemble" -> () -> Ensemble.read(path, EnsembleLayout.valueOf(constant));
      default -> () -> Channel.read(path, channelLayout(constant));
    };
  }

  private static ChannelLayout channelLayout(String constant) {
    try {
      return (ChannelLayout) ChannelLayout.class.getField(constant).get(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("no layout " + constant, e);
    }
  }

  /** The result of the one call that a refusal advises. */
  static Object afterRefusal(Executable reading, String path) {
    String message = assertThrows(IllegalArgumentException.class, reading).getMessage();
    List<Supplier<Object>> calls = calls(message, path);
    assertEquals(1, calls.size(), message);
    return Warnings.of(calls.get(0)).value();
  }
}
