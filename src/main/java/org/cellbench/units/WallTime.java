package org.cellbench.units;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The one way in which a date and a time of day are shown to people. */
public final class WallTime {
  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  private WallTime() {}

  /** In this computer's time zone. */
  public static String text(Instant time) {
    return FORMAT.format(time.atZone(ZoneId.systemDefault()));
  }
}
