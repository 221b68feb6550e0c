package org.cellbench.cli.program;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.ProofText;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.proving.MeterCheck;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.proving.ProofReport;
import org.cellbench.service.proving.ProofRun;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description = "Make each voltage and temperature protection act, with no bench supply.")
public final class ProveCommand extends ChipCommand {
  @Mixin private BoardOption boardOption;

  @Option(
      names = {"-y", "--yes"},
      description = "Answer the question with yes.")
  private boolean yes;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a report to print, in HTML.")
  private @Nullable Path report;

  @Option(
      names = "--meter-cells",
      arity = "1..*",
      paramLabel = "VOLTS",
      description = "What a meter reads on each cell now, bottom first. A dash leaves one out.")
  private List<String> meterCells = new ArrayList<>();

  @Option(
      names = "--meter-current",
      paramLabel = "AMPERES",
      description =
          "What a meter reads of a steady current that flows now. Take it off when asked.")
  private @Nullable String meterCurrent;

  @Option(names = "--meter-only", description = "Compare with the meter, and move no limit.")
  private boolean meterOnly;

  @Override
  protected int run() throws InputException, BusException {
    if (meterOnly && meterCells.isEmpty() && meterCurrent == null) {
      throw new InputException("--meter-only needs --meter-cells or --meter-current.");
    }
    if (meterOnly && report != null) {
      throw new InputException("A report is of a proof. Leave out --meter-only or --report.");
    }
    if (report != null) {
      requireAPlaceFor(report);
    }
    Chip chip = chip();
    return connected(
        chip,
        false,
        connection -> {
          ProofRun.proverOf(connection);
          MeterCheck meter = compare(connection, boardOption.board(chip, output()));
          output().warn(meter.findings());
          if (meterOnly) {
            output()
                .result(
                    () -> Json.object("meter", ProofText.json(meter)), () -> ProofText.of(meter));
            return Exit.DONE;
          }
          output()
              .confirm(
                  "Each limit will be moved in the registers until it trips, which turns the pack"
                      + " off for some seconds.\n"
                      + "Are the load and the charger disconnected, is any microcontroller on the"
                      + " board held in reset, and shall it begin?",
                  yes);
          return finish(ProofRun.prove(connection, boardOption.profile(), output()), meter);
        });
  }

  /** Before the pack is turned off for the sake of a report that could not be kept. */
  private static void requireAPlaceFor(Path file) throws InputException {
    OutputFiles.check(file);
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new InputException(
          "The report cannot be written to %s. Name a file in a folder that exists."
              .formatted(file));
    }
  }

  private MeterCheck compare(Connection connection, Board board)
      throws BusException, InputException {
    MeterCheck meter =
        meterCells.isEmpty()
            ? MeterCheck.NONE
            : MeterCheck.ofCells(connection, board, MeterCheck.split(String.join(" ", meterCells)));
    return meterCurrent == null
        ? meter
        : meter.and(MeterCheck.ofCurrent(connection, board, meterCurrent));
  }

  private int finish(Proof proof, MeterCheck meter) throws InputException {
    if (output().json()) {
      output().warn(proof.findings());
    }
    output()
        .result(
            () -> {
              JsonObject json = ProofText.json(proof);
              Optional.of(meter)
                  .filter(one -> !one.isEmpty())
                  .ifPresent(one -> json.add("meter", ProofText.json(one)));
              return json;
            },
            () -> (meter.isEmpty() ? "" : ProofText.of(meter) + "\n\n") + ProofText.of(proof));
    if (report != null) {
      output().files().write(report, ProofReport.html(proof, meter));
      output().status("The report is " + report + ".");
    }
    return switch (proof.ending()) {
      case COMPLETE, REFUSED, DISTURBED -> proof.passed() ? Exit.DONE : Exit.FOUND;
      case CANCELLED -> Exit.CANCELLED;
      case BROKEN -> Exit.HARDWARE;
    };
  }
}
