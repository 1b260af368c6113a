package org.densevo.kernel;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what a program can rely on in compiled classes, one fact to a line, by asking javap. */
final class PublicApi {
  private static final Pattern TYPE =
      Pattern.compile(
          "(.*(?:class|interface)) ([\\w.$]+)(<.*?>)?(?: extends (.*?))?(?: implements (.*))? \\{");

  private PublicApi() {}

  /** Prints the list for the jars or class folders that are named. */
  public static void main(String[] places) throws IOException {
    of(Stream.of(places).map(Path::of).toList()).forEach(System.out::println);
  }

  /**
   * Lines of the form "type: fact". Packages named internal are left out, and so are types inside
   * one that is not public.
   */
  static SortedSet<String> of(List<Path> places) throws IOException {
    SortedSet<String> facts = new TreeSet<>();
    for (Path place : places) {
      String type = "";
      for (String line : javap(place).replace("org.densevo.", "").lines().toList()) {
        Matcher declaration = TYPE.matcher(line);
        if (declaration.matches()) {
          type = line.startsWith("public") ? declaration.group(2) : "";
          addDeclaration(declaration, type, facts);
        } else if (!type.isEmpty() && line.startsWith("  ")) {
          facts.add(type + ": " + line.strip());
        }
      }
    }
    facts.removeIf(fact -> fact.matches("([\\w.]*\\.)?internal\\..*"));
    Set<String> types = facts.stream().map(fact -> fact.split(":")[0]).collect(Collectors.toSet());
    facts.removeIf(fact -> !types.contains(fact.split("[$:]")[0]));
    return facts;
  }

  /** Each supertype is a fact of its own, so that a type may gain one. */
  private static void addDeclaration(Matcher declaration, String type, SortedSet<String> facts) {
    if (type.isEmpty()) {
      return;
    }
    String parameters = declaration.group(3) == null ? "" : " " + declaration.group(3);
    facts.add(type + ": " + declaration.group(1) + parameters);
    for (int group = 4; group <= 5; group++) {
      if (declaration.group(group) != null) {
        for (String parent : declaration.group(group).split(",(?![^<]*>)")) {
          facts.add(type + ": is a " + parent.strip());
        }
      }
    }
  }

  private static String javap(Path place) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
    try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place);
        Stream<Path> files = Files.walk(jar == null ? place : jar.getPath("/"))) {
      files
          .filter(file -> file.toString().endsWith(".class"))
          .forEach(file -> arguments.add(file.toUri().toString()));
    }
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    if (javap.run(out, out, arguments.toArray(String[]::new)) != 0) {
      throw new IOException(text.toString());
    }
    return text.toString();
  }
}
