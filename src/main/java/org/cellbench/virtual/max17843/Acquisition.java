package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.FrontEnd.CELLS;
import static org.cellbench.virtual.max17843.Registers.ACQCFG;
import static org.cellbench.virtual.max17843.Registers.ADR;
import static org.cellbench.virtual.max17843.Registers.AIN1;
import static org.cellbench.virtual.max17843.Registers.AINOT;
import static org.cellbench.virtual.max17843.Registers.AINUT;
import static org.cellbench.virtual.max17843.Registers.ALRTBALSW;
import static org.cellbench.virtual.max17843.Registers.ALRTOVCELL;
import static org.cellbench.virtual.max17843.Registers.ALRTOVEN;
import static org.cellbench.virtual.max17843.Registers.ALRTUVCELL;
import static org.cellbench.virtual.max17843.Registers.ALRTUVEN;
import static org.cellbench.virtual.max17843.Registers.BALHIGHTHR;
import static org.cellbench.virtual.max17843.Registers.BALLOWTHR;
import static org.cellbench.virtual.max17843.Registers.BALSHRTTHR;
import static org.cellbench.virtual.max17843.Registers.CELL1;
import static org.cellbench.virtual.max17843.Registers.DEVCFG1;
import static org.cellbench.virtual.max17843.Registers.DIAG;
import static org.cellbench.virtual.max17843.Registers.DIAGCFG;
import static org.cellbench.virtual.max17843.Registers.FMEA1;
import static org.cellbench.virtual.max17843.Registers.FMEA2;
import static org.cellbench.virtual.max17843.Registers.MEASUREEN;
import static org.cellbench.virtual.max17843.Registers.MINMAXCELL;
import static org.cellbench.virtual.max17843.Registers.MSMTCH;
import static org.cellbench.virtual.max17843.Registers.OVTHCLR;
import static org.cellbench.virtual.max17843.Registers.OVTHSET;
import static org.cellbench.virtual.max17843.Registers.SCANCTRL;
import static org.cellbench.virtual.max17843.Registers.STATUS;
import static org.cellbench.virtual.max17843.Registers.TOPCELL;
import static org.cellbench.virtual.max17843.Registers.TOTAL;
import static org.cellbench.virtual.max17843.Registers.UVTHCLR;
import static org.cellbench.virtual.max17843.Registers.UVTHSET;
import static org.cellbench.virtual.max17843.Registers.VBLOCK;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** One device's scans: how long they take, what they store, and the alerts that they update. */
final class Acquisition {
  private static final long IDLE = Long.MAX_VALUE;
  private static final int[] SAMPLES = {1, 4, 8, 16, 32, 64, 128, 128};
  private static final int[] TIMEOUT_MICROS = {
    1100, 2080, 3360, 5920, 10_990, 21_180, 41_560, 41_560
  };
  private static final double[] DIAGNOSTIC_MICROS = {0, 86.2, 22.9, 22.9, 11.4, 11.4, 86.2, 0};

  /** How long the HV capacitor carries a scan once the pump is off. */
  private static final double HV_RESERVE_MICROS = 5000;

  private final Registers registers;
  private final Set<Fault> faults;
  private final Set<Variant> variants;
  private final FrontEnd frontEnd;
  private final Switches switches;
  private final Converter converter;

  /** The cells, and then the block. */
  private final double[] filter = new double[CELLS + 1];

  private long endsAt = IDLE;
  private boolean timesOut;

  Acquisition(
      Registers registers,
      Set<Fault> faults,
      Set<Variant> variants,
      FrontEnd frontEnd,
      Switches switches) {
    this.variants = variants;
    this.registers = registers;
    this.faults = faults;
    this.frontEnd = frontEnd;
    this.switches = switches;
    converter = new Converter(registers, faults, variants);
  }

  void reset() {
    endsAt = IDLE;
    Arrays.fill(filter, 0);
  }

  int filtered(int address) {
    return (int) Math.round(filter[address - CELL1] / 4) << 2;
  }

