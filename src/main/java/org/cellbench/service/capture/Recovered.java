package org.cellbench.service.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.SeenSettings;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * What a capture shows of the settings in one place, as it ends.
 *
 * @param place "registers", "eeprom", "device2", or "all" for what went to a whole chain
 */
public record Recovered(Chip chip, String place, Map<Integer, Byte> bytes) {
  public String title() {
    return switch (place) {
      case SeenSettings.REGISTERS -> "the registers";
      case SeenSettings.EEPROM -> "the EEPROM";
      case "all" -> "all devices";
      default -> place.replace("device", "device ");
    };
  }

  /** The settings that were seen whole. */
  public List<Field> known() {
    return chip.map().settings().stream()
        .filter(
            field -> bytes.containsKey(field.address()) && bytes.containsKey(field.lastAddress()))
        .toList();
  }

  /** The addresses of the bytes that a profile needs and the capture lacks. */
  public List<Integer> missing() {
    return chip.map().settings().stream()
        .flatMap(field -> Stream.of(field.address(), field.lastAddress()))
        .filter(address -> !bytes.containsKey(address))
        .distinct()
        .sorted()
        .toList();
  }

  public boolean whole() {
    return missing().isEmpty();
  }

  /** One sentence: that all is there, or which bytes are not. */
  public String summary() {
    List<Integer> missing = missing();
    if (missing.isEmpty()) {
      return "All settings of %s are there.".formatted(title());
    }
    List<String> runs = new ArrayList<>();
    for (int first = 0, last = 0; last < missing.size(); last++) {
      if (!missing.contains(missing.get(last) + 1)) {
        String from = chip.map().register(missing.get(first)).label();
        String to = chip.map().register(missing.get(last)).label();
        runs.add(from.equals(to) ? from : from + "-" + to);
        first = last + 1;
      }
    }
    return "The settings of %s lack %s: %s."
        .formatted(title(), Numbers.count(missing.size(), "byte"), String.join(", ", runs));
  }

  /** A known setting's value, or its code where the value may rest on a byte that is missing. */
  public String text(Field setting, Board board) {
    Image image = image();
    return !whole() && setting.encoding().dependsOnSettings()
        ? setting.rawText(image.get(setting))
        : setting.text(new Context(board, image));
  }

  public ProfileWithRemarks profile(Board board) throws InputException {
    if (!whole()) {
      throw new InputException(
          summary() + " Nothing is filled in. Capture a write or a read of all the settings.");
    }
    return ProfileWithRemarks.ofImage(chip, board, image());
  }

  Image image() {
    byte[] image = new byte[chip.map().settingsSize()];
    bytes.forEach((address, value) -> image[address] = value);
    return Image.of(image);
  }
}
