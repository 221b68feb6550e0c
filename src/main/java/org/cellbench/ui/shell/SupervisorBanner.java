package org.cellbench.ui.shell;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.cellbench.chip.Supervisor;
import org.cellbench.register.Finding;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Views;

/** Says above every screen that the supervisor has given up, until that is dismissed. */
final class SupervisorBanner extends HBox {
  private final Workbench workbench;
  private final Label text = Views.grow(Views.paragraph(""));
  private Optional<Supervisor.Status> last = Optional.empty();
  private boolean stoppedByLostLink;

  SupervisorBanner(Workbench workbench) {
    this.workbench = workbench;
    setId("supervisor-banner");
    setFillHeight(false);
    getStyleClass().addAll("banner", "is-error");
    text.setGraphic(Views.icon(Finding.Level.ERROR));
    getChildren().addAll(text, Views.button("Dismiss", () -> Views.show(this, false), Styles.FLAT));
    Views.show(this, false);
    Views.whileShown(
        this, this::refresh, workbench.chipLink().live().snapshot(), workbench.chipLink().status());
  }

  private void refresh() {
    Optional<Supervisor.Status> now =
        workbench.chipLink().capabilities().get().host().supervisor().map(Supervisor::status);
    if (!now.equals(last) && now.isPresent()) {
      if (now.get().failed()) {
        text.setText(now.get().text());
        Views.show(this, true);
      } else if (now.get().running()) {
        Views.show(this, false);
      }
    }
    last = now;
    followLink(
        workbench.chipLink().status().get(), now.filter(Supervisor.Status::failed).isPresent());
  }

  /** An adapter that comes back brings a new supervisor, which knows nothing of the old one. */
  private void followLink(LinkStatus link, boolean failed) {
    if (link.state() == LinkStatus.State.LOST) {
      stoppedByLostLink |= failed && workbench.chipLink().live().controlling().get();
    } else {
      if (stoppedByLostLink && link.connected() && !failed) {
        text.setText(
            "The supervisor stopped when the link was lost. The FETs and balancing are off.");
      }
      stoppedByLostLink = false;
    }
  }
}
