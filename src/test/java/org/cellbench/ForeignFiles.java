package org.cellbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Settings as firmware, consoles and spreadsheets hold them. */
public final class ForeignFiles {
  /** The factory's settings with OV one step higher. */
  public static final String OTHER = Samples.FACTORY.replaceFirst("2A", "2B");

  /**
   * 0x80 to 0xAB: OVF, only the discharge FET on, and inputs 1, 2 and 8 at 3.600, 3.600 and 4.299 V
   * (4.8 V is code 0xFFF).
   */
  public static final String STATUS =
      "01 00 40 00 00 00 01 00 00 00 FF 0B 54 0E 00 00 FF 0B FF 0B 00 00 00 00 00 00 00 00 00 00"
          + " 54 0E 80 02 00 08 00 08 32 03 1C 0B 00 00";

  private ForeignFiles() {}

  /** Each byte through a format whose arguments are its address, its value and its bits. */
  public static String each(String hex, String format) {
    return each(hex, 0, format);
  }

  public static String each(String hex, int firstAddress, String format) {
    byte[] bytes = Samples.bytes(hex);
    return IntStream.range(0, bytes.length)
        .mapToObj(
            at ->
                String.format(
                    Locale.ROOT,
                    format,
                    firstAddress + at,
                    bytes[at] & 0xFF,
                    Integer.toBinaryString(bytes[at] & 0xFF)))
        .collect(joining());
  }

  public static String entries(String hex) {
    return each(hex, "0x%2$02X, ");
  }

  /** Firmware with an array for each of two builds, on lines 3 and 5. */
  public static String twoBuilds() {
    return "#define PACK 2\n#if PACK == 1\nuint8_t small[] = {%s};\n#else\nuint8_t large[] = {%s};\n#endif\n"
        .formatted(entries(Samples.FACTORY), entries(OTHER));
  }

  /** A design on every second row: addresses in one column, and formulas' results in another. */
  public static String sheet(String hex, String addresses, String values) {
    String text = "<c r=\"%s\" t=\"inlineStr\"><is><t>%s</t></is></c>";
    StringBuilder rows = new StringBuilder("<row r=\"2\">");
    rows.append(text.formatted(addresses + 2, "Register\nAddress"));
    rows.append(text.formatted(values + 2, "Hex Value")).append("</row>");
    int address = 0;
    for (String value : hex.split(" ", -1)) {
      int row = 3 + 2 * address;
      rows.append("<row r=\"" + row + "\">")
          .append(text.formatted(addresses + row, "0x%02X".formatted(address++)))
          .append(
              "<c r=\"%s\" t=\"str\"><f>DEC2HEX(A1)</f><v>0x%s</v></c></row>"
                  .formatted(values + row, value));
    }
    return rows.toString();
  }

  /** Takes each sheet's name and its rows, in turn. */
  public static byte[] workbook(String... namesAndRows) throws IOException {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int at = 0; at < namesAndRows.length; at += 2) {
      sheets.append(
          "<sheet name=\"%s\" sheetId=\"%2$s\" r:id=\"r%2$s\"/>"
              .formatted(namesAndRows[at], at + 1));
      links.append(
          "<Relationship Id=\"r%1$s\" Type=\"%2$s/worksheet\" Target=\"worksheets/s%1$s.xml\"/>"
              .formatted(at + 1, office));
      parts.put(
          "xl/worksheets/s%s.xml".formatted(at + 1),
          "<worksheet><sheetData>" + namesAndRows[at + 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/workbook.xml\""
            + " ContentType=\"application/vnd.ms-excel.sheet.macroEnabled.main+xml\"/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"%s\"><sheets>%s</sheets></workbook>".formatted(office, sheets));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/vbaProject.bin", "never read");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
