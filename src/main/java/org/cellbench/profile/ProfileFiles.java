package org.cellbench.profile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextDecoding;

/** Opens a profile from any input format, found by content, and saves one. */
public final class ProfileFiles {
  private static final int LARGEST = 1_000_000;

  /**
   * A file as it was read.
   *
   * @param format empty for one that cannot be written back, such as a backup
   */
  public record Opened(Annotated content, Optional<Format> format) {
    public Profile profile() {
      return content.profile();
    }
  }

  private ProfileFiles() {}

  /** The chip is used for a format that does not name one. */
  public static Opened open(Path file, Chip chip) throws InputException {
    byte[] bytes = readLimited(file);
    try {
      return parse(bytes, chip);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /** One of the profiles that come with cellbench. */
  public static Profile shipped(Chip chip, String fileName) throws InputException {
    try (InputStream in =
        requireNonNull(ProfileFiles.class.getResourceAsStream("/profiles/" + fileName), fileName)) {
      return parse(in.readAllBytes(), chip).profile();
    } catch (IOException e) {
      throw InputException.ofFile("read", Path.of(fileName), e);
    }
  }

  /** The file's extension picks the format. */
  public static void save(Path file, Profile profile) throws InputException {
    Format format = Format.ofName(file);
    if (format != Format.JSON && !profile.overrides().isEmpty()) {
      throw new InputException(
          "A .%s file holds one set of settings, so those of %s would be lost. Save a .json profile, or one device's settings (on the command line, with --device N)."
              .formatted(
                  format.extension(),
                  Devices.title(profile.overrides().numbers()).toLowerCase(Locale.ROOT)));
    }
    AtomicFiles.write(file, format.write(profile));
  }

  static byte[] readLimited(Path file) throws InputException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new InputException(
            "%s: it is over 1 MB, and a profile is a few kB. Check that this is the right file."
                .formatted(file));
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
  }

  /** Reads a file's bytes, or pasted text. */
  public static Opened parse(byte[] bytes, Chip chip) throws InputException {
    int size = chip.map().settingsSize();
    String text = TextDecoding.decode(bytes);
    if (bytes.length == size && !isText(text)) {
      return new Opened(
          Annotated.ofImage(chip, chip.assumedBoard(), Image.of(bytes)),
          Optional.of(Format.BINARY));
    }
    if (text.isBlank()) {
      throw new InputException(
          "it is empty. `cellbench profile new` makes a profile to start from.");
    }
    if (isJson(text)) {
      JsonCleaner cleaned = new JsonCleaner(text);
      JsonNode root = JsonNode.parse(cleaned.json());
      if (Backup.describes(root)) {
        return new Opened(Backup.read(root).asProfile(), Optional.empty());
      }
      return new Opened(ProfileJsonReader.read(root, cleaned.comments()), Optional.of(Format.JSON));
    }
    if (RenesasText.resembles(text)) {
      return new Opened(
          Annotated.ofImage(chip, chip.assumedBoard(), RenesasText.read(text, size)),
          Optional.of(Format.RENESAS));
    }
    throw new InputException(
        isText(text)
            ? "its format is not recognised. Give a JSON profile, a Renesas settings file or a raw"
                + " image."
            : "it has %s, but a raw %s image has %d. Check that this is the right file."
                .formatted(Numbers.count(bytes.length, "byte"), chip.title(), size));
  }

  private static boolean isJson(String text) {
    String start = text.replace('\u00A0', ' ').stripLeading();
    boolean commented = start.startsWith("/") || start.startsWith("#");
    return start.startsWith("{") || start.startsWith("[") || (commented && start.contains("{"));
  }

  /** An image always has control bytes or bytes beyond ASCII; a short text of its size has not. */
  private static boolean isText(String text) {
    return text.chars().noneMatch(c -> c < ' ' && c != '\t' && c != '\r' && c != '\n')
        && 4 * text.chars().filter(c -> c > '~').count() <= text.length();
  }
}
