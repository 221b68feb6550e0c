package org.cellbench.profile.format;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.units.InputException;
import org.cellbench.units.Spelling;
import org.cellbench.units.TextDecoding;
import org.jspecify.annotations.Nullable;

/**
 * A member of a JSON object that knows its line, so that errors can name it.
 *
 * @param text a string, number or boolean as written; null for anything else
 * @param members an object's members, repeats included; null for anything else
 * @param items a list's items, which bear its name; null for anything else
 */
record JsonNode(
    String name,
    int line,
    @Nullable String text,
    @Nullable List<JsonNode> members,
    @Nullable List<JsonNode> items) {
  private static final Pattern LINE = Pattern.compile("at line (\\d+)");

  JsonNode(String name, int line, @Nullable String text, @Nullable List<JsonNode> members) {
    this(name, line, text, members, null);
  }

  static JsonNode parse(String json) throws InputException {
    JsonReader reader = new JsonReader(new StringReader(json));
    reader.setStrictness(Strictness.LENIENT);
    try {
      JsonNode root = read(reader, "the file");
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new InputException(
            "line %s: more follows the closing brace. Remove it, or check the braces above."
                .formatted(lineOf(reader)));
      }
      return root;
    } catch (EOFException e) {
      throw new InputException(
          "line %s: the file ends too soon. Add the missing brace, or get a whole copy."
              .formatted(lineOf(reader)),
          e);
    } catch (IOException | IllegalStateException e) {
      String last = reader.getPath().replaceFirst("^.*[.$]", "");
      throw new InputException(
          "line %s: this is not valid JSON%s. Look for a missing comma, quote or colon."
              .formatted(lineOf(reader), last.isEmpty() ? "" : " after \"%.40s\"".formatted(last)),
          e);
    }
  }

  private static JsonNode read(JsonReader reader, String name) throws IOException {
    int line = lineOf(reader);
    switch (reader.peek()) {
      case BEGIN_OBJECT -> {
        List<JsonNode> members = new ArrayList<>();
        reader.beginObject();
        while (reader.hasNext()) {
          members.add(read(reader, reader.nextName().strip()));
        }
        reader.endObject();
        return new JsonNode(name, line, null, members);
      }
      case BEGIN_ARRAY -> {
        List<JsonNode> items = new ArrayList<>();
        reader.beginArray();
        while (reader.hasNext()) {
          items.add(read(reader, name));
        }
        reader.endArray();
        return new JsonNode(name, line, null, null, items);
      }
      case STRING, NUMBER -> {
        return new JsonNode(name, line, reader.nextString(), null);
      }
      case BOOLEAN -> {
        return new JsonNode(name, line, String.valueOf(reader.nextBoolean()), null);
      }
      default -> {
        reader.skipValue();
        return new JsonNode(name, line, null, null);
      }
    }
  }

  /** Gson tells its position only in words. */
  private static int lineOf(JsonReader reader) {
    Matcher line = LINE.matcher(reader.toString());
    return line.find() ? Integer.parseInt(line.group(1)) : 1;
  }

  String value() throws InputException {
    if (text == null) {
      throw error("this needs a single value, not a list, an object or null.");
    }
    return text;
  }

  /** For any value but a name or a note: without what cannot be seen, and on one line. */
  String word() throws InputException {
    return TextDecoding.folded(String.join(" ", NumberedLines.of(value())));
  }

  List<JsonNode> object() throws InputException {
    if (members == null) {
      throw error("this needs an object, in braces.");
    }
    return members;
  }

  /** A list's items. Anything else stands for a list of itself. */
  List<JsonNode> oneOrMore() {
    return items == null ? List.of(this) : items;
  }

  Optional<JsonNode> find(String wanted) throws InputException {
    return object().stream().filter(member -> member.name.equalsIgnoreCase(wanted)).findFirst();
  }

  JsonNode require(String wanted) throws InputException {
    return find(wanted)
        .orElseThrow(
            () ->
                new InputException(
                    "line %s: \"%s\" is missing. Add it; `cellbench profile new` writes an example."
                        .formatted(line, wanted)));
  }

  /** Refuses a member that is not among these, or that comes twice. */
  void allowOnly(List<String> known) throws InputException {
    Map<String, JsonNode> seen = new HashMap<>();
    for (JsonNode member : object()) {
      String key = member.name.toLowerCase(Locale.ROOT);
      if (!known.contains(key)) {
        throw member.error(
            "this name is not known here. Did you mean \"%s\"?"
                .formatted(Spelling.nearest(key, known)));
      }
      member.refuseRepeat(seen.put(key, member));
    }
  }

  void refuseRepeat(@Nullable JsonNode earlier) throws InputException {
    if (earlier != null) {
      throw error("it is given twice, also on line %s. Keep one.".formatted(earlier.line));
    }
  }

  InputException error(String message) {
    return new InputException(message).at(place());
  }

  String place() {
    return "line %s, %.40s".formatted(line, name);
  }

  /** Refuses a version that this cellbench does not know. */
  void requireVersion(int newest) throws InputException {
    JsonNode version = require("version");
    if (!version.value().strip().matches("[1-9]\\d{0,8}(\\.0+)?")) {
      throw version.error("this must be a whole number, such as %s.".formatted(newest));
    }
    if (Double.parseDouble(version.value()) > newest) {
      throw version.error(
          "version %s is newer than this cellbench knows (%s). Update cellbench."
              .formatted(version.value(), newest));
    }
  }

  Chip chip() throws InputException {
    JsonNode chip = require("chip");
    String id = chip.value();
    try {
      return Chips.named(id);
    } catch (InputException e) {
      throw e.at(chip.place());
    }
  }
}
