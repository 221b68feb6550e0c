package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.THRMMODE;
import static org.cellbench.chip.max17843.StatusRegisters.AIN_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.ALTMUXSEL;
import static org.cellbench.chip.max17843.StatusRegisters.AUXINTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.CTSTDAC;
import static org.cellbench.chip.max17843.StatusRegisters.CTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.CTSTSRC;
import static org.cellbench.chip.max17843.StatusRegisters.MUXDIAGBUS;
import static org.cellbench.chip.max17843.StatusRegisters.MUXDIAGEN;
import static org.cellbench.chip.max17843.StatusRegisters.MUXDIAGPAIR;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.units.Numbers;

/** Tests of the way from the cells and thermistors to the amplifier, mostly by test currents. */
final class InputChecks {
  /** What a test current is chosen to drop across a filter resistor, if it can. */
  private static final double WANTED_DROP_VOLTS = 0.1;

  /** An open pin moves by a whole cell's voltage. */
  private static final double OPEN_PIN_MARGIN_VOLTS = 0.3;

  /** The datasheet gives no limit. This is both paths' worst error, with room for noise. */
  private static final double LEAKAGE_VOLTS = 0.02;

  private static final double OPEN_THERMISTOR_MARGIN_VOLTS = 0.3;

  private static final double MUX_AMPS = 50e-6;
  private static final double MUX_CURRENT_TOLERANCE = 1.25;

  static final List<SelfTest> ALL =
      List.of(
          new SelfTest("Multiplexer switches", InputChecks::multiplexer),
          new SelfTest("Multiplexer test sources", InputChecks::sources),
          new SelfTest("Multiplexer sequence", InputChecks::sequence),
          new SelfTest("Cell pins open", InputChecks::openPins),
          new SelfTest("Cell pin leakage", InputChecks::leakage),
          new SelfTest("Thermistor pins open", InputChecks::thermistors));

  private InputChecks() {}

  private static IntFunction<SelfTest.Outcome> multiplexer(SelfTestSteps probe)
      throws BusException {
    double[][] plain = probe.cells();
    probe.devices.put(CTSTDAC, CTSTDAC.maxCode());
    probe.devices.put(MUXDIAGEN, 1);
    return change(
        probe,
        plain,
        probe.cells(),
        Math.max(0.1, 2 * muxDropInFilter(probe)),
        "A multiplexer switch at this cell does not close. Replace the device.");
  }

  /** A pin with no filter, as C0 may be, lacks this drop. */
  private static double muxDropInFilter(SelfTestSteps probe) {
    return MUX_AMPS * probe.board.valueOrUsual(BoardParts.FILTER);
  }

  private static IntFunction<SelfTest.Outcome> change(
      SelfTestSteps probe, double[][] before, double[][] after, double limit, String advice) {
    return device ->
        SelfTest.worstWithin(
            probe.devices.fittedMask(device),
            cell -> after[device][cell] - before[device][cell],
            -limit,
            limit,
            advice);
  }

  /**
   * Each source alone must move every cell by 50 µA times the resistance of a switch and its
   * filter.
   */
  private static IntFunction<SelfTest.Outcome> sources(SelfTestSteps probe) throws BusException {
    double[][] plain = probe.cells();
    probe.devices.put(CTSTDAC, CTSTDAC.maxCode());
    probe.devices.put(MUXDIAGPAIR, 1);
    probe.devices.put(MUXDIAGEN, 1);
    double[][] even = probe.cells();
    probe.devices.put(MUXDIAGBUS, 1);
    double[][] odd = probe.cells();
    return device ->
        SelfTest.firstFailure(
            Stream.of(even, odd)
                .map(
                    moved ->
                        SelfTest.worstWithin(
                            probe.devices.fittedMask(device),
                            cell -> Math.abs(moved[device][cell] - plain[device][cell]),
                            0.085,
                            MUX_CURRENT_TOLERANCE * (0.3 + muxDropInFilter(probe)),
                            "A test source is open or shorted, so the multiplexer's test proves"
                                + " nothing. Replace the device.")));
  }

  /** Sets the test current, and returns what it drops across a filter resistor. */
  private static double chooseCurrent(SelfTestSteps probe) throws BusException {
    double stepVolts = SelfTestSteps.TEST_STEP_AMPS * probe.board.valueOrUsual(BoardParts.FILTER);
    int steps =
        (int)
            Math.max(1, Math.min(CTSTDAC.maxCode() + 1, Math.round(WANTED_DROP_VOLTS / stepVolts)));
    probe.devices.put(CTSTDAC, steps - 1);
    return steps * stepVolts;
  }

