package org.cellbench.service.capture;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** The texts of sigrok's I2C and SPI decoders, which PulseView and DSView use too. */
final class Annotations {
  /** Exports are not quite in order, and this many items wait to be sorted. */
  private static final int WAITING = 50_000;

  private static final Pattern I2C_BYTE = Pattern.compile("(address|data) (read|write): (.*)");
  private static final Pattern I2C = Pattern.compile("i.{0,2}c");

  private record Item(double start, long number, double time, String row, String text) {}

  private final Queue<Item> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Item::start).thenComparingLong(Item::number));
  private long count;
  private double lastStart = Double.NEGATIVE_INFINITY;
  private boolean hasTransfers;
  private boolean hasWords;
  private byte[] mosi = new byte[0];
  private byte[] miso = new byte[0];
  private double spiTime;

  /**
   * Returns whether it comes from an I2C or SPI decoder.
   *
   * @param start what to sort by; NaN keeps the file's order
   */
  boolean add(double start, double time, String decoder, String row, String text, Wire wire)
      throws InputException {
    String source = (decoder + " " + row).toLowerCase(Locale.ROOT);
    String line = source.contains("mosi") ? "mosi" : source.contains("miso") ? "miso" : "";
    if (line.isEmpty() && !I2C.matcher(source).find() && !source.contains("address/data")) {
      return false;
    }
    if (source.contains("bits") || source.contains("warning") || text.length() < 2) {
      return true;
    }
    boolean transfer = source.contains("transfer");
    hasTransfers |= transfer;
    hasWords |= !line.isEmpty() && !transfer;
    // Words say again what transfers say, without the chip selects.
    if (line.isEmpty() || transfer || !hasTransfers) {
      wire.requireOne(decoder);
      count++;
      waiting.add(
          new Item(
              Double.isNaN(start) ? count : start,
              count,
              time,
              line,
              text.toLowerCase(Locale.ROOT)));
    }
    // The file's own order lets an error name its line.
    if (waiting.size() > (Double.isNaN(start) ? 0 : WAITING)) {
      pass(waiting.remove(), wire);
    }
    return true;
  }

  void end(Wire wire) throws InputException {
    while (!waiting.isEmpty()) {
      pass(waiting.remove(), wire);
    }
    passSpi(wire);
    lastStart = Double.NEGATIVE_INFINITY;
  }

  private void pass(Item item, Wire wire) throws InputException {
    if (item.start() < lastStart) {
      throw new InputException(
          "the rows are far out of order. Sort them by time, or export a shorter stretch.");
    }
    if (item.start() > lastStart) {
      passSpi(wire);
    }
    lastStart = item.start();
    spiTime = item.time();
    switch (item.row()) {
      case "mosi" -> mosi = Values.bareBytes(item.text());
      case "miso" -> miso = Values.bareBytes(item.text());
      default -> passI2c(item, wire);
    }
  }

  private void passSpi(Wire wire) throws InputException {
    if (mosi.length + miso.length > 0) {
      wire.select(spiTime, mosi, miso);
      mosi = new byte[0];
      miso = new byte[0];
    }
  }

  private static void passI2c(Item item, Wire wire) throws InputException {
    switch (item.text()) {
      case "start", "start repeat", "stop" -> wire.stop();
      case "nack" -> wire.nack();
      case "ack", "read", "write" -> {}
      default -> {
        Matcher value = I2C_BYTE.matcher(item.text());
        if (!value.matches()) {
          throw new InputException(
              Values.quote(item.text())
                  + " is not a text of the I2C decoder. Export its addresses and data again.");
        } else if (value.group(1).equals("data")) {
          wire.data(Values.bareByte(value.group(3)));
        } else {
          wire.address(item.time(), Values.bareByte(value.group(3)), value.group(2).equals("read"));
        }
      }
    }
  }

  List<String> notes() {
    return hasWords && !hasTransfers
        ? List.of(
            "The export has no rows of transfers, so each byte is taken to have its own chip"
                + " select.")
        : List.of();
  }
}
