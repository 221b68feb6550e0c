package org.cellbench.ui.host;

import static java.util.stream.Collectors.joining;

import atlantafx.base.controls.ToggleSwitch;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Supervisor;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.host.Supervising;
import org.cellbench.service.registers.Waiver;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** The supervisor's switch, with its warning, the limits that it goes by and what it is doing. */
public final class SupervisorPane extends VBox {
  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final ToggleSwitch running = Views.toggle("Supervise the pack");
  private final CheckBox balance = new CheckBox("Also balance the cells");
  private final Label status = Views.paragraph("", Styles.TEXT_BOLD);
  private final Label refusal = Views.paragraph("");
  private final Label caution = Views.paragraph("");
  private final Label limits = Views.paragraph("");
  private boolean updating;
  private boolean pending;

  public SupervisorPane(
      Document document, ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    getStyleClass().add("side-content");
    running.setId("supervise");
    running.getStyleClass().add(Styles.TEXT_BOLD);
    running.setTooltip(
        Views.tip(
            "Writes the profile to the chip, then switches its FETs by the profile's limits."));
    running
        .selectedProperty()
        .addListener(
            (property, before, on) -> {
              if (!updating) {
                pending = true;
                // Later, so that the switch is not set back from within its own listener.
                Platform.runLater(on ? this::askToStart : this::stop);
              }
            });
    balance.setId("supervise-balance");
    balance.setTooltip(
        Views.tip(
            "Bleeds the highest cells, as the Balancing values in Settings say. Choose this before"
                + " you start."));
    status.setId("supervisor-status");
    refusal.setId("supervisor-refusal");
    refusal.setGraphic(Views.icon(Finding.Level.ERROR));
    Views.show(refusal, false);

    limits.setId("supervisor-limits");
    getChildren()
        .addAll(
            running,
            balance,
            status,
            refusal,
            Views.line(Views.icon(Finding.Level.WARNING), caution),
            Views.label("The profile's limits", "section"),
            limits,
            Views.paragraph(
                "Drag them on the chart while it runs, or edit them under Supervisor in Settings. A"
                    + " change acts at once.",
                Styles.TEXT_MUTED));
    Views.whileShown(
        this,
        this::refresh,
        chipLink.live().snapshot(),
        chipLink.status(),
        chipLink.capabilities(),
        document.profile());
  }

  private Optional<Supervisor> supervisor() {
    return chipLink.capabilities().get().host().supervisor();
  }

  private void refresh() {
    supervisor()
        .ifPresent(
            supervisor -> {
              Supervisor.Status now = supervisor.status();
              running.setDisable(!chipLink.status().get().connected());
              balance.setDisable(now.running());
              status.setText(now.text());
              caution.setText(supervisor.caution());
              String levels =
                  supervisor.levels(document.profile().get().board()).stream()
                      .map(level -> level.title() + ": " + Numbers.volts(level.volts()))
                      .collect(joining("\n"));
              limits.setText(levels.isEmpty() ? "It has none yet." : levels);
              if (!pending) {
                updating = true;
                running.setSelected(now.running());
                updating = false;
              }
            });
  }

  private void askToStart() {
    pending = false;
    Views.show(refusal, false);
    document.withProfile(
        profile -> {
          String warning =
              supervisor().map(Supervisor::caution).orElse("")
                  + "\n\nThe profile's settings are written to the chip first.";
          if (dialogs.confirmDanger("Start the supervisor?", warning, List.of(), "Start")) {
            start(profile, Waiver.NONE);
          }
        });
    refresh();
  }

  private void start(Profile profile, Waiver waiver) {
    boolean withBalancing = balance.isSelected();
    pending = true;
    chipLink.onChip(
        connection ->
            Supervising.writeAndStart(connection, profile, withBalancing, waiver, Progress.NONE),
        written -> {
          if (written.outcome().good()) {
            finished(written.summary());
          } else {
            refused(written.summary());
            chipLink
                .writer()
                .askToOverride(written, waiver)
                .ifPresent(
                    wider -> {
                      Views.show(refusal, false);
                      start(profile, wider);
                    });
          }
        },
        this::refused);
  }

  private void stop() {
    chipLink.onChip(
        connection -> {
          Supervising.stop(connection);
          return Supervising.of(connection).status().text();
        },
        this::finished,
        this::refused);
  }

  private void finished(String message) {
    pending = false;
    statusLine.say(message);
    refresh();
  }

  private void refused(String problem) {
    pending = false;
    refusal.setText(problem);
    Views.show(refusal, true);
    refresh();
  }
}
