package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94212.Settings.BDDS;
import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.SCN;
import static org.cellbench.chip.isl94212.StatusRegisters.BAL;
import static org.cellbench.chip.isl94212.StatusRegisters.BALANCE_VALUES;
import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.BMD;
import static org.cellbench.chip.isl94212.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94212.StatusRegisters.VCELL;
import static org.cellbench.chip.isl94212.StatusRegisters.XT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** What an image of one device's registers says. */
record Readings(Context context) {
  /** No chemistry rests this low, so an input under it has no cell. */
  static final double NO_CELL_VOLTS = 0.5;

  static final int AUTO = 3;
  static final int TIMED = 2;
  static final int MANUAL = 1;
  static final String ASLEEP = "SLEEP";

  static final String NO_DATA = "NO DATA";

  /** 256 ms. Up to this interval, a device's own scans keep its readings new. */
  static final int BRISK_SCAN = 4;

  /**
   * While balancing, the longest continuous scan interval whose results still count as fresh: 1024
   * ms.
   */
  static final int SLOWEST_FRESH_SCAN = 6;

  private static final List<Field> FAULTS = Isl94212.MAP.withRole(Field.Role.FAULT);

  /** For what does not depend on the board. */
  Readings(Image registers) {
    this(new Context(Isl94212.BOARD, registers));
  }

  Image image() {
    return context.image();
  }

  boolean isSet(Field flag) {
    return image().isSet(flag);
  }

  List<Integer> fitted() {
    return CellMask.fitted(image().get(CELLS));
  }

  int code(int input) {
    return image().get(VCELL.get(input - 1));
  }

  double volts(int input) {
    return Scales.cellVolts(code(input));
  }

  /** Cells are numbered from the bottom, skipping the spare inputs. */
  String name(int input) {
    int cell = fitted().indexOf(input) + 1;
    return cell == 0
        ? "input " + input
        : "cell " + cell + (cell == input ? "" : " (input " + input + ")");
  }

  /** "cell 3 is at 3.301 V", for the first few. */
  String describe(List<Integer> inputs) {
    String some =
        inputs.stream()
            .limit(3)
            .map(input -> name(input) + " is at " + Numbers.volts(volts(input)))
            .collect(joining(", "));
    return inputs.size() > 3 ? some + ", and " + (inputs.size() - 3) + " more" : some;
  }

  List<Field> faults() {
    return FAULTS.stream().filter(this::isSet).toList();
  }

  boolean balancing() {
    return isSet(BEN) && isSet(BMD);
  }

  /** Whether it takes true readings by itself, and often enough, while it balances. */
  boolean measuresBetweenBalancing() {
    return isSet(SCAN) && isSet(BDDS) && image().get(SCN) <= SLOWEST_FRESH_SCAN;
  }

  int balanceValue(int input) {
    return image().get(BALANCE_VALUES.get(2 * input - 2))
        | image().get(BALANCE_VALUES.get(2 * input - 1)) << 14;
  }

  /** Counted among the fitted cells. In auto mode, those with work left. */
  List<Integer> balancedCells() {
    if (!balancing()) {
      return List.of();
    }
    List<Integer> fitted = fitted();
    List<Integer> picked = CellMask.inputs(image().get(BAL));
    return fitted.stream()
        .filter(
            input -> image().get(BMD) == AUTO ? balanceValue(input) > 0 : picked.contains(input))
        .map(input -> fitted.indexOf(input) + 1)
        .toList();
  }

  /** Counted from 0. */
  Reading thermistor(int index) {
    int code = image().get(XT.get(index));
    return code > Scales.OPEN_INPUT
        ? Reading.none(Reading.Quality.OPEN)
        : Reading.ofThermistor(context.board().thermistor(), code / 16384.0);
  }

  double dieCelsius() {
    return Scales.dieCelsius(image().get(ITEMP));
  }

  /** The ends of the scale stand for anything beyond them. */
  private Reading cell(int input) {
    boolean clipped = code(input) == Scales.CELL_FULL || code(input) == Scales.CELL_FULL + 1;
    return clipped ? Reading.none(Reading.Quality.OVER_RANGE) : Reading.of(volts(input));
  }

  /** Each quality is {@code GOOD}, or the reason why those registers cannot be believed. */
  DeviceSample sample(Reading.Quality ofCells, Reading.Quality ofTemperatures) {
    Map<String, Reading> temperatures = new LinkedHashMap<>();
    for (int index = 0; index < XT.size(); index++) {
      temperatures.put(XT.get(index).name(), unless(ofTemperatures, thermistor(index)));
    }
    temperatures.put(ITEMP.name(), unless(ofTemperatures, Reading.of(dieCelsius())));
    return new DeviceSample(
        fitted().stream().map(input -> unless(ofCells, cell(input))).toList(),
        temperatures,
        faults().stream().map(Field::name).toList(),
        balancing() ? List.of(BEN.name()) : List.of(),
        Map.of(),
        ofCells == Reading.Quality.ASLEEP ? ASLEEP : isSet(SCAN) ? "CONTINUOUS" : "NORMAL",
        balancedCells());
  }

  /** Of a device that returns no data: its last faults, and no readings. */
  DeviceSample withheld() {
    DeviceSample last = sample(Reading.Quality.STALE, Reading.Quality.STALE);
    return new DeviceSample(
        last.cells(), last.temperatures(), last.faults(), List.of(), Map.of(), NO_DATA, List.of());
  }

  private static Reading unless(Reading.Quality quality, Reading reading) {
    return quality == Reading.Quality.GOOD ? reading : Reading.none(quality);
  }
}
