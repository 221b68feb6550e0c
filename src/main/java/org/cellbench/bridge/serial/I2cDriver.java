package org.cellbench.bridge.serial;

import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;

/**
 * An open I2CDriver. Each byte is written by a command of its own: the adapter reports only the
 * last ACK of a command, and no command is then long enough to be cut between two USB packets.
 */
final class I2cDriver implements Adapter {
  static final int BAUD = 1_000_000;
  private static final String NAME = "I2CDriver";
  private static final int MAX_WRITE = 255;
  private static final int MAX_READ = 64;

  private static final int START = 's';
  private static final int STOP = 'p';
  private static final int WRITE_ONE = 0xC0;
  private static final int READ = 0x80;
  private static final int ECHO = 'e';
  private static final int FREE_BUS = 'x';
  private static final int PULL_UPS = 'u';
  private static final int NO_OPERATION = '@';
  private static final int BOTH_4K7 = 0x24;

  private static final int STATUS_BASE = 0x30;
  private static final int ACK = 0x01;
  private static final int TIMED_OUT_OR_LOST = 0x06;

  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final Duration QUIET_TIME = Duration.ofMillis(50);

  private final SerialLink link;
  private final int khz;
  private final boolean pullUps;
  private boolean inStep;
  private boolean busFree;

  private I2cDriver(SerialLink link, int khz, boolean pullUps) {
    this.link = link;
    this.khz = khz;
    this.pullUps = pullUps;
  }

  /** Takes over the link, and closes it on failure. */
  static Adapter open(SerialLink link, int khz, boolean pullUps) throws BusException {
    I2cDriver adapter = new I2cDriver(link, khz, pullUps);
    try {
      adapter.resync();
    } catch (BusException failure) {
      link.close();
      throw failure;
    }
    return adapter;
  }

  @Override
  public String description() {
    return "%s on %s at %s kHz".formatted(NAME, link.name(), khz);
  }

  @Override
  public I2cBus i2c() throws BusException {
    prepare();
    return new SizedI2c(this::transfer, MAX_WRITE, MAX_READ);
  }

  private void prepare() throws BusException {
    if (!inStep || link.read(1, Duration.ZERO).length > 0) {
      resync();
    }
    if (!busFree) {
      freeBus();
    }
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    prepare();
    if (write.length > 0) {
      if (!acknowledged(START, address << 1)) {
        throw BusException.addressNack(address);
      }
      for (byte value : write) {
        if (!acknowledged(WRITE_ONE, value)) {
          throw BusException.dataNack(address);
        }
      }
    }
    byte[] data = new byte[0];
    if (readLength > 0) {
      if (!acknowledged(START, address << 1 | 1)) {
        throw BusException.addressNack(address);
      }
      data = ask(readLength, READ + readLength - 1);
    }
    link.write(Bytes.of(STOP));
    return data;
  }

  /** Sends one byte on the bus, and a STOP if it is refused. */
  private boolean acknowledged(int command, int value) throws BusException {
    int status = status(0x07, command, value);
    if ((status & TIMED_OUT_OR_LOST) != 0) {
      freeBus();
      throw Failures.busStalled(NAME);
    }
    if ((status & ACK) == 0) {
      link.write(Bytes.of(STOP));
    }
    return (status & ACK) != 0;
  }

  /** The adapter ends an open transfer, clocks a stuck target free and reports both lines. */
  private void freeBus() throws BusException {
    busFree = false;
    int lines = status(0x03, FREE_BUS);
    if (lines != 0x03) {
      throw Failures.lineLow((lines & 2) != 0, (lines & 1) != 0);
    }
    busFree = true;
  }

  private int status(int flags, int... command) throws BusException {
    int reply = ask(1, command)[0] & 0xFF;
    if ((reply & ~flags) != STATUS_BASE) {
      inStep = false;
      throw Failures.badReply(NAME);
    }
    return reply & flags;
  }

  private byte[] ask(int replyLength, int... command) throws BusException {
    inStep = false;
    link.write(Bytes.of(command));
    byte[] reply = link.read(replyLength, REPLY_TIME);
    if (reply.length < replyLength) {
      throw Failures.timeout(NAME);
    }
    inStep = true;
    return reply;
  }

  /**
   * One filler byte leaves the capture and bit-bang modes. The customary 64 more are not sent: they
   * would complete another program's unfinished write and be stored in the chip.
   */
  private void resync() throws BusException {
    inStep = false;
    busFree = false;
    link.write(Bytes.of(NO_OPERATION));
    boolean answers = link.awaitSilence(QUIET_TIME);
    for (int probe : new int[] {0x55, 0x00, 0xFF, 0xAA}) {
      answers = answers && echoes(probe);
    }
    if (!answers) {
      throw new BusException(
          BusException.Kind.TIMEOUT,
          "No I2CDriver answers on %s.".formatted(link.name()),
          "Check the port. Unplug the adapter and plug it in again.");
    }
    link.write(Bytes.of(PULL_UPS, pullUps ? BOTH_4K7 : 0));
    // The adapter holds one byte of input, and neither setting has a reply to wait for.
    link.awaitSilence(Duration.ofMillis(2));
    link.write(Bytes.of(khz == 400 ? '4' : '1'));
    link.awaitSilence(Duration.ofMillis(2));
    inStep = true;
  }

  private boolean echoes(int value) throws BusException {
    link.write(Bytes.of(ECHO, value));
    return Arrays.equals(link.read(1, REPLY_TIME), Bytes.of(value));
  }

  @Override
  public void close() {
    link.close();
  }
}
