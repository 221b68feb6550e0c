package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Channel.Kind;

/**
 * Splits samples into channels. A crowd of cells or sensors becomes its lowest and highest, and
 * stays so when a break in a chain thins it out.
 */
final class ChannelReadings {
  private static final int MAX_CELLS = 16;
  private static final int MAX_SENSORS = 8;
  private static final Channel CURRENT = new Channel(Kind.CURRENT, "Current");
  private static final Channel SPREAD = new Channel(Kind.SPREAD, "Spread");
  private static final Channel PACK = new Channel(Kind.PACK, "Pack");
  private static final List<Channel> CELLS =
      IntStream.rangeClosed(1, MAX_CELLS)
          .mapToObj(n -> new Channel(Kind.CELL, "Cell " + n))
          .toList();

  private boolean manyCells;
  private boolean manySensors;

  void forEach(Sample sample, BiConsumer<Channel, Reading> action) {
    List<DeviceSample> devices = sample.devices();
    List<Reading> cells = devices.size() == 1 ? devices.get(0).cells() : sample.cells();
    manyCells |= cells.size() > MAX_CELLS;
    if (manyCells) {
      envelope(Kind.CELL, "cell", cells, action);
    } else {
      for (int i = 0; i < cells.size(); i++) {
        action.accept(CELLS.get(i), cells.get(i));
      }
    }
    action.accept(SPREAD, spread(cells));
    action.accept(PACK, sample.pack());
    action.accept(CURRENT, sample.current());
    int sensorCount = 0;
    for (DeviceSample device : devices) {
      sensorCount += device.temperatures().size();
    }
    manySensors |= sensorCount > MAX_SENSORS;
    if (manySensors) {
      List<Reading> sensors = new ArrayList<>();
      devices.forEach(device -> sensors.addAll(device.temperatures().values()));
      envelope(Kind.TEMPERATURE, "sensor", sensors, action);
      return;
    }
    for (int i = 0; i < devices.size(); i++) {
      String prefix = i == 0 ? "" : "D" + (i + 1) + " ";
      devices
          .get(i)
          .temperatures()
          .forEach(
              (name, value) ->
                  action.accept(
                      new Channel(Kind.TEMPERATURE, prefix.isEmpty() ? name : prefix + name),
                      value));
    }
  }

  private static Reading spread(List<Reading> cells) {
    int good = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (Reading cell : cells) {
      if (cell.quality() == Reading.Quality.OVER_RANGE) {
        // A clipped cell is the highest, by no one knows how much.
        return cell;
      } else if (cell.good()) {
        good++;
        lowest = Math.min(lowest, cell.value());
        highest = Math.max(highest, cell.value());
      }
    }
    return good < 2 ? Reading.none(Reading.Quality.ABSENT) : Reading.of(1000 * (highest - lowest));
  }

  private static void envelope(
      Kind kind, String noun, List<Reading> readings, BiConsumer<Channel, Reading> action) {
    List<Reading> good = readings.stream().filter(Reading::good).toList();
    Comparator<Reading> byValue = Comparator.comparingDouble(Reading::value);
    Reading none = readings.isEmpty() ? Reading.none(Reading.Quality.ABSENT) : readings.get(0);
    action.accept(new Channel(kind, "Lowest " + noun), good.stream().min(byValue).orElse(none));
    action.accept(new Channel(kind, "Highest " + noun), good.stream().max(byValue).orElse(none));
  }
}
