package org.cellbench.service.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a row of a recording says besides its readings. It is written as {@code at=TIME key=value
 * ... end}, with no separator, quotation mark or start of a formula in it, so that every CSV reader
 * takes it as one field of text.
 */
public record Annotation(Map<String, String> entries) {
  public static final Annotation NONE = new Annotation(Map.of());

  static final String COLUMN = "about";
  static final String START = "at=";

  /** Shows that the field was not cut short. */
  static final String END = "end";

  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}° .:/()+-]");

  public Annotation {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  String text(double time) {
    if (entries.isEmpty()) {
      return "";
    }
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + escape(entry.getValue()))
        .collect(joining(" ", START + LogRow.number(time) + " ", " " + END));
  }

  /**
   * From the words between the time and the end.
   *
   * @throws IllegalArgumentException if they are damaged
   */
  static Annotation parse(List<String> words) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String word : words) {
      String[] pair = word.split("=", 2);
      if (pair.length < 2) {
        throw new IllegalArgumentException(word);
      }
      entries.put(pair[0], URLDecoder.decode(pair[1].replace('_', ' ').replace("+", "%2B"), UTF_8));
    }
    return new Annotation(entries);
  }

  private static String escape(String text) {
    HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
    return UNSAFE
        .matcher(text)
        .replaceAll(unsafe -> percent.formatHex(unsafe.group().getBytes(UTF_8)))
        .replace(' ', '_');
  }
}
