package org.cellbench.bridge.mcp2221;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.BusException;

/**
 * An MCP2221 at the level of its HID reports. Its engine is busy for as long as the bytes take on
 * the bus, while USB takes no time, which is the worst case for the number of polls.
 */
public final class EmulatedMcp2221 implements HidLink {
  private static final double SUPPLY_VOLTS = 3.3;

  private final Wire wire;
  private int divider = 22;
  private int state;
  private int busyState;
  private long busyUntil;
  private boolean used;
  private boolean jammed;
  private boolean nacked;
  private int heldAddress;
  private byte[] heldWrite;
  private byte[] unread = {};

  /** SDA moved while the bus was idle. Until a cancel, the next transfer only seems to happen. */
  boolean sdaGlitch;

  /** Each write, as it is about to be sent, finds that SDA has moved since the last transfer. */
  boolean glitchesBeforeWrites;

  private boolean cancelledSinceTransfer;

  /** How long a target stretches the clock in each phase. */
  Duration stretch = Duration.ZERO;

  /** GP0 to GP3 as the factory sets them: all LED or USB-state outputs. */
  final int[] settings = {0x12, 0x13, 0x11, 0x11};

  final boolean[] driven = new boolean[4];
  final boolean[] input = new boolean[4];
  final double[] applied = new double[4];
  private double reference = SUPPLY_VOLTS;

  EmulatedMcp2221(Wire wire) {
    this.wire = wire;
    this.busyUntil = wire.clock.nanos();
  }

  public static Rig rig(Wire wire) {
    return new EmulatedMcp2221(wire).rig(100, 2048);
  }

  Rig rig(int khz, int referenceMillivolts) {
    return new Rig(wire, () -> Mcp2221.open(this, wire.clock, khz, referenceMillivolts));
  }

  @Override
  public byte[] readFeature(int id, int length) {
    throw new AssertionError("An MCP2221 has no feature reports.");
  }

  @Override
  public void writeFeature(int id, byte[] data) {
    throw new AssertionError("An MCP2221 has no feature reports.");
  }

  @Override
  public void write(int id, byte[] request) throws BusException {
    assertThat(id).isZero();
    assertThat(request).hasSize(64);
    wire.request(request);
    byte[] reply = new byte[64];
    reply[0] = request[0];
    switch (request[0] & 0xFF) {
      case 0x10 -> status(request, reply);
      case 0x90, 0x91, 0x93, 0x94 -> start(request, reply);
      case 0x40 -> getData(reply);
      case 0x50 -> setGpio(request);
      case 0x51 -> getGpio(reply);
      case 0x60 -> setSram(request);
      case 0x61 -> {
        for (int n = 0; n < 4; n++) {
          reply[22 + n] = (byte) settings[n];
        }
      }
      default -> throw new AssertionError("Unexpected command " + (request[0] & 0xFF));
    }
    wire.reply(reply);
  }

  private int visibleState() {
    if (jammed) {
      return 0x62;
    }
    return wire.clock.nanos() - busyUntil < 0 ? busyState : state;
  }

  private void occupyBus(int during, int bytes, int after) {
    long bitNanos = (divider + 2) * 1000L / 12;
    busyUntil = wire.clock.nanos() + (9L * (bytes + 1) + 2) * bitNanos + stretch.toNanos();
    busyState = during;
    state = after;
  }

  private void status(byte[] request, byte[] reply) throws BusException {
    if (request[2] == 0x10) {
      reply[2] = 0x10;
      jammed |= !used;
      if (heldWrite != null) {
        byte[] write = heldWrite;
        heldWrite = null;
        wire.transfer(heldAddress, write, 0);
      }
      nacked = false;
      sdaGlitch = false;
      cancelledSinceTransfer = true;
      occupyBus(0x60, 0, wire.stuck() ? 0x62 : 0);
    }
    if (request[3] == 0x20) {
      reply[3] = (byte) (visibleState() == 0 ? 0x20 : 0x21);
      divider = visibleState() == 0 ? request[4] & 0xFF : divider;
    }
    reply[8] = (byte) visibleState();
    reply[14] = (byte) divider;
    reply[18] = (byte) (glitched() || visibleState() == 0x45 ? 0x08 : 0);
    reply[20] = (byte) (nacked ? 0x40 : 0);
    reply[21] = (byte) (used ? 0x60 : 0);
    reply[22] = (byte) (wire.sclLow || visibleState() == 0x45 ? 0 : 1);
    reply[23] = (byte) (wire.sdaLow ? 0 : 1);
    for (int n = 1; n < 4; n++) {
      int code = (settings[n] & 7) == 2 ? (int) Math.min(1023, applied[n] / reference * 1024) : 0;
      reply[48 + 2 * n] = (byte) code;
      reply[49 + 2 * n] = (byte) (code >> 8);
    }
  }

