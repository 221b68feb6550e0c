package org.cellbench.service.margins;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Safeguard.Watched;
import org.cellbench.service.log.Flow;

/**
 * The readings that protections watch, at one moment; NaN for none. It is filled again and again.
 */
final class Glimpse {
  static final String DIE = "ITEMP";

  double time;
  double spread;
  double charge;
  double discharge;
  double die;
  Flow flow = Flow.NONE;
  boolean afterPause;
  final Span cells = new Span();
  final Span sensors = new Span();

  /** The lowest and the highest of some readings, and whose they are. */
  static final class Span {
    double low;
    double high;
    String lowName = "";
    String highName = "";

    void clear() {
      low = Double.NaN;
      high = Double.NaN;
    }

    void include(double value, String name) {
      if (value < low || Double.isNaN(low)) {
        low = value;
        lowName = name;
      }
      if (value > high || Double.isNaN(high)) {
        high = value;
        highName = name;
      }
    }
  }

  /** Where these are named, the chip sees no other sensor. */
  static boolean isThermistor(String sensor) {
    return sensor.equals("XT1") || sensor.equals("XT2");
  }

  /** Notes a reading that is beyond the chip's range, and so perhaps beyond a limit. */
  static double valueOf(Reading reading, String name, Set<String> unmeasured) {
    switch (reading.quality()) {
      case OPEN, SHORTED, OVER_RANGE -> unmeasured.add(name + " " + reading.quality().label());
      default -> {}
    }
    return reading.value();
  }

  /** Sentences on the readings that had no number, and on the sensors that were passed over. */
  static List<String> caveats(Collection<String> unmeasured, Collection<String> unused) {
    List<String> notes = new ArrayList<>();
    if (!unmeasured.isEmpty()) {
      notes.add(
          "A limit may have been crossed unseen, where a reading had no number: %s."
              .formatted(String.join(", ", unmeasured)));
    }
    if (!unused.isEmpty()) {
      notes.add("Not taken for a thermistor: %s.".formatted(String.join(", ", unused)));
    }
    return notes;
  }

  void begin(double newTime, Flow sinceStart, boolean paused) {
    time = newTime;
    flow = sinceStart;
    afterPause = paused;
    spread = Double.NaN;
    die = Double.NaN;
    current(Double.NaN, Double.NaN);
    cells.clear();
    sensors.clear();
  }

  /** Charge is positive. The two differ only where samples were merged. */
  void current(double least, double most) {
    charge = Math.max(0, most);
    discharge = Math.max(0, -least);
  }

  double of(Watched watched) {
    return switch (watched) {
      case HIGHEST_CELL -> cells.high;
      case LOWEST_CELL -> cells.low;
      case SPREAD -> spread;
      case CHARGE -> charge;
      case DISCHARGE -> discharge;
      case HOTTEST -> sensors.high;
      case COLDEST -> sensors.low;
      case DIE -> die;
      case WIRES -> Double.NaN;
    };
  }

  String where(Watched watched) {
    return switch (watched) {
      case HIGHEST_CELL -> cells.highName;
      case LOWEST_CELL -> cells.lowName;
      case HOTTEST -> sensors.highName;
      case COLDEST -> sensors.lowName;
      default -> "";
    };
  }
}
