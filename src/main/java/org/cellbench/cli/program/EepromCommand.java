package org.cellbench.cli.program;

import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.register.Finding;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.programming.Programmer;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import picocli.CommandLine.Option;

/** What {@code program} and {@code restore} share: review, ask, run, report. */
public abstract class EepromCommand extends ChipCommand {
  @Option(
      names = {"-y", "--yes"},
      description = "Answer the question with yes.")
  private boolean yes;

  @Option(
      names = "--force",
      description =
          "Go on although a check failed, or the chip looks like another or has another host.")
  private boolean force;

  @Option(names = "--dry-run", description = "Check and show the changes, but write nothing.")
  private boolean dryRun;

  public interface Planner {
    Plan plan(Programmer programmer) throws BusException, InputException;
  }

  @Override
  protected final boolean noticesInterruptedRuns() {
    return false;
  }

  protected final boolean force() {
    return force;
  }

  /** Whether a person will read the plan before it is carried out. */
  protected final boolean awaitsReview() {
    return !yes && !dryRun && !output().answerWaits();
  }

  protected final int execute(Chip chip, Planner planner) throws InputException, BusException {
    return connected(
        chip,
        force,
        connection -> {
          Programmer programmer = new Programmer(connection);
          Plan plan = planner.plan(programmer);
          output().warn(plan.findings());
          boolean barred = Finding.anyError(plan.findings()) && !force;
          if (dryRun) {
            output()
                .result(
                    () ->
                        Json.object(
                            "pages",
                            plan.pages().size(),
                            "changes",
                            Json.changes(plan.changes(), "from", "to"),
                            "findings",
                            Json.findings(plan.findings())),
                    () -> review(plan));
            return barred ? Exit.FOUND : Exit.DONE;
          }
          if (!barred && !plan.nothingToDo()) {
            output().status(review(plan));
            output()
                .confirm(
                    "Are the load and the charger disconnected, is any microcontroller on the board"
                        + " held in reset, and shall this be written?",
                    yes);
          }

          return finish(programmer.run(plan, force, output()));
        });
  }

  private static String review(Plan plan) {
    String source = plan.restores().map(file -> "Restoring " + file + "\n").orElse("");
    if (!plan.changes().isEmpty()) {
      return source
          + Text.changes(plan.changes(), "EEPROM now", "After")
          + "\n"
          + Numbers.count(plan.changes().size(), "setting")
          + " in "
          + Numbers.count(plan.pages().size(), "page")
          + " to write.";
    }
    return source
        + "No setting changes in the EEPROM ("
        + Numbers.count(plan.pages().size(), "page")
        + " to write)."
        + (plan.registerChanges().isEmpty()
            ? ""
            : "\n" + Text.changes(plan.registerChanges(), "Registers now", "After"));
  }
}