  void start(long now) {
    if (endsAt != IDLE || registers.bit(SCANCTRL, 15)) {
      return;
    }
    int timeout = TIMEOUT_MICROS[registers.bits(SCANCTRL, 6, 4)];
    timesOut =
        faults.contains(Fault.STALLED_SCAN) || (micros() > timeout && !registers.bit(DEVCFG1, 4));
    int recovery = registers.get(ADR) >> (registers.bit(SCANCTRL, 12) ? 8 : 0) & 0xFF;
    double lastRecovery = variants.contains(Variant.SLOWEST) ? 100.3 : 0;
    double delay = registers.bit(SCANCTRL, 11) ? 96 * (recovery + 1) : 0;
    endsAt = now + Math.round(1000 * (delay + (timesOut ? timeout : micros() + lastRecovery)));
  }

  /** Table 10. */
  private double micros() {
    int channels = channels();
    int samples = SAMPLES[registers.bits(SCANCTRL, 6, 4)];
    double sample =
        ((channels & 0x4000) == 0 ? 20 : 39.5)
            + 9 * Integer.bitCount(channels & 0xFFF)
            + DIAGNOSTIC_MICROS[registers.bits(DIAGCFG, 2, 0)];
    int auxiliary = Integer.bitCount(channels & 0x3000) * (10 + 6 * registers.bits(ACQCFG, 5, 0));
    return 13 + samples * sample + 100.3 * (samples - 1) + auxiliary;
  }

  /** MEASUREEN, as the switch diagnostics override it (Tables 35, 37 and 39). */
  private int channels() {
    return switch (switches.diagnostic()) {
      case Switches.NO_DIAGNOSTIC -> registers.get(MEASUREEN);
      case Switches.SHORT_DIAGNOSTIC -> registers.get(MEASUREEN) & 0xFFF;
      default ->
          switches.diagnostic() > 2 && variants.contains(Variant.WIRES_ALL_CELLS)
              ? 0xFFF
              : switches.commanded(endsAt);
    };
  }

  void advance(long now) {
    if (now < endsAt) {
      return;
    }
    if (timesOut) {
      IntStream.rangeClosed(CELL1, TOTAL).forEach(address -> registers.put(address, 0));
      registers.raise(SCANCTRL, 0x4000);
    } else {
      finish();
    }
    endsAt = IDLE;
  }

  private void finish() {
    int channels = channels();
    measure(channels);
    summarise(channels);
    if (switches.diagnostic() == Switches.NO_DIAGNOSTIC) {
      compareCells(channels);
      compareAuxiliaries(channels);
    }
    compareSwitches(channels);
    measureDiagnostic(channels);
    if (registers.bit(DEVCFG1, 9) && micros() >= HV_RESERVE_MICROS) {
      registers.raise(FMEA2, 0x0004);
      if (!faults.contains(Fault.HV_COMPARATOR) && !registers.bit(STATUS, 15)) {
        registers.raise(FMEA1, 0x0008);
      }
    }
    if (faults.contains(Fault.CHARGE_PUMP)) {
      registers.raise(FMEA2, 0x0004);
    }
    if (registers.bit(SCANCTRL, 3)) {
      double weight = (registers.bits(DEVCFG1, 13, 11) + 1) / 8.0;
      boolean bypassed = weight == 1 && variants.contains(Variant.FILTER_BYPASS);
      for (int i = 0; i < filter.length && !bypassed; i++) {
        filter[i] += weight * (registers.get(CELL1 + i) - filter[i]);
      }
      registers.raise(SCANCTRL, 0x0002);
    }
    registers.raise(SCANCTRL, 0xA000);
  }

  private void measure(int channels) {
    int diagnostic = switches.diagnostic();
    boolean switchPins = diagnostic != Switches.NO_DIAGNOSTIC || registers.bit(DIAGCFG, 3);
    boolean bipolar = diagnostic > Switches.SHORT_DIAGNOSTIC || registers.bit(DEVCFG1, 15);
    double[] volts = frontEnd.cellVolts(switches.commanded(endsAt), switchPins);
    for (int cell = 0; cell < CELLS; cell++) {
      registers.put(CELL1 + cell, has(channels, cell) ? converter.cell(volts[cell], bipolar) : 0);
    }
    double block = has(channels, 15) ? frontEnd.blockVolts() : 0;
    registers.put(VBLOCK, has(channels, 14) ? converter.block(block) : 0);
    for (int input = 0; input < 2; input++) {
      registers.put(
          AIN1 + input,
          has(channels, CELLS + input) ? converter.auxiliary(frontEnd.auxiliaryShare(input)) : 0);
    }
  }

