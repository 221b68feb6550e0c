package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** The CSV of Total Phase's Data Center: a row a message. */
record TotalPhaseRows(Sheet sheet) implements Layout {
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}):(\\d\\d)\\.(\\d{3})\\.(\\d{3})(?:\\.(\\d{3}))?");

  static boolean heads(Sheet sheet) {
    return sheet.has("record", "data") && sheet.column("msmsus", "msmsusns") >= 0;
  }

  @Override
  public String title() {
    return "Total Phase's export";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException {
    int time = sheet.column("msmsus", "msmsusns");
    int record = sheet.column("record");
    int address = sheet.column("addr");
    int data = sheet.column("data");
    sheet.read(
        file,
        row -> {
          String kind = row.get(record).toLowerCase(Locale.ROOT);
          if (!kind.endsWith("transaction")) {
            return;
          }
          double now = seconds(row.get(time));
          if (kind.equals("transaction")) {
            readSpi(now, row.get(data), wire);
            return;
          }
          wire.address(now, Values.bareByte(bare(row.get(address))), kind.startsWith("read"));
          for (byte value : Values.bareBytes(bare(row.get(data)))) {
            wire.data(value & 0xFF);
          }
          if (row.get(address).endsWith("*") || row.get(data).endsWith("*")) {
            wire.nack();
          }
          wire.stop();
        });
  }

  private static String bare(String text) {
    return text.endsWith("*") ? text.substring(0, text.length() - 1) : text;
  }

  private static void readSpi(double now, String words, Wire wire) throws InputException {
    for (String word : Values.words(words)) {
      int half = word.length() / 2;
      wire.word(
          now, Values.bareByte(word.substring(0, half)), Values.bareByte(word.substring(half)));
    }
    wire.stop();
  }

  private static double seconds(String text) throws InputException {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          Values.quote(text)
              + " is not a time like 0:29.722.525. Use the file as it was exported.");
    }
    String fraction = parts.group(3) + parts.group(4) + Objects.toString(parts.group(5), "");
    return 60.0 * Integer.parseInt(parts.group(1)) + Values.number(parts.group(2) + "." + fraction);
  }
}
