package org.cellbench.profile.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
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
  private static final Pattern OWN_JSON = Pattern.compile("(?i)cellbench-(?:profile|backup)");
  private static final Pattern SOURCE_CODE =
      Pattern.compile("(?m)\\}\\s*+;|^def \\w++\\(|^\\w++ = [\\[({]");

  private static final byte[] ARCHIVE = {'P', 'K', 3, 4};

  /** Of .xls files, and of workbooks with a password. */
  private static final byte[] COMPOUND_FILE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  private ProfileParser() {}

  static boolean isArchive(byte[] bytes) {
    return startsWith(bytes, ARCHIVE);
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return Arrays.equals(bytes, 0, Math.min(bytes.length, start.length), start, 0, start.length);
  }

  /** Never empty. */
  static List<SettingsSet> parse(byte[] bytes, Chip chip) throws InputException {
    int size = chip.map().settingsSize();
    if (isArchive(bytes) && bytes.length != size) {
      return Workbook.designsIn(bytes, chip);
    }
    String text = TextDecoding.decode(bytes);
    if (bytes.length == size && !isText(text)) {
      return List.of(ofRawImage(bytes, chip));
    }
    if (chip.dumps().filter(dumps -> dumps.lengths().contains(bytes.length)).isPresent()
        && !isText(String.join("", NumberedLines.of(text)))
        && ByteRun.looksLikeSettings(Image.of(bytes), chip)) {
      return one(ByteRun.open(ByteRun.of(bytes), chip));
    }
    if (text.isBlank()) {
      throw new InputException(
          "it is empty. `cellbench profile new` makes a profile to start from.");
    }
    if (ScenarioFiles.declares(text)) {
      throw new InputException(
          "this is a scenario, not a profile. Give a profile here, and rehearse it on this file.");
    }
    boolean doubtful = isDoubtful(text, bytes);
    List<SettingsSet> sets;
    try {
      sets = parseText(asTyped(text, doubtful), chip);
    } catch (InputException e) {
      throw doubtful ? new InputException(e.getMessage() + " " + GUESSED.text(), e) : e;
    }
    if (!sets.isEmpty()) {
      return doubtful ? sets.stream().map(set -> set.with(List.of(GUESSED))).toList() : sets;
    }
    if (text.contains(ProfileJsonReader.FORMAT)) {
      throw new InputException(
          "its start is damaged. A JSON profile starts with {, and a CSV profile with the row"
              + " section,name,value.");
    }
    if (startsWith(bytes, COMPOUND_FILE)) {
      throw new InputException(
          "this may be an .xls workbook, or one with a password. Save it as .xlsx with none, or"
              + " save the sheet as CSV.");
    }
    if (!isText(text)) {
      ImageSizeHint.refuse(bytes.length, chip);
    }
    throw new InputException(
        isText(text)
            ? "its format is not recognised. Give a JSON or CSV profile, Intel HEX, Renesas's"
                + " settings file or workbook, source code, a print of the registers, hex bytes"
                + " or a raw image."
            : "it has %s, but a raw %s image has %s. Check that this is the right file."
                .formatted(Numbers.count(bytes.length, "byte"), chip.title(), size));
  }

  static SettingsSet ofRawImage(byte[] bytes, Chip chip) {
    return SettingsSet.of(Opened.ofImage(chip, Image.of(bytes), Optional.of(Format.BINARY)));
  }

  private static List<SettingsSet> one(Opened opened) {
    return List.of(SettingsSet.of(opened));
  }

  /** The text of a file, less what saving and copying did to it. */
  static String asTyped(byte[] bytes) {
    String text = TextDecoding.decode(bytes);
    return asTyped(text, isDoubtful(text, bytes));
  }

  private static String asTyped(String text, boolean doubtful) {
    return withoutFence(doubtful ? DEGREE_SIGN.matcher(text).replaceAll("°") : text);
  }

  /** One byte for each character means that the code page was guessed. */
  private static boolean isDoubtful(String text, byte[] bytes) {
    return text.length() == bytes.length && OTHER_CODE_PAGE.matcher(text).find();
  }

  /** Text copied from a chat or a README comes between two lines of backticks. */
  private static String withoutFence(String text) {
    return text.stripLeading().startsWith("```") ? text.replaceAll("(?m)^```\\w*$", "") : text;
  }

  /** The formats with a name and notes go first, since those can look like anything. */
  private static List<SettingsSet> parseText(String text, Chip chip) throws InputException {
    String code = String.join("\n", NumberedLines.of(CommentMask.blankedIn(text))).strip();
    boolean json =
        JSON_START.matcher(code).lookingAt() && !BYTE_LIST_START.matcher(code).lookingAt();
    if (json && OWN_JSON.matcher(text).find()) {
      return one(parseJson(text));
    }
    if (code.matches("(?is)<(!doctype )?html.*")) {
      throw new InputException(
          "a report is for people, and cannot be read back. Open the profile that it was made"
              + " from.");
    }
    // The notes in a header's first comment may look like a table or a record.
    List<SettingsSet> sets = text.startsWith("/*") ? SourceArrays.in(text, chip) : List.of();
    if (!sets.isEmpty()) {
      return sets;
    }
    Optional<ProfileCsvReader> csv = ProfileCsvReader.of(text);
    if (csv.isPresent()) {
      return one(new Opened(csv.get().read(), unless(csv.get().holdsMore(), Format.CSV)));
    }
    if (IntelHex.resembles(text)) {
      return one(ofIntelHex(IntelHex.read(text, chip), chip));
    }
    sets = AddressTable.inCsv(text, chip);
    if (sets.isEmpty()) {
      sets = amongOtherText(text, code, chip);
    }
    if (!sets.isEmpty()) {
      return sets;
    }
    if (json && !HexBytes.resembles(text)) {
      return one(parseJson(text));
    }
    if (RenesasText.resembles(text) && !code.contains("{")) {
      return one(RenesasText.read(text, chip));
    }
    return HexBytes.resembles(text) ? one(HexBytes.read(text, chip)) : List.of();
  }

  /** In source code only the arrays count, since a print there is in a comment or a string. */
  private static List<SettingsSet> amongOtherText(String text, String code, Chip chip)
      throws InputException {
    List<SettingsSet> arrays = SourceArrays.in(text, chip);
    if (!SOURCE_CODE.matcher(code).find() && !text.contains("#include <")) {
      return arrays.isEmpty() ? ConsoleText.printsIn(text, chip) : arrays;
    }
    if (arrays.isEmpty()) {
      throw new InputException(
          "this is source code, but no array in it has the %s bytes of the %s's settings. Give the file that holds them, or choose their chip (--chip)."
              .formatted(chip.map().settingsSize(), chip.title()));
    }
    return arrays;
  }

  private static Opened ofIntelHex(SparseImage hex, Chip chip) throws InputException {
    ImageSizeHint.refuse(hex.end(), chip);
    int size = chip.map().settingsSize();
    if (hex.end() <= size) {
      return Opened.ofImage(chip, hex.settings(), Optional.of(Format.INTEL_HEX));
    }
    return Opened.ofImage(chip, hex.settings(), Optional.empty())
        .withRegisters(hex.registers())
        .with(
            Finding.warning(
                "The bytes from %s to %s are not settings of the %s, and were left out."
                    .formatted(Numbers.hex(size), Numbers.hex(hex.end() - 1), chip.title()),
                "Check that the file is for this chip."));
  }

  private static Opened parseJson(String text) throws InputException {
    JsonCleaner cleaned = new JsonCleaner(text);
    JsonNode root = JsonNode.parse(cleaned.json());
    if (!Backup.describes(root)) {
      return new Opened(ProfileJsonReader.read(root, cleaned.comments()), Optional.of(Format.JSON));
    }
    return new Opened(Backup.read(root).asProfile(), Optional.empty());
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
