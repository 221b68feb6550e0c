package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** The formats that a profile can be saved in. */
public enum Format {
  JSON("json", "cellbench profile", profile -> ProfileJsonWriter.write(profile).getBytes(UTF_8)),
  BINARY("bin", "Raw image", profile -> profile.image().bytes()),
  RENESAS(
      "txt",
      "Renesas settings file",
      profile -> RenesasText.write(profile.image()).getBytes(UTF_8)),
  INTEL_HEX("hex", "Intel HEX", profile -> IntelHex.write(profile.image()).getBytes(UTF_8)),
  C_HEADER("h", "C header", profile -> CHeader.write(profile).getBytes(UTF_8)),
  CSV("csv", "CSV table", profile -> ProfileCsvWriter.write(profile).getBytes(UTF_8)),
  HTML("html", "HTML report", profile -> HtmlReport.write(profile).getBytes(UTF_8));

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
    return this == JSON || this == CSV;
  }

  /** Whether it shows the settings that single devices of a chain have for themselves. */
  public boolean holdsDevices() {
    return holdsBoard() || this == HTML;
  }

  /** What the profile states that reading such a file would not give back. */
  public List<Finding> losses(Profile profile) {
    Set<String> lost = new LinkedHashSet<>();
    if (!holdsBoard()) {
      ProfileEntry.of(profile).stream()
          .filter(ProfileEntry::isStatedBesideTheBytes)
          .map(ProfileEntry::topName)
          .forEach(lost::add);
    }
    if (!profile.comments().isEmpty()) {
      lost.add("comments");
    }
    // A header and a report are not for reading back, and show all but the comments.
    return lost.isEmpty() || this == JSON || this == HTML || this == C_HEADER
        ? List.of()
        : List.of(
            Finding.note(
                "A .%s file does not hold the profile's %s."
                    .formatted(extension, String.join(", ", lost)),
                "A .json file holds everything."));
  }
}
