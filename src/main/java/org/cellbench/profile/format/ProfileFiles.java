package org.cellbench.profile.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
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
import org.cellbench.register.Image;
import org.cellbench.units.InputException;

/** Opens a profile from any input format, found by content, and gives the bytes that save one. */
public final class ProfileFiles {
  private static final int LARGEST = 1_000_000;
  private static final String TOO_LARGE =
      "it is over 1 MB, and a profile is a few kB. Check that this is the right file.";

  /** A workbook may have pictures in it. */
  private static final int LARGEST_WORKBOOK = 20_000_000;

  /**
   * A file as it was read.
   *
   * @param format empty for one that cannot be written back, such as a backup
   * @param registers the whole map, from a dump that has the status registers
   */
  public record Opened(
      ProfileWithRemarks content, Optional<Format> format, Optional<Image> registers) {
    Opened(ProfileWithRemarks content, Optional<Format> format) {
      this(content, format, Optional.empty());
    }

    static Opened ofImage(Chip chip, Image image, Optional<Format> format) {
      return new Opened(ProfileWithRemarks.ofImage(chip, chip.assumedBoard(), image), format);
    }

    public Profile profile() {
      return content.profile();
    }

    Opened with(Finding remark) {
      return with(List.of(remark));
    }

    Opened with(List<Finding> remarks) {
      return new Opened(
          new ProfileWithRemarks(profile(), Finding.merge(content.remarks(), remarks)),
          format,
          registers);
    }

    Opened withRegisters(Optional<Image> map) {
      return new Opened(content, format, map);
    }
  }

  private ProfileFiles() {}

  /** For a file with one set of settings. The chip is used for a format that does not name one. */
  public static Opened open(Path file, Chip chip) throws InputException {
    return read(file, chip).settings();
  }

  /** Finds all of a file's sets of settings. */
  public static SettingsFile read(Path file, Chip chip) throws InputException {
    return read(file, readLimited(file), chip);
  }

  /** The same, for a file whose bytes are at hand. */
  public static SettingsFile read(Path file, byte[] bytes, Chip chip) throws InputException {
    try {
      // A small chip's image can happen to be printable.
      boolean raw =
          bytes.length == chip.map().settingsSize()
              && file.toString().toLowerCase(Locale.ROOT).endsWith("." + Format.BINARY.extension());
      return new SettingsFile(
          file.toString(),
          raw ? List.of(ProfileParser.ofRawImage(bytes, chip)) : setsIn(bytes, chip));
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /** The same, for pasted text. */
  public static SettingsFile read(byte[] bytes, Chip chip) throws InputException {
    return new SettingsFile("", setsIn(bytes, chip));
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
      return read(file, Chips.byDefault()).anyReadable();
    } catch (InputException somethingElse) {
      return false;
    }
  }

  public static byte[] readLimited(Path file) throws InputException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST && ProfileParser.isArchive(bytes)) {
        byte[] rest = in.readNBytes(LARGEST_WORKBOOK - LARGEST);
        bytes = ByteBuffer.allocate(bytes.length + rest.length).put(bytes).put(rest).array();
      }
      requireModestSize(bytes);
      return bytes;
    } catch (InputException e) {
      throw e.at(file.toString());
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
  }

  /** Reads bytes that hold one set of settings. */
  public static Opened parse(byte[] bytes, Chip chip) throws InputException {
    return read(bytes, chip).settings();
  }

  private static List<SettingsSet> setsIn(byte[] bytes, Chip chip) throws InputException {
    requireModestSize(bytes);
    return ProfileParser.parse(bytes, chip);
  }

  private static void requireModestSize(byte[] bytes) throws InputException {
    boolean archive = ProfileParser.isArchive(bytes);
    if (bytes.length > (archive ? LARGEST_WORKBOOK : LARGEST)) {
      throw new InputException(
          archive
              ? "it is over 20 MB, which is too much for a workbook of settings. Save the sheet as"
                  + " CSV."
              : TOO_LARGE);
    }
  }
}
