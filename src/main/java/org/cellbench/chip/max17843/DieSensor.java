package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.SCANTODIS;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.StatusRegisters.CELLEN;
import static org.cellbench.chip.max17843.StatusRegisters.DIAG;
import static org.cellbench.chip.max17843.StatusRegisters.DIAGSEL;

import java.util.BitSet;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Reading;
import org.cellbench.register.Field;

/** Measures the dies. Only a scan with DIAGSEL at 6 does so, or renews ALRTTEMP. */
final class DieSensor {
  /** As on the other chips. */
  static final String NAME = "ITEMP";

  static final int SELECT = 6;

  /** With fewer cells in the scan, the sensor has no time to settle. */
  static final int TWO_CELLS = 0b11;

  private static final List<Field> BORROWED = List.of(DIAGSEL, CELLEN, UVALRTEN, SCANTODIS);

  private final RegisterBank devices;
  private final Acquisition scanner;
  private List<Reading> readings = List.of();

  DieSensor(RegisterBank devices, Acquisition scanner) {
    this.devices = devices;
    this.scanner = scanner;
  }

  /** An ordinary scan must follow, since this one may take in an input with no cell. */
  void measure() throws BusException {
    List<int[]> before =
        BORROWED.stream()
            .map(field -> devices.each().map(one -> devices.get(one, field)).toArray())
            .toList();
    devices.put(UVALRTEN, one -> devices.get(one, UVALRTEN) & ~added(one));
    devices.put(CELLEN, one -> devices.get(one, CELLEN) | added(one));
    devices.put(DIAGSEL, SELECT);
    devices.put(SCANTODIS, one -> scanner.mayTimeOut(one) ? 1 : devices.get(one, SCANTODIS));
    BitSet unfinished = scanner.scanTruly(Address.DIAG).unfinished();
    readings =
        devices
            .each()
            .mapToObj(
                one ->
                    unfinished.get(one)
                        ? Reading.none(Reading.Quality.STALE)
                        : Reading.of(Scales.dieCelsius(devices.get(one, DIAG))))
            .toList();
    for (int i = 0; i < BORROWED.size(); i++) {
      int[] codes = before.get(i);
      devices.put(BORROWED.get(i), one -> codes[one]);
    }
  }

  private int added(int device) {
    int cells = devices.get(device, CELLEN);
    return Integer.bitCount(cells) < 2 ? TWO_CELLS & ~cells : 0;
  }

  /** As last measured. */
  Reading celsius(int device) {
    return device < readings.size() ? readings.get(device) : Reading.none(Reading.Quality.STALE);
  }
}
