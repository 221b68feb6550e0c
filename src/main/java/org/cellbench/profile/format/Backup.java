package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.cellbench.chip.Chip;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.Digits;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextDecoding;

/**
 * A chip exactly as it was before it was programmed, reserved bits included.
 *
 * @param eeprom a page that was unreadable holds the registers' bytes
 * @param registers the whole map, controls and readings too
 */
public record Backup(
    Chip chip,
    Instant created,
    String connection,
    Occasion occasion,
    Board board,
    Image eeprom,
    Image userEeprom,
    Image registers) {
  private static final String FORMAT = "cellbench-backup";
  private static final int VERSION = 1;

  /** Also as other tools write a time back. */
  private static DateTimeFormatter timeFormat() {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .parseLenient()
        .appendOffset("+HH", "Z")
        .toFormatter(Locale.ROOT);
  }

  public static Backup open(Path file) throws InputException {
    byte[] bytes = ProfileFiles.readLimited(file);
    try {
      String text = TextDecoding.decode(bytes);
      if (text.toLowerCase(Locale.ROOT).contains(FORMAT)) {
        JsonNode root = JsonNode.parse(new JsonCleaner(text).json());
        if (describes(root)) {
          return read(root);
        }
      }
      throw new InputException(
          "this is not a backup. To put a profile into the EEPROM, program it.");
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  static boolean describes(JsonNode root) throws InputException {
    return root.require("format").value().equalsIgnoreCase(FORMAT);
  }

  static Backup read(JsonNode written) throws InputException {
    JsonNode root = withPlainDigits(written);
    root.requireVersion(VERSION);
    Chip chip = root.chip();

    JsonNode created = root.require("created");
    Backup backup;
    try {
      backup =
          new Backup(
              chip,
              timeFormat().parse(created.word().replace(' ', 'T'), Instant::from),
              root.require("connection").value(),
              new Occasion(
                  Occasion.Reason.withId(caption(root, "reason")), caption(root, "profile")),
              ProfileJsonReader.board(root, chip),
              bytes(root, "eeprom"),
              bytes(root, "userEeprom"),
              bytes(root, "registers"));
    } catch (DateTimeParseException e) {
      throw created.error("this is not a time. Use an unchanged copy of the backup.");
    }
    boolean whole =
        backup.eeprom.size() == chip.map().settingsSize()
            && backup.registers.size() == chip.map().size()
            && backup.checksum().equalsIgnoreCase(root.require("crc32").value());
    if (!whole) {
      throw new InputException(
          "the backup's bytes have been changed or damaged. Use another copy or an earlier"
              + " backup.");
    }
    return backup;
  }

  /** Older backups have none, and one that is spoilt must not bar the way back. */
  private static String caption(JsonNode root, String name) throws InputException {
    return root.find(name).map(JsonNode::text).orElse("");
  }

  /** Backups exist that were written with the digits of their computer's locale. */
  private static JsonNode withPlainDigits(JsonNode node) {
    String text = node.text();
    List<JsonNode> members = node.members();
    return new JsonNode(
        node.name(),
        node.line(),
        text == null || List.of("connection", "profile").contains(node.name())
            ? text
            : Digits.plain(text),
        members == null ? null : members.stream().map(Backup::withPlainDigits).toList());
  }

  private static Image bytes(JsonNode root, String name) throws InputException {
    JsonNode node = root.require(name);
    String text = node.value();
    try {
      return Image.of(Numbers.parseBytes(text));
    } catch (InputException e) {
      throw e.at(node.place());
    }
  }

  public void save(Path file) throws InputException {
    String json =
        """
        {
          "format": "%s",
          "version": %s,
          "chip": "%s",
          "created": "%s",
          "connection": %s,
          "reason": "%s",
          "profile": %s,
          "board": %s,
          "eeprom": "%s",
          "userEeprom": "%s",
          "registers": "%s",
          "crc32": "%s"
        }
        """
            .formatted(
                FORMAT,
                VERSION,
                chip.id(),
                created,
                ProfileJsonWriter.quoted(connection),
                occasion.reason().id(),
                ProfileJsonWriter.quoted(occasion.profile()),
                ProfileJsonWriter.board(board).orElse("{}"),
                eeprom,
                userEeprom,
                registers,
                checksum());
    AtomicFiles.write(file, json.getBytes(UTF_8));
  }

  /** The EEPROM's settings. */
  ProfileWithRemarks asProfile() {
    return ProfileWithRemarks.ofImage(chip, board, eeprom);
  }

  /** The settings that the chip was running on. */
  public Image registerSettings() {
    return registers.head(eeprom.size());
  }

  private String checksum() {
    return Image.crc32(eeprom, userEeprom, registers);
  }
}
