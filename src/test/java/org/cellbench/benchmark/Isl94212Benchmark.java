package org.cellbench.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.TracingAdapter;
import org.cellbench.bus.Transfer;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Wiring;
import org.cellbench.units.InputException;
import org.cellbench.virtual.isl94212.VirtualIsl94212;

/** Scans 14 ISL94212s through the FTDI driver and an emulated engine, on the virtual clock. */
public final class Isl94212Benchmark {
  private static final int DEVICES = 14;

  /** The datasheet's sums at 500 kHz: start, scan, read all voltages, and the waits between. */
  private static final double VOLTAGE_MICROS = 86 + 766 + 11_681 + 252;

  /** Two more reads of 22 bytes from each device, and a temperature scan. */
  private static final double WHOLE_MICROS =
      VOLTAGE_MICROS + 86 + 2690 + 2 * (11_681 - 18 * (16 * (DEVICES - 1) + 5.8) + 252);

  private static final int POLLS = 300;
  private static final int WARM_UP_POLLS = 1000;

  private Isl94212Benchmark() {}

  public static void main(String[] arguments) throws BusException, InputException {
    measure(
        "voltage scan (scan=voltages)", "voltages", VOLTAGE_MICROS, " (goal 1.15)", " (goal 5 %)");
    measure("whole poll, with temperatures and faults", "all", WHOLE_MICROS, "", "");
  }

  private static void measure(
      String title, String scan, double limitMicros, String timeGoal, String costGoal)
      throws BusException, InputException {
    VirtualClock clock = new VirtualClock();
    Endpoint endpoint = Endpoint.parse("virtual:isl94212?devices=" + DEVICES + "&scan=" + scan);
    long[] emulating = {0};
    Rig rig =
        EmulatedUsbPort.pacedRig(
            VirtualIsl94212.open(endpoint, clock), clock, nanos -> emulating[0] += nanos);
    Chip chip = Chips.named("isl94212");
    Function<Transfer, String> decoder = chip.newDecoder();
    String[] lastMeaning = {""};
    Adapter traced =
        new TracingAdapter(
            rig.adapter(), () -> 0, transfer -> lastMeaning[0] = decoder.apply(transfer));
    Driver driver = chip.connect(new Wiring(traced, clock, OptionalInt.empty(), endpoint));
    double[] wire = new double[POLLS];
    double[] own = new double[POLLS];
    double[] trips = new double[POLLS];
    for (int poll = -WARM_UP_POLLS; poll < POLLS; poll++) {
      long virtualStart = clock.nanos();
      int tripsBefore = rig.roundTrips();
      emulating[0] = 0;
      long start = System.nanoTime();
      Sample sample = driver.poll(chip.assumedBoard()).sample();
      long spent = System.nanoTime() - start - emulating[0];
      if (sample.cellStatistics().getCount() != 12 * DEVICES) {
        throw new IllegalStateException("A poll lacked readings, after: " + lastMeaning[0]);
      }
      if (poll >= 0) {
        wire[poll] = (clock.nanos() - virtualStart) / 1e3;
        own[poll] = spent / 1e3;
        trips[poll] = rig.roundTrips() - tripsBefore;
      }
    }
    double mean = Arrays.stream(wire).average().orElseThrow();
    System.out.printf(Locale.ROOT, "ISL94212, %d devices, %s%n", DEVICES, title);
    System.out.printf(
        Locale.ROOT,
        "  %.2f ms against a wire limit of %.2f ms: %.3f times%s%n",
        median(wire) / 1e3,
        limitMicros / 1e3,
        median(wire) / limitMicros,
        timeGoal);
    System.out.printf(
        Locale.ROOT,
        "  %.2f ms on average, with the checks made once a second: %.3f times%n",
        mean / 1e3,
        mean / limitMicros);
    System.out.printf(Locale.ROOT, "  USB round trips: %.0f%n", median(trips));
    System.out.printf(
        Locale.ROOT,
        "  encoding, decoding and tracing: %.0f us, %.1f %% of the wire limit%s%n",
        median(own),
        100 * median(own) / limitMicros,
        costGoal);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
