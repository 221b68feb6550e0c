package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;

/**
 * One value of a profile, at its place in the JSON file. Formats that list a profile's entries hold
 * whatever that file can.
 *
 * @param section the objects that it is in, joined by dots; {@link #TOP} for none
 */
record ProfileEntry(String section, String name, String value) {
  static final String TOP = "profile";
  static final String SETTINGS = "settings";

  static List<ProfileEntry> of(Profile profile) {
    List<ProfileEntry> entries = new ArrayList<>();
    try {
      collect(
          JsonNode.parse(new JsonCleaner(ProfileJsonWriter.write(profile)).json()), TOP, entries);
    } catch (InputException e) {
      throw new IllegalStateException("A profile did not read back", e);
    }
    return entries;
  }

  private static void collect(JsonNode object, String section, List<ProfileEntry> entries)
      throws InputException {
    for (JsonNode member : object.object()) {
      if (member.members() == null) {
        entries.add(new ProfileEntry(section, member.name(), member.value()));
      } else {
        collect(
            member, section.equals(TOP) ? member.name() : section + "." + member.name(), entries);
      }
    }
  }

  /** What a profile states beside its name, its notes and its shared settings. */
  static List<ProfileEntry> extrasOf(Profile profile) {
    return of(profile).stream()
        .filter(entry -> !entry.section.equals(TOP) && !entry.section.equals(SETTINGS))
        .toList();
  }

  /** The key of the JSON file that it stands under. */
  String topName() {
    return section.equals(TOP) ? name : section.replaceFirst("\\..*", "");
  }

  boolean isStatedBesideTheBytes() {
    return !value.isEmpty() && !List.of("format", "version", "chip", SETTINGS).contains(topName());
  }

  /** "board.shunt". */
  String id() {
    return section + "." + name;
  }

  /** What it is, in a few words; empty for what needs none. */
  String title(Chip chip) {
    return chip.parameters().stream()
        .filter(parameter -> parameter.id().equals(id()))
        .findFirst()
        .map(parameter -> parameter.group() + ": " + parameter.title())
        .or(() -> chip.map().named(name).map(field -> field.group() + ": " + field.title()))
        .or(() -> BoardPart.named(name).map(BoardPart::title))
        .orElse("");
  }
}
