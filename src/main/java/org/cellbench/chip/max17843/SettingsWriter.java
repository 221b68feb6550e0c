package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.POLARITY;
import static org.cellbench.chip.max17843.Settings.RDFILT;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.StatusRegisters.ADCTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDIAG;
import static org.cellbench.chip.max17843.StatusRegisters.CELLEN;
import static org.cellbench.chip.max17843.StatusRegisters.HVCPDIS;
import static org.cellbench.chip.max17843.StatusRegisters.NOPEC;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.Register;

/** Puts settings into the devices, and readies them for ordinary scans. */
final class SettingsWriter {
  /** The block and both thermistors. */
  private static final int OTHER_CHANNELS = 0xF000;

  /** FC for a weight of 7/8. The next code turns the filter off, which need not fill it. */
  private static final int FASTEST_FILTER = 6;

  /** Each leaves an eighth of the error, and this many less than a step. */
  private static final int SCANS_TO_FILL = 5;

  private static final List<Register> WITH_SETTINGS =
      Max17843.MAP.registers().stream().filter(one -> one.maskOf(Field.Role.SETTING) != 0).toList();

  private final RegisterBank devices;
  private final Acquisition scanner;

  SettingsWriter(RegisterBank devices, Acquisition scanner) {
    this.devices = devices;
    this.scanner = scanner;
  }

  /** MEASUREEN for a device with this many cells. */
  static int channels(int cells) {
    return OTHER_CHANNELS | ((1 << cells) - 1);
  }

  Image settings(int device) {
    return Max17843.MAP.definedSettings(devices.image(device));
  }

  /**
   * A device that changes has its alerts off meanwhile, which also clears those raised under its
   * old thresholds or on cells that it no longer measures.
   */
  void apply(List<Image> settings) throws BusException {
    IntUnaryOperator channels =
        device -> channels(Scales.fittedCells(settings.get(device).get(Settings.TOPCELL)));
    BitSet changing = changing(settings);
    List<Integer> enables = List.of(Address.ALRTOVEN, Address.ALRTUVEN);
    for (int register : enables) {
      devices.put(register, 0xFFFF, one -> changing.get(one) ? 0 : devices.get(one, register));
    }
    devices.put(Address.MEASUREEN, 0xFFFF, channels);
    for (Register register : WITH_SETTINGS) {
      if (!enables.contains(register.address() / 2)) {
        put(register, settings);
      }
    }
    fillFilter(changing);
    for (int register : enables) {
      put(Max17843.MAP.register(2 * register), settings);
    }
  }

  private BitSet changing(List<Image> settings) {
    BitSet changing = new BitSet();
    for (int device = 0; device < devices.count(); device++) {
      Image wanted = Max17843.MAP.definedSettings(settings.get(device));
      changing.set(
          device,
          !settings(device).equals(wanted)
              || devices.get(device, Address.MEASUREEN)
                  != channels(Scales.fittedCells(wanted.get(TOPCELL))));
    }
    return changing;
  }

  /** Makes the devices that these settings would change measure all twelve inputs, unfiltered. */
  void measureEveryInput(List<Image> settings) throws BusException {
    BitSet changing = changing(settings);
    devices.put(CELLEN, one -> changing.get(one) ? CELLEN.maxCode() : devices.get(one, CELLEN));
    for (Field off : List.of(UVALRTEN, RDFILT, POLARITY)) {
      devices.put(off, one -> changing.get(one) ? 0 : devices.get(one, off));
    }
  }

  private void put(Register register, List<Image> settings) throws BusException {
    devices.put(
        register.address() / 2,
        register.maskOf(Field.Role.SETTING),
        device -> register.valueIn(settings.get(device)));
  }

  /** The filter would otherwise creep up from 0 V, through readings that were never true. */
  private void fillFilter(BitSet changing) throws BusException {
    IntPredicate filters = one -> changing.get(one) && devices.isSet(one, Settings.AMENDFILT);
    if (devices.each().anyMatch(filters)) {
      int[] weights = devices.each().map(device -> devices.get(device, Settings.FC)).toArray();
      devices.put(Settings.FC, device -> filters.test(device) ? FASTEST_FILTER : weights[device]);
      for (int scan = 0; scan < SCANS_TO_FILL; scan++) {
        scanner.scanTruly();
      }
      devices.put(Settings.FC, device -> weights[device]);
    }
  }

  /** Ends every test mode that would falsify a reading. */
  void leaveTestModes() throws BusException {
    devices.put(BALSWDIAG, 0);
    devices.put(Address.DIAGCFG, 0);
    devices.put(Address.CTSTEN, 0);
    devices.put(
        Address.DEVCFG1,
        Address.maskOf(ADCTSTEN) | Address.maskOf(HVCPDIS) | Address.maskOf(NOPEC),
        one -> 0);
  }
}
