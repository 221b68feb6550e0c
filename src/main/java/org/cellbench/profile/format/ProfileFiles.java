package org.cellbench.profile.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Devices;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Opens a profile from any input format, found by content, and gives the bytes that save one. */
public final class ProfileFiles {
  private static final int LARGEST = 1_000_000;
  private static final String TOO_LARGE =
      "it is over 1 MB, and a profile is a few kB. Check that this is the right file.";

  /**
   * A file as it was read.
   *
   * @param format empty for one that cannot be written back, such as a backup
   */
  public record Opened(ProfileWithRemarks content, Optional<Format> format) {
    public Profile profile() {
      return content.profile();
    }

    Opened with(Finding remark) {
      return new Opened(
          new ProfileWithRemarks(profile(), Finding.merge(content.remarks(), List.of(remark))),
          format);
    }
  }

  private ProfileFiles() {}

  /** The chip is used for a format that does not name one. */
  public static Opened open(Path file, Chip chip) throws InputException {
    return open(file, readLimited(file), chip);
  }

  /** The same, for a file that has been read. */
  public static Opened open(Path file, byte[] bytes, Chip chip) throws InputException {
    // A small chip's image can happen to be printable.
    if (bytes.length == chip.map().settingsSize()
        && file.toString().toLowerCase(Locale.ROOT).endsWith("." + Format.BINARY.extension())) {
      return ProfileParser.ofRawImage(bytes, chip);
    }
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
  public static byte[] contentFor(Path file, Profile profile) throws InputException {
    Format format = Format.ofName(file);
    if (!format.holdsDevices() && !profile.overrides().isEmpty()) {
      throw new InputException(
          "A .%s file holds one set of settings, so those of %s would be lost. Save a .json or .csv profile, or one device's settings (on the command line, with --device N)."
              .formatted(
                  format.extension(), Devices.numbered("device", profile.overrides().numbers())));
    }
    return format.write(profile);
  }

  /** For a file that a log or a trace is about to replace: the names are easily mixed up. */
  public static void requireNoSettingsIn(Path file) throws InputException {
    if (Files.isRegularFile(file) && holdsSettings(file)) {
      throw new InputException(file + " holds settings, which would be lost. Choose another name.");
    }
  }

  private static boolean holdsSettings(Path file) {
    try {
      open(file, Chips.byDefault());
      return true;
    } catch (InputException somethingElse) {
      return false;
    }
  }

  public static byte[] readLimited(Path file) throws InputException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new InputException(TOO_LARGE).at(file.toString());
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
  }

  /** Reads a file's bytes, or pasted text. */
  public static Opened parse(byte[] bytes, Chip chip) throws InputException {
    if (bytes.length > LARGEST) {
      throw new InputException(TOO_LARGE);
    }
    return ProfileParser.parse(bytes, chip);
  }
}
