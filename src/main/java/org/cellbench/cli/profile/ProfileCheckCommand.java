package org.cellbench.cli.profile;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.LoadStart;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.print.TripWindows;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Say what is wrong with a profile, and how to mend it.")
public final class ProfileCheckCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Mixin private ChipOption chipOption = new ChipOption();

  @Override
  protected int run() throws InputException {
    ProfileWithRemarks content = open(file, chipOption.chip()).content();
    List<Finding> findings =
        Finding.merge(
            content.check(),
            content
                .profile()
                .board()
                .assumption()
                .map(text -> Finding.note(text, "State yours in the profile's board."))
                .stream()
                .toList());
    long errors = findings.stream().filter(Finding::isError).count();
    long warnings =
        findings.stream().filter(finding -> finding.level() == Finding.Level.WARNING).count();
    output()
        .result(
            () ->
                Json.object(
                    "file",
                    file,
                    "errors",
                    errors,
                    "warnings",
                    warnings,
                    "findings",
                    Json.findings(findings),
                    "windows",
                    TripWindows.json(content.profile()),
                    "inrush",
                    content
                        .profile()
                        .chip()
                        .loadStart(content.profile().context())
                        .map(ProfileCheckCommand::json)),
            () ->
                findings.stream().map(finding -> Text.finding(finding) + "\n").collect(joining())
                    + Finding.tally(findings)
                    + ".");
    return errors > 0 ? Exit.FOUND : Exit.DONE;
  }

  private static JsonObject json(LoadStart start) {
    return Json.object(
        "trips", start.tripped().stream().map(Field::name).toList(),
        "volts", start.inrush().volts(),
        "peak", Optional.of(start.inrush().peak()).filter(Double::isFinite),
        "largestMicrofarads", Optional.of(start.largestCapacitor() * 1e6).filter(Double::isFinite));
  }
}
