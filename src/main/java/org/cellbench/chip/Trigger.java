package org.cellbench.chip;

import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Field;

/**
 * The comparison that sets a flag. With it, the reading behind a trip can be picked out of the
 * samples, since the pack has often sprung back by the time that the flag is read.
 *
 * @param above whether a reading sets the flag by rising past the limit
 * @param recovery the limit itself, where there is no level for that
 * @param sensors the names of the temperatures, if those are watched
 */
public record Trigger(
    Watched watched, boolean above, Level limit, Level recovery, List<String> sensors) {
  /** What is compared. */
  public enum Watched {
    CELLS,
    SPREAD,
    SENSORS,
    CURRENT
  }

  /**
   * A threshold.
   *
   * @param cite such as "OV (4.250 V)"
   * @param value in the readings' unit and sign; empty if it is off
   */
  public record Level(String cite, OptionalDouble value) {
    public static Level of(Field setting, Context settings) {
      return new Level(setting.cite(settings), setting.value(settings));
    }
  }

  public static Trigger cells(boolean above, Field limit, Field recovery, Context settings) {
    return new Trigger(
        Watched.CELLS, above, Level.of(limit, settings), Level.of(recovery, settings), List.of());
  }

  public static Trigger spread(Level limit) {
    return new Trigger(Watched.SPREAD, true, limit, limit, List.of());
  }

  public static Trigger sensors(
      boolean above, Field limit, Field recovery, Context settings, String... names) {
    return new Trigger(
        Watched.SENSORS,
        above,
        Level.of(limit, settings),
        Level.of(recovery, settings),
        List.of(names));
  }

  /** For a limit that is held as volts across the shunt. */
  public static Trigger current(boolean charge, Field limit, Context settings) {
    double amperesPerVolt = (charge ? 1 : -1) / settings.board().shunt();
    Level level =
        new Level(
            limit.cite(settings),
            limit.value(settings).stream().map(volts -> volts * amperesPerVolt).findFirst());
    return new Trigger(Watched.CURRENT, charge, level, level, List.of());
  }
}
