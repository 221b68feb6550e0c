package org.cellbench.cli.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellbench.cli.base.Assignments;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Change settings in a file, in place.")
public final class ProfileSetCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The profile.")
  private Path file;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NAME=VALUE",
      description =
          "A setting, such as OV=3.65V; or name, notes, shunt, r25, beta, series or parallel; or a"
              + " value such as cell.maxVoltage, load.capacitance or tolerance.shunt. With"
              + " --device, NAME= takes that device's own value out.")
  private List<String> assignments;

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      description =
          "When the board changes: 'values' keeps the amperes and degrees, 'codes' the chip's"
              + " bytes.")
  private ProfileChanger.@Nullable Keep keep;

  @Mixin private DeviceOption deviceOption;
  @Mixin private ChipOption chipOption;

  private record Edit(Profile before, ProfileWithRemarks edited) {}

  @Override
  protected int run() throws InputException {
    List<Edit> made = new ArrayList<>();
    Optional<Path> replaced = output().files().update(file, () -> edit(made::add));
    print(made.get(0).before(), made.get(0).edited(), replaced);
    return Exit.DONE;
  }

  private byte[] edit(Consumer<Edit> made) throws InputException {
    ProfileFiles.Opened opened = open(file, chipOption.chip());
    Format format =
        opened
            .format()
            .orElseThrow(
                () ->
                    new InputException(
                        file + " cannot be edited in place. Convert it to a .json profile first."));
    Profile before = opened.profile();
    ProfileWithRemarks edited;
    try {
      Map<String, String> pairs = Assignments.parse(assignments, "OV=3.65V");
      edited =
          new ProfileChanger(format, deviceOption.of(before.chip()), keep)
              .apply(opened.content(), pairs);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " " + file + " is unchanged.", e);
    }
    made.accept(new Edit(before, edited));
    return format.write(edited.profile());
  }

  private void print(Profile before, ProfileWithRemarks edited, Optional<Path> replaced) {
    Profile after = edited.profile();
    List<Finding> remarks = edited.remarks();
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
                    "replaced",
                    replaced,
                    "changes",
                    Json.changes(changes, "from", "to"),
                    "findings",
                    Json.findings(Finding.merge(after.check(), remarks))),
            () ->
                changes.isEmpty()
                    ? "Saved. No setting's code changed."
                    : Text.changes(changes, "Was", "Now"));
  }
}
