package org.cellbench.bridge.mcp2221;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Set;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/**
 * Drives the MCP2221's I2C engine. It sleeps for the time that the bytes need on the bus before it
 * asks for the outcome, since every poll costs a USB round trip.
 */
final class Mcp2221I2c implements I2cBus {
  /** The data that one report holds. */
  static final int CHUNK = 60;

  private static final int WRITE = 0x90;
  private static final int READ = 0x91;
  private static final int READ_AFTER_WRITE = 0x93;
  private static final int WRITE_NO_STOP = 0x94;
  private static final int GET_DATA = 0x40;
  private static final int CANCEL = 0x10;
  private static final int SET_SPEED = 0x20;
  private static final int NOT_READY = 0x7F;

  private static final int IDLE = 0x00;
  private static final int ADDRESS_NACK = 0x25;
  private static final int CHUNK_READY = 0x54;
  private static final int LAST_CHUNK_READY = 0x55;
  private static final Set<Integer> BUSY =
      Set.of(
          0x10, 0x11, 0x15, 0x16, 0x20, 0x21, 0x22, 0x24, 0x30, 0x31, 0x32, 0x40, 0x41, 0x42, 0x50,
          0x51, 0x53, 0x60, 0x61);
  private static final Set<Integer> TIMED_OUT = Set.of(0x12, 0x17, 0x23, 0x33, 0x44, 0x52, 0x62);
  private static final int WRITTEN_NO_STOP = 0x45;

  private static final Duration PATIENCE = Duration.ofMillis(250);
  private static final Duration POLL = Duration.ofMillis(1);
  private static final int CANCEL_TRIES = 3;

  /** After a pause this long, the round trip to look for a glitch costs little. */
  private static final Duration PAUSE = Duration.ofMillis(10);

  private final Commands commands;
  private final Clock clock;
  private final int khz;
  private boolean ready;
  private boolean guarded;
  private long idleSince;

  Mcp2221I2c(Commands commands, Clock clock, int khz) {
    this.commands = commands;
    this.clock = clock;
    this.khz = khz;
  }

  /** Ends whatever a failure or an earlier program left unfinished, and sets the speed. */
  void prepare() throws BusException {
    if (ready) {
      return;
    }
    Status status = settledStatus();
    for (int i = 0; i < CANCEL_TRIES && status.needsCancel(); i++) {
      commands.send(Commands.STATUS, 0, CANCEL);
      clock.sleep(POLL);
      status = settledStatus();
    }
    if (!status.linesHigh()) {
      throw status.lineLow();
    }
    int divider = 12_000 / khz - 2;
    if (status.state() != IDLE
        || commands.send(Commands.STATUS, 0, 0, SET_SPEED, divider).at(3) != SET_SPEED) {
      throw new BusException(
          BusException.Kind.TIMEOUT,
          "The MCP2221's I2C engine is stuck.",
          "Unplug the adapter and plug it in again.");
    }
    ready = true;
    idleSince = clock.nanos();
  }

  @Override
  public void guardNextWrite() {
    guarded = true;
  }

