package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.AMENDFILT;
import static org.cellbench.chip.max17843.Settings.POLARITY;
import static org.cellbench.chip.max17843.Settings.RDFILT;
import static org.cellbench.chip.max17843.Settings.THRMMODE;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.StatusRegisters.ADCTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.AINEN;
import static org.cellbench.chip.max17843.StatusRegisters.AIN_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEL1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEL2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTOV;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTUV;
import static org.cellbench.chip.max17843.StatusRegisters.AUXINTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDIAG;
import static org.cellbench.chip.max17843.StatusRegisters.BLKCONNECT;
import static org.cellbench.chip.max17843.StatusRegisters.BLOCKEN;
import static org.cellbench.chip.max17843.StatusRegisters.CELLEN;
import static org.cellbench.chip.max17843.StatusRegisters.CELL_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.CTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.HVCPDIS;
import static org.cellbench.chip.max17843.StatusRegisters.MUXDIAGEN;
import static org.cellbench.chip.max17843.StatusRegisters.OVCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.UVCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.VBLOCK;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** One device's registers, as readings. */
final class Readings {
  /** The top of the scale, which for a single sample has 12 bits. */
  private static final int SATURATED = Scales.CELL_STEPS - 4;

  private static final List<Field> FAULTS = Max17843.MAP.withRole(Field.Role.FAULT);
  private static final List<Field> TEST_MODES =
      List.of(ADCTSTEN, HVCPDIS, BALSWDIAG, MUXDIAGEN, CTSTEN, AUXINTSTEN);

  private final Context context;
  private final Image image;
  private final boolean testing;

  Readings(Context context) {
    this.context = context;
    image = context.image();
    testing = TEST_MODES.stream().anyMatch(image::isSet);
  }

  /** Those that are on, each of which falsifies readings. */
  List<Field> testModes() {
    return TEST_MODES.stream().filter(image::isSet).toList();
  }

  int fittedCells() {
    return Scales.fittedCells(image.get(TOPCELL));
  }

  /** Counted from 0. */
  Reading cell(int cell) {
    if (testing || frozen() || (image.get(CELLEN) >> cell & 1) == 0) {
      return Reading.none(Reading.Quality.STALE);
    }
    int code = image.get(CELL_RESULTS.get(cell));
    boolean bipolar = image.isSet(POLARITY);
    return code >= SATURATED || (bipolar && code == 0)
        ? Reading.none(Reading.Quality.OVER_RANGE)
        : Reading.of(Scales.cellVolts(code, bipolar));
  }

  /** Bit n is set if cell n + 1, fitted or not, was measured and its voltage passes the test. */
  int cellsWhere(DoublePredicate test) {
    int mask = 0;
    for (int cell = 0; cell < Scales.CELLS; cell++) {
      Reading reading = cell(cell);
      mask |= reading.good() && test.test(reading.value()) ? 1 << cell : 0;
    }
    return mask;
  }

  /** All its cells together, measured apart from them. */
  Reading block() {
    if (testing || frozen() || !image.isSet(BLOCKEN) || !image.isSet(BLKCONNECT)) {
      return Reading.none(Reading.Quality.STALE);
    }
    int code = image.get(VBLOCK);
    return code >= SATURATED
        ? Reading.none(Reading.Quality.OVER_RANGE)
        : Reading.of(Scales.BLOCK.volts(code));
  }

  private boolean frozen() {
    return image.isSet(RDFILT) && !image.isSet(AMENDFILT);
  }

  /** Counted from 0. */
  Reading thermistor(int input) {
    if (Settings.thermistorsOff(image.get(THRMMODE))) {
      return Reading.none(Reading.Quality.ABSENT);
    }
    if (testing || (image.get(AINEN) >> input & 1) == 0) {
      return Reading.none(Reading.Quality.STALE);
    }
    return Reading.ofThermistor(
        context.board().thermistor(),
        image.get(AIN_RESULTS.get(input)) / (double) Scales.AUX_STEPS);
  }

  /**
   * The device's part of a sample.
   *
   * @param die as its own scan found it
   * @param scanned false if the last scan did not end, so that the results are not its own
   * @param singleEnded whether its lower port is meant to be
   */
  DeviceSample sample(Reading die, boolean scanned, boolean singleEnded) {
    Reading stale = Reading.none(Reading.Quality.STALE);
    List<Reading> cells = new ArrayList<>(Scales.CELLS);
    for (int cell = 0; cell < fittedCells(); cell++) {
      cells.add(scanned ? cell(cell) : stale);
    }
    Map<String, Reading> temperatures = new LinkedHashMap<>();
    for (int input = 0; input < AIN_RESULTS.size(); input++) {
      temperatures.put(AIN_RESULTS.get(input).name(), scanned ? thermistor(input) : stale);
    }
    temperatures.put(DieSensor.NAME, scanned && !testing ? die : stale);
    List<String> faults = new ArrayList<>();
    for (Field flag : FAULTS) {
      if (image.isSet(flag) && isFault(flag, singleEnded)) {
        faults.add(flag.name());
      }
    }
    int draining = BalanceSwitches.draining(image::get) & ((1 << fittedCells()) - 1);
    String mode =
        BalanceSwitches.discharging(image::get)
            ? "Discharging"
            : draining != 0 ? "Balancing" : "Awake";
    return new DeviceSample(
        cells, temperatures, faults, List.of(), Map.of(), mode, ChannelsEncoding.numbers(draining));
  }

  /** A thermistor sets ALRTOV or ALRTUV beside its own flag, which would be read as a cell's. */
  private boolean isFault(Field flag, boolean singleEnded) {
    if (flag.equals(ALRTOV) || flag.equals(ALRTUV)) {
      return image.isSet(flag.equals(ALRTOV) ? OVCELLS : UVCELLS);
    }
    return !singleEnded || !(flag.equals(ALRTCOMMSEL1) || flag.equals(ALRTCOMMSEL2));
  }
}
