package org.cellbench.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Format;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "new",
    description = "Write a profile with the factory defaults, or from a starting point.")
final class ProfileNewCommand extends BaseCommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Its extension picks the format.")
  private Path file;

  @Option(
      names = "--from",
      paramLabel = "NAME",
      description = "A shipped starting point, such as lifepo4-8s, nmc-7s or lto-6s.")
  private @Nullable String from;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Mixin private ChipOption chipOption;

  @Override
  int run() throws InputException {
    Chip chip = chipOption.chip();
    Profile profile =
        from == null
            ? Profile.factory(chip)
            : ProfileFiles.shipped(chip, startingPoint(chip, from));
    if (file.toFile().length() > 0 && !force && !holds(profile)) {
      throw new InputException(
          "%s exists, and its settings would be lost. Choose another name, or add --force."
              .formatted(file));
    }
    output().assume(profile.board());
    ProfileCommand.save(output(), file, profile);
    return Exit.DONE;
  }

  private boolean holds(Profile profile) throws InputException {
    try {
      return Arrays.equals(Files.readAllBytes(file), Format.ofName(file).write(profile));
    } catch (IOException e) {
      throw InputException.ofFile("replace", file, e);
    }
  }

  /** "nmc-7s" for "isl94202-nmc-7s.json". */
  static String shortName(Chip chip, String fileName) {
    return fileName.substring(chip.id().length() + 1, fileName.lastIndexOf('.'));
  }

  private static String startingPoint(Chip chip, String name) throws InputException {
    for (String fileName : chip.startingPoints()) {
      if (shortName(chip, fileName).equalsIgnoreCase(name)) {
        return fileName;
      }
    }
    throw new InputException(
        "There is no starting point \"%s\". Choose from: %s."
            .formatted(
                name,
                chip.startingPoints().stream()
                    .map(one -> shortName(chip, one))
                    .collect(joining(", "))));
  }
}
