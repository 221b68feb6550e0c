package org.cellbench.bridge.serial;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.UartBus;

/**
 * A line whose pauses are filled with a keep-alive character. No system promises to run a thread
 * every millisecond, so a few milliseconds of them are kept queued in the port.
 */
final class FedLine implements UartBus {
  static final Duration TEND_EVERY = Duration.ofMillis(1);

  /** A pause as short as this is likely to be followed by data, which filling would hold up. */
  private static final long SHORT_PAUSE_NANOS = 1_000_000;

  private static final long LEAST_QUEUED_NANOS = 5_000_000;

  /** The longer a pause has lasted, the less its owner will mind waiting behind the queue. */
  private static final long MOST_QUEUED_NANOS = 20_000_000;

  /** Twelve bits, and 3 % more: a port that is a little slow must not pile up a backlog. */
  private static final double BIT_TIMES_PER_CHARACTER = 12 * 1.03;

  private static final Duration POLL = Duration.ofNanos(200_000);
  private static final int READ_BYTES = 8192;
  private static final int MOST_UNREAD_BYTES = 65_536;

  private final SerialLink link;
  private final Clock clock;
  private final ByteArrayOutputStream unread = new ByteArrayOutputStream();
  private OptionalInt filler = OptionalInt.empty();
  private long characterNanos = 1;
  private long busyUntil;
  private long dataUntil;

  FedLine(SerialLink link, Clock clock) {
    this.link = link;
    this.clock = clock;
    busyUntil = clock.nanos();
    dataUntil = busyUntil;
  }

  synchronized void setBaud(int baud) throws BusException {
    link.setBaud(baud);
    characterNanos = Math.round(BIT_TIMES_PER_CHARACTER * 1e9 / baud);
  }

  @Override
  public synchronized void send(byte[] characters) throws BusException {
    write(characters);
    dataUntil = busyUntil;
  }

  @Override
  public byte[] receive(Duration timeout) throws BusException {
    Deadline deadline = new Deadline(clock, timeout);
    while (true) {
      boolean lastTry = deadline.passed();
      byte[] characters = take();
      if (characters.length > 0 || lastTry) {
        return characters;
      }
      clock.sleep(POLL);
    }
  }

  @Override
  public synchronized void keepAlive(OptionalInt character) {
    filler = character;
  }

  /** Tops the queue up, and takes in the echoes before they overflow the system's buffer. */
  synchronized void tend() {
    if (filler.isEmpty()) {
      return;
    }
    try {
      collect();
      long now = clock.nanos();
      long wanted =
          Math.max(LEAST_QUEUED_NANOS, Math.min(MOST_QUEUED_NANOS, (now - dataUntil) / 2));
      long room = now + wanted - Math.max(now, busyUntil);
      if (now - dataUntil >= SHORT_PAUSE_NANOS && room >= characterNanos) {
        byte[] fill = new byte[(int) (room / characterNanos)];
        Arrays.fill(fill, (byte) filler.getAsInt());
        write(fill);
      }
    } catch (BusException metAgainByTheOwner) {
      filler = OptionalInt.empty();
    }
  }

  private void write(byte[] characters) throws BusException {
    busyUntil = Math.max(busyUntil, clock.nanos()) + characters.length * characterNanos;
    link.write(characters);
  }

  private synchronized byte[] take() throws BusException {
    collect();
    byte[] characters = unread.toByteArray();
    unread.reset();
    return characters;
  }

  /** Of a run of keep-alives only the first is kept, since it may also end a packet. */
  private void collect() throws BusException {
    if (unread.size() > MOST_UNREAD_BYTES) {
      unread.reset();
    }
    boolean inRun = false;
    for (byte character : link.read(READ_BYTES, Duration.ZERO)) {
      boolean fills = (character & 0xFF) == filler.orElse(-1);
      if (!fills || !inRun) {
        unread.write(character);
      }
      inRun = fills;
    }
  }
}
