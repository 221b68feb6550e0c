package org.cellbench.cli.program;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Readout;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.profile.ProfileCommand;
import org.cellbench.cli.profile.ProfileShowCommand;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.service.comparison.ChipSettings;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "read", description = "Read the chip's settings into a file, or print them.")
public final class ReadCommand extends ChipCommand {
  @Option(
      names = "--eeprom",
      description = "Read the EEPROM, not the registers that the chip runs on.")
  private boolean eeprom;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Its extension picks the format.")
  private @Nullable Path file;

  @Option(
      names = "--force",
      description =
          "Select the EEPROM even on a chip that looks like another, or has another host.")
  private boolean force;

  @Mixin private DeviceOption deviceOption;
  @Mixin private BoardOption boardOption;

  @Override
  protected int run() throws InputException, BusException {
    if (file != null) {
      Format.ofName(file);
    }
    OptionalInt device = deviceOption.of(chip());
    Board board = boardOption.board(chip(), output());
    return connected(
        chip(),
        force,
        connection -> {
          ProfileWithRemarks read =
              eeprom
                  ? ChipSettings.inEeprom(connection, board, output())
                  : readRegisters(connection, board, device);
          output().stopIfCancelled();
          output().warn(read.remarks());
          if (file == null) {
            ProfileShowCommand.print(output(), read.profile());
          } else {
            ProfileCommand.save(output(), file, read.profile());
          }
          return Exit.DONE;
        });
  }

  private static ProfileWithRemarks readRegisters(
      Connection connection, Board board, OptionalInt device) throws BusException, InputException {
    if (device.isEmpty()) {
      return ChipSettings.inRegisters(connection, board);
    }
    Readout now = connection.read(board);
    now.requireDevice(device.getAsInt());
    return ProfileWithRemarks.ofImage(
        connection.chip(), board, now.devices().get(device.getAsInt()));
  }
}
