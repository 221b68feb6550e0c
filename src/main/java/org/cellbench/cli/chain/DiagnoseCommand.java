package org.cellbench.cli.chain;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Progress;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.service.chain.SelfTestReport;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "diagnose",
    description = "Run the chip's self-tests, and print each measured value, limit and verdict.")
public final class DiagnoseCommand extends ChipCommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write the report to this .txt or .csv file.")
  private @Nullable Path file;

  @Mixin private BoardOption boardOption;

  @Override
  protected int run() throws InputException, BusException {
    if (file != null) {
      SelfTestReport.checkName(file);
      OutputFiles.check(file);
    }
    Board board = boardOption.board(chip(), output());
    return connected(chip(), false, connection -> diagnose(connection, board));
  }

  private int diagnose(Connection connection, Board board) throws BusException, InputException {
    SelfTestReport report = SelfTestReport.run(connection, board, new OneStep(output()));
    output().result(() -> json(report), report::text);
    if (file != null) {
      output().files().write(file, report.content(file));
      output().status("Wrote " + file + ".");
    }
    return !report.complete() ? Exit.CANCELLED : report.passed() ? Exit.DONE : Exit.FOUND;
  }

  /** One bar for the run, where each test's name would start a line of its own. */
  private record OneStep(Output output) implements Progress {
    @Override
    public void report(String test, double fraction) {
      output.report("Running the self-tests", fraction);
    }

    @Override
    public boolean cancelled() {
      return output.cancelled();
    }
  }

  private static JsonObject json(SelfTestReport report) {
    return Json.object(
        "passed", report.passed(),
        "message", report.summary(),
        "breakAbove",
            Json.orNull(report.chain().map(ChainSurvey::breakAbove).orElse(OptionalInt.empty())),
        "tests",
            Json.array(
                report.results(),
                result ->
                    Json.object(
                        "device", result.device() + 1,
                        "name", result.name(),
                        "measured", result.measured(),
                        "limits", result.limits(),
                        "verdict", Json.word(result.verdict()),
                        "advice", result.advice())));
  }
}
