package org.cellbench.cli.production;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.ProofText;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Target;
import org.cellbench.service.production.Batch;
import org.cellbench.service.production.BoardResult;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "batch",
    description = "Program one board after another, with serial numbers and a record.")
public final class BatchCommand extends ChipCommand {
  /** Nobody takes a virtual board away, so without a limit they would never end. */
  private static final int VIRTUAL_BOARDS = 3;

  private static final String PASS =
      """
      ####    ###    ####   ####
      #   #  #   #  #      #
      ####   #####   ###    ###
      #      #   #      #      #
      #      #   #  ####   ####
      """;
  private static final String FAIL =
      """
      #####   ###   ###  #      !!
      #      #   #   #   #      !!
      ####   #####   #   #      !!
      #      #   #   #   #
      #      #   #  ###  #####  !!
      """;

  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      defaultValue = "batch.csv",
      description = "The CSV file that gets a row for each board (default: batch.csv).")
  private Path record;

  @Option(
      names = "--serial",
      paramLabel = "FIRST",
      description =
          "Number the boards from here on, such as 1001 or A0001. Spent numbers are passed over.")
  private @Nullable String serial;

  @Option(
      names = "--overwrite",
      description = "Number a board even if its user EEPROM holds a serial number or other data.")
  private boolean overwrite;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Stop after N boards (default: at Ctrl-C, or after " + VIRTUAL_BOARDS + " virtual ones).")
  private @Nullable Integer count;

  @Option(
      names = "--prove",
      description = "Make each board's protections act, as `prove` does, before it passes.")
  private boolean prove;

  @Option(
      names = {"-y", "--yes"},
      description = "Answer the question with yes.")
  private boolean yes;

  @Option(
      names = "--force",
      description =
          "Select the EEPROM even on a chip that looks like another, or has another host.")
  private boolean force;

  @Override
  protected int run() throws InputException, BusException {
    if (count != null && count < 1) {
      throw new InputException("--count must be 1 or more.");
    }
    if (overwrite && serial == null) {
      throw new InputException(
          "--overwrite is about serial numbers. Add --serial, or leave it out.");
    }
    Optional<SerialNumber> first =
        serial == null ? Optional.empty() : Optional.of(SerialNumber.parse(serial));
    Profile profile = load(file, chip());
    output().assume(profile.board());
    output().warn(profile.check());
    if (Finding.anyError(profile.check())) {
      output()
          .status("error: The profile has errors, so no board would pass. Nothing was written.");
      return Exit.FOUND;
    }
    output()
        .confirm(
            "Will every board come without a load and a charger, with any microcontroller held in"
                + " reset, and shall each be written?",
            yes);
    Target target = target(profile.chip(), force);
    OptionalInt boards =
        count != null
            ? OptionalInt.of(count)
            : Batch.isVirtual(target) ? OptionalInt.of(VIRTUAL_BOARDS) : OptionalInt.empty();
    Batch.Order order = new Batch.Order(profile, first, overwrite, record, boards, prove);
    return traced(trace -> work(new Batch(terminal().connector(), target, trace, order), target));
  }

  private int work(Batch batch, Target target) throws InputException, BusException {
    output().catchInterrupts();
    Screen screen = new Screen(Batch.isVirtual(target));
    batch.run(screen);
    output()
        .status(
            "%s passed, %s failed. The record is %s."
                .formatted(screen.passed, screen.failed, record));
    return screen.failed > 0 ? Exit.FOUND : Exit.DONE;
  }

  /** Tells the operator what to do, and how each board did. */
  private final class Screen implements Batch.Operator {
    private final boolean virtual;
    private int passed;
    private int failed;
    private String said = "";

    Screen(boolean virtual) {
      this.virtual = virtual;
    }

    @Override
    public void awaitingBoard(String trouble) {
      String text = ("Waiting for a board; Ctrl-C ends the batch. " + trouble).strip();
      if (!text.equals(said)) {
        output().status(text);
        said = text;
      }
    }

    @Override
    public void finished(BoardResult result) {
      passed += result.passed() ? 1 : 0;
      failed += result.passed() ? 0 : 1;
      said = "";
      if (terminal().interactive()) {
        output().status("\n" + (result.passed() ? PASS : FAIL));
      }
      String label =
          result.word().toUpperCase(Locale.ROOT) + result.serial().map(one -> " " + one).orElse("");
      output()
          .line(
              output().json()
                  ? json(result).toString()
                  : Text.wrap(label + ": ", result.message()));
      if (!virtual) {
        output().status("Take the board away.");
      }
    }

    @Override
    public boolean swapsVirtualBoard() {
      return true;
    }

    @Override
    public void report(String step, double fraction) {
      if (terminal().interactive()) {
        output().report(step, fraction);
      }
    }

    @Override
    public boolean cancelled() {
      return output().stopWanted();
    }
  }

  private static JsonObject json(BoardResult result) {
    return Json.object(
        "time", result.time(),
        "result", result.word(),
        "serial", result.serial(),
        "crc32", result.crc32(),
        "cells",
            Json.array(
                result.cells(),
                cell ->
                    cell.good()
                        ? Optional.of(Math.round(cell.value() * 1000) / 1000.0)
                        : Optional.empty()),
        "message", result.message(),
        "results", result.proof().map(ProofText::results));
  }
}
