package org.cellbench.benchmark;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.TracingAdapter;
import org.cellbench.bus.Transfer;
import org.cellbench.bus.UartBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Wiring;
import org.cellbench.units.InputException;
import org.cellbench.virtual.max17843.VirtualMax17843;

/** Scans 32 MAX17843s at 2 Mbaud, on the virtual clock. */
public final class Max17843Benchmark {
  private static final int DEVICES = 32;

  /** The start, the acquisition, and 13 reads of 140 characters of 6 us. */
  private static final double WIRE_MICROS = 14 * 6 + 141 + 13 * 140 * 6;

  /** The emulation's USB takes no time. This is two microframes. */
  private static final double ROUND_TRIP_MICROS = 250;

  private static final int POLLS = 500;

  private final VirtualClock clock = new VirtualClock();
  private long emulatingNanos;
  private int uartExchanges;

  private Max17843Benchmark() {}

  public static void main(String[] arguments) throws BusException, InputException {
    new Max17843Benchmark().throughFtdi();
    new Max17843Benchmark().onUart();
  }

  private void throughFtdi() throws BusException, InputException {
    Rig rig =
        EmulatedUsbPort.spiRig(
            chain("spi").spi(3_750_000), clock, nanos -> emulatingNanos += nanos);
    measure("through an FTDI adapter and a MAX17841B", rig.adapter(), rig::roundTrips);
  }

  private void onUart() throws BusException, InputException {
    VirtualMax17843 chain = chain("uart");
    UartBus line = timed(chain.uart(2_000_000).orElseThrow());
    Adapter adapter =
        new Adapter() {
          @Override
          public String description() {
            return chain.description();
          }

          @Override
          public I2cBus i2c() {
            return chain.i2c();
          }

          @Override
          public Optional<UartBus> uart(int baud) {
            return Optional.of(line);
          }

          @Override
          public void close() {}
        };
    measure("on a plain UART", adapter, () -> uartExchanges);
  }

  private VirtualMax17843 chain(String link) {
    return VirtualMax17843.open(
        Endpoint.parse("virtual:max17843?devices=" + DEVICES + "&link=" + link), clock);
  }

  private UartBus timed(UartBus line) {
    return new UartBus() {
      @Override
      public void send(byte[] characters) throws BusException {
        uartExchanges++;
        emulatingNanos -= System.nanoTime();
        line.send(characters);
        emulatingNanos += System.nanoTime();
      }

      @Override
      public byte[] receive(Duration timeout) throws BusException {
        emulatingNanos -= System.nanoTime();
        byte[] characters = line.receive(timeout);
        emulatingNanos += System.nanoTime();
        return characters;
      }

      @Override
      public void keepAlive(OptionalInt character) {
        line.keepAlive(character);
      }
    };
  }

  private void measure(String title, Adapter adapter, IntSupplier roundTrips)
      throws BusException, InputException {
    Chip chip = Chips.named("max17843");
    Function<Transfer, String> decoder = chip.newDecoder();
    String[] lastMeaning = {""};
    Adapter traced =
        new TracingAdapter(adapter, () -> 0, transfer -> lastMeaning[0] = decoder.apply(transfer));
    Driver driver =
        chip.connect(new Wiring(traced, clock, OptionalInt.empty(), Endpoint.parse("ftdi")));
    double[] wire = new double[POLLS];
    double[] own = new double[POLLS];
    double[] trips = new double[POLLS];
    for (int poll = -POLLS; poll < POLLS; poll++) {
      long virtualStart = clock.nanos();
      int tripsBefore = roundTrips.getAsInt();
      emulatingNanos = 0;
      long start = System.nanoTime();
      Sample sample = driver.poll(chip.assumedBoard()).sample();
      long spent = System.nanoTime() - start - emulatingNanos;
      if (sample.cellStatistics().getCount() != 12 * DEVICES) {
        throw new IllegalStateException("A poll lacked readings, after: " + lastMeaning[0]);
      }
      if (poll >= 0) {
        wire[poll] = (clock.nanos() - virtualStart) / 1e3;
        own[poll] = spent / 1e3;
        trips[poll] = roundTrips.getAsInt() - tripsBefore;
      }
    }
    print("MAX17843, %d devices, voltage scan %s", DEVICES, title);
    print(
        "  %.2f ms against a wire limit of %.2f ms: %.3f times (goal 1.15)",
        median(wire) / 1e3, WIRE_MICROS / 1e3, median(wire) / WIRE_MICROS);
    print(
        "  USB round trips: %.0f; at an assumed %.0f us each: %.3f times",
        median(trips),
        ROUND_TRIP_MICROS,
        (median(wire) + median(trips) * ROUND_TRIP_MICROS) / WIRE_MICROS);
    double mean = Arrays.stream(wire).average().orElseThrow();
    print(
        "  %.2f ms on average, with the blocks, thermistors, alerts and settings: %.3f times",
        mean / 1e3, mean / WIRE_MICROS);
    print(
        "  encoding, decoding and tracing: %.0f us, %.1f %% of the wire limit (goal 5 %%)",
        median(own), 100 * median(own) / WIRE_MICROS);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
