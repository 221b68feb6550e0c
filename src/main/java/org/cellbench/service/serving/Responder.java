package org.cellbench.service.serving;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;
import org.cellbench.bus.Transfer;
import org.cellbench.virtual.BenchChanges;
import org.cellbench.virtual.VirtualDevice;

/** Carries out requests on one virtual device. */
final class Responder {
  /** Nine clocks a byte at 400 kHz; a start or a stop takes about one more. */
  private static final long I2C_CLOCK_NANOS = 2_500;

  /** The rates of cellbench's own drivers, whose plans for a batch count on them. */
  private static final int PACED_HERTZ = 1_000_000;

  private static final int SPI_HERTZ = 3_750_000;

  /** So that stepped time passes for a client that polls DATA READY. */
  private static final Duration PIN_READ = Duration.ofNanos(5_000);

  /** A virtual chip gives up on too long a stretch at once. */
  private static final double STRETCH_NANOS = 300e9;

  /** Other clients wait while a batch runs. */
  private static final long LONGEST_BATCH_NANOS = 10_000_000_000L;

  final VirtualDevice device;

  private final Clock clock;
  private final long origin;
  private final Consumer<Transfer> wire;
  private final Optional<PacedSpi> paced;

  /** {@code wire} hears of each plain transfer. */
  Responder(VirtualDevice device, Clock clock, Consumer<Transfer> wire) {
    this.device = device;
    this.clock = clock;
    this.wire = wire;
    origin = clock.nanos();
    paced = pacedPortOf(device);
  }

  private static Optional<PacedSpi> pacedPortOf(VirtualDevice device) {
    try {
      return Optional.of(device.pacedSpi(PACED_HERTZ));
    } catch (BusException hasNone) {
      return Optional.empty();
    }
  }

  boolean stepped() {
    return clock instanceof SteppedClock;
  }

  long nanos() {
    return clock.nanos() - origin;
  }

  /** Lets stepped time pass. */
  void pass(long nanos) {
    for (long left = nanos; left > 0; ) {
      long step = Math.min(left, (long) (STRETCH_NANOS / device.speed()));
      clock.sleep(Duration.ofNanos(step));
      left -= step;
    }
  }

  String answer(Request request) throws BusException {
    return switch (request.verb()) {
      case "i2c" -> i2c(request.like("i2c 28 00 2"));
      case "spi" -> spi(request.like("spi 0A1B").bytes(0));
      case "ready" -> ready();
      case "set" -> {
        BenchChanges.apply(device, request.options());
        yield "ok";
      }
      case "adc" -> {
        Adc adc = device.adc();
        yield "ok " + adc.volts(request.like("adc 1").count(0)) + " " + adc.fullScaleVolts();
      }
      case "batch" -> batch(request.items("batch MICROS BYTES COUNT"));
      case "request" -> paced(request.items("request BYTES COUNT NANOS NANOS"));
      case "exchange" ->
          each(
              pacedPort()
                  .exchange(
                      request.items("exchange BYTES").stream().map(one -> one.bytes(0)).toList()));
      case "drain" -> drain(request.time());
      default ->
          throw new IllegalArgumentException(
              "\"%.20s\" is not a request. Send i2c, spi, ready, set or wait."
                  .formatted(request.verb()));
    };
  }

  private String i2c(Request request) throws BusException {
    int address = request.address();
    byte[] write = request.bytes(1);
    int count = request.count(2);
    double time = nanos() / 1e9;
    byte[] read = new byte[0];
    Optional<BusException> refusal = Optional.empty();
    try {
      read = device.i2c().transfer(address, write, count);
    } catch (BusException e) {
      if (!isNack(e)) {
        throw e;
      }
      refusal = Optional.of(e);
    }
    if (stepped()) {
      int bytes = refusal.isPresent() ? 0 : write.length + count;
      int starts = write.length > 0 && read.length > 0 ? 2 : 1;
      pass((9L * bytes + 10L * starts + 1) * I2C_CLOCK_NANOS);
    }
    wire.accept(new Transfer(time, "i2c", OptionalInt.of(address), write, read, refusal));
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return Request.ok(read);
  }

  static boolean isNack(BusException e) {
    return e.kind() == BusException.Kind.ADDRESS_NACK || e.kind() == BusException.Kind.DATA_NACK;
  }

  private String spi(byte[] out) throws BusException {
    double time = nanos() / 1e9;
    byte[] in =
        paced.isPresent() ? paced.get().exchange(List.of(out)).get(0) : spiPort().transfer(out);
    wire.accept(new Transfer(time, "spi", OptionalInt.empty(), out, in, Optional.empty()));
    return Request.ok(in);
  }

  private String batch(List<Request> items) throws BusException {
    List<SpiFrame> frames = new ArrayList<>();
    for (Request item : items) {
      frames.add(
          new SpiFrame(
              (int) item.number(0, LONGEST_BATCH_NANOS / 1000), item.bytes(1), item.count(2)));
    }
    requireShort(frames.stream().mapToLong(frame -> 1000L * frame.delayMicros()).sum());
    if (frames.stream().mapToInt(SpiFrame::readLength).sum() > Request.MOST_BYTES) {
      throw new IllegalArgumentException(
          "A batch reads at most %s bytes.".formatted(Request.MOST_BYTES));
    }
    return Request.ok(spiPort().batch(frames));
  }

  private String paced(List<Request> items) throws BusException {
    List<PacedSpi.Request> batch = new ArrayList<>();
    for (Request item : items) {
      batch.add(
          new PacedSpi.Request(
              item.bytes(0),
              item.count(1),
              Duration.ofNanos(item.number(2, LONGEST_BATCH_NANOS)),
              Duration.ofNanos(item.number(3, LONGEST_BATCH_NANOS))));
    }
    // Only one timeout can run out, since that ends the batch.
    requireShort(batch.stream().mapToLong(one -> one.pause().toNanos()).sum());
    return each(pacedPort().request(batch));
  }

  private static String each(List<byte[]> replies) {
    return "ok" + replies.stream().map(reply -> " " + Request.hex(reply)).collect(joining());
  }

  /** A port takes no command while DATA READY is low, not even an empty one. */
  private String ready() throws BusException {
    PacedSpi.Request nothing = new PacedSpi.Request(new byte[0], 0, Duration.ZERO, PIN_READ);
    return pacedPort().request(List.of(nothing)).isEmpty() ? "ok 01" : "ok 00";
  }

  private String drain(Duration quiet) throws BusException {
    requireShort(quiet.toNanos());
    return Request.ok(pacedPort().drain(quiet));
  }

  private static void requireShort(long nanos) {
    if (nanos > LONGEST_BATCH_NANOS) {
      throw new IllegalArgumentException("A request may hold the bus for at most 10 s.");
    }
  }

  private SpiBus spiPort() {
    try {
      return device.spi(SPI_HERTZ);
    } catch (BusException hasNone) {
      throw new IllegalArgumentException("This chip has no such SPI port.", hasNone);
    }
  }

  private PacedSpi pacedPort() {
    return paced.orElseThrow(
        () -> new IllegalArgumentException("This chip has no SPI port with DATA READY."));
  }
}
