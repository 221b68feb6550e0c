package org.cellbench.profile.format;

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
import org.cellbench.chip.Devices;
import org.cellbench.profile.Overrides;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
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

  static final String DEVICES = "devices";

  private static final List<String> TOP_NAMES =
      List.of("format", "version", "chip", "name", "notes", "board", "settings", DEVICES);

  private ProfileJsonReader() {}

  static ProfileWithRemarks read(JsonNode root, List<JsonCleaner.Comment> comments)
      throws InputException {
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
    Map<String, JsonNode> commentable = new LinkedHashMap<>();
    given.forEach((field, node) -> commentable.put(field.name(), node));
    Overrides overrides = Overrides.NONE;
    for (Map.Entry<Integer, JsonNode> entry : devices(root, chip).entrySet()) {
      int device = entry.getKey();
      Map<Field, JsonNode> own = settings(chip.map(), entry.getValue());
      Map<Field, JsonNode> all = new LinkedHashMap<>(given);
      all.putAll(own);
      List<Finding> noticed = new ArrayList<>();
      // The shared values are read again, since an override can put them on another scale.
      Image its = encode(chip.map(), board, all, noticed);
      noticed.removeAll(remarks);
      noticed.forEach(remark -> remarks.add(Devices.on(List.of(device + 1), remark)));
      overrides =
          overrides
              .with(device, own.keySet(), its)
              .with(device, chip.map().differing(image, its), its);
      commentable.put(commentKey(device, ""), entry.getValue());
      own.forEach((field, node) -> commentable.put(commentKey(device, field.name()), node));
    }
    return new ProfileWithRemarks(
        new Profile(
            chip,
            text(root, "name"),
            text(root, "notes"),
            board,
            image,
            overrides,
            place(comments, root, commentable)),
        remarks);
  }

  /** Where the comments of a device's setting are kept; with no name, the device's own. */
  static String commentKey(int device, String name) {
    return DEVICES + "." + (device + 1) + "." + name;
  }

  private static Map<Integer, JsonNode> devices(JsonNode root, Chip chip) throws InputException {
    Map<Integer, JsonNode> devices = new TreeMap<>();
    Optional<JsonNode> node = root.find(DEVICES);
    for (JsonNode member : node.isPresent() ? node.get().object() : List.<JsonNode>of()) {
      int device;
      try {
        device = Devices.parse(chip, member.name());
      } catch (InputException e) {
        throw e.at("line " + member.line() + ", " + DEVICES);
      }
      member.refuseRepeat(devices.put(device, member));
    }
    return devices;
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
      String text = part.word();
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
      String text = entry.getValue().word();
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
      List<JsonCleaner.Comment> comments, JsonNode root, Map<String, JsonNode> inner)
      throws InputException {
    NavigableMap<Integer, String> names = new TreeMap<>();
    root.object()
        .forEach(member -> names.put(member.line(), member.name().toLowerCase(Locale.ROOT)));
    inner.forEach((key, node) -> names.put(node.line(), key));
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
