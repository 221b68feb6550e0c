package org.cellbench.service.doctor;

import java.nio.file.Path;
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

  private static final Pattern SERIAL_IN_URI =
      Pattern.compile("(?i)\\b(mcp2221|cp2112|ftdi):[^\\s?]*[^\\s?.,]");

  private final List<Pattern> secrets = new ArrayList<>();

  Anonymiser(Stream<String> uris, Path ownFolder) {
    uris.flatMap(Anonymiser::namesIn)
        .filter(name -> !name.isBlank())
        .sorted(Comparator.comparingInt(String::length).reversed())
        .forEach(name -> hide(name, "(?!\\w)"));
    Stream.of(ownFolder.toString(), System.getProperty("user.dir"), System.getProperty("user.home"))
        .filter(folder -> folder.length() > "C:\\".length())
        .forEach(folder -> hide(folder, "(\\S*[^\\s.,])?"));
  }

  private void hide(String text, String ending) {
    secrets.add(Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(text) + ending));
  }

  /** The target of a URI, and the file that an option names. */
  private static Stream<String> namesIn(String uri) {
    String[] parts = uri.strip().split("[?&]", -1);
    String target = parts[0].replaceFirst("^[^:]*:?", "").strip();
    boolean plain = parts[0].matches("(?i)virtual.*") || NUMBERED.matcher(target).matches();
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
