package org.cellbench.bridge.serial;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** A board with stock MicroPython, which runs {@code i2c.py} from its RAM. */
final class MicroPython implements Adapter {
  static final String NAME = "MicroPython board";
  static final int BAUD = 115_200;

  // A request must fit the board's input buffer.
  private static final int MAX_WRITE = 64;
  private static final int MAX_READ = 255;
  private static final int CRC_SIZE = 4;

  private static final int DONE = 0;
  private static final int NO_ADDRESS = 1;
  private static final int NO_DATA = 2;
  private static final int STALLED = 3;
  private static final int BOTH_LOW = 4;
  private static final int SCL_LOW = 5;
  private static final int SDA_LOW = 6;

  private static final Pattern GREETING = Pattern.compile("<([\\d.]{5,12}) ([\\w-]{1,20})>");
  private static final Pattern REFUSAL =
      Pattern.compile("(?:Value|Import|Type|Attribute|Memory)Error: [ -~]{1,80}");
  private static final Pattern REPLY = Pattern.compile("<([0-9a-f]{12,})>");

  /** The board's GPIO numbers, and the fastest that it may clock. */
  record Setup(int sda, int scl, int khz) {}

  private final SerialLink link;
  private final RawRepl repl;
  private final Setup setup;
  private String firmware = "";
  private boolean inStep;
  private byte number;

  private MicroPython(SerialLink link, Clock clock, Setup setup) {
    this.link = link;
    this.repl = new RawRepl(link, clock);
    this.setup = setup;
  }

  /** Takes over the link, and closes it on failure. */
  static Adapter open(SerialLink link, Clock clock, Setup setup) throws BusException {
    MicroPython board = new MicroPython(link, clock, setup);
    try {
      board.install();
    } catch (BusException failure) {
      board.close();
      throw failure;
    }
    return board;
  }

  private void install() throws BusException {
    inStep = false;
    repl.takeOver();
    String said =
        repl.load(
            "%s\nstart(%s,%s,%s)"
                .formatted(script(), setup.sda(), setup.scl(), setup.khz() * 1000));
    Matcher greeting = GREETING.matcher(said);
    if (!greeting.find()) {
      Matcher refusal = REFUSAL.matcher(said);
      throw refusal.find()
          ? new BusException(
              BusException.Kind.UNSUPPORTED,
              "The board cannot run I2C with SDA on GPIO %s and SCL on GPIO %s (%s)."
                  .formatted(setup.sda(), setup.scl(), refusal.group()),
              "Name pins that it has with the options sda and scl, or install a current"
                  + " MicroPython. CircuitPython will not do.")
          : Failures.badReply(NAME);
    }
    firmware = "MicroPython %s for %s".formatted(greeting.group(1), greeting.group(2));
    inStep = true;
  }

  private static String script() {
    try (InputStream file =
        Objects.requireNonNull(MicroPython.class.getResourceAsStream("i2c.py"))) {
      return new String(file.readAllBytes(), US_ASCII)
          .lines()
          .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
          .collect(joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String description() {
    return "%s on %s (SDA GPIO %s, SCL GPIO %s)"
        .formatted(firmware, link.name(), setup.sda(), setup.scl());
  }

  @Override
  public I2cBus i2c() {
    return new SizedI2c(this::transfer, MAX_WRITE, MAX_READ);
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    if (!inStep || repl.hasRestarted()) {
      install();
    }
    inStep = false;
    number++;
    byte[] request =
        ByteBuffer.allocate(3 + write.length)
            .put(Bytes.of(number, address, readLength))
            .put(write)
            .array();
    byte[] reply = unseal(repl.call("t('%s')".formatted(HexFormat.of().formatHex(seal(request)))));
    int status = reply[1];
    if (reply[0] != number || reply.length != 2 + (status == DONE ? readLength : 0)) {
      throw Failures.badReply(NAME);
    }
    inStep = true;
    return switch (status) {
      case DONE -> Arrays.copyOfRange(reply, 2, reply.length);
      case NO_ADDRESS -> throw BusException.addressNack(address);
      case NO_DATA -> throw BusException.dataNack(address);
      case STALLED -> throw Failures.busStalled(NAME);
      case BOTH_LOW, SCL_LOW, SDA_LOW ->
          throw Failures.lineLow(status == SCL_LOW, status == SDA_LOW);
      default -> throw Failures.badReply(NAME);
    };
  }

  /** Most ESP32 boards are behind a UART, which checks nothing. */
  private static byte[] seal(byte[] frame) {
    CRC32 crc = new CRC32();
    crc.update(frame);
    return ByteBuffer.allocate(frame.length + CRC_SIZE)
        .put(frame)
        .putInt((int) crc.getValue())
        .array();
  }

  private static byte[] unseal(String said) throws BusException {
    Matcher reply = REPLY.matcher(said);
    if (reply.find() && reply.group(1).length() % 2 == 0) {
      byte[] sealed = HexFormat.of().parseHex(reply.group(1));
      byte[] frame = Arrays.copyOf(sealed, sealed.length - CRC_SIZE);
      if (Arrays.equals(seal(frame), sealed)) {
        return frame;
      }
    }
    throw Failures.badReply(NAME);
  }

  @Override
  public void close() {
    try (link) {
      repl.leave();
    } catch (BusException ignored) {
      // It is unplugged.
    }
  }
}
