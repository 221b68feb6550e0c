package org.cellbench.service.rehearsal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.Conditions;
import org.cellbench.virtual.RehearsalChip.Input;

/** Turns rows into what a chip's pins see. Where a row lacks a reading, the last one holds. */
final class HeldReadings {
  private static final double ROOM_CELSIUS = 25;
  private static final String DIE = "ITEMP";

  // What a broken sensor or a cell beyond the converter's range is replayed as.
  private static final double OPEN_CELSIUS = -150;
  private static final double SHORTED_CELSIUS = 500;
  private static final double OVER_RANGE_VOLTS = 5;

  private final double[] cells;
  private final Map<String, Double> sensors = new LinkedHashMap<>();
  private double amps = Double.NaN;
  private double die = Double.NaN;
  private double highestCell;
  private long rowsWithGaps;
  private long rowsOverRange;

  HeldReadings(int cellCount) {
    cells = new double[cellCount];
    Arrays.fill(cells, Double.NaN);
  }

  /** Empty until every cell has had a reading. */
  Optional<Conditions> update(Sample sample) throws InputException {
    List<DeviceSample> devices = sample.devices();
    List<Reading> readings = devices.size() == 1 ? devices.get(0).cells() : sample.cells();
    if (readings.size() != cells.length) {
      throw new InputException(
          "the log has %s, but the profile is for %s. Set the profile's cell count, or choose a log of its pack."
              .formatted(Numbers.count(readings.size(), "cell"), cells.length));
    }
    boolean gap = false;
    boolean known = true;
    for (int cell = 0; cell < cells.length; cell++) {
      Reading reading = readings.get(cell);
      if (reading.good() || reading.quality() == Reading.Quality.OVER_RANGE) {
        cells[cell] = reading.good() ? reading.value() : OVER_RANGE_VOLTS;
        highestCell = Math.max(highestCell, cells[cell]);
      } else {
        gap = true;
      }
      known &= !Double.isNaN(cells[cell]);
    }
    if (sample.current().good()) {
      amps = sample.current().value();
    } else if (sample.current().quality() == Reading.Quality.OVER_RANGE) {
      rowsOverRange++;
    } else {
      gap |= !Double.isNaN(amps);
    }
    devices.get(0).temperatures().forEach(this::updateSensor);
    rowsWithGaps += gap && known ? 1 : 0;
    return known
        ? Optional.of(
            new Conditions(
                cells.clone(), amps, thermistors(), Double.isNaN(die) ? ROOM_CELSIUS : die))
        : Optional.empty();
  }

  /** What no row has given, each with the words for that. */
  Map<Input, String> lacking() {
    Map<Input, String> lacking = new EnumMap<>(Input.class);
    if (Double.isNaN(amps)) {
      lacking.put(Input.CURRENT, "no current");
    }
    if (sensors.isEmpty()) {
      lacking.put(Input.THERMISTORS, "no pack temperature");
    }
    if (Double.isNaN(die)) {
      lacking.put(Input.DIE_TEMPERATURE, "no chip temperature");
    }
    lacking.put(Input.SENSE_WIRES, "no open-wire test");
    return lacking;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isNaN(amps)) {
      notes.add(
          "The log has no current, so the current limits were not tried, and the chip was kept"
              + " awake with no load attached.");
    }
    if (sensors.isEmpty()) {
      notes.add("The log has no temperature of the pack, so it was taken to be at 25 °C.");
    } else if (!namesThermistors()) {
      notes.add(
          "The chip's thermistors were given the hottest and the coldest of: %s."
              .formatted(String.join(", ", sensors.keySet())));
    } else if (!others().isEmpty()) {
      notes.add(
          (sensors.containsKey("XT1")
                  ? "A thermistor is named, so these sensors were not used: %s."
                  : "XT1 was given the hottest of: %s.")
              .formatted(String.join(", ", others().keySet())));
    }
    if (highestCell > OVER_RANGE_VOLTS) {
      notes.add(
          "A cell reads up to %s, which is more than the chip can measure. If the columns are taps from the bottom of the pack, name them as taps."
              .formatted(Numbers.volts(highestCell)));
    }
    if (rowsWithGaps > 0) {
      notes.add(
          "A cell or the current is missing from %s; the reading before was kept."
              .formatted(Numbers.count(rowsWithGaps, "row")));
    }
    if (rowsOverRange > 0) {
      notes.add(
          "The current was too high to record in %s, so an overcurrent trip may be missing there."
              .formatted(Numbers.count(rowsOverRange, "row")));
    }
    return notes;
  }

  private void updateSensor(String name, Reading reading) {
    if (name.equals(DIE)) {
      die = reading.good() ? reading.value() : die;
    } else if (reading.good()) {
      sensors.put(name, Math.max(OPEN_CELSIUS, reading.value()));
    } else if (reading.quality() == Reading.Quality.OPEN) {
      sensors.put(name, OPEN_CELSIUS);
    } else if (reading.quality() == Reading.Quality.SHORTED) {
      sensors.put(name, SHORTED_CELSIUS);
    }
  }

  private boolean namesThermistors() {
    return sensors.containsKey("XT1") || sensors.containsKey("XT2");
  }

  private Map<String, Double> others() {
    Map<String, Double> others = new LinkedHashMap<>(sensors);
    others.keySet().removeAll(List.of("XT1", "XT2"));
    return others;
  }

  private double[] thermistors() {
    if (sensors.isEmpty()) {
      return new double[] {ROOM_CELSIUS};
    }
    if (namesThermistors()) {
      Double named = sensors.get("XT1");
      double first =
          named != null
              ? named
              : Collections.max((others().isEmpty() ? sensors : others()).values());
      return new double[] {first, sensors.getOrDefault("XT2", first)};
    }
    return new double[] {Collections.max(sensors.values()), Collections.min(sensors.values())};
  }
}
