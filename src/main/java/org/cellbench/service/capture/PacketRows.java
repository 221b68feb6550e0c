package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Saleae's export of an analyser, and Kingst's: rows of bytes, grouped by a packet's number. */
final class PacketRows implements Layout {
  /** Between two messages there is at least an address, which takes as long as any byte. */
  private static final double NEW_MESSAGE_GAPS = 1.8;

  /** Bytes that follow without a pause are closer than this. */
  private static final double UNEVEN_GAPS = 1.1;

  /** No host pauses for longer than this inside a message. */
  private static final double LONGEST_INNER_SECONDS = 0.001;

  private static final List<String> REFUSED = List.of("nak", "nack");
  private static final List<String> TAKEN = List.of("ack", "missing ack/nak");

  private final Sheet sheet;
  private final int time;
  private final int packet;
  private final int address;
  private final int data;
  private final int direction;
  private final int ack;
  private final int mosi;
  private final int miso;
  private final Set<String> somePackets = new HashSet<>();
  private double shortestGap = Double.POSITIVE_INFINITY;
  private final Map<Integer, Double> unevenAt = new HashMap<>();
  private String lastMessage = "";
  private double lastTime;

  /** The shortest gap that is known to hold an address, since the direction changes. */
  private double shortestTurn = Double.POSITIVE_INFINITY;

  private int rowsInMessage;
  private double gapBeforeMessage;

  PacketRows(Sheet sheet) {
    this.sheet = sheet;
    time = sheet.column("times");
    packet = sheet.column("packetid");
    address = sheet.column("address");
    data = sheet.column("data");
    direction = sheet.column("readwrite");
    ack = sheet.column("acknak", "ack");
    mosi = sheet.column("mosi");
    miso = sheet.column("miso");
  }

  static boolean heads(Sheet sheet) {
    return sheet.has("times", "packetid");
  }

  private boolean isKingst() {
    return address >= 0 && !sheet.has("acknak") && (ack >= 0 || direction < data);
  }

  @Override
  public String title() {
    return isKingst() ? "Kingst's export" : "Saleae's analyser export";
  }

  @Override
  public Addresses addresses() {
    return isKingst() ? Addresses.USUALLY_EIGHT_BITS : Addresses.EITHER;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException {
    if (mosi < 0 && !sheet.has("address", "data", "readwrite")) {
      throw new InputException(
          "a column is missing. It needs Address, Data and Read/Write, or else MOSI.");
    }
    lastMessage = "";
    unevenAt.clear();
    sheet.read(file, row -> read(row, wire));
  }

  /** Logic 2 gives every packet the same number. The first reading finds the shortest gap. */
  private double partingGap() {
    return somePackets.size() < 2 ? NEW_MESSAGE_GAPS * shortestGap : Double.POSITIVE_INFINITY;
  }

  @Override
  public void requireClear(Path file, IntPredicate isChip) throws IOException, InputException {
    if (address < 0 || Double.isInfinite(partingGap())) {
      return;
    }
    read(file, new Wire((kind, message) -> {}));
    for (Map.Entry<Integer, Double> uneven : unevenAt.entrySet()) {
      if (isChip.test(uneven.getKey())) {
        throw new InputException(
            "its packets are not numbered, and at %s s the pauses do not show where a write ends. Export Logic 2's data table instead."
                .formatted(Numbers.fixed(uneven.getValue(), 4)));
      }
    }
  }

  private void read(Sheet.Row row, Wire wire) throws InputException {
    double now = Values.seconds(row.get(time));
    String message =
        (row.get(packet) + " " + row.get(address) + " " + row.get(direction))
            .toLowerCase(Locale.ROOT);
    if (somePackets.size() < 2 && !row.get(packet).isEmpty()) {
      somePackets.add(row.get(packet));
    }
    boolean same = message.equals(lastMessage);
    if (same && now > lastTime) {
      shortestGap = Math.min(shortestGap, now - lastTime);
    }
    double gap = same ? now - lastTime : Double.POSITIVE_INFINITY;
    boolean goesOn = gap < partingGap();
    boolean hasByte = !row.get(data).isEmpty();
    if (!same && hasByte && !lastMessage.isEmpty() && now > lastTime) {
      shortestTurn = Math.min(shortestTurn, now - lastTime);
    }
    if (same && hasByte && row.get(direction).equalsIgnoreCase("write") && isUneven(gap, goesOn)) {
      unevenAt.putIfAbsent(Values.prefixedByte(row.get(address)), lastTime);
    }
    if (!goesOn) {
      rowsInMessage = 0;
      gapBeforeMessage = gap;
    }
    rowsInMessage++;
    lastMessage = message;
    lastTime = now;
    if (address >= 0) {
      readI2c(row, now, goesOn, wire);
      return;
    }
    if (!goesOn) {
      wire.stop();
    }
    wire.word(now, byteIn(row.get(mosi)), byteIn(row.get(miso)));
  }

  /**
   * No host names a register and then at once another, so a byte left alone before a write was cut
   * from a neighbour. And a gap that has room for an address may hide one.
   */
  private boolean isUneven(double gap, boolean goesOn) {
    return goesOn
        ? gap >= shortestTurn && gap > UNEVEN_GAPS * shortestGap
        : rowsInMessage == 1 && Math.min(gap, gapBeforeMessage) < LONGEST_INNER_SECONDS;
  }

  private void readI2c(Sheet.Row row, double now, boolean goesOn, Wire wire) throws InputException {
    String bytes = row.get(data);
    if (!goesOn || ack < 0 || bytes.isEmpty()) {
      wire.address(
          now,
          Values.prefixedByte(row.get(address)),
          Values.either(row.get(direction), List.of("read"), List.of("write")));
    }
    for (String word : ack < 0 || bytes.isEmpty() ? Values.words(bytes) : List.of(bytes)) {
      wire.data(Values.prefixedByte(word));
    }
    if (ack >= 0 && Values.either(row.get(ack), REFUSED, TAKEN)) {
      wire.nack();
      lastMessage = "";
    } else if (ack >= 0 && bytes.isEmpty()) {
      throw new InputException("the byte is missing. Use the file as it was exported.");
    }
  }

  static int byteIn(String text) throws InputException {
    return text.isEmpty() ? Wire.ABSENT : Values.prefixedByte(text);
  }

  @Override
  public List<String> notes() {
    if (address >= 0 && ack < 0) {
      return List.of("This export has no acknowledgements, so a refused transfer does not show.");
    }
    return Double.isInfinite(partingGap())
        ? List.of()
        : List.of(
            "The packets are not numbered, so a pause of %s µs is taken to end a message. Logic 2's data table leaves no such doubt."
                .formatted(Numbers.significant(partingGap() * 1e6, 3)));
  }
}
