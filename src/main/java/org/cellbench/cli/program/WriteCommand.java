package org.cellbench.cli.program;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.cli.base.Assignments;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.SettingWrite;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "write",
    description =
        "Write a profile, or single settings, to the registers only. It acts at once, and lasts"
            + " until the next power-on, or until a chain sleeps.")
public final class WriteCommand extends ChipCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|NAME=VALUE",
      description =
          "The profile, in any input format; or settings such as OVR=3.6V, which leave the others"
              + " as they are.")
  private List<String> words;

  @Mixin private BoardOption boardOption;

  @Spec private CommandSpec command;

  @Option(
      names = "--force",
      description = "Go on although a check failed, or the chip looks like another.")
  private boolean force;

  // Taken so that scripts can pass it to every command that writes.
  @Option(
      names = {"-y", "--yes"},
      hidden = true)
  boolean yes;

  @Mixin private DeviceOption deviceOption;

  @Override
  protected int run() throws InputException, BusException {
    String first = words.get(0);
    boolean settings = first.matches("(?s)\\s*\\w+\\s*=.*") && !new File(first).exists();
    if (!settings
        && (words.size() > 1
            || command.commandLine().getParseResult().hasMatchedOption("--profile"))) {
      throw new InputException(
          "Give one profile, which brings its own board, or else settings such as OVR=3.6V.");
    }
    return settings ? writeSettings() : writeProfile(first);
  }

  private int writeSettings() throws InputException, BusException {
    Chip chip = chip();
    Map<Field, String> values = SettingWrite.fields(chip, Assignments.parse(words, "OVR=3.6V"));
    OptionalInt only = deviceOption.of(chip);
    Board board = boardOption.board(chip, output());
    return connected(
        chip,
        force,
        connection -> {
          SettingWrite write = SettingWrite.of(values, only);
          WriteReport report = write.run(connection, board, Waiver.forcing(force));
          int status = finish(report);
          if (report.outcome() == WriteReport.Outcome.DONE) {
            report.changes().forEach(change -> output().status(undoHint(change)));
          }
          return status;
        });
  }

  private static String undoHint(Change change) {
    return "To undo it%s, write \"%s=%s\"."
        .formatted(Devices.on(change.devices()), change.field().name(), change.before());
  }

  private int writeProfile(String file) throws InputException, BusException {
    Profile profile;
    try {
      profile = load(Path.of(file), chip());
    } catch (InvalidPathException e) {
      throw new InputException("\"%s\" cannot be the name of a file.".formatted(file));
    }
    OptionalInt device = deviceOption.of(profile.chip());
    output().assume(profile.board());
    return connected(
        profile.chip(),
        force,
        connection -> {
          return finish(
              RegisterWriter.write(connection, profile, device, Waiver.forcing(force), output()));
        });
  }

  @Override
  protected boolean warnsOfABreak() {
    return false;
  }
}
