package org.cellbench.cli.profile;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.profile.assistant.Draft;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "new",
    description =
        "Write a profile: the factory defaults, a starting point, or one made for your pack with"
            + " --chemistry, --cells and --discharge.")
public final class ProfileNewCommand extends BaseCommand {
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
  @Mixin private AssistantOptions pack;

  @Override
  protected int run() throws InputException {
    Chip chip = chipOption.chip();
    if (pack.given()) {
      return assist(chip);
    }
    Profile profile =
        from == null
            ? Profile.factory(chip)
            : ProfileFiles.shipped(chip, startingPoint(chip, from));
    refuseToReplace(profile);
    output().assume(profile.board());
    ProfileCommand.save(output(), file, profile);
    return Exit.DONE;
  }

  private int assist(Chip chip) throws InputException {
    if (from != null) {
      throw new InputException(
          "--from and a pack's description cannot be combined. Give one of them; `profile set`"
              + " changes a starting point.");
    }
    Draft draft = pack.draft(chip);
    Profile profile = draft.profile();
    boolean usable = !Finding.anyError(draft.findings());
    if (usable) {
      refuseToReplace(profile);
    }
    Optional<Path> replaced = usable ? output().files().save(file, profile) : Optional.empty();
    String format = Format.ofName(file).extension();
    output()
        .result(
            () ->
                Json.object(
                    "file",
                    file,
                    "written",
                    usable,
                    "format",
                    format,
                    "crc32",
                    Image.crc32(profile.image()),
                    "replaced",
                    replaced,
                    "wiring",
                    draft.proposal().wiring().advice(),
                    "inputs",
                    draft.proposal().wiring().used(),
                    "betterShunt",
                    draft.proposal().betterShunt().stream().boxed().findFirst(),
                    "settings",
                    Json.array(draft.choices(), ProfileNewCommand::json),
                    "findings",
                    Json.findings(draft.findings())),
            () -> usable ? describe(draft) + "\nWrote " + file + "." : "Nothing was written.");
    output().assume(profile.board());
    output().warn(draft.findings());
    if (usable && !output().json()) {
      output()
          .status(
              "To try it:%n  cellbench simulate \"%s\" --scenario full-charge%n  cellbench program -c \"%s\" \"%s\""
                  .formatted(file, draft.virtualPack(), file));
    }
    return usable ? Exit.DONE : Exit.FOUND;
  }

  private static JsonObject json(Draft.Choice choice) {
    return Json.object(
        "setting", choice.field().name(), "value", choice.value(), "reason", choice.reason());
  }

  private static String describe(Draft draft) {
    StringBuilder out = new StringBuilder(draft.profile().name()).append('\n');
    String group = "";
    for (Draft.Choice choice : draft.choices()) {
      if (!choice.field().group().equals(group)) {
        group = choice.field().group();
        out.append('\n').append(group).append('\n');
      }

      String setting = "  %-12s %-9s ".formatted(choice.field().name(), choice.value());
      out.append(Text.wrap(setting, choice.explanation())).append('\n');
    }
    return out + "\n" + Text.wrap("", draft.profile().notes());
  }

  private void refuseToReplace(Profile profile) throws InputException {
    OutputFiles.check(file);
    if (file.toFile().length() > 0
        && !force
        && !OutputFiles.holds(file, Format.ofName(file).write(profile))) {
      throw new InputException(
          "%s exists, and its settings would be lost. Choose another name, or add --force."
              .formatted(file));
    }
  }

  /** "nmc-7s" for "isl94202-nmc-7s.json". */
  public static String shortName(Chip chip, String fileName) {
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
