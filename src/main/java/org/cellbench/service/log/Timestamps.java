package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Turns the dates, clock times or Unix times of one log into seconds since its first row. */
final class Timestamps {
  private static final int DAY = 86_400;
  private static final int HOUR = 3600;
  private static final int MAX_LENGTH = 64;

  /** From 2001 to 2286, in seconds, milliseconds, microseconds or nanoseconds. */
  private static final Pattern UNIX =
      Pattern.compile("([1-9]\\d{9})((?:\\d{3}){0,3})(?:[.,](\\d+))?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?<date>.*?\\d)(?:t|,?"
              + " +|_))?(?<first>\\d{1,5}):(?<second>[0-5]\\d)(?::(?<third>[0-5]\\d|60))?(?:[.,](?<fraction>\\d{1,9}))?"
              + " ?(?:(?<half>[ap])\\.? ?m\\.?)?"
              + " ?(?:z|utc|gmt)?(?:(?<hours>[+-]\\d\\d):?(?<minutes>\\d\\d)?)?");

  /** A cycler's 2d 03:04:05 or 2.03:04:05. */
  private static final Pattern DAYS_FIRST =
      Pattern.compile("(\\d{1,3})(?:d ?|\\.| days?,? )(\\d\\d?)(:\\d\\d:\\d\\d.*)");

  private static final Pattern COLON_FRACTION = Pattern.compile("(.*\\d:\\d\\d:\\d\\d):(\\d{3})");

  /** Each counts from a moment of its own, so a log must keep to one. */
  private enum Form {
    CLOCK,
    DATE,
    UNIX
  }

  private final Dates dates = new Dates();
  private @Nullable String first;
  private Form form = Form.CLOCK;
  private long originSeconds;
  private double originFraction;
  private long lastOnClock;
  private long wrapped;

  /** Whether it has the look of a clock time, with or without a date. */
  static boolean resembles(String text) {
    return text.length() <= MAX_LENGTH && CLOCK.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** Whether it holds both a date and a time. */
  static boolean isDated(String text) {
    Matcher clock = CLOCK.matcher(text.length() > MAX_LENGTH ? "" : text.toLowerCase(Locale.ROOT));
    return (clock.matches() && clock.group("date") != null) || UNIX.matcher(text).matches();
  }

  /** One time from its fields: the year to the second, or the hour to the second. */
  static String join(List<Integer> parts, List<String> row) {
    StringBuilder time = new StringBuilder();
    String marks = "-- :: ".substring(6 - parts.size());
    for (int i = 0; i < parts.size(); i++) {
      String part =
          parts.get(i) < row.size() ? row.get(parts.get(i)).replaceFirst("[.,]0+$", "") : "";
      boolean shortYear = i == 0 && parts.size() == 6 && part.matches("\\d\\d?");
      boolean oneDigit = part.length() == 1 || part.indexOf('.') == 1;
      time.append(shortYear ? "20" : "").append(oneDigit ? "0" : "").append(part);
      time.append(marks.charAt(i));
    }
    return time.toString().strip();
  }

  /**
   * @param date from a column of its own; empty if there is none
   * @param heading the time column's, which may say how to read 12:34
   */
  double seconds(String date, String time, String heading) throws InputException {
    String text = time.length() > MAX_LENGTH ? "" : time.toLowerCase(Locale.ROOT);
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      String day = Objects.requireNonNullElse(clock.group("date"), date);
      return ofClock(clock, day, time, heading);
    }
    Matcher days = DAYS_FIRST.matcher(text);
    if (days.matches()) {
      int hours = 24 * Integer.parseInt(days.group(1)) + Integer.parseInt(days.group(2));
      return seconds("", hours + days.group(3), heading);
    }
    Matcher fraction = COLON_FRACTION.matcher(text);
    if (fraction.matches()) {
      return seconds(date, fraction.group(1) + "." + fraction.group(2), heading);
    }
    Matcher unix = UNIX.matcher(text);
    if (unix.matches()) {
      String digits = unix.group(2) + Objects.requireNonNullElse(unix.group(3), "");
      return since(Long.parseLong(unix.group(1)), digits, Form.UNIX, time);
    }
    if (Dates.resembles(text)) {
      // Spreadsheets leave the time out at midnight.
      return since(dates.dayNumber(text) * DAY, "", Form.DATE, time);
    }
    throw new InputException(
        Fields.quote(time)
            + (text.matches("[+-]?[\\d.,]+(e[+-]?\\d+)?")
                ? " is a number, but the heading names no unit. Add it, as in time_s or Time (ms)."
                    + " If a spreadsheet made it from a date, format the column as a date and"
                    + " time."
                : " is not a time. Write seconds, 13:05:09 or 2026-03-01 13:05:09."));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (first != null) {
      notes.add("Times are in seconds since " + first + ".");
    }
    dates.note().ifPresent(notes::add);
    return notes;
  }

