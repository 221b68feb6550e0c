package org.cellbench.virtual.max17843;

import java.util.ArrayDeque;
import java.util.Deque;

/** The SPI-to-UART bridge. It adds the framing, the line code, the fill and the keep-alive. */
final class Max17841b implements HostPort {
  private static final int FASTEST_HERTZ = 4_000_000;
  private static final int QUEUES = 4;
  private static final int QUEUE_SIZE = 7;

  // Registers, by half their address.
  private static final int RX_STATUS = 0;
  private static final int TX_STATUS = 1;
  private static final int RX_ENABLES = 2;
  private static final int RX_FLAGS = 4;
  private static final int TX_FLAGS = 5;
  private static final int CONFIGURATION_1 = 6;
  private static final int CONFIGURATION_2 = 7;
  private static final int CONFIGURATION_3 = 8;

  /** The longest keep-alive period that is known to hold a chain up: 640 µs. */
  private static final int SLOWEST_KEEP_ALIVE = 7;

  /** Enough to wake and lock the longest chain; more would change nothing. */
  private static final int MOST_PREAMBLES = 20_000;

  private final int[] registers = {0, 0, 0, 0, 0, 0x80, 0x60, 0x10, 0x0F, 0, 0x84, 0x12};
  private final ReceiveBuffer received = new ReceiveBuffer();
  private final Deque<Long> sendingUntil = new ArrayDeque<>();
  private final Cable cable;
  private int[] loadQueue = new int[QUEUE_SIZE];
  private long now;
  private long lineFreeAt;

  Max17841b(Cable cable) {
    this.cable = cable;
  }

  @Override
  public void advance(long nanos) {
    if (nanos <= now) {
      return;
    }
    if (sendsPreambles()) {
      sendPreambles(nanos);
    } else if (keepsAlive()) {
      cable.keepAlive(now, nanos);
    }
    now = nanos;
    receiveUntil(now);
  }

  private void sendPreambles(long until) {
    lineFreeAt = Math.max(lineFreeAt, now);
    for (int sent = 0; sent < MOST_PREAMBLES && lineFreeAt < until; sent++) {
      if (send(new int[] {Line.PREAMBLE})) {
        break;
      }
    }
    cable.keepAlive(now, until);
  }

  private void receiveUntil(long nanos) {
    received.advance(nanos);
    registers[RX_FLAGS] |= received.takeEvents() & registers[RX_ENABLES];
  }

  /** One chip select, which begins at {@code start}. Returns what the host clocks in. */
  byte[] select(byte[] mosi, long start, int hertz) {
    byte[] miso = new byte[mosi.length];
    if (mosi.length == 0 || hertz > FASTEST_HERTZ) {
      return miso;
    }
    long byteNanos = 8_000_000_000L / hertz;
    advance(start + byteNanos);
    int command = mosi[0] & 0xFF;
    switch (command) {
      case 0x20 -> loadQueue = new int[QUEUE_SIZE];
      case 0xE0 -> received.clear();
      case 0x93 -> received.skipToNextMessage();
      case 0xB0 -> release();
      default -> {}
    }
    for (int i = 1; i < mosi.length; i++) {
      receiveUntil(start + i * byteNanos);
      miso[i] = (byte) exchange(command, i - 1, mosi[i] & 0xFF);
    }
    return miso;
  }

  private int exchange(int command, int index, int value) {
    boolean reads = command % 2 == 1;
    if (command == 0x91 || command == 0x93) {
      return received.read();
    }
    if (command >> 4 == 0xB || command >> 4 == 0xC) {
      int location = (command & 0x0F) / 2 + index;
      if (location < QUEUE_SIZE && !reads) {
        loadQueue[location] = value;
      }
      return location < QUEUE_SIZE && reads ? loadQueue[location] : 0;
    }
    int register = command / 2 + index;
    if (register >= registers.length) {
      return 0;
    }
    if (!reads) {
      write(register, value);
      return 0;
    }
    return switch (register) {
      case RX_STATUS -> received.status();
      case TX_STATUS -> lineFreeAt > now ? 0x22 : 0x13;
      default -> registers[register];
    };
  }

  private void write(int register, int value) {
    boolean sentPreambles = sendsPreambles();
    if (register == RX_FLAGS || register == TX_FLAGS) {
      registers[register] &= value;
    } else if (register >= RX_ENABLES && register <= CONFIGURATION_3) {
      registers[register] = value;
    }
    if (sentPreambles && !sendsPreambles() && keepsAlive()) {
      send(new int[] {Line.STOP});
    }
  }

  private void release() {
    int[] queue = loadQueue;
    loadQueue = new int[QUEUE_SIZE];
    sendingUntil.removeIf(end -> end <= now);
    if (sendingUntil.size() == QUEUES - 1 || (registers[CONFIGURATION_2] & 0x30) != 0x10) {
      return;
    }
    boolean unlimited =
        (registers[CONFIGURATION_3] & 0x20) != 0
            && cable.devices.stream().noneMatch(one -> one.faults.contains(Fault.NO_STREAMING));
    int[] bytes = new int[unlimited ? queue[0] : Math.min(queue[0], ReceiveBuffer.SIZE)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = i + 1 < QUEUE_SIZE ? queue[i + 1] : i % 2 == 0 ? 0xD3 : 0xC2;
    }
    send(Line.frame(bytes));
    sendingUntil.add(lineFreeAt);
  }

  /** Returns whether anything will come back. */
  private boolean send(int[] characters) {
    int baud = 500_000 << Math.max(0, (registers[CONFIGURATION_1] >> 5 & 3) - 1);
    long start = Math.max(now, lineFreeAt);
    lineFreeAt = start + characters.length * Cable.characterNanos(baud);
    if (keepsAlive()) {
      cable.keepAlive(now, start);
    }
    Cable.Echo echo = cable.transmit(characters, start, baud);
    received.expect(echo, Cable.characterNanos(baud));
    return echo.characters().length > 0;
  }

  private boolean sendsPreambles() {
    return (registers[CONFIGURATION_2] & 0x20) != 0;
  }

  private boolean keepsAlive() {
    return (registers[CONFIGURATION_3] & 0x0F) <= SLOWEST_KEEP_ALIVE;
  }
}
