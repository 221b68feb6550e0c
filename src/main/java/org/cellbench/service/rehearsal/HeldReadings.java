package org.cellbench.service.rehearsal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
  private double die = ROOM_CELSIUS;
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
        ? Optional.of(new Conditions(cells.clone(), amps, thermistors(), die))
        : Optional.empty();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isNaN(amps)) {
      notes.add(
          "The log has no current, so the current limits were not tried, and the chip was kept"
              + " awake with no load attached.");
    }
    if (sensors.isEmpty()) {
      notes.add("The log has no temperature with a unit, so the pack was taken to be at 25 °C.");
    } else if (!namesThermistors()) {
      notes.add(
          "The chip's thermistors were given the hottest and the coldest of: %s."
              .formatted(String.join(", ", sensors.keySet())));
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
    return sensors.containsKey("XT1");
  }

  private double[] thermistors() {
    if (sensors.isEmpty()) {
      return new double[] {ROOM_CELSIUS};
    }
    if (namesThermistors()) {
      double first = sensors.getOrDefault("XT1", ROOM_CELSIUS);
      return new double[] {first, sensors.getOrDefault("XT2", first)};
    }
    return new double[] {Collections.max(sensors.values()), Collections.min(sensors.values())};
  }
}
