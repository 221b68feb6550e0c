package org.cellbench.bridge.cp2112;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.hex;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.BusException;

/** A CP2112 at the level of its HID reports. It repeats any transfer that fails. */
public final class EmulatedCp2112 implements HidLink {
  private final Wire wire;
  int version = 2;

  /** An empty report follows the data of a read. */
  boolean endsWithEmptyReport;

  /** The next transfer reaches the chip, but noise hides its last ACK. */
  boolean losesAnAck;

  /** It stays busy on a low line, whatever its time-outs say. */
  boolean waitsForTheBus;

  byte[] settings = hex("00 01 86 a0 02 00 00 00 00 00 00 00 00");
  int state;
  private int detail;
  private int retries;
  private long busyUntil;
  private byte[] unread = {};

  EmulatedCp2112(Wire wire) {
    this.wire = wire;
    busyUntil = wire.clock.nanos();
  }

  public static Rig rig(Wire wire) {
    return new EmulatedCp2112(wire).rig();
  }

  Rig rig() {
    return new Rig(wire, () -> Cp2112.open(this, wire.clock, 100));
  }

  @Override
  public byte[] readFeature(int id, int length) throws BusException {
    wire.requirePlugged();
    assertThat(id).isIn(5, 6);
    byte[] data = id == 5 ? new byte[] {0x0C, (byte) version} : settings;
    assertThat(data).hasSize(length);
    return data.clone();
  }

  @Override
  public void writeFeature(int id, byte[] data) {
    assertThat(id).as("others reset it, or burn its one-time memory").isEqualTo(6);
    settings = data.clone();
  }

  @Override
  public void write(int id, byte[] data) throws BusException {
    ByteBuffer report = ByteBuffer.allocate(64).put((byte) id).put(data);
    byte[] bytes = report.array();
    wire.request(bytes);
    switch (id) {
      case 0x10 -> start(bytes[1], new byte[0], report.getShort(2));
      case 0x11 -> {
        assertThat(version).as("has a repeated start").isGreaterThan(1);
        assertThat((int) bytes[4]).isBetween(1, 16);
        start(bytes[1], Arrays.copyOfRange(bytes, 5, 5 + bytes[4]), report.getShort(2));
      }
      case 0x14 -> start(bytes[1], Arrays.copyOfRange(bytes, 3, 3 + bytes[2]), 0);
      case 0x12 -> fetch(report.getShort(1));
      case 0x15 -> status();
      case 0x17 -> {
        state = 0;
        busyUntil = wire.clock.nanos();
        unread = new byte[0];
      }
      default -> throw new AssertionError("Unexpected report " + id);
    }
  }

  private void start(byte target, byte[] write, int length) throws BusException {
    assertThat(target & 1).isZero();
    assertThat(write.length + length).isPositive();
    ByteBuffer configured = ByteBuffer.wrap(settings);
    int limit = configured.getShort(11);
    assertThat(limit).as("0 retries for ever").isPositive();
    busyUntil =
        wire.clock.nanos() + (write.length + length + 2) * 9_000_000_000L / configured.getInt(0);
    retries = 0;
    if (wire.stuck()) {
      state = waitsForTheBus ? 1 : 3;
      detail = 1;
      busyUntil += configured.getShort(6) * 1_000_000L;
      return;
    }
    while (true) {
      Wire.Answer answer = wire.transfer((target & 0xFF) >> 1, write, length);
      Wire.Ack ack = losesAnAck ? Wire.Ack.NO_DATA : answer.ack;
      losesAnAck = false;
      if (ack == Wire.Ack.ALL || retries == limit) {
        state = ack == Wire.Ack.ALL ? 2 : 3;
        detail = ack == Wire.Ack.ALL ? 5 : ack == Wire.Ack.NO_ADDRESS ? 0 : 4;
        unread = ack == Wire.Ack.ALL ? answer.data : new byte[0];
        return;
      }
      retries++;
    }
  }

  private void status() {
    boolean busy = state == 1 || wire.clock.nanos() - busyUntil < 0;
    ByteBuffer report = ByteBuffer.allocate(64).put((byte) 0x16);
    report.put((byte) (busy ? 1 : state)).put((byte) detail);
    wire.reply(report.putShort((short) retries).putShort((short) unread.length).array());
    if (!busy) {
      state = 0;
    }
  }

  private void fetch(int asked) {
    int count = Math.min(Math.min(asked, 61), unread.length);
    wire.reply(dataReport(Arrays.copyOf(unread, count)));
    unread = Arrays.copyOfRange(unread, count, unread.length);
    if (endsWithEmptyReport && unread.length == 0) {
      wire.reply(dataReport(new byte[0]));
    }
  }

  private byte[] dataReport(byte[] data) {
    return ByteBuffer.allocate(64)
        .put(new byte[] {0x13, (byte) state, (byte) data.length})
        .put(data)
        .array();
  }

  @Override
  public byte[] read(Duration timeout) throws BusException {
    return wire.next(64, timeout);
  }

  @Override
  public void close() {}
}
