package org.cellbench.virtual.max17843;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import org.cellbench.bus.Clock;
import org.cellbench.bus.UartBus;

/** A serial port wired straight to the bottom device. Like a PC's, it reports no parity errors. */
final class PlainUart implements HostPort {
  private final Cable cable;
  private final Deque<Cable.Echo> underWay = new ArrayDeque<>();
  private boolean keepsAlive;
  private long now;
  private long lineFreeAt;

  PlainUart(Cable cable) {
    this.cable = cable;
  }

  @Override
  public void advance(long nanos) {
    if (keepsAlive) {
      cable.keepAlive(now, nanos);
    }
    now = nanos;
  }

  /** {@code benchNanos} first brings the bench, and with it this port, up to the clock. */
  UartBus open(int baud, Clock clock, LongSupplier benchNanos) {
    return new UartBus() {
      @Override
      public void send(byte[] characters) {
        lineFreeAt = Math.max(lineFreeAt, benchNanos.getAsLong());
        int from = 0;
        for (int end = 1; end <= characters.length; end++) {
          if (end == characters.length
              || Line.withParity(characters[end - 1] & 0xFF) == Line.STOP
              || Line.withParity(characters[end] & 0xFF) == Line.PREAMBLE) {
            transmit(Arrays.copyOfRange(characters, from, end), baud);
            from = end;
          }
        }
      }

      @Override
      public byte[] receive(Duration timeout) {
        long start = benchNanos.getAsLong();
        long due = underWay.isEmpty() ? Long.MAX_VALUE : end(underWay.element(), baud);
        long until = Math.max(start, Math.min(due, start + timeout.toNanos()));
        clock.sleep(Duration.ofNanos(until - start));
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        while (!underWay.isEmpty() && end(underWay.element(), baud) <= until) {
          Arrays.stream(underWay.remove().characters()).forEach(arrived::write);
        }
        return arrived.toByteArray();
      }

      @Override
      public void keepAlive(OptionalInt character) {
        advance(benchNanos.getAsLong());
        keepsAlive = character.isPresent();
      }
    };
  }

  private void transmit(byte[] burst, int baud) {
    int[] characters = new int[burst.length];
    Arrays.setAll(characters, i -> Line.withParity(burst[i] & 0xFF));
    Cable.Echo echo = cable.transmit(characters, lineFreeAt, baud);
    lineFreeAt += burst.length * Cable.characterNanos(baud);
    if (echo.characters().length > 0) {
      underWay.add(echo);
    }
  }

  private static long end(Cable.Echo echo, int baud) {
    return echo.start() + echo.characters().length * Cable.characterNanos(baud);
  }
}
