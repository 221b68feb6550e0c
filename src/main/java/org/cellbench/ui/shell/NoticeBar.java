package org.cellbench.ui.shell;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.register.Finding;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.state.Notice;
import org.cellbench.ui.state.ProgramRequest;
import org.cellbench.ui.state.ScreenId;

/**
 * Banners above every screen: a failed or lost link, and anything odd about the chip or the
 * profile.
 */
final class NoticeBar extends VBox {
  private final Workbench workbench;

  /** The Chain screen draws it in its place. */
  private final ObjectBinding<Optional<Finding>> chainBreak;

  /** The chip of the profile, where that is in use and another chip is connected. */
  private final ObjectBinding<Optional<Chip>> otherChip;

  NoticeBar(Workbench workbench) {
    this.workbench = workbench;
    setId("notices");
    workbench.chipLink().notices().shown().addListener((InvalidationListener) list -> refresh());
    chainBreak =
        Bindings.createObjectBinding(
            () ->
                workbench
                    .chipLink()
                    .live()
                    .snapshot()
                    .get()
                    .filter(now -> workbench.navigation().screen().get() != ScreenId.CHAIN)
                    .flatMap(Snapshot::chain)
                    .flatMap(ChainState::breakIn),
            workbench.chipLink().live().snapshot(),
            workbench.navigation().screen());
    otherChip =
        Bindings.createObjectBinding(
            () ->
                Optional.of(workbench.document().profile().get().chip())
                    .filter(
                        chip ->
                            workbench.chipLink().status().get().open()
                                && workbench.navigation().screen().get().usesProfile()
                                && !chip.equals(workbench.chipLink().chip().get())),
            workbench.document().profile(),
            workbench.chipLink().status(),
            workbench.navigation().screen(),
            workbench.chipLink().chip());
    Views.whileShown(
        this,
        this::refresh,
        workbench.chipLink().status(),
        workbench.chipLink().chip(),
        chainBreak,
        otherChip,
        workbench.profileActions().recovered());
  }

  private void refresh() {
    getChildren().clear();
    LinkStatus link = workbench.chipLink().status().get();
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
                    finding,
                    Views.button(
                        "Show", () -> workbench.navigation().screen().set(ScreenId.CHAIN))));
    showProfileBanners();
    for (Notice notice : workbench.chipLink().notices().shown()) {
      Button dismiss =
          Views.button(
              "Dismiss", () -> workbench.chipLink().notices().shown().remove(notice), Styles.FLAT);
      switch (notice.kind()) {
        case PLAIN -> banner(notice.finding(), dismiss);
        case INTERRUPTED_RUN ->
            banner(
                notice.finding(),
                Views.button(
                    "Restore...", () -> workbench.navigation().review(ProgramRequest.UNDO_LAST)),
                dismiss);
        case ANOTHER_HOST ->
            banner(
                notice.finding(),
                Views.button("Look again", workbench.chipLink()::inspectChip),
                Views.button("Use it anyway...", this::ignoreOtherHosts),
                dismiss);
        case DOUBT ->
            banner(notice.finding(), Views.button("Allow writes...", () -> trust(notice)));
      }
    }
  }

  private void showProfileBanners() {
    ProfileActions files = workbench.profileActions();
    if (files.recovered().get()) {
      banner(
          Finding.note(
              "These are the edits that were not saved last time.", "Save them to keep them."),
          Views.button("Save...", files::save),
          Views.button("Dismiss", () -> files.recovered().set(false), Styles.FLAT));
    }
    String connected = workbench.chipLink().chip().get().title();
    otherChip
        .get()
        .ifPresent(
            chip ->
                banner(
                    Finding.warning(
                        "This profile is for the %s, and the connected chip is the %s."
                            .formatted(chip.title(), connected),
                        "It cannot be written to that chip."),
                    Views.button("New " + connected + " profile...", files::startNew)));
  }

  private void banner(Finding finding, Button... buttons) {
    HBox banner = new HBox(Views.grow(Views.finding(finding)));
    banner.getChildren().addAll(buttons);
    banner.setFillHeight(false);
    banner.getStyleClass().addAll("banner", "is-" + finding.level().label());
    getChildren().add(banner);
  }

  private void ignoreOtherHosts() {
    if (workbench
        .dialogs()
        .confirmDanger(
            "Use the EEPROM beside another host?",
            "Even while the EEPROM is only read, whatever the other host writes to the registers"
                + " lands in it for good. Programming may leave it half written. This holds until"
                + " the next connection.",
            List.of(),
            "Use the EEPROM")) {
      workbench
          .chipLink()
          .onChip(
              connection -> {
                connection.ignoreOtherHosts(true);
                return true;
              },
              done -> workbench.chipLink().inspectChip());
    }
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
      workbench
          .chipLink()
          .onChip(
              connection -> {
                connection.trust();
                return true;
              },
              done -> workbench.chipLink().notices().shown().remove(notice));
    }
  }
}
