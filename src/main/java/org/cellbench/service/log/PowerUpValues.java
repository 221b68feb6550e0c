package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellbench.service.log.Header.Field;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.Numbers;

/** Tells the 85 °C that a 1-Wire probe gives before it has measured from a true 85 °C. */
final class PowerUpValues {
  private static final double CELSIUS = 85;

  /** No pack warms or cools by more from one row to the next. */
  private static final double LEAP = 10;

  /** By column; NaN before its first reading. */
  private final double[] last;

  private long leftOut;
  private String firstLeftOut = "";
  private String firstKept = "";

  PowerUpValues(int columns) {
    last = new double[columns];
    Arrays.fill(last, Double.NaN);
  }

  /** Wants every reading. {@code after} is the next row, or empty at the end. */
  boolean isLone(Field field, double celsius, Row row, List<String> after) {
    double before = last[field.index()];
    last[field.index()] = celsius;
    return celsius == CELSIUS && judge(field, Math.abs(before - CELSIUS), row, after);
  }

  private boolean judge(Field field, double from, Row row, List<String> after) {
    double to = Math.abs(field.unit().toBase(FileColumn.roughly(field.text(after))) - CELSIUS);
    boolean lone = !(from <= LEAP) && !(to <= LEAP) && !after.isEmpty();
    if (lone && leftOut++ == 0) {
      firstLeftOut = "line " + row.line() + ", " + field.place();
    } else if (!lone && firstKept.isEmpty() && (from > LEAP || to > LEAP || Double.isNaN(from))) {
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
}
