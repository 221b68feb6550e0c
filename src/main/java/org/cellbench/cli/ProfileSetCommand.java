package org.cellbench.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Annotated;
import org.cellbench.profile.AtomicFiles;
import org.cellbench.profile.Format;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileFiles;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.cellbench.units.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Change settings in a file, in place.")
final class ProfileSetCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The profile.")
  private Path file;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NAME=VALUE",
      description =
          "A setting, such as OV=3.65V; or name, notes, shunt, r25, beta, series or parallel; or a"
              + " value such as cell.maxVoltage or tolerance.shunt. With --device, NAME= takes that"
              + " device's own value out.")
  private List<String> assignments;

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      description =
          "When the board changes: 'values' keeps the amperes and degrees, 'codes' the chip's"
              + " bytes.")
  private @Nullable Keep keep;

  @Mixin private DeviceOption deviceOption;
  @Mixin private ChipOption chipOption;

  private final List<Finding> remarks = new ArrayList<>();

  private enum Keep {
    VALUES,
    CODES
  }

  @Override
  int run() throws InputException {
    ProfileFiles.Opened opened = ProfileFiles.open(file, chipOption.chip());
    Format format =
        opened
            .format()
            .orElseThrow(
                () ->
                    new InputException(
                        file + " cannot be edited in place. Convert it to a .json profile first."));
    Profile before = opened.profile();
    remarks.addAll(opened.content().remarks());
    Profile after;
    try {
      after = edit(before, Assignments.parse(assignments, "OV=3.65V"), format);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " " + file + " is unchanged.", e);
    }
    AtomicFiles.write(file, format.write(after));
    output().assume(after.board());
    // An edit may be one of several, so a failed check is said but does not stop it.
    List<Finding> findings = new ArrayList<>(after.check());
    findings.removeIf(finding -> !finding.isError() && before.check().contains(finding));
    output().warn(Finding.merge(findings, remarks));
    List<Change> changes = before.changesTo(after);
    output()
        .result(
            () ->
                Json.object(
                    "file",
                    file,
                    "changes",
                    Json.changes(changes, "from", "to"),
                    "findings",
                    Json.findings(Finding.merge(after.check(), remarks))),
            () ->
                changes.isEmpty()
                    ? "Saved. No setting's code changed."
                    : Text.changes(changes, "Was", "Now"));
    return Exit.DONE;
  }

  private Profile edit(Profile start, Map<String, String> pairs, Format format)
      throws InputException {
    OptionalInt device = deviceOption.of(start.chip());
    if (device.isPresent() && format != Format.JSON) {
      throw new InputException(
          "A .%s file cannot hold one device's own settings. Convert it to .json first."
              .formatted(format.extension()));
    }
    Board board = start.board();
    Map<Field, String> settings = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      Optional<BoardPart> part = BoardPart.named(pair.getKey());
      Optional<Parameter> parameter =
          start.chip().parameters().stream()
              .filter(one -> one.id().equalsIgnoreCase(pair.getKey()))
              .findFirst();
      if (part.isPresent()
          || parameter.isPresent()
          || pair.getKey().equals("name")
          || pair.getKey().equals("notes")) {
        if (device.isPresent()) {
          throw new InputException(
              "Every device shares the %s. Set it without --device.".formatted(pair.getKey()));
        }
        if (!format.holdsBoard()) {
          throw new InputException(
              "A .%s file cannot hold the %s. Convert it to .json first."
                  .formatted(format.extension(), pair.getKey()));
        }
        try {
          board = part.isPresent() ? part.get().set(board, pair.getValue()) : board;
          board = parameter.isPresent() ? board.withTyped(parameter.get(), pair.getValue()) : board;
        } catch (InputException e) {
          throw e.at(pair.getKey());
        }
      } else if (settings.put(setting(start.chip(), pair.getKey()), pair.getValue()) != null) {
        throw new InputException(
            pair.getKey().toUpperCase(Locale.ROOT) + " is given twice, under two names. Keep one.");
      }
    }
    Profile profile =
        moveTo(start, board)
            .withText(
                pairs.getOrDefault("name", start.name()),
                pairs.getOrDefault("notes", start.notes()));
    for (Field field :
        settings.keySet().stream()
            .sorted(Comparator.comparing(one -> one.encoding().dependsOnSettings()))
            .toList()) {
      try {
        profile = noted(set(profile, device, field, requireNonNull(settings.get(field))));
      } catch (InputException e) {
        throw e.at(field.name());
      }
    }
    return profile;
  }

  /** A mistyped parameter must not be taken for the setting that is nearest in spelling. */
  private static Field setting(Chip chip, String name) throws InputException {
    List<String> ids = chip.parameters().stream().map(Parameter::id).toList();
    for (Parameter parameter : chip.parameters()) {
      if (parameter.key().equalsIgnoreCase(name) || name.startsWith(parameter.section() + ".")) {
        String meant = name.contains(".") ? Spelling.nearest(name, ids) : parameter.id();
        throw new InputException(
            "there is no setting \"%s\". Did you mean %s?".formatted(name, meant));
      }
    }
    return chip.map().setting(name);
  }

  private static Annotated set(Profile profile, OptionalInt device, Field field, String text)
      throws InputException {
    if (device.isEmpty()) {
      return ProfileEdits.set(profile, field, text);
    }
    return text.isBlank()
        ? ProfileEdits.share(profile, device.getAsInt(), field)
        : ProfileEdits.set(profile, device.getAsInt(), field, text);
  }

  private Profile moveTo(Profile profile, Board board) throws InputException {
    if (keep == Keep.CODES || profile.meansTheSameOn(board)) {
      return profile.withBoard(board);
    }
    if (keep == null) {
      throw new InputException(
          "Another board changes what the codes mean. Add --keep values for the same amperes and"
              + " degrees, or --keep codes for the same bytes.");
    }
    return noted(ProfileEdits.keepValuesOn(profile, board));
  }

  private Profile noted(Annotated edited) {
    remarks.addAll(edited.remarks());
    return edited.profile();
  }
}
