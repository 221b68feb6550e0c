package org.cellbench.bridge.serial;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;

/**
 * An open SC18IM700 or SC18IM704. Its I2C clock and time-out registers (07 to 09) are never
 * written, because that freezes one firmware version.
 */
final class Sc18im implements Adapter {
  static final int RESET_BAUD = 9600;
  private static final int USUAL_FAST_BAUD = 115_200;
  private static final String NAME = "SC18IM";

  // The SC18IM700's limits: a frame must fit its 16-byte FIFO, and longer reads hang it.
  private static final int MAX_WRITE = 9;
  private static final int MAX_READ = 48;

  private static final int BAUD_LOW = 0x00;
  private static final int BAUD_HIGH = 0x01;
  private static final int STATUS = 0x0A;
  private static final int OK = 0xF0;
  private static final int ADDRESS_NACK = 0xF1;
  private static final int DATA_NACK = 0xF2;
  private static final int BUS_TIMEOUT = 0xF8;

  /** The bridge drops an unfinished frame after 655 ms without a byte. */
  private static final Duration FRAME_EXPIRY = Duration.ofMillis(700);

  private static final Duration REPLY_TIME = Duration.ofSeconds(1);

  /** Longer than a USB serial port holds bytes back, plus the longest reply at 9600 baud. */
  private static final Duration REST_OF_REPLY = Duration.ofMillis(100);

  private static final Duration QUIET_TIME = Duration.ofMillis(25);

  private final SerialLink link;
  private final int baud;
  private int likeliestBaud = RESET_BAUD;
  private boolean inStep;

  private Sc18im(SerialLink link, int baud) {
    this.link = link;
    this.baud = baud;
  }

  /** Takes over the link, and closes it on failure. */
  static Adapter open(SerialLink link, int baud) throws BusException {
    Sc18im bridge = new Sc18im(link, baud);
    try {
      bridge.resync();
    } catch (BusException failure) {
      link.close();
      throw failure;
    }
    return bridge;
  }

  @Override
  public String description() {
    return "%s on %s at %s baud".formatted(NAME, link.name(), baud);
  }

  @Override
  public I2cBus i2c() {
    return new SizedI2c(this::transfer, MAX_WRITE, MAX_READ);
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    if (!inStep || link.read(1, Duration.ZERO).length > 0) {
      resync();
    }
    inStep = false;
    link.write(frame(address, write, readLength));
    byte[] reply = readReply(readLength);
    int status = reply[reply.length - 1] & 0xFF;
    inStep = isStatus(status);
    return switch (status) {
      case OK -> Arrays.copyOf(reply, readLength);
      case ADDRESS_NACK -> throw BusException.addressNack(address);
      case DATA_NACK -> throw BusException.dataNack(address);
      case BUS_TIMEOUT -> throw Failures.busStalled(NAME);
      default -> throw Failures.badReply(NAME);
    };
  }

  /** The transfer, and a request for its status. */
  private static byte[] frame(int address, byte[] write, int readLength) {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    if (write.length > 0) {
      frame.writeBytes(Bytes.of('S', address << 1, write.length));
      frame.writeBytes(write);
    }
    if (readLength > 0) {
      frame.writeBytes(Bytes.of('S', address << 1 | 1, readLength));
    }
    frame.writeBytes(Bytes.of('P', 'R', STATUS, 'P'));
    return frame.toByteArray();
  }

  /** The data and the status, or the status alone: a failed read may bring no data. */
  private byte[] readReply(int readLength) throws BusException {
    byte[] first = link.read(1, REPLY_TIME);
    if (first.length == 0) {
      throw new BusException(
          Kind.TIMEOUT,
          "The SC18IM did not finish a transfer.",
          "It waits while SDA or SCL is low: check the pull-ups and the board's power, then its"
              + " cable.");
    }
    boolean mayBeAlone = isStatus(first[0] & 0xFF) && (first[0] & 0xFF) != OK;
    byte[] rest = link.read(readLength, mayBeAlone ? REST_OF_REPLY : REPLY_TIME);
    if (rest.length == readLength) {
      byte[] reply = Arrays.copyOf(first, 1 + readLength);
      System.arraycopy(rest, 0, reply, 1, readLength);
      return reply;
    }
    if (mayBeAlone && rest.length == 0 && answersAt(baud)) {
      return first;
    }
    throw Failures.timeout(NAME);
  }

  private static boolean isStatus(int value) {
    return value == OK || value == ADDRESS_NACK || value == DATA_NACK || value == BUS_TIMEOUT;
  }

  /**
   * Waits out any unfinished frame before it sends a byte: filler would complete such a frame and
   * be written to the chip. The bridge may have been reset, or left at a faster rate by a kill.
   */
  private void resync() throws BusException {
    inStep = false;
    for (int rate :
        IntStream.of(likeliestBaud, RESET_BAUD, baud, USUAL_FAST_BAUD).distinct().toArray()) {
      link.setBaud(rate);
      if (link.awaitSilence(FRAME_EXPIRY) && answersAt(rate)) {
        if (rate != baud) {
          changeBaud(baud);
          if (!answersAt(baud)) {
            throw new BusException(
                Kind.TIMEOUT,
                "The SC18IM does not answer at %s baud.".formatted(baud),
                "Switch it off and on, and choose a lower rate.");
          }
        }
        likeliestBaud = baud;
        inStep = true;
        return;
      }
    }
    throw new BusException(
        Kind.TIMEOUT,
        "No SC18IM answers on %s.".formatted(link.name()),
        "Check the port, the bridge's power, that TX goes to RX, and that SDA and SCL are high."
            + " Then switch the bridge off and on.");
  }

  /** Asks for bytes whose values are known. A late reply would show as wrong or extra bytes. */
  private boolean answersAt(int rate) throws BusException {
    link.write(Bytes.of('R', BAUD_LOW, BAUD_HIGH, STATUS, 'P'));
    byte[] reply = link.read(3, REST_OF_REPLY.multipliedBy(3));
    return reply.length == 3
        && ((reply[0] & 0xFF) | (reply[1] & 0xFF) << 8) == divisor(rate)
        && isStatus(reply[2] & 0xFF)
        && link.read(1, QUIET_TIME).length == 0;
  }

  private void changeBaud(int rate) throws BusException {
    link.write(Bytes.of('W', BAUD_LOW, divisor(rate), BAUD_HIGH, divisor(rate) >> 8, 'P'));
    // The frame has to leave at the old rate.
    link.awaitSilence(QUIET_TIME);
    link.setBaud(rate);
  }

  private static int divisor(int rate) {
    return 7_372_800 / rate - 16;
  }

  /** Leaves the bridge at the rate that other programs expect. */
  @Override
  public void close() {
    try (link) {
      if (inStep && baud != RESET_BAUD) {
        inStep = false;
        changeBaud(RESET_BAUD);
      }
    } catch (BusException ignored) {
      // Unplugged, which resets the rate too.
    }
  }
}