  private void start(byte[] request, byte[] reply) throws BusException {
    int command = request[0] & 0xFF;
    int length = (request[1] & 0xFF) | (request[2] & 0xFF) << 8;
    int address = (request[3] & 0xFF) >> 1;
    assertThat(length).as("a zero length hangs the bus").isPositive();
    if (visibleState() != (command == 0x93 ? 0x45 : 0)) {
      reply[1] = 1;
      reply[2] = (byte) visibleState();
      return;
    }
    used = true;
    nacked = false;
    if (wire.stuck()) {
      heldWrite = null;
      state = 0x12;
    } else if (command == 0x94) {
      // Held back, so that the target sees the write and the read as the one transfer they are.
      heldAddress = address;
      heldWrite = payload(request, length);
      occupyBus(0x41, length, 0x45);
    } else if (command == 0x90) {
      Wire.Ack ack =
          glitched() ? Wire.Ack.ALL : wire.transfer(address, payload(request, length), 0).ack;
      sdaGlitch = false;
      nacked = ack != Wire.Ack.ALL;
      occupyBus(0x41, length, ack == Wire.Ack.NO_ADDRESS ? 0x25 : 0);
    } else {
      startRead(address, length, reply);
    }
    cancelledSinceTransfer = false;
  }

  private boolean glitched() {
    return sdaGlitch || (glitchesBeforeWrites && !cancelledSinceTransfer);
  }

  private static byte[] payload(byte[] request, int length) {
    assertThat(length).as("one report a write").isLessThanOrEqualTo(60);
    return Arrays.copyOfRange(request, 4, 4 + length);
  }

  private void startRead(int address, int length, byte[] reply) throws BusException {
    byte[] write = heldWrite == null ? new byte[0] : heldWrite;
    heldWrite = null;
    if (sdaGlitch) {
      sdaGlitch = false;
      unread = new byte[length];
      Arrays.fill(unread, (byte) 0xFF);
      readNextChunk();
      return;
    }
    Wire.Answer answer = wire.transfer(address, write, length);
    if (answer.ack == Wire.Ack.ALL) {
      unread = answer.data;
      readNextChunk();
      return;
    }
    nacked = true;
    state = answer.ack == Wire.Ack.NO_ADDRESS ? 0x25 : 0;
    if (write.length > 0) {
      reply[1] = 1;
      reply[2] = (byte) state;
    }
  }

  private void readNextChunk() {
    occupyBus(0x50, Math.min(60, unread.length), unread.length > 60 ? 0x54 : 0x55);
  }

  private void getData(byte[] reply) {
    int now = visibleState();
    reply[2] = (byte) now;
    if (now == 0x54 || now == 0x55) {
      int count = Math.min(60, unread.length);
      reply[3] = (byte) count;
      System.arraycopy(unread, 0, reply, 4, count);
      unread = Arrays.copyOfRange(unread, count, unread.length);
      state = 0;
      if (unread.length > 0) {
        readNextChunk();
      }
    } else if (now != 0) {
      reply[1] = 0x41;
      reply[3] = 0x7F;
    }
  }

  private void setGpio(byte[] request) {
    for (int n = 0; n < 4; n++) {
      if ((settings[n] & 7) == 0) {
        driven[n] = request[2 + 4 * n] == 0 ? driven[n] : request[3 + 4 * n] != 0;
        input[n] = request[4 + 4 * n] == 0 ? input[n] : request[5 + 4 * n] != 0;
      }
    }
  }

  private void getGpio(byte[] reply) {
    for (int n = 0; n < 4; n++) {
      boolean gpio = (settings[n] & 7) == 0;
      boolean high = input[n] ? applied[n] > SUPPLY_VOLTS / 2 : driven[n];
      reply[2 + 2 * n] = (byte) (!gpio ? 0xEE : high ? 1 : 0);
      reply[3 + 2 * n] = (byte) (!gpio ? 0xEF : input[n] ? 1 : 0);
    }
  }

  private void setSram(byte[] request) {
    if ((request[5] & 0x80) != 0) {
      reference = (request[5] & 1) == 0 ? SUPPLY_VOLTS : 0.512 * (1 << (request[5] >> 1 & 3));
    }
    if ((request[7] & 0x80) != 0) {
      reference = SUPPLY_VOLTS;
      for (int n = 0; n < 4; n++) {
        settings[n] = request[8 + n];
        driven[n] = (settings[n] & 0x10) != 0;
        input[n] = (settings[n] & 0x08) != 0;
      }
    }
  }

  @Override
  public byte[] read(Duration timeout) throws BusException {
    return wire.next(64, timeout);
  }

  @Override
  public void close() {}
}
