package org.cellbench.virtual;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import org.cellbench.disk.BusyFiles;
import org.jspecify.annotations.Nullable;

/** Keeps a virtual chip's EEPROM between runs. */
public final class StateFile {
  private static final String FORMAT = "cellbench-virtual-state";
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 64 * 1024;
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  private record Content(
      @Nullable String format, int version, @Nullable String chip, @Nullable String eeprom) {}

  private final Path path;
  private final String chip;

  public StateFile(String file, String chip) {
    try {
      this.path = Path.of(file).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          "state=%s is not a file name. Give another.".formatted(file), e);
    }
    this.chip = chip;
  }

  /**
   * The stored EEPROM, or nothing if the file is missing or empty.
   *
   * @throws IllegalArgumentException if the file holds anything else
   */
  public Optional<byte[]> load(int length) {
    try {
      if (!Files.exists(path)) {
        return Optional.empty();
      }
      if (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES) {
        throw refusal("is not a state file");
      }
      String text = new String(Files.readAllBytes(path), UTF_8);
      return text.isEmpty() ? Optional.empty() : Optional.of(parse(text, length));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "The state file %s cannot be read. Check its permissions.".formatted(path), e);
    }
  }

  /** The first save, whose failure means that the user named a bad place. */
  public void create(byte[] eeprom) {
    try {
      save(eeprom);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "The state file %s cannot be made. Check that its folder exists and that you may write there."
              .formatted(path),
          e);
    }
  }

  /** Replaces the file in one step, so that a killed process leaves the old state or the new. */
  public void save(byte[] eeprom) throws IOException {
    String hex = HexFormat.of().withUpperCase().formatHex(eeprom);
    Path target = Files.exists(path) ? path.toRealPath() : path;
    Path draft = Files.createTempFile(target.getParent(), ".cellbench-state", ".tmp");
    try {
      Files.writeString(draft, GSON.toJson(new Content(FORMAT, VERSION, chip, hex)) + "\n");
      BusyFiles.rename(draft, target);
    } finally {
      BusyFiles.delete(draft);
    }
  }

  private byte[] parse(String text, int length) {
    Content content;
    try {
      content = GSON.fromJson(text, Content.class);
    } catch (JsonParseException e) {
      content = null;
    }
    if (content == null || !FORMAT.equals(content.format())) {
      throw refusal("is not a state file");
    }
    if (content.version() != VERSION) {
      throw refusal(
          "has version %s, and this cellbench reads version %s"
              .formatted(content.version(), VERSION));
    }
    if (!chip.equals(content.chip())) {
      throw refusal("is not the state of a virtual " + chip);
    }
    String hex = content.eeprom();
    if (hex == null || hex.length() != 2 * length || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw refusal("is damaged: \"eeprom\" must be %s bytes in hex".formatted(length));
    }
    return HexFormat.of().parseHex(hex);
  }

  private IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException(
        "%s %s. Give state= another name to start with a new chip.".formatted(path, problem));
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
