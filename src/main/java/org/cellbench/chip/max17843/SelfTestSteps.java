package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.ADCSELECT;
import static org.cellbench.chip.max17843.Settings.AMENDFILT;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;
import static org.cellbench.chip.max17843.Settings.POLARITY;
import static org.cellbench.chip.max17843.Settings.RDFILT;
import static org.cellbench.chip.max17843.Settings.SCANTODIS;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CELL_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.DIAG;
import static org.cellbench.chip.max17843.StatusRegisters.DIAGSEL;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.register.Field;
import org.cellbench.units.Board;

/** The steps that self-tests are made of. */
final class SelfTestSteps {
  static final int ODD_CELLS = 0x555;
  static final int EVEN_CELLS = 0xAAA;
  static final double TEST_STEP_AMPS = 6.25e-6;

  private static final int SIXTEEN_SAMPLES = 3;

  /** For input filters of up to a few milliseconds. */
  private static final Duration SETTLING_TIME = Duration.ofMillis(20);

  final DaisyChain chain;
  final RegisterBank devices;
  final Board board;

  private final Clock clock;
  private final BitSet stalled = new BitSet();

  SelfTestSteps(DaisyChain chain, Board board, Clock clock) {
    this.chain = chain;
    this.board = board;
    this.clock = clock;
    devices = chain.devices;
  }

  /** Where every test starts: plain, unfiltered scans, with the switches open and no alerts. */
  void prepare() throws BusException {
    stalled.clear();
    devices.put(BALSWEN, 0);
    chain.configurator.leaveTestModes();
    devices.put(Address.ALRTOVEN, 0);
    devices.put(Address.ALRTUVEN, 0);
    devices.put(
        Address.MEASUREEN, 0xFFFF, device -> SettingsWriter.channels(devices.fittedCells(device)));
    for (Field off : List.of(POLARITY, ADCSELECT, BALSWDISABLE, RDFILT, AMENDFILT)) {
      devices.put(off, 0);
    }
    devices.put(SCANTODIS, 1);
    devices.put(OVSAMPL, SIXTEEN_SAMPLES);
  }

  /** Whether a scan since {@link #prepare} did not end. */
  boolean stalled(int device) {
    return stalled.get(device);
  }

  void settle() {
    clock.sleep(SETTLING_TIME);
  }

  /** If cellbench is cut off in mid-test, the watchdog opens the switches. */
  void armWatchdog() throws BusException {
    devices.read(Address.WATCHDOG);
    devices.put(Address.WATCHDOG, Max17843Balancer.SHORT_WATCHDOG);
  }

  /** Of the fitted cells. */
  void closeSwitches(int cells) throws BusException {
    armWatchdog();
    devices.put(BALSWEN, device -> cells & devices.fittedMask(device));
  }

  void scan(int... results) throws BusException {
    stalled.or(chain.scanner.scan(results).unfinished());
  }

  /** Once the inputs have settled: volts on the unipolar scale, by device and cell. */
  double[][] cells(int... alsoRead) throws BusException {
    settle();
    scan(
        IntStream.concat(IntStream.range(Address.CELL1, Address.VBLOCK), Arrays.stream(alsoRead))
            .toArray());
    return devices
        .each()
        .mapToObj(
            device ->
                CELL_RESULTS.stream()
                    .mapToDouble(cell -> Scales.cellVolts(devices.get(device, cell), false))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The code in DIAG, by device. */
  int[] diagnostic(int select, int... alsoRead) throws BusException {
    devices.put(DIAGSEL, select);
    scan(IntStream.concat(IntStream.of(Address.DIAG), Arrays.stream(alsoRead)).toArray());
    return codes(DIAG);
  }

  /** As last read, by device. */
  int[] codes(Field field) {
    return devices.each().map(device -> devices.get(device, field)).toArray();
  }

  /** Over a device's fitted cells. */
  DoubleSummaryStatistics span(double[][] cells, int device) {
    return Arrays.stream(cells[device], 0, devices.fittedCells(device)).summaryStatistics();
  }

  /** Clears latched flags of one register in the chosen devices, and no others. */
  void clear(Field flag, IntPredicate chosen) throws BusException {
    chain.link.run(
        devices.writes(Address.of(flag), device -> 0xFFFF & ~Address.maskOf(flag), chosen));
  }
}
