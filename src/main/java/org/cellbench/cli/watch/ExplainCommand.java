package org.cellbench.cli.watch;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Sample;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.ExplainedDump;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.programming.EepromHealth;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Say why each FET is on or off, and what would clear each fault.")
public final class ExplainCommand extends ChipCommand {
  /** Enough scans to tell a noisy cell from a steady one. */
  private static final int SAMPLES = 8;

  private static final Duration BETWEEN_SAMPLES = Duration.ofMillis(70);

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "In place of -c: a dump that has the settings and the status registers.")
  private @Nullable Path file;

  @Option(names = "--force", description = "Measure even a front end that looks like another chip.")
  private boolean force;

  @Mixin private BoardOption boardOption;

  @Override
  public void complete(CommandSpec spec) {
    super.complete(spec);
    makeConnectionOptional(spec);
  }

  @Override
  protected int run() throws InputException, BusException {
    if (connects() == (file != null)) {
      throw new InputException(
          "Give either a chip, with -c (--connect=URI), or a file with a dump of its registers.");
    }
    if (file != null) {
      return explain(file);
    }
    Board board = boardOption.board(chip(), output());
    return connected(chip(), force, connection -> explain(connection, board));
  }

  private int explain(Path dump) throws InputException {
    Opened opened = openDump(dump, chip());
    Board board = boardOption.board(opened.profile().chip(), output());
    output().warn(opened.content().remarks());
    try {
      ExplainedDump explained = ExplainedDump.of(opened, board);
      return print(explained.sample(), explained.explanation());
    } catch (InputException e) {
      throw e.at(dump.toString());
    }
  }

  private int explain(Connection connection, Board board) throws BusException, InputException {
    Optional<Image> eeprom =
        connection.hasEeprom() && !connection.isShared()
            ? readEeprom(connection)
            : Optional.empty();
    Monitor monitor = new Monitor();
    for (int i = 1; i < SAMPLES; i++) {
      monitor.next(connection, board);
      connection.clock().sleep(BETWEEN_SAMPLES);
    }
    Snapshot snapshot = monitor.next(connection, board);
    return print(snapshot.sample(), snapshot.explain(eeprom));
  }

  private int print(Sample sample, Explanation explanation) {
    output()
        .result(
            () ->
                Json.object(
                    "topics", Json.array(explanation.topics(), ExplainCommand::topic),
                    "observations", Json.findings(explanation.observations()),
                    "sample", Json.sample(sample, List.of())),
            () -> describe(sample, explanation));
    return Exit.DONE;
  }

  /** A chip that will not show its EEPROM can still be explained. */
  private Optional<Image> readEeprom(Connection connection) throws InputException {
    // An explanation is never worth the risk, so --force does not reach this far.
    connection.ignoreOtherHosts(false);
    try {
      EepromContents contents = connection.readEeprom(Progress.NONE);
      List<Finding> health = EepromHealth.findings(connection, contents);
      output().warn(health.stream().map(Finding::atMostWarning).toList());
      return Finding.anyError(health) ? Optional.empty() : Optional.of(contents.settings());
    } catch (BusException e) {
      output()
          .warn(
              List.of(
                  Finding.note(
                      "The registers were not compared with the EEPROM.",
                      e.kind() == BusException.Kind.ANOTHER_HOST
                          ? e.problem() + " " + e.nextStep()
                          : e.problem())));
      return Optional.empty();
    }
  }

  private static JsonObject topic(Explanation.Topic topic) {
    return Json.object(
        "subject", topic.subject(),
        "state", topic.state(),
        "held", topic.held(),
        "causes",
            Json.array(
                topic.causes(),
                cause ->
                    Json.object(
                        "flag", cause.flag(), "reason", cause.reason(), "remedy", cause.remedy())));
  }

  private static String describe(Sample sample, Explanation explanation) {
    List<String> lines = new ArrayList<>(List.of(Text.sample(sample).strip(), ""));
    for (Explanation.Topic topic : explanation.topics()) {
      lines.add(topic.subject() + ": " + topic.state());
      topic.causes().forEach(cause -> lines.add("  - " + cause.text()));
    }
    explanation.observations().forEach(finding -> lines.add(Text.finding(finding)));
    return String.join("\n", lines);
  }
}
