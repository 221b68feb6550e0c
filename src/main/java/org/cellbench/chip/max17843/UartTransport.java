package org.cellbench.chip.max17843;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.UartBus;

/** The chain on a plain serial port, with the line code done here. */
final class UartTransport implements Transport {
  /** For a USB-UART's latency timer, and for the system's scheduling. */
  private static final Duration LATENCY = Duration.ofMillis(100);

  private static final int PREAMBLES_AT_ONCE = 64;
  private static final Duration PREAMBLE_PERIOD = Duration.ofMillis(1);

  /** A line that never falls quiet must not hold the caller for ever. */
  private static final int MOST_STALE_READS = 16;

  private final Adapter adapter;
  private final Clock clock;
  private UartBus uart;
  private double characterMicros;

  UartTransport(Adapter adapter, UartBus uart, Clock clock, int baud) {
    this.adapter = adapter;
    this.uart = uart;
    this.clock = clock;
    characterMicros = BITS_PER_CHARACTER * 1e6 / baud;
  }

  @Override
  public String bus() {
    return "uart";
  }

  @Override
  public boolean singleEnded() {
    return true;
  }

  @Override
  public int bufferBytes() {
    return exchangeBytes();
  }

  /** As characters, this is about half of what a system buffers for a port. */
  @Override
  public int exchangeBytes() {
    return 950;
  }

  @Override
  public void setUp() {
    uart.keepAlive(OptionalInt.of(LineCode.STOP));
  }

  @Override
  public void useRate(int baud) throws BusException {
    uart = adapter.uart(baud).orElseThrow();
    characterMicros = BITS_PER_CHARACTER * 1e6 / baud;
  }

  @Override
  public void fallSilent() {
    uart.keepAlive(OptionalInt.empty());
  }

  /** Waits for two preambles in a row, since the echo of a posted packet has one. */
  @Override
  public boolean wake(Duration patience) throws BusException {
    discardInput();
    long end = clock.nanos() + patience.plus(LATENCY).toNanos();
    long nextBurst = clock.nanos();
    int run = 0;
    while (run < 2 && clock.nanos() < end) {
      if (clock.nanos() >= nextBurst) {
        uart.send(repeated(LineCode.PREAMBLE, PREAMBLES_AT_ONCE));
        nextBurst = clock.nanos() + PREAMBLE_PERIOD.toNanos() + nanosFor(PREAMBLES_AT_ONCE);
      }
      for (byte character : uart.receive(PREAMBLE_PERIOD)) {
        run = character == LineCode.PREAMBLE || run >= 2 ? run + 1 : 0;
      }
    }
    uart.send(repeated(LineCode.STOP, 1));
    if (run >= 2) {
      awaitStop();
    }
    return run >= 2;
  }

  /** Preambles that were still on their way would make the next wake succeed, whatever it found. */
  private void awaitStop() throws BusException {
    long end = clock.nanos() + LATENCY.toNanos();
    byte[] characters = {};
    while (clock.nanos() < end
        && (characters.length == 0 || characters[characters.length - 1] != LineCode.STOP)) {
      characters = uart.receive(PREAMBLE_PERIOD);
    }
  }

  @Override
  public List<Reply> exchange(List<Packet> packets, int devices) throws BusException {
    byte[] characters = encode(packets);
    discardInput();
    uart.send(characters);
    long end = clock.nanos() + nanosFor(characters.length) + LATENCY.toNanos();
    LineCode line = new LineCode();
    for (long left = 1; left > 0 && line.replies().size() < packets.size(); ) {
      left = Math.max(0, end - clock.nanos());
      line.decode(uart.receive(Duration.ofNanos(left)));
    }
    List<Reply> replies = line.replies();
    while (replies.size() < packets.size()) {
      replies.add(new Reply(new byte[0], false));
    }
    return replies;
  }

  @Override
  public void post(List<Packet> packets) throws BusException {
    uart.send(encode(packets));
  }

  /** A pause is made of stop characters, which time it better than the system can. */
  private byte[] encode(List<Packet> packets) {
    ByteArrayOutputStream characters = new ByteArrayOutputStream(2 * exchangeBytes());
    int pauseMicros = 0;
    for (Packet packet : packets) {
      characters.writeBytes(
          repeated(LineCode.STOP, (int) Math.ceil(pauseMicros / characterMicros)));
      characters.writeBytes(LineCode.encode(packet.bytes()));
      pauseMicros = packet.pauseMicros();
    }
    return characters.toByteArray();
  }

  private void discardInput() throws BusException {
    int reads = 0;
    while (reads < MOST_STALE_READS && uart.receive(Duration.ZERO).length > 0) {
      reads++;
    }
  }

  private long nanosFor(int characters) {
    return Math.round(1000 * characters * characterMicros);
  }

  private static byte[] repeated(byte character, int count) {
    byte[] characters = new byte[count];
    Arrays.fill(characters, character);
    return characters;
  }
}
