package org.cellbench.profile.format;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The settings file of Renesas's kit software: one hex byte a line, from address 0. */
final class RenesasText {
  private static final Pattern BYTE = Pattern.compile("(?i)\"?(?:0x)?([0-9a-f]{1,2})\"?[,;\\t ]*");
  private static final Pattern EMPTY = Pattern.compile("[,;\\s\\x1A]*");
  private static final Set<Integer> SHIFTED_EXPORT = Set.of(0x00, 0x01, 0x10, 0x11);

  /** A smaller chip can have such settings in earnest. */
  private static final int WORKBOOK_BYTES = 76;

  private RenesasText() {}

  /** Most lines being bytes is enough, so that one bad line gets an error of its own. */
  static boolean resembles(String text) {
    List<String> lines =
        NumberedLines.of(CommentMask.blankedIn(text)).stream()
            .filter(line -> !EMPTY.matcher(line).matches())
            .toList();
    return 2 * lines.stream().filter(line -> BYTE.matcher(line).matches()).count() > lines.size()
        && !HexBytes.isDecimal(text);
  }

  static Opened read(String text, Chip chip) throws InputException {
    int size = chip.map().settingsSize();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean onlyBits = true;
    int number = 0;
    for (String line : NumberedLines.of(CommentMask.blankedIn(text))) {
      number++;
      if (EMPTY.matcher(line).matches()) {
        continue;
      }
      Matcher hex = BYTE.matcher(line);
      if (!hex.matches() && bytes.size() == 0) {
        // A title. Were it a damaged first byte, the count would show that.
        continue;
      }
      if (!hex.matches()) {
        throw new InputException(
            "line %s: \"%.40s\" is not a hex byte. Each line holds two hex digits, such as 2A."
                .formatted(number, line));
      }
      int value = Integer.parseInt(hex.group(1), 16);
      onlyBits &= SHIFTED_EXPORT.contains(value);
      bytes.write(value);
    }
    HexBytes.requireOneBase(text);
    if (!ByteRun.fits(bytes.size(), chip)) {
      ImageSizeHint.refuse(bytes.size(), chip);
      throw new InputException(
          "it holds %s, but a Renesas settings file has %s, one a line. Export it again."
              .formatted(Numbers.count(bytes.size(), "byte"), size));
    }
    NumberedLines.requireWholeLastByte(text);
    if (onlyBits && size == WORKBOOK_BYTES) {
      throw new InputException(
          "every line is 00, 01, 10 or 11. Renesas's workbook exports that when its columns have"
              + " been shifted: these are bits, not settings. Export again from an unchanged"
              + " workbook.");
    }
    // Saving over it must lose nothing: no title, no comment and no further bytes.
    return bytes.size() == size && text.matches("[\\s\\p{XDigit}]*+")
        ? Opened.ofImage(chip, Image.of(bytes.toByteArray()), Optional.of(Format.RENESAS))
        : ByteRun.open(ByteRun.of(bytes.toByteArray()), chip);
  }

  static String write(Image image) {
    return image.toString().replace(" ", "\r\n") + "\r\n";
  }
}
