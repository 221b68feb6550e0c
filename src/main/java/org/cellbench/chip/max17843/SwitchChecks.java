package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.OVALRTEN;
import static org.cellbench.chip.max17843.Settings.OVTHCLR;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.Settings.UVTHCLR;
import static org.cellbench.chip.max17843.Settings.UVTHSET;
import static org.cellbench.chip.max17843.StatusRegisters.ALTMUXSEL;
import static org.cellbench.chip.max17843.StatusRegisters.BALSHRTTHR;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDIAG;
import static org.cellbench.chip.max17843.StatusRegisters.OVCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.UVCELLS;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;

/** Tests of the balancing switches, and those that use them to move an input. */
final class SwitchChecks {
  private static final int SHORT_TEST = 1;
  private static final int OPEN_TEST = 2;
  private static final int ODD_WIRES_TEST = 5;
  private static final int EVEN_WIRES_TEST = 6;

  private static final double SHORT_MARGIN_VOLTS = 0.1;
  private static final double LEAST_SWITCH_OHMS = 0.5;
  private static final double MOST_SWITCH_OHMS = 5;

  /** For a board that does not state its balancing resistors: any from 10 to 100 Ohm. */
  private static final double SMALLEST_USUAL_OHMS = 10;

  private static final double LARGEST_USUAL_OHMS = 100;

  /** A short between the pins moves a cell by 40 % or more; its wires' resistance, by far less. */
  private static final double PIN_SHORT_SHARE = 0.2;

  private static final int[] HALVES = {SelfTestSteps.ODD_CELLS, SelfTestSteps.EVEN_CELLS};
  private static final String ONE_CELL = "The device has only one cell.";

  static final List<SelfTest> ALL =
      List.of(
          new SelfTest("Balancing switches shorted", SwitchChecks::shorted),
          new SelfTest("Balancing switches open", SwitchChecks::open),
          new SelfTest(
              "Sense wires, odd cells",
              probe -> wires(probe, ODD_WIRES_TEST, SelfTestSteps.ODD_CELLS)),
          new SelfTest(
              "Sense wires, even cells",
              probe -> wires(probe, EVEN_WIRES_TEST, SelfTestSteps.EVEN_CELLS)),
          new SelfTest("Cell pins shorted to switch pins", SwitchChecks::pinShorts),
          new SelfTest("Over-voltage alert", SwitchChecks::overVoltage),
          new SelfTest("Under-voltage alert", SwitchChecks::underVoltage));

  private SwitchChecks() {}

  /** Whether this code of BALSWDIAG closes switches by itself, whatever BALSWEN says. */
  static boolean closesSwitches(int test) {
    return test == ODD_WIRES_TEST || test == EVEN_WIRES_TEST;
  }

  private static IntFunction<SelfTest.Outcome> shorted(SelfTestSteps probe) throws BusException {
    double[][] plain = probe.cells();
    IntToDoubleFunction floor =
        device -> Math.max(0, probe.span(plain, device).getMin() - SHORT_MARGIN_VOLTS);
    probe.devices.put(BALSHRTTHR, device -> Scales.cellCode(floor.applyAsDouble(device), false));
    probe.devices.put(BALSWDIAG, SHORT_TEST);
    double[][] across = probe.cells(Address.ALRTBALSW);
    int[] alerts = probe.codes(BALSWCELLS);
    String advice =
        "The switch conducts when it should not, and drains its cell. Disconnect the board.";
    return device ->
        flagged(
            alerts[device],
            SelfTest.worstWithin(
                probe.devices.fittedMask(device),
                cell -> across[device][cell],
                floor.applyAsDouble(device),
                Double.POSITIVE_INFINITY,
                advice),
            advice);
  }

  private static SelfTest.Outcome flagged(int cells, SelfTest.Outcome outcome, String advice) {
    return cells == 0
        ? outcome
        : SelfTest.failed(outcome, "alert on " + ChannelsEncoding.cells(cells), advice);
  }

  /** Odd and even by turns, since neighbours would share their resistors. */
  private static IntFunction<SelfTest.Outcome> open(SelfTestSteps probe) throws BusException {
    double[][] plain = probe.cells();
    List<IntFunction<SelfTest.Outcome>> halves = new ArrayList<>();
    for (int half : HALVES) {
      probe.closeSwitches(half);
      halves.add(
          closedSwitches(
              probe,
              plain,
              OPEN_TEST,
              half,
              "Too much across the switch: it does not close. Too little: its resistor or wire is"
                  + " open."));
    }
    return device -> SelfTest.firstFailure(halves.stream().map(half -> half.apply(device)));
  }

  private static IntFunction<SelfTest.Outcome> wires(SelfTestSteps probe, int test, int half)
      throws BusException {
    double[][] plain = probe.cells();
    probe.armWatchdog();
    return closedSwitches(
        probe,
        plain,
        test,
        half,
        "No current flows through this cell's switch. Check the sense wire on either side of the"
            + " cell.");
  }

