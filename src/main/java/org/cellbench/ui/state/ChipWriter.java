package org.cellbench.ui.state;

import java.util.Optional;
import java.util.function.Function;
import org.cellbench.chip.ChemistryChange;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;

/** Writes from the window, and asks before one goes on in spite of a check. */
public final class ChipWriter {
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Dialogs dialogs;

  ChipWriter(ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
  }

  /** Runs a write. If a check refuses it, asks, and runs it again in spite of what was shown. */
  public void write(Function<Waiver, Session.Job<WriteReport>> write, Runnable succeeded) {
    write(write, Waiver.NONE, succeeded);
  }

  private void write(
      Function<Waiver, Session.Job<WriteReport>> write, Waiver waiver, Runnable succeeded) {
    statusLine.say(chipLink.named("Checking and writing..."));
    chipLink.onChip(
        write.apply(waiver),
        report -> {
          if (report.outcome().good()) {
            statusLine.say(chipLink.named(report.summary()));
            ChemistryChange.among(report.findings()).stream()
                .findFirst()
                .ifPresent(
                    change ->
                        dialogs.tell("The chip now has limits for other cells", change.text()));
            succeeded.run();
          } else {
            statusLine.complain(chipLink.named(report.summary()));
          }
          askToOverride(report, waiver).ifPresent(wider -> write(write, wider, succeeded));
        },
        problem -> {
          dialogs.tell("The write failed", chipLink.named(problem));
          statusLine.complain(chipLink.named(problem));
        });
  }

  /** The waiver to try again with, if an error refused the write and the user overrides it. */
  public Optional<Waiver> askToOverride(WriteReport report, Waiver tried) {
    return report.outcome() == WriteReport.Outcome.REFUSED
            && !tried.allows(report.findings())
            && dialogs.confirmOverride(report.findings())
        ? Optional.of(tried.and(report.findings()))
        : Optional.empty();
  }
}
