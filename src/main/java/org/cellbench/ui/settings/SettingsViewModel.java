package org.cellbench.ui.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.value.ObservableValue;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.comparison.ChipSettings;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.state.Capabilities;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** What the Settings screen shows and does, apart from its controls. */
final class SettingsViewModel {
  private static final Pattern BARE_NUMBER = Pattern.compile("[+-]?\\d*[.,]?\\d+");
  private static final Pattern UNAMBIGUOUS_UNIT = Pattern.compile("[-\\d.]+( (?:V|°C|A))");

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final Document document;
  private final DeviceScope scope;
  private final ObjectBinding<List<Image>> registers;

  SettingsViewModel(Document document, ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    scope = new DeviceScope(document, chipLink.live());
    LiveData live = chipLink.live();
    registers =
        Bindings.createObjectBinding(
            () ->
                live.snapshot()
                    .get()
                    .filter(now -> now.chip().equals(profile().chip()))
                    .map(
                        now ->
                            now.readout().devices().stream()
                                .map(now.chip().map()::definedSettings)
                                .toList())
                    .orElse(List.of()),
            live.snapshot(),
            document.profile());
  }

  Document document() {
    return document;
  }

  ObservableValue<Capabilities> capabilities() {
    return chipLink.capabilities();
  }

  Profile profile() {
    return document.profile().get();
  }

  boolean sameChip() {
    return chipLink.chip().get().equals(profile().chip());
  }

  DeviceScope scope() {
    return scope;
  }

  /** Each device's settings alone, so that this changes only when one of them does. */
  ObjectBinding<List<Image>> registers() {
    return registers;
  }

  Optional<Image> eeprom() {
    return chipLink
        .live()
        .eeprom()
        .get()
        .filter(contents -> sameChip())
        .map(EepromContents::settings);
  }

  List<Finding> findings() {
    List<Finding> notes = new ArrayList<>();
    profile()
        .board()
        .assumption()
        .ifPresent(
            text ->
                notes.add(
                    new Finding(
                        Finding.Level.NOTE,
                        List.of(profile().board().parts().get(0).key()),
                        text,
                        "State yours under Board.")));

    return Finding.merge(document.findings().get(), notes);
  }

  /** What typing this would give. A bare number takes the unit on show, unless that is a time. */
  ProfileWithRemarks tryValue(Field field, String typed) throws InputException {
    String text = typed.strip();
    Matcher unit = UNAMBIGUOUS_UNIT.matcher(field.text(scope.context()));
    return scope.set(
        field, BARE_NUMBER.matcher(text).matches() && unit.matches() ? text + unit.group(1) : text);
  }

  void apply(ProfileWithRemarks edited) {
    document.edit(edited);
  }

  /** Asks what to keep, if the codes would mean something else on the new board. */
  void moveTo(Board board) {
    Profile profile = profile();
    if (profile.meansTheSameOn(board)) {
      document.edit(profile.withBoard(board));
      return;
    }
    OptionalInt choice =
        dialogs.choose(
            "What should stay the same?",
            "On this board the chip's codes stand for other amperes or degrees.\n\n"
                + "Keep the values if you chose the limits yourself. Keep the codes if they"
                + " came from a chip or a file that was made for this board.",
            "Keep amperes and degrees",
            "Keep the codes");
    try {
      if (choice.isPresent()) {
        document.edit(
            choice.getAsInt() == 0
                ? ProfileEdits.keepValuesOn(profile, board)
                : new ProfileWithRemarks(profile.withBoard(board), List.of()));
      }
    } catch (InputException e) {
      dialogs.tell(
          "The board was not changed",
          e.getMessage() + "\n\nChange that setting first, or keep the codes.");
    }
  }

  void takeRegisters() {
    List<Image> held = registers.get();
    OptionalInt only = scope.device().get();
    if (only.orElse(0) < held.size()) {
      take(
          only.isPresent()
              ? ProfileEdits.take(profile(), only.getAsInt(), held.get(only.getAsInt()))
              : ProfileEdits.take(profile(), held),
          "registers");
    }
  }

  /** Reads it again: the copy on show may be old, or hold pages that mean nothing. */
  void takeEeprom() {
    Profile profile = profile();
    chipLink.onChip(
        connection -> ChipSettings.inEeprom(connection, profile.board(), Progress.NONE).profile(),
        read -> {
          if (read.chip().equals(profile().chip())) {
            take(profile().withImage(read.image()), "EEPROM");
          }
        });
  }

  private void take(Profile taken, String source) {
    document.edit(taken);
    statusLine.say(
        "The profile now has the values of the chip's " + source + ". Undo brings yours back.");
  }

  void writeRegisters() {
    OptionalInt only = scope.device().get();
    document.withProfile(
        profile ->
            chipLink
                .writer()
                .write(
                    waiver ->
                        connection ->
                            RegisterWriter.write(connection, profile, only, waiver, Progress.NONE),
                    () -> {}));
  }
}