  /** A sink on a pin lowers the cell below it and raises the one above. C0 can only source. */
  private static IntFunction<SelfTest.Outcome> sequence(SelfTestSteps probe) throws BusException {
    double threshold = chooseCurrent(probe) / 4;
    double[][] plain = probe.cells();
    int[] wrong = new int[plain.length];
    for (int pin = 0; pin <= Scales.CELLS; pin++) {
      probe.devices.put(CTSTEN, 1 << pin);
      double[][] moved = probe.cells();
      for (int device = 0; device < plain.length; device++) {
        int cells = probe.devices.fittedCells(device);
        for (int cell = 0; cell < cells && pin <= cells; cell++) {
          double change = moved[device][cell] - plain[device][cell];
          int seen = change > threshold ? 1 : change < -threshold ? -1 : 0;
          int expected = cell == Math.max(0, pin - 1) ? -1 : cell == pin ? 1 : 0;
          // Where C0 is tied to AGND, as the datasheet has it, its current moves nothing.
          boolean grounded = pin == 0 && seen == 0;
          wrong[device] |= seen == expected || grounded ? 0 : 1 << cell;
        }
      }
    }
    return device ->
        SelfTest.judged(
            wrong[device] == 0
                ? "in order"
                : ChannelsEncoding.cells(wrong[device]) + " out of order",
            "in order",
            wrong[device] == 0,
            "A test current did not move just the cells on its pin. Test with the pack at rest, and"
                + " state the filter resistor in the profile; if it fails again, replace the"
                + " device.");
  }

  /** With a sink on every pin, only the bottom cell moves much: by two drops. */
  private static IntFunction<SelfTest.Outcome> openPins(SelfTestSteps probe) throws BusException {
    double drop = chooseCurrent(probe);
    double[][] plain = probe.cells();
    probe.devices.put(CTSTEN, device -> probe.devices.fittedMask(device) << 1 | 1);
    probe.settle();
    return change(
        probe,
        plain,
        probe.cells(),
        2 * drop + OPEN_PIN_MARGIN_VOLTS,
        "One of the C pins is cut off from this cell. Check the sense wire, the filter resistor and"
            + " the pin.");
  }

  private static IntFunction<SelfTest.Outcome> leakage(SelfTestSteps probe) throws BusException {
    double[][] plain = probe.cells();
    probe.devices.put(ALTMUXSEL, 1);
    return change(
        probe,
        probe.cells(),
        plain,
        LEAKAGE_VOLTS,
        "The C pins and the SW pins disagree on this cell. Look for a leaking filter capacitor, or"
            + " dirt on the board.");
  }

  /** A pin that is connected barely moves between a source and a sink; an open one swings. */
  private static IntFunction<SelfTest.Outcome> thermistors(SelfTestSteps probe)
      throws BusException {
    RegisterBank devices = probe.devices;
    int[] modes = probe.codes(THRMMODE);
    devices.put(
        THRMMODE,
        device -> Settings.thermistorsOff(modes[device]) ? modes[device] : THRMMODE.maxCode());
    devices.put(AUXINTSTEN, AUXINTSTEN.maxCode());
    double[][] swings = new double[modes.length][AIN_RESULTS.size()];
    for (int source = 0; source <= 1; source++) {
      devices.put(CTSTSRC, source);
      probe.settle();
      probe.scan(Address.AIN1, Address.AIN1 + 1);
      for (int device = 0; device < modes.length; device++) {
        for (int input = 0; input < AIN_RESULTS.size(); input++) {
          swings[device][input] =
              Scales.SUPPLY_VOLTS * devices.get(device, AIN_RESULTS.get(input)) / Scales.AUX_STEPS
                  - swings[device][input];
        }
      }
    }
    double limit =
        2 * SelfTestSteps.TEST_STEP_AMPS * probe.board.thermistor().series()
            + OPEN_THERMISTOR_MARGIN_VOLTS;
    return device -> {
      int worst = swings[device][1] > swings[device][0] ? 1 : 0;
      return Settings.thermistorsOff(modes[device])
          ? SelfTest.skipped("THRMMODE is off.")
          : SelfTest.judged(
              AIN_RESULTS.get(worst).name() + ": " + Numbers.volts(swings[device][worst]),
              "at most " + Numbers.volts(limit),
              swings[device][worst] <= limit,
              "The pin is cut off from its divider, or has none.");
    };
  }
}