  @Override
  public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    if (ready && readLength == 0 && (guarded || clock.nanos() - idleSince > PAUSE.toNanos())) {
      // If SDA moved on the idle bus, the next transfer is bogus unless a cancel comes first.
      ready = false;
      if (status().needsCancel()) {
        prepare();
      }
    } else {
      prepare();
    }
    guarded = false;
    ready = false;
    if (write.length > 0) {
      start(readLength > 0 ? WRITE_NO_STOP : WRITE, address, write);
    }
    byte[] data = new byte[0];
    if (readLength > 0) {
      startRead(write.length > 0 ? READ_AFTER_WRITE : READ, address, readLength);
      data = fetch(address, readLength);
    } else {
      Status status = settledStatus();
      if (status.state() != IDLE || status.nacked() || !status.linesHigh()) {
        throw explain(status, address);
      }
    }
    ready = true;
    idleSince = clock.nanos();
    return data;
  }

  private void start(int command, int address, byte[] write) throws BusException {
    byte[] report =
        ByteBuffer.allocate(HidLink.REPORT_SIZE)
            .put(Bytes.of(command, write.length, 0, address << 1))
            .put(write)
            .array();
    if (!commands.send(report).accepted()) {
      throw explain(status(), address);
    }
    awaitBus(write.length);
  }

  /** A refused read never reached the bus, so it may be offered again while the write finishes. */
  private void startRead(int command, int address, int length) throws BusException {
    Deadline deadline = new Deadline(clock, PATIENCE);
    while (true) {
      Report reply = commands.send(command, length, length >> 8, address << 1 | 1);
      if (reply.accepted()) {
        return;
      }
      boolean finishing = BUSY.contains(reply.at(2)) || reply.at(2) == WRITTEN_NO_STOP;
      if (!finishing || deadline.passed()) {
        throw explain(status(), address);
      }
      clock.sleep(POLL);
    }
  }

  private byte[] fetch(int address, int length) throws BusException {
    ByteBuffer data = ByteBuffer.allocate(length);
    while (data.hasRemaining()) {
      awaitBus(Math.min(data.remaining(), CHUNK));
      Report reply = nextChunk(address);
      int count = reply.at(3);
      boolean endsEarly = reply.at(2) == LAST_CHUNK_READY && count < data.remaining();
      if (count == 0 || count > Math.min(data.remaining(), CHUNK) || endsEarly) {
        throw Failures.badReply(Mcp2221.NAME);
      }
      data.put(reply.slice(4, count));
    }
    return data.array();
  }

  private Report nextChunk(int address) throws BusException {
    Deadline deadline = new Deadline(clock, PATIENCE);
    while (true) {
      Report reply = commands.send(GET_DATA);
      int state = reply.at(2);
      boolean filled = state == CHUNK_READY || state == LAST_CHUNK_READY;
      if (filled && reply.accepted() && reply.at(3) != NOT_READY) {
        return reply;
      }
      if (!(filled || BUSY.contains(state)) || deadline.passed()) {
        throw explain(status(), address);
      }
      clock.sleep(POLL);
    }
  }

  /** Nine clocks a byte, with the address, and one byte's worth for the start and the stop. */
  private void awaitBus(int bytes) {
    clock.sleep(Duration.ofNanos((bytes + 2) * 9_000_000L / khz));
  }

  private Status status() throws BusException {
    Report reply = commands.send(Commands.STATUS);
    if (!reply.accepted() || reply.at(22) > 1 || reply.at(23) > 1) {
      throw Failures.badReply(Mcp2221.NAME);
    }
    return new Status(reply);
  }

  private Status settledStatus() throws BusException {
    Deadline deadline = new Deadline(clock, PATIENCE);
    Status status = status();
    while (BUSY.contains(status.state()) && !deadline.passed()) {
      clock.sleep(POLL);
      status = status();
    }
    return status;
  }

  private static BusException explain(Status status, int address) {
    if (status.state() == ADDRESS_NACK) {
      return BusException.addressNack(address);
    }
    if (!status.linesHigh()) {
      return status.lineLow();
    }
    if (TIMED_OUT.contains(status.state()) || BUSY.contains(status.state())) {
      return Failures.busStalled(Mcp2221.NAME);
    }
    return status.nacked() ? BusException.dataNack(address) : Failures.badReply(Mcp2221.NAME);
  }

  private record Status(Report reply) {
    int state() {
      return reply.at(8);
    }

    boolean nacked() {
      return (reply.at(20) & 0x40) != 0;
    }

    /** Cancelling an engine that has not run since reset would jam it. */
    boolean needsCancel() {
      boolean used = reply.at(21) != 0;
      boolean sdaMovedWhileIdle = reply.at(18) == 0x08;
      return used && (state() != IDLE || sdaMovedWhileIdle);
    }

    boolean linesHigh() {
      return reply.at(22) == 1 && reply.at(23) == 1;
    }

    BusException lineLow() {
      return Failures.lineLow(reply.at(23) == 1, reply.at(22) == 1);
    }
  }
}