  private void measureDiagnostic(int channels) {
    int select = registers.bits(DIAGCFG, 2, 0);
    if (select >= 1 && select <= 6) {
      registers.put(DIAG, converter.diagnostic(select, frontEnd));
    }
    boolean unsettled = Integer.bitCount(channels & 0xFFF) < 2;
    if (select == 6 && (unsettled || frontEnd.dieCelsius() > 120)) {
      registers.raise(FMEA1, 0x0010);
    } else if (select == 6 && variants.contains(Variant.ALERTS_FOLLOW)) {
      registers.put(FMEA1, 0x0010, 0);
    }
  }

  private void summarise(int channels) {
    int lowest = -1;
    int highest = -1;
    int total = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      if (has(channels, cell)) {
        lowest = lowest < 0 || result(cell) <= result(lowest) ? cell : lowest;
        highest = highest < 0 || result(cell) >= result(highest) ? cell : highest;
        total += result(cell) >> 4;
      }
    }
    if (lowest < 0) {
      return;
    }
    registers.put(MINMAXCELL, (highest + 1) << 8 | (lowest + 1));
    registers.put(TOTAL, total);
    if (switches.diagnostic() == Switches.NO_DIAGNOSTIC) {
      registers.put(
          STATUS, 0x0400, result(highest) - result(lowest) > registers.get(MSMTCH) ? -1 : 0);
    }
  }

  private void compareCells(int channels) {
    for (int cell = 0; cell < CELLS; cell++) {
      if (has(channels, cell)) {
        int result = result(cell);
        alert(
            ALRTOVCELL,
            cell,
            result > registers.get(OVTHSET) && !faults.contains(Fault.OV_COMPARATOR),
            result < registers.get(OVTHCLR));
        alert(
            ALRTUVCELL,
            cell,
            result < registers.get(UVTHSET) && !faults.contains(Fault.UV_COMPARATOR),
            result > registers.get(UVTHCLR));
      }
    }
  }

  private void compareAuxiliaries(int channels) {
    for (int input = 0; input < 2; input++) {
      if (has(channels, CELLS + input)) {
        int result = registers.get(AIN1 + input);
        alert(ALRTOVCELL, CELLS + input, result > registers.get(AINUT), true);
        alert(ALRTUVCELL, CELLS + input, result < registers.get(AINOT), true);
      }
    }
  }

  private void alert(int address, int bit, boolean sets, boolean clears) {
    if (sets && registers.bit(address == ALRTOVCELL ? ALRTOVEN : ALRTUVEN, bit)) {
      registers.raise(address, 1 << bit);
    } else if (clears || variants.contains(Variant.ALERTS_FOLLOW)) {
      registers.put(address, 1 << bit, 0);
    }
  }

  private void compareSwitches(int channels) {
    int diagnostic = switches.diagnostic();
    int alerts = 0;
    int zero = variants.contains(Variant.UNIPOLAR_SWITCH_LIMITS) ? 0x8000 : 0;
    for (int cell = 0; cell < Math.min(CELLS, registers.get(TOPCELL)); cell++) {
      boolean outside =
          diagnostic == Switches.SHORT_DIAGNOSTIC
              ? result(cell) < registers.get(BALSHRTTHR)
              : result(cell) - zero < registers.get(BALLOWTHR)
                  || result(cell) - zero > registers.get(BALHIGHTHR);
      if (diagnostic != Switches.NO_DIAGNOSTIC && has(channels, cell) && outside) {
        alerts |= 1 << cell;
      }
    }
    registers.put(ALRTBALSW, alerts);
    registers.put(FMEA1, 0x0020, alerts == 0 ? 0 : -1);
  }

  private int result(int cell) {
    return registers.get(CELL1 + cell);
  }

  private static boolean has(int mask, int bit) {
    return (mask >> bit & 1) != 0;
  }
}
