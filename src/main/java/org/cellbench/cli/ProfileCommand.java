package org.cellbench.cli;

import java.nio.file.Path;
import org.cellbench.profile.Format;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileFiles;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;

@Command(name = "profile", description = "Make, print, edit, check, compare and convert profiles.")
final class ProfileCommand extends BaseCommand {
  @Override
  int run() throws InputException {
    throw new InputException(
        "Say what to do: new, show, set, check, diff or convert. See `cellbench profile --help`.");
  }

  /** Saves, and reports that as the result. */
  static void save(Output output, Path file, Profile profile) throws InputException {
    ProfileFiles.save(file, profile);
    Format format = Format.ofName(file);
    output.warn(format.losses(profile));
    output.result(
        () ->
            Json.object(
                "file", file, "format", format.extension(), "crc32", Image.crc32(profile.image())),
        () -> "Wrote " + file + " (" + format.title() + ").");
  }
}
