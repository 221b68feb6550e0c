package org.cellbench.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** Reads the JSON profile. */
final class ProfileJsonReader {
  static final String FORMAT = "cellbench-profile";
  static final int VERSION = 1;

  /** The key of the comments that follow every name. */
  static final String END = "";

  private static final List<String> TOP_NAMES =
      List.of("format", "version", "chip", "name", "notes", "board", "settings");

  private ProfileJsonReader() {}

  static Annotated read(JsonNode root, List<JsonCleaner.Comment> comments) throws InputException {
    JsonNode format = root.require("format");
    if (!format.value().strip().equalsIgnoreCase(FORMAT)) {
      throw format.error("this is not a profile. A profile's format is \"%s\".".formatted(FORMAT));
    }
    root.requireVersion(VERSION);
    Chip chip = root.chip();
    root.allowOnly(
        Stream.concat(TOP_NAMES.stream(), chip.parameters().stream().map(Parameter::section))
            .toList());
    Board board = withParameters(root, chip, board(root, chip));
    Map<Field, JsonNode> given = settings(chip.map(), root.require("settings"));
    List<Finding> remarks = new ArrayList<>();
    Image image = encode(chip.map(), board, given, remarks);
    leftOut(chip.map(), given.keySet()).ifPresent(remarks::add);
    return new Annotated(
        new Profile(
            chip,
            text(root, "name"),
            text(root, "notes"),
            board,
            image,
            place(comments, root, given)),
        remarks);
  }

  private static String text(JsonNode root, String name) throws InputException {
    Optional<JsonNode> node = root.find(name);
    return node.isPresent() ? node.get().value() : "";
  }

  private static Board withParameters(JsonNode root, Chip chip, Board parts) throws InputException {
    Board board = parts;
    for (JsonNode section : root.object()) {
      List<Parameter> known =
          chip.parameters().stream()
              .filter(one -> one.section().equalsIgnoreCase(section.name()))
              .toList();
      if (!known.isEmpty()) {
        section.allowOnly(known.stream().map(one -> one.key().toLowerCase(Locale.ROOT)).toList());
      }
      for (Parameter parameter : known) {
        Optional<JsonNode> node = section.find(parameter.key());
        String text = text(section, parameter.key());
        try {
          board = board.withTyped(parameter, text);
        } catch (InputException e) {
          throw e.at(node.orElseThrow().place());
        }
      }
    }
    return board;
  }

  static Board board(JsonNode root, Chip chip) throws InputException {
    Board board = chip.assumedBoard();
    if (root.find("board").isEmpty()) {
      return board;
    }
    JsonNode node = root.require("board");
    node.allowOnly(List.of("shunt", "thermistor"));
    List<JsonNode> parts = new ArrayList<>(node.find("shunt").stream().toList());
    Optional<JsonNode> thermistor = node.find("thermistor");
    if (thermistor.isPresent()) {
      thermistor.get().allowOnly(List.of("r25", "beta", "series", "parallel"));
      parts.addAll(thermistor.get().object());
    }

    for (JsonNode part : parts) {
      String text = part.value();
      try {
        board = BoardPart.named(part.name()).orElseThrow().set(board, text);
      } catch (InputException e) {
        throw e.at(part.place());
      }
    }
    return board;
  }

  private static Map<Field, JsonNode> settings(RegisterMap map, JsonNode node)
      throws InputException {
    Map<Field, JsonNode> given = new LinkedHashMap<>();
    for (JsonNode member : node.object()) {
      Field field;
      try {
        field = map.setting(member.name());
      } catch (InputException e) {
        throw e.at("line " + member.line());
      }
      member.refuseRepeat(given.put(field, member));
    }
    return given;
  }

  private static Image encode(
      RegisterMap map, Board board, Map<Field, JsonNode> given, List<Finding> remarks)
      throws InputException {
    Image image = map.factoryImage();
    List<Map.Entry<Field, JsonNode>> ordered = new ArrayList<>(given.entrySet());
    ordered.sort(Comparator.comparing(entry -> entry.getKey().encoding().dependsOnSettings()));
    for (Map.Entry<Field, JsonNode> entry : ordered) {
      String text = entry.getValue().value();
      try {
        image = ProfileEdits.encodeInto(new Context(board, image), entry.getKey(), text, remarks);
      } catch (InputException e) {
        throw e.at(entry.getValue().place());
      }
    }
    return image;
  }

  private static Optional<Finding> leftOut(RegisterMap map, Set<Field> given) {
    List<String> missing =
        map.settings().stream().filter(field -> !given.contains(field)).map(Field::name).toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.note(
                "Left out, and so at the factory default: %s."
                    .formatted(String.join(", ", missing)),
                "Add those that should differ."));
  }

  /** A comment belongs to the name on its line, or else to the next one. */
  private static Map<String, List<String>> place(
      List<JsonCleaner.Comment> comments, JsonNode root, Map<Field, JsonNode> given)
      throws InputException {
    NavigableMap<Integer, String> names = new TreeMap<>();
    root.object()
        .forEach(member -> names.put(member.line(), member.name().toLowerCase(Locale.ROOT)));
    given.forEach((field, node) -> names.put(node.line(), field.name()));
    root.object()
        .forEach(member -> claimLines(member, member.name().toLowerCase(Locale.ROOT), names));
    Map<String, List<String>> placed = new HashMap<>();
    for (JsonCleaner.Comment comment : comments) {
      Map.Entry<Integer, String> next = names.ceilingEntry(comment.line());
      placed
          .computeIfAbsent(next == null ? END : next.getValue(), key -> new ArrayList<>())
          .add(comment.text());
    }
    return placed;
  }

  private static void claimLines(JsonNode node, String owner, Map<Integer, String> names) {
    names.putIfAbsent(node.line(), owner);
    Optional.ofNullable(node.members())
        .ifPresent(members -> members.forEach(member -> claimLines(member, owner, names)));
  }
}
