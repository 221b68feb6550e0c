package org.cellbench.cli.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Calibrator;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.host.Calibration;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Compare an analog front end's cell readings with a meter, and store the offsets in a"
            + " profile.")
public final class CalibrateCommand extends ChipCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The profile, changed in place.")
  private Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "VOLTS",
      description =
          "What the meter reads on each cell, bottom first. Without them, each is asked for.")
  private List<String> readings = new ArrayList<>();

  @Option(names = "--force", description = "Measure even a chip that looks like another.")
  private boolean force;

  @Override
  protected int run() throws InputException, BusException {
    ProfileFiles.Opened opened = open(file, chip());
    formatOf(opened);
    Profile profile = opened.profile();
    output().warn(opened.content().remarks());
    return connected(
        profile.chip(),
        force,
        connection -> {
          Calibration calibration = Calibration.measure(connection, profile);
          List<String> meter = readings.isEmpty() ? ask(calibration) : withUnitsJoined();
          Board board = calibration.applyTo(profile.board(), meter);
          output().stopIfCancelled();
          Optional<Path> replaced =
              output().files().update(file, () -> withOffsets(profile.chip(), calibration, meter));
          print(calibration.cells(), board, replaced);
          return Exit.DONE;
        });
  }

  /** Read again, since the file may have been edited while the cells were measured. */
  private byte[] withOffsets(Chip chip, Calibration calibration, List<String> meter)
      throws InputException {
    ProfileFiles.Opened opened = open(file, chip);
    Profile now = opened.profile();
    if (!now.chip().equals(chip)) {
      throw new InputException(
          file + " has become another chip's profile, and is unchanged. Calibrate again.");
    }
    return formatOf(opened).write(now.withBoard(calibration.applyTo(now.board(), meter)));
  }

  private Format formatOf(ProfileFiles.Opened opened) throws InputException {
    return opened
        .format()
        .filter(Format::holdsBoard)
        .orElseThrow(
            () ->
                new InputException(
                    file + " cannot hold offsets. Convert it to a .json profile first."));
  }

  /** A shell makes two words of "3.3 V". */
  private List<String> withUnitsJoined() {
    return List.of(
        String.join("\n", readings).replaceAll("\n(?=\\p{L}+(\n|$))", " ").split("\n", -1));
  }

  private List<String> ask(Calibration calibration) throws InputException {
    output()
        .status(
            "Measure each cell at the chip's own pins, with no current flowing. An empty line skips"
                + " one.");
    List<String> answers = new ArrayList<>();
    while (answers.size() < calibration.cells().size()) {
      int cell = answers.size();
      terminal()
          .err()
          .printf(
              "Cell %s reads %s. The meter reads: ",
              cell + 1, Numbers.volts(calibration.cells().get(cell).volts()))
          .flush();
      String answer = nextLine();
      try {
        if (!answer.isBlank()) {
          calibration.offset(cell, answer);
        }
        answers.add(answer);
      } catch (InputException slip) {
        output().status(String.valueOf(slip.getMessage()));
      }
    }
    return answers;
  }

  private String nextLine() throws InputException {
    String ended =
        "The input ended before the last cell, and %s is unchanged. Give the readings as arguments instead."
            .formatted(file);
    try {
      return Optional.ofNullable(output().readAnswer())
          .orElseThrow(() -> new InputException(ended));
    } catch (IOException e) {
      throw new InputException(ended, e);
    }
  }

  private void print(List<Calibrator.Cell> cells, Board board, Optional<Path> replaced) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Cell", "ADC", "Offset", "Corrected")));
    for (Calibrator.Cell cell : cells) {
      double offset = board.valueOrUsual(cell.offset());
      rows.add(
          List.of(
              String.valueOf(rows.size()),
              Numbers.volts(cell.volts()),
              cell.offset().text(offset),
              Numbers.volts(cell.volts() + offset)));
    }
    output()
        .result(
            () ->
                Json.object(
                    "file",
                    file,
                    "replaced",
                    replaced,
                    "cells",
                    Json.array(
                        cells,
                        cell ->
                            Json.object(
                                "measured",
                                cell.volts(),
                                "offset",
                                board.valueOrUsual(cell.offset())))),
            () -> Text.table(rows) + "\nSaved the offsets in " + file + ".");
  }
}
