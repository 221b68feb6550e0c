package org.cellbench.service.serving;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.LineReader;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;

/** A line of the protocol. What is wrong with it is thrown as an IllegalArgumentException. */
record Request(String verb, List<String> arguments) {
  static final int MOST_BYTES = 4096;

  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Duration LONGEST_WAIT = Duration.ofHours(24);

  static Request parse(String line) {
    if (line.length() > LineReader.LONGEST) {
      throw new IllegalArgumentException(
          "A line has at most %s characters.".formatted(LineReader.LONGEST));
    }
    List<String> words = new ArrayList<>();
    // PowerShell begins what it pipes with a byte-order mark.
    for (StringTokenizer all = new StringTokenizer(line, " \t\uFEFF"); all.hasMoreTokens(); ) {
      words.add(all.nextToken());
    }
    return of(words);
  }

  static Request of(List<String> words) {
    return words.isEmpty()
        ? new Request("", words)
        : new Request(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
  }

  static String ok(byte[] bytes) {
    return bytes.length == 0 ? "ok" : "ok " + hex(bytes);
  }

  static String hex(byte[] bytes) {
    return bytes.length == 0 ? "-" : HEX.formatHex(bytes);
  }

  /** Requires as many arguments as the example has. */
  Request like(String example) {
    if (arguments.size() != example.chars().filter(c -> c == ' ').count()) {
      throw new IllegalArgumentException("Write it like \"%s\".".formatted(example));
    }
    return this;
  }

  /** The parts of each argument of a batch, which colons divide. */
  List<Request> items(String example) {
    return arguments.stream()
        .map(item -> new Request(verb, List.of(item.split(":", -1))).like(example))
        .toList();
  }

  int address() {
    String text = arguments.get(0);
    if (text.length() > 2
        || !text.chars().allMatch(HexFormat::isHexDigit)
        || HexFormat.fromHexDigits(text) > 0x7F) {
      throw new IllegalArgumentException(
          "\"%.20s\" is not an address. Give its 7 bits in bare hex, such as 28.".formatted(text));
    }
    return HexFormat.fromHexDigits(text);
  }

  byte[] bytes(int index) {
    String text = arguments.get(index);
    if (text.equals("-")) {
      return new byte[0];
    }
    if (text.length() > 2 * MOST_BYTES) {
      throw new IllegalArgumentException("A transfer has at most %s bytes.".formatted(MOST_BYTES));
    }
    try {
      return HEX.parseHex(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "\"%.20s\" is not bytes. Give unbroken pairs of hex digits, such as 8401, or - for none."
              .formatted(text),
          e);
    }
  }

  int count(int index) {
    return (int) number(index, MOST_BYTES);
  }

  long number(int index, long most) {
    String text = arguments.get(index);
    if (text.isEmpty()
        || text.length() > 18
        || !text.chars().allMatch(c -> c >= '0' && c <= '9')
        || Long.parseLong(text) > most) {
      throw new IllegalArgumentException(
          "\"%.20s\" is not a decimal number from 0 to %s.".formatted(text, most));
    }
    return Long.parseLong(text);
  }

  /** All of the arguments, as one length of time. */
  Duration time() {
    String text = String.join(" ", arguments);
    try {
      double seconds =
          text.equals("0") ? 0 : Quantity.parse(text, "1500ms", Dimension.TIME).value();
      if (seconds < 0 || seconds > LONGEST_WAIT.toSeconds()) {
        throw new IllegalArgumentException("Give a time from 0 to 24 h.");
      }
      return Duration.ofNanos(Math.round(seconds * 1e9));
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  Map<String, String> options() {
    if (arguments.isEmpty()) {
      throw new IllegalArgumentException("Write it like \"set volts=4.3 load=2\".");
    }
    return Endpoint.parse("set?" + String.join("&", arguments)).options();
  }
}
