package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Numbers;

/** A C header that needs only stdint.h: the image as a byte array, with each value beside it. */
final class CHeader {

  private CHeader() {}

  static String write(Profile profile) {
    String symbol = symbol(profile.chip());
    return String.format(
        Locale.ROOT,
        """
        /*
        %1$s
         */
        #ifndef %2$s_H
        #define %2$s_H

        #include <stdint.h>

        #define %2$s_SIZE %4$du
        #define %2$s_CRC32 0x%5$sul

        #ifdef __GNUC__
        __attribute__((unused))
        #endif
        static const uint8_t %3$s[%2$s_SIZE] = {
        %6$s
        };

        #endif
        """,
        heading(profile)
            .map(line -> (" * " + inComment(line)).stripTrailing())
            .collect(joining("\n")),
        symbol.toUpperCase(Locale.ROOT),
        symbol,
        profile.image().size(),
        Image.crc32(profile.image()),
        rows(profile));
  }

  static String symbol(Chip chip) {
    return chip.id().replaceAll("\\W", "_") + "_settings";
  }

  private static Stream<String> heading(Profile profile) {
    return Stream.of(
            Stream.of(
                profile.chip().title()
                    + " settings, written by cellbench. Change the profile, not this file.",
                "The bytes run from address 0, with the low byte of a word first.",
                ""),
            quoted("Name", profile.name()),
            quoted("Notes", profile.notes()),
            ProfileEntry.extrasOf(profile).stream().map(entry -> entry.id() + ": " + entry.value()),
            profile.board().assumption().stream())
        .flatMap(lines -> lines);
  }

  /** The closing quote keeps a backslash off the end of the line, where it would join the next. */
  private static Stream<String> quoted(String label, String text) {
    return text.lines().map(line -> label + ": \"" + line + "\"");
  }

  private static String rows(Profile profile) {
    RegisterMap map = profile.chip().map();
    List<String> rows = new ArrayList<>();
    int width = map.register(0).bytes();
    for (int address = 0; address < map.settingsSize(); address += width) {
      Register register = map.register(address);
      String bytes =
          IntStream.range(address, address + width)
              .mapToObj(at -> Numbers.hex(profile.image().get(at)) + ",")
              .collect(joining(" "));
      rows.add(
          "    %s /* %s: %s */"
              .formatted(bytes, register.label(), inComment(meaning(register, profile))));
    }
    return String.join("\n", rows);
  }

  /** A value stands beside the first register that holds any of it. */
  private static String meaning(Register register, Profile profile) {
    List<String> parts =
        register.fields().stream()
            .filter(field -> field.role() == Field.Role.SETTING)
            .map(
                field ->
                    field.address() + field.lowBit() / 8 < register.address()
                        ? field.name() + " (high bits)"
                        : field.name() + " = " + field.text(profile.context()))
            .toList();
    return parts.isEmpty()
        ? "not a setting; do not write"
        : String.join(", ", parts).replace("°", "deg");
  }

  /** Nothing may open or close a comment, form a trigraph, or hide from whoever reads the code. */
  private static String inComment(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ")
        .replaceAll("(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?)", " ");
  }
}
