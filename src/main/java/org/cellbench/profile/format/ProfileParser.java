package org.cellbench.profile.format;

import java.util.Optional;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextDecoding;

/** Finds which format some bytes are in, and hands them to its reader. */
final class ProfileParser {
  /** Western text seldom has three letters beyond ASCII in a row, one before °, or one after Ã. */
  private static final Pattern OTHER_CODE_PAGE =
      Pattern.compile("\\P{ASCII}{3}|\\P{ASCII}{2}C|[ÂÃ]\\P{ASCII}");

  /** How Windows-1252 shows the ° of UTF-8 and of the Chinese, Korean and Japanese code pages. */
  private static final Pattern DEGREE_SIGN = Pattern.compile("(Â°|¡ã|¡Æ|\uFFFD‹)(?=[CF])");

  private static final Finding GUESSED =
      Finding.warning(
          "The file is not UTF-8 and was read as Windows-1252, which may have garbled its text.",
          "Save it as UTF-8.");
  private static final Pattern JSON_START = Pattern.compile("[{\\[]");
  private static final Pattern BYTE_LIST_START =
      Pattern.compile("(?i)[{\\[]\\s*+['\"]?(0x)?[0-9a-f]{1,2}['\"]?[\\s,]");

  private ProfileParser() {}

  static Opened parse(byte[] bytes, Chip chip) throws InputException {
    int size = chip.map().settingsSize();
    String text = TextDecoding.decode(bytes);
    if (bytes.length == size && !isText(text)) {
      return ofRawImage(bytes, chip);
    }
    if (text.isBlank()) {
      throw new InputException(
          "it is empty. `cellbench profile new` makes a profile to start from.");
    }
    // One byte for each character means that the code page was guessed.
    boolean doubtful = text.length() == bytes.length && OTHER_CODE_PAGE.matcher(text).find();
    Optional<Opened> opened;
    try {
      opened =
          parseText(
              withoutFence(doubtful ? DEGREE_SIGN.matcher(text).replaceAll("°") : text), chip);
    } catch (InputException e) {
      throw doubtful ? new InputException(e.getMessage() + " " + GUESSED.text(), e) : e;
    }
    if (opened.isPresent()) {
      return doubtful ? opened.get().with(GUESSED) : opened.get();
    }
    if (text.contains(ProfileJsonReader.FORMAT)) {
      throw new InputException(
          "its start is damaged. A JSON profile starts with {, and a CSV profile with the row"
              + " section,name,value.");
    }
    if (text.startsWith("PK\3\4")) {
      throw new InputException("this is a workbook or an archive. Save the sheet as CSV.");
    }
    if (!isText(text)) {
      ImageSizeHint.refuse(bytes.length, chip);
    }
    throw new InputException(
        isText(text)
            ? "its format is not recognised. Give a JSON or CSV profile, Intel HEX, a Renesas"
                + " settings file, i2cdump's output, hex bytes or a raw image."
            : "it has %s, but a raw %s image has %s. Check that this is the right file."
                .formatted(Numbers.count(bytes.length, "byte"), chip.title(), size));
  }

  static Opened ofRawImage(byte[] bytes, Chip chip) {
    return ofImage(chip, Image.of(bytes), Optional.of(Format.BINARY));
  }

  /** Text copied from a chat or a README comes between two lines of backticks. */
  private static String withoutFence(String text) {
    return text.stripLeading().startsWith("```") ? text.replaceAll("(?m)^```\\w*$", "") : text;
  }

  /** The formats with a name and notes go first, since those can look like anything. */
  private static Optional<Opened> parseText(String text, Chip chip) throws InputException {
    String code = String.join("\n", NumberedLines.of(CommentMask.blankedIn(text))).strip();
    if (JSON_START.matcher(code).lookingAt() && !BYTE_LIST_START.matcher(code).lookingAt()) {
      return Optional.of(parseJson(text));
    }
    if (code.matches("(?is)<(!doctype )?html.*")) {
      throw new InputException(
          "a report is for people, and cannot be read back. Open the profile that it was made"
              + " from.");
    }
    if (text.startsWith("/*") && HexBytes.resembles(text)) {
      return Optional.of(ofBytes(text, chip));
    }
    Optional<ProfileCsvReader> csv = ProfileCsvReader.of(text);
    if (csv.isPresent()) {
      return Optional.of(new Opened(csv.get().read(), unless(csv.get().holdsMore(), Format.CSV)));
    }
    if (IntelHex.resembles(text)) {
      return Optional.of(ofIntelHex(IntelHex.read(text, chip), chip));
    }
    if (I2cDump.resembles(text)) {
      return Optional.of(ofImage(chip, I2cDump.read(text, chip).settings(), Optional.empty()));
    }
    if (RenesasText.resembles(text) && !code.contains("{")) {
      Image image = RenesasText.read(text, chip);
      return Optional.of(
          ofImage(chip, image, unless(!text.matches("[\\s\\p{XDigit}]*+"), Format.RENESAS)));
    }
    return HexBytes.resembles(text) ? Optional.of(ofBytes(text, chip)) : Optional.empty();
  }

  private static Opened ofBytes(String text, Chip otherwise) throws InputException {
    Chip chip = ImageSizeHint.ofHeader(CommentMask.blankedIn(text)).orElse(otherwise);
    return ofImage(chip, HexBytes.read(text, chip).settings(), Optional.empty());
  }

  private static Opened ofIntelHex(SparseImage hex, Chip chip) throws InputException {
    ImageSizeHint.refuse(hex.end(), chip);
    int size = chip.map().settingsSize();
    if (hex.end() <= size) {
      return ofImage(chip, hex.settings(), Optional.of(Format.INTEL_HEX));
    }
    return ofImage(chip, hex.settings(), Optional.empty())
        .with(
            Finding.warning(
                "The bytes from %s to %s are not settings of the %s, and were left out."
                    .formatted(Numbers.hex(size), Numbers.hex(hex.end() - 1), chip.title()),
                "Check that the file is for this chip."));
  }

  private static Opened parseJson(String text) throws InputException {
    JsonCleaner cleaned = new JsonCleaner(text);
    JsonNode root = JsonNode.parse(cleaned.json());
    return Backup.describes(root)
        ? new Opened(Backup.read(root).asProfile(), Optional.empty())
        : new Opened(ProfileJsonReader.read(root, cleaned.comments()), Optional.of(Format.JSON));
  }

  private static Opened ofImage(Chip chip, Image image, Optional<Format> format) {
    return new Opened(ProfileWithRemarks.ofImage(chip, chip.assumedBoard(), image), format);
  }

  private static Optional<Format> unless(boolean savingWouldLoseSomething, Format format) {
    return savingWouldLoseSomething ? Optional.empty() : Optional.of(format);
  }

  /** An image always has control bytes or bytes beyond ASCII; a short text of its size has not. */
  private static boolean isText(String text) {
    return text.chars().noneMatch(c -> c < ' ' && c != '\t' && c != '\r' && c != '\n')
        && 4 * text.chars().filter(c -> c > '~').count() <= text.length();
  }
}
