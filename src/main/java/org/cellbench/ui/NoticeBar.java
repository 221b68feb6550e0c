package org.cellbench.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.LinkStatus;

/** Banners above every screen: a failed or lost link, and anything odd about the chip. */
final class NoticeBar extends VBox {
  private final Workbench workbench;

  NoticeBar(Workbench workbench) {
    this.workbench = workbench;
    setId("notices");
    workbench.notices().addListener((InvalidationListener) list -> refresh());
    Views.whileShown(this, this::refresh, workbench.link());
  }

  private void refresh() {
    getChildren().clear();
    LinkStatus link = workbench.link().get();
    boolean lost = link.state() == LinkStatus.State.LOST;
    if (lost || link.state() == LinkStatus.State.FAILED) {
      banner(
          Finding.error(
              link.text(),
              lost ? "The readings shown are the last ones; they resume by themselves." : ""),
          Views.button(
              "Find out why", () -> DoctorDialog.show(workbench, link.target().orElseThrow())));
    }
    for (Notice notice : workbench.notices()) {
      Button dismiss =
          Views.button("Dismiss", () -> workbench.notices().remove(notice), Styles.FLAT);
      switch (notice.kind()) {
        case PLAIN -> banner(notice.finding(), dismiss);
        case INTERRUPTED_RUN ->
            banner(
                notice.finding(),
                Views.button("Restore...", () -> workbench.restore(Optional.empty())),
                dismiss);
        case DOUBT ->
            banner(notice.finding(), Views.button("Allow writes...", () -> trust(notice)));
      }
    }
  }

  private void banner(Finding finding, Button... buttons) {
    HBox banner = new HBox(Views.grow(Views.finding(finding)));
    banner.getChildren().addAll(buttons);
    banner.setFillHeight(false);
    banner.getStyleClass().addAll("banner", "is-" + finding.level().label());
    getChildren().add(banner);
  }

  private void trust(Notice notice) {
    if (workbench
        .dialogs()
        .confirmDanger(
            "Write to this chip anyway?",
            notice.finding().problem()
                + " Writing to another kind of chip can change its limits or its FETs.",
            List.of(),
            "Allow writes")) {
      workbench.onChip(
          connection -> {
            connection.trust();
            return true;
          },
          done -> workbench.notices().remove(notice));
    }
  }
}
