package org.cellbench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.cellbench.units.InputException;

/** The formats that a profile can be saved in. */
public enum Format {
  JSON("json", "cellbench profile", profile -> ProfileJsonWriter.write(profile).getBytes(UTF_8)),
  BINARY("bin", "Raw image", profile -> profile.image().bytes()),
  RENESAS(
      "txt",
      "Renesas settings file",
      profile -> RenesasText.write(profile.image()).getBytes(UTF_8));

  private final String extension;
  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // The writers hold no state.
  private final Function<Profile, byte[]> writer;

  Format(String extension, String title, Function<Profile, byte[]> writer) {
    this.extension = extension;
    this.title = title;
    this.writer = writer;
  }

  public static Format ofName(Path file) throws InputException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    for (Format format : values()) {
      if (name.endsWith("." + format.extension)) {
        return format;
      }
    }
    throw new InputException(
        "%s: the name does not say which format to write. End it in %s."
            .formatted(
                file,
                Arrays.stream(values())
                    .map(format -> "." + format.extension)
                    .collect(joining(", "))));
  }

  public String extension() {
    return extension;
  }

  public String title() {
    return title;
  }

  public byte[] write(Profile profile) {
    return writer.apply(profile);
  }

  /** Whether it keeps the name, the notes and the board, and not only the chip's bytes. */
  public boolean holdsBoard() {
    return this == JSON;
  }
}
