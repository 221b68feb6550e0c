package org.cellbench.service.connection;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.bridge.Adapters;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.service.home.Preferences;
import org.cellbench.units.InputException;

/**
 * What to connect to.
 *
 * @param chip the chip, unless the URI names one
 * @param force write even to a chip that looks like another
 */
public record Target(String uri, Chip chip, OptionalInt address, boolean force) {
  public static final String VIRTUAL = "virtual";

  public static Target of(String uri, Chip chip) {
    return new Target(uri.strip(), chip, OptionalInt.empty(), false);
  }

  public static Target virtual(Chip chip) {
    return of(VIRTUAL + ":" + chip.id(), chip);
  }

  /** Reads 0x28, 28h or 40. Two digits alone that only make sense as hex are taken as hex. */
  public static int parseAddress(String text) throws InputException {
    Matcher number = Pattern.compile("(?i)(0x)?([0-9a-f]{1,2})(h)?").matcher(text.strip());
    if (!number.matches()) {
      throw new InputException(
          "\"%.40s\" is not an I2C address. Write it in hex, like 0x28.".formatted(text));
    }
    boolean decimal =
        number.group(1) == null && number.group(3) == null && number.group(2).matches("[48]\\d");
    return Integer.parseInt(number.group(2), decimal ? 10 : 16);
  }

  public boolean isVirtual() {
    return uri.toLowerCase(Locale.ROOT).startsWith(VIRTUAL);
  }

  /** For a sentence: the adapter and where it is, without its options. */
  public String title() {
    String[] parts = uri.replaceFirst("\\?.*", "").split(":", 2);
    String place = parts.length > 1 ? parts[1] : "";
    if (isVirtual()) {
      return "the virtual " + Chips.find(place).orElse(chip).title();
    }
    return Adapters.all().stream()
        .filter(type -> type.scheme().equalsIgnoreCase(parts[0]))
        .findFirst()
        .map(type -> "the " + type.title() + (place.isEmpty() ? "" : " (" + place + ")"))
        .orElse(uri);
  }

  public Endpoint endpoint() throws InputException {
    try {
      return Endpoint.parse(uri);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The chip that a virtual URI names. */
  public static Optional<Chip> chipIn(String uri) throws InputException {
    Endpoint endpoint = of(uri, Chips.byDefault()).endpoint();
    return endpoint.scheme().equals(VIRTUAL) && !endpoint.target().isEmpty()
        ? Optional.of(Chips.named(endpoint.target()))
        : Optional.empty();
  }

  /** The connection that last worked in the window. */
  public static Optional<Target> lastIn(Preferences preferences) {
    Chip last = Chips.find(preferences.chip()).orElseGet(Chips::byDefault);
    return preferences.recentUris().stream().findFirst().map(uri -> of(uri, last));
  }

  public Preferences rememberIn(Preferences preferences) {
    return preferences.withConnection(chip.id(), uri);
  }
}
