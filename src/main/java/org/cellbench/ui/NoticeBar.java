package org.cellbench.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.ChainState;
import org.cellbench.service.LinkStatus;
import org.cellbench.service.Snapshot;

/** Banners above every screen: a failed or lost link, and anything odd about the chip. */
final class NoticeBar extends VBox {
  private final Workbench workbench;

  /** The Chain screen draws it in its place. */
  private final ObjectBinding<Optional<Finding>> chainBreak;

  NoticeBar(Workbench workbench) {
    this.workbench = workbench;
    setId("notices");
    workbench.notices().addListener((InvalidationListener) list -> refresh());
    chainBreak =
        Bindings.createObjectBinding(
            () ->
                workbench
                    .live()
                    .snapshot()
                    .get()
                    .filter(now -> workbench.screen().get() != ScreenId.CHAIN)
                    .flatMap(Snapshot::chain)
                    .flatMap(ChainState::breakIn),
            workbench.live().snapshot(),
            workbench.screen());
    Views.whileShown(this, this::refresh, workbench.link(), chainBreak);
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
    chainBreak
        .get()
        .filter(finding -> !lost)
        .ifPresent(
            finding ->
                banner(
                    finding, Views.button("Show", () -> workbench.screen().set(ScreenId.CHAIN))));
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
