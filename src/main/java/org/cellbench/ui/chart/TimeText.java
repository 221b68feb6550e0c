package org.cellbench.ui.chart;

import java.util.Locale;
import org.cellbench.units.Numbers;

/** Elapsed time as people read it. */
public final class TimeText {
  static final int MINUTE = 60;
  static final int HOUR = 3600;
  static final int DAY = 86_400;

  private TimeText() {}

  /** Such as 0:01:05.2 or 2 d 3:00:00. */
  public static String clock(double seconds, int decimals) {
    long scale = Math.round(Math.pow(10, decimals));
    long ticks = Math.round(Math.abs(seconds) * scale);
    long whole = ticks / scale;
    return (seconds < 0 && ticks > 0 ? "-" : "")
        + (whole >= DAY ? whole / DAY + " d " : "")
        + String.format(
            Locale.ROOT, "%s:%02d:%02d", whole % DAY / HOUR, whole % HOUR / MINUTE, whole % MINUTE)
        + (decimals > 0 ? "." + Long.toString(scale + ticks % scale).substring(1) : "");
  }

  /** The label of a tick on an axis that has one every {@code step} seconds. */
  static String tick(double seconds, double step) {
    if (step >= DAY) {
      return Math.round(seconds / DAY) + " d";
    }
    String clock = clock(seconds, step < 1 ? 1 : 0);
    return step >= HOUR ? clock.replaceFirst(":00:00$", " h") : clock;
  }

  /** A measured length, such as 1.052 s or 0:02:05.3. */
  public static String exact(double seconds) {
    return Math.abs(seconds) < MINUTE ? Numbers.fixed(seconds, 3) + " s" : clock(seconds, 1);
  }

  /** A rounded length, such as 45 s or 2.5 h. */
  static String length(double seconds) {
    if (seconds < MINUTE) {
      return rounded(seconds) + " s";
    }
    if (seconds < HOUR) {
      return rounded(seconds / MINUTE) + " min";
    }
    return seconds < 2 * DAY ? rounded(seconds / HOUR) + " h" : rounded(seconds / DAY) + " d";
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.1f" : "%.0f", value).replace(".0", "");
  }
}
