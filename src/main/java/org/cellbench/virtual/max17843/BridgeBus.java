package org.cellbench.virtual.max17843;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.cellbench.bus.Clock;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;

/** The SPI bus to the bridge. A call takes as long on the clock as its bits do on the wire. */
final class BridgeBus implements SpiBus {
  private final Max17841b bridge;
  private final int hertz;
  private final Clock clock;
  private final LongSupplier benchNanos;

  BridgeBus(Max17841b bridge, int hertz, Clock clock, LongSupplier benchNanos) {
    this.bridge = bridge;
    this.hertz = hertz;
    this.clock = clock;
    this.benchNanos = benchNanos;
  }

  @Override
  public byte[] transfer(byte[] out) {
    byte[] in = bridge.select(out, benchNanos.getAsLong(), hertz);
    clock.sleep(Duration.ofNanos(nanosFor(out.length)));
    return in;
  }

  /** Keeps a time line of its own, since a real clock cannot wait a few microseconds. */
  @Override
  public byte[] batch(List<SpiFrame> frames) {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    long time = benchNanos.getAsLong();
    long toClock = clock.nanos() - time;
    for (SpiFrame frame : frames) {
      time += 1000L * frame.delayMicros();
      byte[] out = Arrays.copyOf(frame.out(), frame.out().length + frame.readLength());
      read.write(bridge.select(out, time, hertz), frame.out().length, frame.readLength());
      time += nanosFor(out.length);
    }
    clock.sleep(Duration.ofNanos(time + toClock - clock.nanos()));
    return read.toByteArray();
  }

  private long nanosFor(int bytes) {
    return bytes * (8_000_000_000L / hertz);
  }
}
