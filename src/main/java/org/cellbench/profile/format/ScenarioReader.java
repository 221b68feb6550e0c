package org.cellbench.profile.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.cellbench.profile.UserScenario;
import org.cellbench.profile.UserScenario.Expectation;
import org.cellbench.profile.UserScenario.Given;
import org.cellbench.profile.UserScenario.Step;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;

/** Reads a scenario's JSON. */
final class ScenarioReader {
  static final String FORMAT = "cellbench-scenario";

  private static final int VERSION = 1;
  private static final int MOST_STEPS = 1000;
  private static final double LONGEST_SECONDS = 744 * 3600;
  private static final List<String> TOP_NAMES =
      List.of("format", "version", "name", "notes", "steps");
  private static final List<String> STEP_NAMES =
      List.of("name", "notes", "volts", "load", "charger", "temperature", "fault", "for", "expect");
  private static final Pattern NOTHING = Pattern.compile("(?i)|0|off|none|no|false");

  private static final Range VOLTS = new Range(Dimension.VOLTAGE, "3.7 V", 0, 5, "0 to 5 V a cell");
  private static final Range AMPS =
      new Range(Dimension.CURRENT, "20 A", 0, 100_000, "0 to 100000 A, with no sign");
  private static final Range CELSIUS =
      new Range(Dimension.TEMPERATURE, "45 °C", -60, 150, "-60 to 150 °C");
  private static final Range SECONDS =
      new Range(Dimension.TIME, "100 ms", 1e-6, LONGEST_SECONDS, "1 us to 744 h");

  private record Range(
      Dimension dimension, String example, double least, double most, String words) {
    double read(JsonNode node) throws InputException {
      String text = node.word();
      double value;
      try {
        value = Quantity.parse(text, example, dimension).value();
      } catch (InputException e) {
        throw e.at(node.place());
      }
      if (value < least || value > most) {
        throw node.error("%s is out of range. Give %s.".formatted(text.strip(), words));
      }
      return value;
    }
  }

  private ScenarioReader() {}

  static UserScenario read(JsonNode root, Path file) throws InputException {
    JsonNode format = require(root, "format", "\"" + FORMAT + "\"");
    if (!format.word().strip().equalsIgnoreCase(FORMAT)) {
      throw format.error(
          "this is not a scenario. A scenario's format is \"%s\".".formatted(FORMAT));
    }
    require(root, "version", "1");
    root.requireVersion(VERSION);
    root.allowOnly(TOP_NAMES);
    JsonNode list = require(root, "steps", "[ { \"load\": \"20 A\", \"for\": \"1 s\" } ]");
    List<JsonNode> nodes = list.oneOrMore();
    if (nodes.isEmpty() || nodes.size() > MOST_STEPS) {
      throw list.error("there are %s. Give 1 to %s.".formatted(nodes.size(), MOST_STEPS));
    }
    List<Step> steps = new ArrayList<>();
    double seconds = 0;
    for (JsonNode node : nodes) {
      Step step = step(node, steps.size() + 1);
      steps.add(step);
      seconds += step.seconds();
      if (seconds > LONGEST_SECONDS) {
        throw node.require("for")
            .error("the steps now last over 744 h (31 days) in all. Split the scenario.");
      }
    }
    String name = line(root, "name");
    return new UserScenario(
        file.toString(),
        name.isEmpty() ? String.valueOf(file.getFileName()) : name,
        line(root, "notes"),
        List.copyOf(steps));
  }

  private static Step step(JsonNode node, int number) throws InputException {
    node.allowOnly(STEP_NAMES);
    Optional<JsonNode> temperature = node.find("temperature");
    return new Step(
        number,
        line(node, "name"),
        volts(node.find("volts")),
        amps(node.find("load")),
        amps(node.find("charger")),
        temperature.isPresent()
            ? OptionalDouble.of(CELSIUS.read(temperature.get()))
            : OptionalDouble.empty(),
        faults(node.find("fault")),
        SECONDS.read(require(node, "for", "\"1 s\"")),
        expectations(node.find("expect")));
  }

  private static Optional<Given<List<Double>>> volts(Optional<JsonNode> node)
      throws InputException {
    if (node.isEmpty()) {
      return Optional.empty();
    }
    List<Double> cells = new ArrayList<>();
    for (JsonNode cell : node.get().oneOrMore()) {
      cells.add(VOLTS.read(cell));
    }
    return Optional.of(new Given<>(List.copyOf(cells), node.get().place()));
  }

  private static OptionalDouble amps(Optional<JsonNode> node) throws InputException {
    if (node.isEmpty()) {
      return OptionalDouble.empty();
    }
    String text = node.get().word().strip();
    return OptionalDouble.of(
        !text.isEmpty() && NOTHING.matcher(text).matches() ? 0 : AMPS.read(node.get()));
  }

  private static Optional<Given<List<String>>> faults(Optional<JsonNode> node)
      throws InputException {
    if (node.isEmpty()) {
      return Optional.empty();
    }
    List<String> ids = new ArrayList<>();
    for (JsonNode fault : node.get().oneOrMore()) {
      for (String id : fault.word().split(",", -1)) {
        if (!NOTHING.matcher(id.strip()).matches()) {
          ids.add(id.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_–]+", "-"));
        }
      }
    }
    return Optional.of(new Given<>(List.copyOf(ids), node.get().place()));
  }

  private static List<Expectation> expectations(Optional<JsonNode> node) throws InputException {
    Map<String, JsonNode> seen = new HashMap<>();
    List<Expectation> all = new ArrayList<>();
    for (JsonNode member : node.isPresent() ? node.get().object() : List.<JsonNode>of()) {
      String flag = member.name().toUpperCase(Locale.ROOT);
      member.refuseRepeat(seen.put(flag, member));
      boolean set =
          switch (member.word().strip().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1", "set" -> true;
            case "false", "off", "no", "0", "clear" -> false;
            default ->
                throw member.error(
                    "\"%.40s\" is not a state. Give true for set or on, and false for clear or off."
                        .formatted(member.word()));
          };
      all.add(new Expectation(flag, set, member.line()));
    }
    return List.copyOf(all);
  }

  /** Free text, made fit for one line of a terminal. */
  private static String line(JsonNode parent, String key) throws InputException {
    Optional<JsonNode> node = parent.find(key);
    return node.isPresent() ? node.get().value().replaceAll("\\p{Cc}+", " ").strip() : "";
  }

  private static JsonNode require(JsonNode parent, String key, String example)
      throws InputException {
    return parent
        .find(key)
        .orElseThrow(
            () ->
                new InputException(
                    "line %s: \"%s\" is missing. Add it, as in \"%s\": %s."
                        .formatted(parent.line(), key, key, example)));
  }
}
