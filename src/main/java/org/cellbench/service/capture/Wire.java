package org.cellbench.service.capture;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Gathers what a layout says of the wires into messages, with their addresses as written. */
final class Wire {
  static final int ABSENT = -1;

  private static final int LONGEST = 4096;

  /** An I2C message goes one way. A whole one is a chip's own transfer, from our trace. */
  enum Kind {
    WRITE,
    READ,
    SPI,
    WHOLE
  }

  private final BiConsumer<Kind, Transfer> listener;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream in = new ByteArrayOutputStream();
  private @Nullable Kind open;
  private int address;
  private double time = Double.NaN;
  private Optional<BusException> refusal = Optional.empty();
  private long strays;
  private String analyser = "";

  Wire(BiConsumer<Kind, Transfer> listener) {
    this.listener = listener;
  }

  /** Two buses in one file would be taken for one. */
  void requireOne(String name) throws InputException {
    if (!analyser.isEmpty() && !analyser.equals(name)) {
      throw new InputException(
          "there are two buses, %s and %s. Export the chip's alone."
              .formatted(Values.quote(analyser), Values.quote(name)));
    }
    analyser = name;
  }

  void address(double when, int value, boolean read) throws InputException {
    begin(read ? Kind.READ : Kind.WRITE, when);
    address = value;
  }

  private void begin(Kind kind, double when) throws InputException {
    stop();
    if (when < time) {
      throw new InputException("the time goes back. Sort the rows by time.");
    }
    open = kind;
    time = when;
  }

  void data(int value) throws InputException {
    if (open == null) {
      strays++;
    } else if (out.size() + in.size() == LONGEST) {
      throw new InputException(
          "a message has over %s bytes. Export only the chip's traffic.".formatted(LONGEST));
    } else if (refusal.isEmpty()) {
      (open == Kind.READ ? in : out).write(value);
    }
  }

  /** The address or the byte just given was not acknowledged, which is how every read ends. */
  void nack() {
    if (open != null && refusal.isEmpty() && in.size() == 0) {
      refusal =
          Optional.of(
              out.size() == 0 ? BusException.addressNack(address) : BusException.dataNack(address));
    }
  }

  /** One byte each way on SPI; a line that was not captured is {@link #ABSENT}. */
  void word(double when, int mosi, int miso) throws InputException {
    if (open != Kind.SPI || out.size() == LONGEST) {
      begin(Kind.SPI, when);
    }
    if (mosi == ABSENT) {
      throw new InputException("the host's bytes are missing. Capture and export MOSI too.");
    }
    out.write(mosi);
    if (miso != ABSENT) {
      in.write(miso);
    }
  }

  /** All that passed under one chip select. */
  void select(double when, byte[] mosi, byte[] miso) throws InputException {
    for (int i = 0; i < Math.max(mosi.length, miso.length); i++) {
      word(
          when,
          i < mosi.length ? mosi[i] & 0xFF : ABSENT,
          i < miso.length ? miso[i] & 0xFF : ABSENT);
    }
    stop();
  }

  void whole(Transfer transfer) {
    listener.accept(Kind.WHOLE, transfer);
  }

  /** A start, a stop, or the end of a chip select. */
  void stop() {
    if (open != null) {
      boolean spi = open == Kind.SPI;
      listener.accept(
          open,
          new Transfer(
              time,
              spi ? "spi" : "i2c",
              spi ? OptionalInt.empty() : OptionalInt.of(address),
              out.toByteArray(),
              in.toByteArray(),
              refusal));
    }
    open = null;
    refusal = Optional.empty();
    out.reset();
    in.reset();
  }

  /** Bytes that followed no address, as when a capture begins inside a message. */
  long strays() {
    return strays;
  }
}
