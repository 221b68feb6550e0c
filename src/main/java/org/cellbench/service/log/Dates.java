package org.cellbench.service.log;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates of one log. Only the days between them matter, so 03/04/2026 needs no decision
 * until the date changes.
 */
final class Dates {
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(["
              + " ./-]) ?(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?,?[ ./-] ?(\\d{1,4})");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  /** The two ways to read a date whose year comes last. */
  private enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** The last date under each order that every date so far allows. */
  private Map<Order, Long> last = Map.of();

  private String lastText = "";
  private long day;
  private @Nullable String note;

  static boolean resembles(String text) {
    return PARTS.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** The day's number. It starts anywhere, and goes up by one each day. */
  long dayNumber(String text) throws InputException {
    if (text.equals(lastText)) {
      return day;
    }
    Map<Order, Long> now = new EnumMap<>(Order.class);
    for (Order order : last.isEmpty() ? EnumSet.allOf(Order.class) : last.keySet()) {
      read(text.toLowerCase(Locale.ROOT), order)
          .ifPresent(date -> now.put(order, date.toEpochDay()));
    }
    if (now.isEmpty()) {
      throw new InputException(
          "%s is not a date%s. Write dates like 2026-03-01."
              .formatted(
                  Fields.quote(text), last.size() == 1 ? " in the form of those above" : ""));
    }
    if (!last.isEmpty()) {
      day += daysTo(now, text);
    }
    last = now;
    lastText = text;
    return day;
  }

  /** Says so if the order of day and month had to be inferred. */
  Optional<String> note() {
    return Optional.ofNullable(note);
  }

  /** Drops the order that would skip a month where the other gives the next day. */
  private long daysTo(Map<Order, Long> now, String text) throws InputException {
    Map<Order, Long> steps = new EnumMap<>(Order.class);
    now.forEach((order, date) -> steps.put(order, date - requireNonNull(last.get(order))));
    Set<Long> different = new HashSet<>(steps.values());
    if (different.size() == 1) {
      return different.iterator().next();
    }
    if (!different.contains(1L)) {
      throw new InputException(
          "from %s to %s, the day or the month could come first. Write dates like 2026-03-01."
              .formatted(Fields.quote(lastText), Fields.quote(text)));
    }
    now.keySet().removeIf(order -> !Long.valueOf(1).equals(steps.get(order)));
    note = "%s was taken to be the day after %s.".formatted(text, lastText);
    return 1;
  }

  private static Optional<LocalDate> read(String text, Order order) {
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return date(compact.group(1), compact.group(2), compact.group(3));
    }
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String first = parts.group(1);
    String second = parts.group(3);
    if (first.matches("\\d{4}")) {
      return date(first, second, parts.group(4));
    }
    boolean dayFirst =
        !isName(first)
            && (isName(second) || parts.group(2).equals(".") || order == Order.DAY_FIRST);
    return date(parts.group(4), dayFirst ? second : first, dayFirst ? first : second);
  }

  private static Optional<LocalDate> date(String year, String month, String day) {
    try {
      return Optional.of(
          LocalDate.of(
              Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0),
              isName(month) ? MONTHS.indexOf(month.substring(0, 3)) + 1 : Integer.parseInt(month),
              Integer.parseInt(day)));
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }
}
