package org.cellbench.chip;

import java.util.Arrays;
import java.util.List;
import org.cellbench.register.Field;

/** Thresholds that belong on one scale. */
public record Ladder(String title, Watches watches, List<Rung> rungs) {
  /** The readings that the thresholds are compared with. */
  public enum Watches {
    CELLS,
    TEMPERATURES,
    CHARGE_CURRENT,
    DISCHARGE_CURRENT
  }

  /** What crossing a threshold does. */
  public enum Kind {
    LOCKOUT,
    LIMIT,
    RECOVERY,
    OTHER
  }

  /** One threshold. */
  public record Rung(Field field, Kind kind) {}

  public static List<Rung> rungs(Kind kind, Field... fields) {
    return Arrays.stream(fields).map(field -> new Rung(field, kind)).toList();
  }
}
