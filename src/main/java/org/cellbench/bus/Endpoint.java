package org.cellbench.bus;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A parsed connection URI, {@code scheme[:target][?a=1&b=2]}. Its methods throw {@link
 * IllegalArgumentException} with a message meant for the user.
 *
 * @param target a chip, serial number, port or path; empty when there is none
 */
public record Endpoint(String scheme, String target, Map<String, String> options) {
  public Endpoint {
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }

  public static Endpoint parse(String uri) {
    String[] headAndQuery = uri.strip().split("\\?", 2);
    String[] head = headAndQuery[0].split(":", 2);
    Map<String, String> options = new LinkedHashMap<>();
    if (headAndQuery.length == 2) {
      for (String option : headAndQuery[1].split("&", -1)) {
        if (option.isEmpty()) {
          continue;
        }
        String[] pair = option.split("=", 2);
        if (pair.length < 2 || pair[1].isBlank()) {
          throw new IllegalArgumentException(
              "The option '%s' has no value. Write it as %s=VALUE.".formatted(pair[0], pair[0]));
        }
        if (options.put(pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip()) != null) {
          throw new IllegalArgumentException(
              "The option '%s' is given twice. Keep one.".formatted(pair[0]));
        }
      }
    }
    return new Endpoint(head[0].toLowerCase(Locale.ROOT), head.length == 2 ? head[1] : "", options);
  }

  /** Refuses an option that is not one of these, so that a typing slip is never ignored. */
  public void allowOnly(String... names) {
    for (String given : options.keySet()) {
      if (!List.of(names).contains(given)) {
        throw new IllegalArgumentException(
            "%s has no option '%s'. It takes %s."
                .formatted(scheme, given, names.length == 0 ? "none" : String.join(", ", names)));
      }
    }
  }

  public int intOption(String name, int fallback, int min, int max) {
    String text = options.get(name);
    if (text == null) {
      return fallback;
    }
    long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : Long.MIN_VALUE;
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          "%s=%s is not possible. Give a whole number from %s to %s."
              .formatted(name, text, min, max));
    }
    return (int) value;
  }

  @Override
  public String toString() {
    String query =
        options.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).collect(joining("&"));
    return scheme + (target.isEmpty() ? "" : ":" + target) + (query.isEmpty() ? "" : "?" + query);
  }
}
