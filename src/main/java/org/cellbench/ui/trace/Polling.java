package org.cellbench.ui.trace;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.cellbench.service.connection.TraceEntry;

/**
 * Picks out the polling: our own, which is marked, and any read that means the same as the last one
 * like it. It must see the transfers in order.
 */
final class Polling implements Predicate<TraceEntry> {
  private static final int MOST_REMEMBERED = 4096;

  private final Map<String, String> lastMeaning = new HashMap<>();
  private String lastRequest = "";

  @Override
  public boolean test(TraceEntry entry) {
    if (entry.polling()) {
      return !entry.amiss();
    }
    // Three bytes say what is asked; a counter may follow that differs every time.
    String request =
        entry.tx().isEmpty()
            ? lastRequest + " on"
            : entry.client() + entry.tx().substring(0, Math.min(entry.tx().length(), 8));
    lastRequest = entry.tx().isEmpty() ? "" : request;
    if (lastMeaning.size() == MOST_REMEMBERED) {
      lastMeaning.clear();
    }
    String meaning = entry.meaning().toLowerCase(Locale.ROOT);
    boolean reads = !entry.rx().isEmpty() || entry.tx().length() == 2;
    // An EEPROM is read twice on purpose.
    return meaning.equals(lastMeaning.put(request, meaning))
        && reads
        && !entry.amiss()
        && !meaning.contains("write")
        && !meaning.contains("eeprom");
  }
}
