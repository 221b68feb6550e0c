package org.cellbench.cli.profile;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Format;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;

@Command(name = "profile", description = "Make, print, edit, check, compare and convert profiles.")
public final class ProfileCommand extends BaseCommand {
  @Override
  protected int run() throws InputException {
    throw new InputException(
        "Say what to do: new, show, set, check, diff or convert. See `cellbench profile --help`.");
  }

  /** Saves, and reports that as the result. */
  public static void save(Output output, Path file, Profile profile) throws InputException {
    Optional<Path> replaced = output.files().save(file, profile);
    Format format = Format.ofName(file);
    output.warn(format.losses(profile));
    output.result(
        () ->
            Json.object(
                "file",
                file,
                "format",
                format.extension(),
                "crc32",
                Image.crc32(profile.image()),
                "replaced",
                replaced),
        () -> "Wrote " + file + " (" + format.title() + ").");
  }
}