  /**
   * Judged by what the chip measures across each closed switch. Its own alerts are left out: the
   * datasheet gives neither their limits' scale nor the switches that they cover.
   */
  private static IntFunction<SelfTest.Outcome> closedSwitches(
      SelfTestSteps probe, double[][] plain, int test, int half, String advice)
      throws BusException {
    OptionalDouble stated = probe.board.value(BoardParts.BALANCING);
    IntToDoubleFunction low =
        device ->
            drop(
                probe.span(plain, device).getMin(),
                LEAST_SWITCH_OHMS,
                stated.orElse(LARGEST_USUAL_OHMS));
    IntToDoubleFunction high =
        device ->
            drop(
                probe.span(plain, device).getMax(),
                MOST_SWITCH_OHMS,
                stated.orElse(SMALLEST_USUAL_OHMS));
    probe.devices.put(BALSWDIAG, test);
    double[][] across = probe.cells();
    return device -> {
      int cells = half & probe.devices.fittedMask(device);
      return cells == 0
          ? SelfTest.skipped(ONE_CELL)
          : SelfTest.worstWithin(
              cells,
              cell -> across[device][cell] - Scales.CELL_SPAN_VOLTS / 2,
              low.applyAsDouble(device),
              high.applyAsDouble(device),
              advice);
    };
  }

  /** A cell that reads next to nothing must not take the lower limit down to 0 with it. */
  private static double drop(double cellVolts, double switchOhms, double resistorOhms) {
    return Math.max(1, cellVolts) * switchOhms / (2 * resistorOhms + switchOhms);
  }

  private static IntFunction<SelfTest.Outcome> pinShorts(SelfTestSteps probe) throws BusException {
    double[][] plain = probe.cells();
    List<double[][]> halves = new ArrayList<>();
    for (int half : HALVES) {
      probe.closeSwitches(half);
      halves.add(probe.cells());
    }
    return device -> {
      double limit = PIN_SHORT_SHARE * probe.span(plain, device).getAverage();
      return SelfTest.firstFailure(
          halves.stream()
              .map(
                  moved ->
                      SelfTest.worstWithin(
                          probe.devices.fittedMask(device),
                          cell -> moved[device][cell] - plain[device][cell],
                          -limit,
                          limit,
                          "Closing a switch moves this cell's reading. Look for a bridge between a"
                              + " C pin and an SW pin, or a broken sense wire.")));
    };
  }

  /** At the SW pins, a cell beside a closed switch reads half as much again. */
  private static IntFunction<SelfTest.Outcome> overVoltage(SelfTestSteps probe)
      throws BusException {
    double[][] plain = probe.cells();
    IntToDoubleFunction limit = device -> Math.min(4.9, 1.2 * probe.span(plain, device).getMin());
    IntFunction<SelfTest.Outcome> judge = alertPath(probe, true, limit);
    return device ->
        probe.devices.fittedCells(device) == 1 ? SelfTest.skipped(ONE_CELL) : judge.apply(device);
  }

  /** At the SW pins, a cell whose own switch is closed reads next to nothing. */
  private static IntFunction<SelfTest.Outcome> underVoltage(SelfTestSteps probe)
      throws BusException {
    double[][] plain = probe.cells();
    return alertPath(probe, false, device -> probe.span(plain, device).getMin() / 2);
  }

  private static IntFunction<SelfTest.Outcome> alertPath(
      SelfTestSteps probe, boolean over, IntToDoubleFunction limit) throws BusException {
    RegisterBank devices = probe.devices;
    Field enable = over ? OVALRTEN : UVALRTEN;
    Field alerted = over ? OVCELLS : UVCELLS;
    for (Field threshold : over ? List.of(OVTHSET, OVTHCLR) : List.of(UVTHSET, UVTHCLR)) {
      devices.put(threshold, device -> Scales.cellCode(limit.applyAsDouble(device), false));
    }
    devices.put(ALTMUXSEL, 1);
    String advice =
        "A cell that was driven past the threshold must raise its alert. If the switches and wires"
            + " pass their tests, replace the device.";
    List<IntFunction<SelfTest.Outcome>> halves = new ArrayList<>();
    for (int half : HALVES) {
      devices.put(enable, half);
      probe.closeSwitches(over ? ~half : half);
      double[][] driven = probe.cells(Address.of(alerted));
      int[] alerts = probe.codes(alerted);
      halves.add(
          device -> {
            int cells = half & devices.fittedMask(device);
            if (cells == 0) {
              return SelfTest.skipped(ONE_CELL);
            }
            double threshold = limit.applyAsDouble(device);
            SelfTest.Outcome reached =
                SelfTest.worstWithin(
                    cells,
                    cell -> driven[device][cell],
                    over ? threshold : Double.NEGATIVE_INFINITY,
                    over ? Double.POSITIVE_INFINITY : threshold,
                    advice);
            int silent = cells & ~alerts[device];
            return silent == 0
                ? reached
                : SelfTest.failed(reached, "no alert on " + ChannelsEncoding.cells(silent), advice);
          });
    }
    return device -> SelfTest.firstFailure(halves.stream().map(half -> half.apply(device)));
  }
}
