package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.service.log.Header.Field;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.Numbers;

/** Tells the 85 °C that a 1-Wire probe gives before it has measured from a true 85 °C. */
final class PowerUpValues {
  static final double CELSIUS = 85;

  /** No pack warms or cools by more from one row to the next. */
  private static final double LEAP = 10;

  private long leftOut;
  private String firstLeftOut = "";
  private String firstKept = "";

  /** Of a reading of just 85 °C. Either neighbour may be empty. */
  boolean isLone(Field field, List<String> before, Row row, List<String> after) {
    double from = distance(field, before);
    double to = distance(field, after);
    boolean lone = !(from <= LEAP) && to > LEAP;
    if (lone && leftOut++ == 0) {
      firstLeftOut = "line " + row.line() + ", " + field.place();
    } else if (!lone
        && firstKept.isEmpty()
        && (from > LEAP || to > LEAP || (before.isEmpty() && to == 0))) {
      firstKept = "line " + row.line() + ", " + field.place();
    }
    return lone;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (leftOut > 0) {
      notes.add(
          "Left out as the value that a 1-Wire probe gives at power-up: %s of just 85 °C, far from those around, %s %s."
              .formatted(
                  Numbers.count(leftOut, "lone reading"),
                  leftOut == 1 ? "in" : "starting in",
                  firstLeftOut));
    }
    if (!firstKept.isEmpty()) {
      notes.add(
          "The 85 °C in %s, was taken as real, but a 1-Wire probe gives just that until it has measured. If it is one, empty those fields."
              .formatted(firstKept));
    }
    return notes;
  }

  /** NaN where the row has no reading. */
  private static double distance(Field field, List<String> row) {
    return Math.abs(field.unit().toBase(FileColumn.roughly(field.text(row))) - CELSIUS);
  }
}
