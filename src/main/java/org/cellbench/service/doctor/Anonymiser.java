package org.cellbench.service.doctor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes paths and adapters' serial numbers out of a sentence. */
final class Anonymiser {
  static final String HIDDEN = "[hidden]";

  /** A port or a bus that goes by its number says nothing about its owner. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(/dev/)?(COM|tty[a-z]{1,3}|i2c-|hidraw|pts/|serial)?\\d{1,5}");

  private static final String NAMED_BY_SERIAL = "(?i)\\b(mcp2221|cp2112|ftdi):";
  private static final Pattern SERIAL_IN_URI =
      Pattern.compile(NAMED_BY_SERIAL + "[^\\s?]*[^\\s?.,]");

  /** Hiding a part of a name first would leave the rest of it standing. */
  private static final Comparator<String> LONGEST_FIRST =
      Comparator.comparingInt(String::length).reversed();

  private final List<Pattern> secrets = new ArrayList<>();

  Anonymiser(Stream<String> uris, Stream<String> folders) {
    uris.flatMap(Anonymiser::namesIn)
        .filter(name -> !name.isBlank())
        .sorted(LONGEST_FIRST)
        .forEach(name -> hide(name, "(?!\\w)"));
    folders
        .filter(folder -> folder.length() > "C:\\".length())
        .sorted(LONGEST_FIRST)
        .forEach(folder -> hide(folder, "(\\S*[^\\s.,])?"));
  }

  private void hide(String text, String ending) {
    secrets.add(Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(text) + ending));
  }

  /** The target of a URI, and the file that an option names. */
  private static Stream<String> namesIn(String uri) {
    String[] parts = uri.strip().split("[?&]", -1);
    String target = parts[0].replaceFirst("^[^:]*:?", "").strip();
    boolean plain =
        parts[0].matches("(?i)virtual.*")
            || (NUMBERED.matcher(target).matches()
                && !parts[0].matches(NAMED_BY_SERIAL + "\\s*\\d+"));
    return Stream.concat(
        plain ? Stream.of() : Stream.of(target),
        Stream.of(parts)
            .filter(option -> option.matches("(?i)\\s*state\\s*=.*"))
            .map(option -> option.substring(option.indexOf('=') + 1).strip()));
  }

  String clean(String text) {
    String cleaned = text;
    for (Pattern secret : secrets) {
      cleaned = secret.matcher(cleaned).replaceAll(HIDDEN);
    }
    return SERIAL_IN_URI.matcher(cleaned).replaceAll("$1:" + HIDDEN);
  }
}