  private double ofClock(Matcher clock, String day, String text, String heading)
      throws InputException {
    long leading = Long.parseLong(clock.group("first"));
    long following = Long.parseLong(clock.group("second"));
    String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
    boolean minutesFirst = clock.group("third") == null && startsWithMinutes(clock, day, heading);
    if (clock.group("half") != null) {
      leading = leading % 12 + (clock.group("half").equals("p") ? 12 : 0);
    }
    long seconds =
        minutesFirst
            ? 60 * leading + following
            : HOUR * leading + 60 * following + number(clock, "third");
    if (!day.isEmpty() && (seconds > DAY || minutesFirst)) {
      throw new InputException(
          Fields.quote(text) + " is not a time of day. Write it like 13:05:09.");
    }
    if (clock.group("hours") != null) {
      long sign = clock.group("hours").startsWith("-") ? -1 : 1;
      seconds -= HOUR * number(clock, "hours") + sign * 60 * number(clock, "minutes");
    }
    if (!day.isEmpty()) {
      return since(
          dates.dayNumber(day) * DAY + seconds,
          fraction,
          Form.DATE,
          clock.group("date") == null ? day + " " + text : text);
    }
    // A clock without a date starts again at midnight, and one without hours at each hour.
    int period = minutesFirst ? HOUR : DAY;
    if (lastOnClock < period && lastOnClock - seconds > period / 2) {
      wrapped += period;
    }
    lastOnClock = seconds;
    return since(wrapped + seconds, fraction, Form.CLOCK, text);
  }

  private static boolean startsWithMinutes(Matcher clock, String day, String heading)
      throws InputException {
    String layout = heading.toLowerCase(Locale.ROOT);
    if (clock.group("fraction") != null || (layout.contains("mm:ss") && !layout.contains("h:mm"))) {
      return true;
    }
    if (day.isEmpty() && clock.group("half") == null && !layout.contains("h:mm")) {
      throw new InputException(
          Fields.quote(clock.group())
              + " could be hours and minutes, or minutes and seconds. Head the column Time (hh:mm)"
              + " or Time (mm:ss).");
    }
    return false;
  }

  /** Whole seconds and their fraction are kept apart, so that a date costs no precision. */
  private double since(long seconds, String decimals, Form written, String text)
      throws InputException {
    double fraction = Double.parseDouble("0." + decimals);
    if (first == null) {
      first = text;
      form = written;
      originSeconds = seconds;
      originFraction = fraction;
    } else if (form != written) {
      throw new InputException(
          "%s is in another form than the first row's %s. Write every time in the same way."
              .formatted(Fields.quote(text), Fields.quote(first)));
    }
    return Math.round(((double) (seconds - originSeconds) + fraction - originFraction) * 1e6) / 1e6;
  }

  private static long number(Matcher clock, String group) {
    return Long.parseLong(Objects.requireNonNullElse(clock.group(group), "0"));
  }
}
