package org.cellbench.chip.max17843;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;
import org.cellbench.units.Numbers;

/** The chain through a MAX17841B on SPI. */
final class BridgeTransport implements Transport {
  /** The fastest that an FTDI adapter can make within the bridge's 4 MHz. */
  static final int SPI_HERTZ = 3_750_000;

  static final int CLEAR_RECEIVER = 0xE0;

  private static final int CLEAR_TRANSMITTER = 0x20;
  private static final int READ_RX_STATUS = 0x01;
  private static final int WRITE_RX_INTERRUPTS = 0x04;
  private static final int WRITE_CONFIGURATION_1 = 0x0C;
  private static final int WRITE_CONFIGURATION_2 = 0x0E;
  private static final int WRITE_CONFIGURATION_3 = 0x10;
  private static final int READ_MODEL = 0x15;

  private static final int RX_BUSY = 0x20;
  private static final int ERROR_AND_OVERFLOW = 0x88;
  private static final int SEND_QUEUE = 0x10;
  private static final int SEND_PREAMBLES = 0x20;
  private static final int TX_UNLIMITED = 0x20;
  private static final int KEEP_ALIVE_160_MICROS = 0x05;
  private static final int KEEP_ALIVE_OFF = 0x0F;

  private static final int WAKE_POLL_MICROS = 500;

  /** For the last preambles, and the stop that ends them, to get round at the slowest rate. */
  private static final int DRAIN_MICROS = 700;

  private final SpiBus spi;
  private final Clock clock;
  private int baud;

  BridgeTransport(SpiBus spi, Clock clock, int baud) {
    this.spi = spi;
    this.clock = clock;
    this.baud = baud;
  }

  @Override
  public String bus() {
    return "spi";
  }

  @Override
  public boolean singleEnded() {
    return false;
  }

  /** Of its 62 bytes, the stop character takes one. */
  @Override
  public int bufferBytes() {
    return 61;
  }

  /** With a status byte for each packet, this stays within one reply of an FTDI adapter. */
  @Override
  public int exchangeBytes() {
    return 1020;
  }

  @Override
  public void setUp() throws BusException {
    byte[] model = spi.batch(List.of(frame(0, 2, READ_MODEL)));
    if (model[0] != (byte) 0x84 || (model[1] & 0xF0) != 0x10) {
      throw new BusException(
          BusException.Kind.WRONG_CHIP,
          "No MAX17841B answers on SPI: its model reads %s, not 84 1x."
              .formatted(Numbers.hex(model)),
          "Check its supply, that its SHDNL pin is high, and SCLK, DIN, DOUT and CS.");
    }
    int rate = Integer.numberOfTrailingZeros(baud / 250_000);
    spi.batch(
        List.of(
            frame(0, 0, WRITE_CONFIGURATION_1, rate << 5),
            frame(0, 0, WRITE_CONFIGURATION_3, TX_UNLIMITED | KEEP_ALIVE_160_MICROS),
            frame(0, 0, WRITE_RX_INTERRUPTS, ERROR_AND_OVERFLOW)));
  }

  @Override
  public void useRate(int baud) {
    this.baud = baud;
  }

  @Override
  public void fallSilent() throws BusException {
    spi.batch(List.of(frame(0, 0, WRITE_CONFIGURATION_3, KEEP_ALIVE_OFF)));
  }

  @Override
  public boolean wake(Duration patience) throws BusException {
    spi.batch(
        List.of(
            frame(0, 0, CLEAR_RECEIVER),
            frame(0, 0, WRITE_CONFIGURATION_2, SEND_QUEUE | SEND_PREAMBLES)));
    long end = clock.nanos() + patience.toNanos();
    boolean lastTry = false;
    boolean echo = false;
    while (!echo && !lastTry) {
      lastTry = clock.nanos() >= end;
      echo = (spi.batch(List.of(frame(WAKE_POLL_MICROS, 1, READ_RX_STATUS)))[0] & RX_BUSY) != 0;
    }
    spi.batch(
        List.of(
            frame(0, 0, WRITE_CONFIGURATION_2, SEND_QUEUE),
            frame(DRAIN_MICROS, 0, CLEAR_TRANSMITTER),
            frame(0, 0, CLEAR_RECEIVER)));
    return echo;
  }

  @Override
  public List<Reply> exchange(List<Packet> packets, int devices) throws BusException {
    boolean unhurried = packets.size() == 1 && packets.get(0).bytes().length <= bufferBytes();
    byte[] read = spi.batch(new BridgeSchedule(baud, devices, unhurried).frames(packets));
    List<Reply> replies = new ArrayList<>(packets.size());
    int at = 0;
    for (Packet packet : packets) {
      int end = at + packet.bytes().length;
      // An empty buffer reads as zeros, and no command is 0.
      replies.add(
          new Reply(Arrays.copyOfRange(read, at, read[at] == 0 ? at : end), read[end] != 0));
      at = end + 1;
    }
    return replies;
  }

  @Override
  public void post(List<Packet> packets) throws BusException {
    for (Packet packet : packets) {
      exchange(List.of(packet), ChainLocator.MOST_DEVICES);
    }
  }

  static SpiFrame frame(int delayMicros, int readLength, int... bytes) {
    byte[] out = new byte[bytes.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = (byte) bytes[i];
    }
    return new SpiFrame(delayMicros, out, readLength);
  }
}
