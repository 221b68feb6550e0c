package org.cellbench.bridge.cp2112;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/**
 * An open CP2112. It tries a failed transfer once more by itself, which cannot be turned off, so a
 * transfer counts only if its first try went through.
 */
final class Cp2112 implements Adapter, I2cBus {
  static final String NAME = "CP2112";
  private static final int PART_NUMBER = 0x0C;

  /** What one report holds. A longer read comes in a number of reports that cannot be foreseen. */
  private static final int MAX_LENGTH = 61;

  private static final int LONGEST_WRITE_BEFORE_READ = 16;
  private static final byte[] NOTHING = {};

  private static final int VERSION_FEATURE = 0x05;
  private static final int BUS_FEATURE = 0x06;
  private static final int READ = 0x10;
  private static final int WRITE_READ = 0x11;
  private static final int WRITE = 0x14;

  private static final int ADDRESS_REFUSED = 0;
  private static final int BUS_NOT_FREE = 1;
  private static final int ARBITRATION_LOST = 2;
  private static final int READ_INCOMPLETE = 3;
  private static final int WRITE_INCOMPLETE = 4;

  private static final short BUS_TIMEOUT_MILLIS = 100;
  private static final Duration LONGEST_TRANSFER = Duration.ofMillis(500);
  private static final Duration POLL = Duration.ofMillis(1);

  private final HidLink link;
  private final Reports reports;
  private final Clock clock;
  private final int khz;
  private final int version;
  private boolean guarded;

  private Cp2112(HidLink link, Clock clock, int khz) throws BusException {
    this.link = link;
    this.clock = clock;
    this.khz = khz;
    byte[] identity = link.readFeature(VERSION_FEATURE, 2);
    if (identity[0] != PART_NUMBER) {
      throw Failures.badReply(NAME);
    }
    version = identity[1] & 0xFF;
    reports = new Reports(link, clock);
    reports.resync();
    configure();
  }

  /** Takes over the link, and closes it on failure. */
  static Adapter open(HidLink link, Clock clock, int khz) throws BusException {
    try {
      return new Cp2112(link, clock, khz);
    } catch (BusException failure) {
      link.close();
      throw failure;
    }
  }

  /** Read back, since from the factory it repeats a failed transfer for ever. Nothing is stored. */
  private void configure() throws BusException {
    byte[] settings =
        ByteBuffer.allocate(13)
            .putInt(khz * 1000)
            .put((byte) 0x02) // Its own address, as from the factory.
            .put((byte) 0) // Sending read data unasked spoils the first byte on early versions.
            .putShort(BUS_TIMEOUT_MILLIS)
            .putShort(BUS_TIMEOUT_MILLIS)
            .put((byte) 1) // Give up when SCL stays low.
            .putShort((short) 1) // The fewest retries: 0 means no limit.
            .array();
    link.writeFeature(BUS_FEATURE, settings);
    if (!Arrays.equals(link.readFeature(BUS_FEATURE, settings.length), settings)) {
      throw Failures.badReply(NAME);
    }
  }

  @Override
  public String description() {
    return "%s version %s at %s kHz".formatted(NAME, version, khz);
  }

  @Override
  public I2cBus i2c() {
    return new SizedI2c(this, MAX_LENGTH, MAX_LENGTH);
  }

  @Override
  public void guardNextWrite() {
    guarded = true;
  }

  @Override
  public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    boolean irrevocable = guarded;
    guarded = false;
    boolean repeatedStart = version > 1 && write.length <= LONGEST_WRITE_BEFORE_READ;
    if (write.length > 0 && readLength > 0 && !repeatedStart) {
      run(address, write, 0, irrevocable);
      return run(address, NOTHING, readLength, false);
    }
    return run(address, write, readLength, irrevocable);
  }

  private byte[] run(int address, byte[] write, int readLength, boolean irrevocable)
      throws BusException {
    int target = address << 1;
    if (readLength == 0) {
      reports.begin(WRITE, Bytes.of(target, write.length), write);
    } else if (write.length == 0) {
      reports.begin(READ, Bytes.of(target, 0, readLength), NOTHING);
    } else {
      reports.begin(WRITE_READ, Bytes.of(target, 0, readLength, write.length), write);
    }
    Reports.Status status = awaitEnd(write.length + readLength);
    if (status.state() == Reports.FAILED) {
      reports.end();
      // The status is the second try's: a chip that took the first may now be busy storing it.
      throw irrevocable && status.retries() > 0
          ? Failures.doubtfulWrite(NAME)
          : explain(status.detail(), address, write.length > 0);
    }
    if (status.state() != Reports.DONE || (readLength > 0 && status.received() != readLength)) {
      throw Failures.badReply(NAME);
    }
    byte[] data = reports.fetch(readLength);
    reports.end();
    if (status.retries() > 0) {
      throw irrevocable ? Failures.doubtfulWrite(NAME) : repeated(address);
    }
    return data;
  }

  private Reports.Status awaitEnd(int bytes) throws BusException {
    // Nine bits a byte, with two addresses. Asking sooner would only cost a round trip.
    clock.sleep(Duration.ofNanos((bytes + 3) * 9_000_000L / khz));
    Deadline deadline = new Deadline(clock, LONGEST_TRANSFER);
    while (true) {
      boolean lastTry = deadline.passed();
      Reports.Status status = reports.status();
      if (status.state() != Reports.BUSY) {
        return status;
      }
      if (lastTry) {
        // Cancelled now, or it would go out whenever the bus came free.
        reports.resync();
        throw Failures.busStalled(NAME);
      }
      clock.sleep(POLL);
    }
  }

  private static BusException explain(int detail, int address, boolean writes) {
    return switch (detail) {
      case ADDRESS_REFUSED -> BusException.addressNack(address);
      case BUS_NOT_FREE, ARBITRATION_LOST -> Failures.busStalled(NAME);
      case WRITE_INCOMPLETE -> BusException.dataNack(address);
      case READ_INCOMPLETE -> writes ? BusException.dataNack(address) : Failures.busStalled(NAME);
      default -> Failures.badReply(NAME);
    };
  }

  private static BusException repeated(int address) {
    return new BusException(
        Kind.DATA_NACK,
        "The CP2112 sent a transfer to I2C address 0x%02X twice, as its first try failed."
            .formatted(address),
        "Check for noise on the wires, and for another controller on the bus.");
  }

  @Override
  public void close() {
    link.close();
  }
}
