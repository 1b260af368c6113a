package org.densevo.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes rows of cells as different people and programs would. */
final class Dialects {
  private Dialects() {}

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static boolean isNumber(String cell) {
    return cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  }

  private static String joined(
      List<List<String>> rows, String cells, String lines, UnaryOperator<String> form) {
    return rows.stream()
        .map(row -> row.stream().map(form).collect(Collectors.joining(cells)))
        .collect(Collectors.joining(lines));
  }

  /** The rows in a random dialect and encoding. Source code is only for plain matrices. */
  static byte[] any(List<List<String>> rows, Random random) throws IOException {
    boolean numbers = rows.stream().flatMap(List::stream).allMatch(Dialects::isNumber);
    boolean gaps = rows.stream().flatMap(List::stream).anyMatch(String::isEmpty);
    UnaryOperator<String> same = cell -> cell;
    UnaryOperator<String> comma = cell -> isNumber(cell) ? cell.replace('.', ',') : cell;
    List<String> texts =
        new ArrayList<>(
            List.of(
                joined(rows, ",", "\n", same),
                joined(rows, ", ", "\n\n", same),
                joined(rows, ",", ",\n", cell -> '"' + comma.apply(cell) + '"'),
                joined(rows, ";", "\n", comma),
                "sep=;\n" + joined(rows, ";", "\n", same),
                joined(rows, "\t", "\n", same),
                joined(rows, "\t", "\n", comma)));
    if (!gaps) {
      texts.add(joined(rows, " ", "\n", same));
      texts.add(
          "  " + joined(rows, "   ", " \n  ", cell -> isNumber(cell) ? cell : '"' + cell + '"'));
    }
    if (numbers && rows.stream().map(List::size).distinct().count() == 1) {
      texts.add("H = [" + joined(rows, " ", "; ", same) + "];");
      texts.add(
          "% a matrix\nA = [ ...\n" + joined(rows, ", ", "\n", same) + "\n];".replace(" ...", ""));
      texts.add("[[" + joined(rows, " ", "]\n [", same) + "]]");
      texts.add("np.array([[" + joined(rows, ", ", "],\n  [", same) + "]], dtype=np.uint8)");
      texts.add("{\"H\": [\n [\n  " + joined(rows, ",\n  ", "\n ],\n [\n  ", same) + "\n ]\n]}");
      texts.add("int h[9][9] = {\n{" + joined(rows, ",", "},\n{", same) + "}};");
    }
    int choice = random.nextInt(texts.size() + 1);
    if (choice == texts.size()) {
      return workbook(rows);
    }
    String text = texts.get(choice);
    String title =
        text.startsWith("sep=")
            ? ""
            : pick(random, List.of("", "", "Lot 7, at 85 °C\n\n", "# made on 2020-01-02\n"));
    text =
        (title + text + pick(random, List.of("", "\n")))
            .replace("\n", pick(random, List.of("\n", "\r\n")));
    Charset charset =
        Charset.forName(
            pick(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16", "windows-1252")));
    return ((charset.equals(StandardCharsets.UTF_8) && random.nextBoolean() ? "\uFEFF" : "") + text)
        .getBytes(charset);
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static byte[] workbook(List<List<String>> rows) throws IOException {
    UnaryOperator<String> cell =
        text ->
            text.isEmpty()
                ? "<c/>"
                : isNumber(text)
                    ? "<c><v>" + text + "</v></c>"
                    : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    return workbook("<row>" + joined(rows, "", "</row><row>", cell) + "</row>");
  }

  static byte[] workbook(String rows) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
    return zip(
        Map.of(
            "[Content_Types].xml",
                utf8(
                    "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                        + type
                        + "'/></Types>"),
            "xl/_rels/workbook.xml.rels",
                utf8(
                    "<Relationships><Relationship Id='r1' Target='worksheets/sheet1.xml'/></Relationships>"),
            "xl/workbook.xml",
                utf8(
                    "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='S' sheetId='1' r:id='r1'/></sheets></workbook>"),
            "xl/worksheets/sheet1.xml",
                utf8("<worksheet><sheetData>" + rows + "</sheetData></worksheet>")));
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** An .npy file of 32-bit integers. */
  static byte[] npy(String shape, int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(data::putInt);
    return npy("<i4", shape, data.array());
  }

  static byte[] npy(String type, String shape, byte[] data) {
    byte[] header =
        utf8("{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n");
    return ByteBuffer.allocate(10 + header.length + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0x93)
        .put(utf8("NUMPY\1\0"))
        .putShort((short) header.length)
        .put(header)
        .put(data)
        .array();
  }
}
