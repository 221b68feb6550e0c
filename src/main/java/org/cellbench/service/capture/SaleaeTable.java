package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cellbench.units.InputException;

/** The data table of Logic 2: a row for each start, address, byte and stop. */
record SaleaeTable(Sheet sheet) implements Layout {
  // A spreadsheet saves them in its own language.
  private static final List<String> TRUE =
      List.of("true", "wahr", "vrai", "verdadero", "vero", "1");
  private static final List<String> FALSE = List.of("false", "falsch", "faux", "falso", "0");

  private static final Set<String> ENDINGS = Set.of("start", "stop", "enable", "disable", "error");

  static boolean heads(Sheet sheet) {
    return sheet.has("type", "starttime") && (sheet.has("address", "read") || sheet.has("mosi"));
  }

  @Override
  public String title() {
    return "Saleae's data table";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException {
    int name = sheet.column("name");
    int type = sheet.column("type");
    int time = sheet.column("starttime");
    int address = sheet.column("address");
    int read = sheet.column("read");
    int data = sheet.column("data");
    int ack = sheet.column("ack");
    int mosi = sheet.column("mosi");
    int miso = sheet.column("miso");
    // A serial analyser in the same table has rows of data too.
    Set<String> buses = new HashSet<>();
    sheet.read(
        file,
        row -> {
          String kind = row.get(type).toLowerCase(Locale.ROOT);
          switch (kind) {
            case "address" -> {
              wire.requireOne(row.get(name));
              buses.add(row.get(name));
              wire.address(
                  Values.seconds(row.get(time)),
                  Values.prefixedByte(row.get(address)),
                  Values.either(row.get(read), TRUE, FALSE));
            }
            case "result" -> {
              wire.requireOne(row.get(name));
              buses.add(row.get(name));
              wire.word(
                  Values.seconds(row.get(time)),
                  PacketRows.byteIn(row.get(mosi)),
                  PacketRows.byteIn(row.get(miso)));
            }
            default -> {}
          }
          if (!buses.contains(row.get(name))) {
            return;
          }
          if (kind.equals("data")) {
            wire.data(Values.prefixedByte(row.get(data)));
          } else if (ENDINGS.contains(kind)) {
            wire.stop();
          } else if (!kind.equals("address") && !kind.equals("result")) {
            throw new InputException(
                Values.quote(kind) + " is not a type of row. Use the file as it was exported.");
          }
          if (!row.get(ack).isEmpty() && !Values.either(row.get(ack), TRUE, FALSE)) {
            wire.nack();
          }
        });
  }
}
