package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.units.InputException;

/**
 * The user's word on a column, which outranks every guess: ROLE=HEADING[@UNIT].
 *
 * @param heading with * for a number, or #3 for the third column
 * @param unit empty to leave it to the heading and the values
 */
public record ColumnChoice(ColumnRole role, String heading, String unit) {
  public static ColumnChoice parse(String text) throws InputException {
    int equals = text.indexOf('=');
    String id = text.substring(0, Math.max(0, equals)).strip();
    Optional<ColumnRole> role =
        Arrays.stream(ColumnRole.values()).filter(one -> one.id().equalsIgnoreCase(id)).findAny();
    String rest = text.substring(equals + 1);
    int at = rest.lastIndexOf('@');
    String heading = (at < 0 ? rest : rest.substring(0, at)).strip();
    if (role.isEmpty() || heading.isEmpty()) {
      throw new InputException(
          "--column %s is not ROLE=HEADING[@UNIT], as in --column \"cells=Cell *@mV\". The roles are: %s."
              .formatted(
                  Fields.quote(text),
                  Arrays.stream(ColumnRole.values()).map(ColumnRole::id).collect(joining(", "))));
    }
    var choice =
        new ColumnChoice(role.get(), heading, at < 0 ? "" : rest.substring(at + 1).strip());
    choice.parsedUnit();
    return choice;
  }

  /** Of two that differ only in the unit, the later holds: a refusal may advise adding it. */
  public static List<ColumnChoice> parse(List<String> texts) throws InputException {
    Map<String, ColumnChoice> choices = new LinkedHashMap<>();
    for (String text : texts) {
      ColumnChoice choice = parse(text);
      choices.put(choice.role.id() + "=" + choice.heading, choice);
    }
    return List.copyOf(choices.values());
  }

  /** Ready to paste into any shell. */
  public static String options(List<ColumnChoice> choices) {
    return choices.stream().map(ColumnChoice::option).collect(joining(" "));
  }

  /** A message without its sentences on --column, for a window, which has controls for that. */
  public static String withoutOptions(String message) {
    List<String> kept = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < message.length(); i++) {
      quoted ^= message.charAt(i) == '"';
      if (i == message.length() - 1 || (!quoted && message.startsWith(". ", i))) {
        kept.add(message.substring(start, i + 1).strip());
        start = i + 1;
      }
    }
    kept.removeIf(sentence -> sentence.contains("--column"));
    return kept.isEmpty() ? message : String.join(" ", kept);
  }

  /** As {@link #parse} reads it. */
  public String text() {
    return role.id() + "=" + heading + (unit.isEmpty() ? "" : "@" + unit);
  }

  String option() {
    return "--column \"" + text() + '"';
  }

  ColumnUnit parsedUnit() throws InputException {
    if (unit.isEmpty() || role == ColumnRole.IGNORE) {
      return ColumnUnit.NONE;
    }
    return ColumnUnit.parse(unit)
        .filter(parsed -> parsed.quantity() == role.quantity())
        .orElseThrow(
            () ->
                new InputException(
                    "%s is no unit for %s. Give one such as %s, as in %s."
                        .formatted(
                            Fields.quote(unit),
                            role.id(),
                            String.join(", ", role.units()),
                            new ColumnChoice(role, heading, role.units().get(0)).option())));
  }
}
