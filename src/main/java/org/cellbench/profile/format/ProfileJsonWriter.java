package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;
import static org.cellbench.profile.format.ProfileJsonReader.DEVICES;
import static org.cellbench.profile.format.ProfileJsonReader.commentKey;

import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.Parameter;

/** Writes the JSON profile: every setting, one a line, in a fixed order. */
final class ProfileJsonWriter {
  private ProfileJsonWriter() {}

  static String write(Profile profile) {
    StringBuilder out = new StringBuilder("{\n");
    Map<String, String> head = new LinkedHashMap<>();
    head.put("format", quoted(ProfileJsonReader.FORMAT));
    head.put("version", String.valueOf(ProfileJsonReader.VERSION));
    head.put("chip", quoted(profile.chip().id()));
    head.put("name", quoted(profile.name()));
    head.put("notes", quoted(profile.notes()));
    head.forEach((name, value) -> out.append(member(profile, "  ", name, value)).append(",\n"));
    out.append(optionalMember(profile, "board", board(profile.board())));
    profile.chip().parameters().stream()
        .map(Parameter::section)
        .distinct()
        .forEach(
            section -> out.append(optionalMember(profile, section, section(profile, section))));
    String settings =
        profile.chip().map().settings().stream()
            .map(field -> member(profile, "    ", field.name(), value(field, profile.context())))
            .collect(joining(",\n", "{\n", "\n  }"));
    out.append(member(profile, "  ", "settings", settings));
    out.append(profile.overrides().isEmpty() ? "\n" : ",\n").append(strayComments(profile));
    out.append(
        profile.overrides().isEmpty()
            ? comments(profile, "  ", DEVICES)
            : member(profile, "  ", DEVICES, devices(profile)) + "\n");
    return out.append(comments(profile, "  ", ProfileJsonReader.END)).append("}\n").toString();
  }

  private static String devices(Profile profile) {
    List<String> devices = new ArrayList<>();
    for (int device : profile.overrides().devices()) {
      String own =
          profile.ownSettings(device).stream()
              .map(
                  field ->
                      comments(profile, "      ", commentKey(device, field.name()))
                          + "      %s: %s"
                              .formatted(
                                  quoted(field.name()), value(field, profile.context(device))))
              .collect(joining(",\n"));
      devices.add(
          comments(profile, "    ", commentKey(device, ""))
              + "    \""
              + (device + 1)
              + "\": {\n"
              + own
              + "\n    }");
    }
    return "{\n" + String.join(",\n", devices) + "\n  }";
  }

  /** Those that stood at an override that has since been taken out. */
  private static String strayComments(Profile profile) {
    Set<String> keys = new TreeSet<>(profile.comments().keySet());
    keys.removeIf(key -> !key.startsWith(DEVICES + "."));
    for (int device : profile.overrides().devices()) {
      keys.remove(commentKey(device, ""));
      profile.ownSettings(device).forEach(field -> keys.remove(commentKey(device, field.name())));
    }
    return keys.stream().map(key -> comments(profile, "  ", key)).collect(joining());
  }

  /** Only what was stated, so that an assumption never turns into a claim. */
  static Optional<String> board(Board board) {
    List<String> parts = new ArrayList<>();
    if (board.statedShunt() != null) {
      parts.add(part(BoardPart.SHUNT, board));
    }
    if (board.statedThermistor() != null) {
      parts.add(
          Stream.of(BoardPart.R25, BoardPart.BETA, BoardPart.SERIES, BoardPart.PARALLEL)
              .map(part -> part(part, board))
              .collect(joining(", ", "\"thermistor\": { ", " }")));
    }
    return block(parts);
  }

  private static Optional<String> section(Profile profile, String section) {
    return block(
        profile.chip().parameters().stream()
            .filter(one -> one.section().equals(section))
            .flatMap(
                one ->
                    profile.board().value(one).stream()
                        .mapToObj(value -> quoted(one.key()) + ": " + quoted(one.text(value))))
            .toList());
  }

  private static String optionalMember(Profile profile, String name, Optional<String> json) {
    return json.map(text -> member(profile, "  ", name, text) + ",\n")
        .orElse(comments(profile, "  ", name));
  }

  private static Optional<String> block(List<String> parts) {
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("{\n    " + String.join(",\n    ", parts) + "\n  }");
  }

  private static String part(BoardPart part, Board board) {
    return quoted(part.key()) + ": " + numberOrString(part.text(board));
  }

  private static String value(Field field, Context context) {
    return field.isFlag() ? field.text(context) : numberOrString(field.text(context));
  }

  private static String numberOrString(String text) {
    return text.matches("\\d+(\\.\\d+)?") ? text : quoted(text);
  }

  private static String member(Profile profile, String indent, String name, String json) {
    return comments(profile, indent, name) + indent + quoted(name) + ": " + json;
  }

  private static String comments(Profile profile, String indent, String name) {
    return profile.comments().getOrDefault(name, List.of()).stream()
        .map(text -> indent + "// " + text + "\n")
        .collect(joining());
  }

  static String quoted(String text) {
    return new JsonPrimitive(text).toString();
  }
}
